package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"sgpc/bench/internal/harness"
	"sgpc/internal/words"
)

// report prints a set's tables, and returns how many of its models are contradicted.
func (b *bench) report(w io.Writer, set string, trials []*trial) (contradictions int) {
	if len(trials) == 0 {
		return 0
	}
	harness.StartTable(w, fmt.Sprintf("%s: %d models, %v each", set, len(trials), b.limit), 1, "Route", "Proved",
		"At the listed value", "Below it", "Most above it", "Widest gap", "Time in all", "Median", "Slowest", "Peak")
	for i, r := range b.routes {
		harness.Row(w, append([]string{r.name}, summarise(trials, i)...)...)
	}
	if b.each {
		harness.StartTable(w, "Each model:", 2, "Model", "Route", "Listed", "Value", "Bound", "Time")
	}
	for _, t := range trials {
		for i := 0; b.each && i < len(t.outcomes); i++ {
			o := t.outcomes[i]
			harness.Row(w, t.name, b.routes[i].name, figure(t.listed.best), figure(o.best), figure(o.bound), seconds(o.Seconds))
		}
	}
	for _, t := range trials {
		if t.contradicted() {
			contradictions++
			fmt.Fprintf(w, "\n**%s: a value is under a bound.**\n", t.name)
		}
	}
	return contradictions
}

// summarise returns the cells of one route's row.
func summarise(trials []*trial, route int) []string {
	var proved, equal, lower int
	var excess, gap, total, slowest, peak float64
	var outcomes []outcome
	for _, t := range trials {
		o := t.outcomes[route]
		outcomes = append(outcomes, o)
		if o.proved() {
			proved++
		}
		switch listed := t.listed.best; {
		case math.IsInf(listed, 1):
		case above(listed, o.best):
			lower++
		case above(o.best, listed):
			excess = max(excess, (o.best-listed)/math.Abs(listed))
		default:
			equal++
		}
		gap, total = max(gap, o.gap()), total+o.Seconds
		slowest, peak = max(slowest, o.Seconds), max(peak, o.PeakBytes)
	}
	middle, memory := median(outcomes), "-"
	if peak > 0 {
		memory = fmt.Sprintf("%.0f MB", peak/1e6)
	}
	return []string{
		fmt.Sprint(proved), fmt.Sprint(equal), fmt.Sprint(lower), words.Percent(excess), words.Percent(gap),
		seconds(total), seconds(middle.Seconds), seconds(slowest), memory,
	}
}

func median(outcomes []outcome) outcome {
	return slices.SortedFunc(slices.Values(outcomes), func(a, b outcome) int { return cmp.Compare(a.Seconds, b.Seconds) })[len(outcomes)/2]
}

func figure(x float64) string {
	if math.IsInf(x, 0) {
		return "-"
	}
	return words.Cost(x)
}

func seconds(x float64) string { return fmt.Sprintf("%.3g s", x) }
