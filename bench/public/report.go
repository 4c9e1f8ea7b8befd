package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"sgpc/bench/internal/harness"
)

func figure(x float64) string        { return strconv.FormatFloat(x, 'g', 12, 64) }
func percent(share float64) string   { return fmt.Sprintf("%.1f%%", 100*share) }
func seconds(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }

func where(trials []*trial, holds func(*trial) bool) []*trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !holds(t) })
}

// report writes the set's table and lists, and returns the number of contradictions.
func (s set) report(w io.Writer, trials []*trial, limits string) int {
	if len(trials) == 0 {
		return 0
	}
	caption := fmt.Sprintf("The set `%s`, by `builtin`, %s:", s.name, limits)
	if s.family == nil {
		s.tabulateInstances(w, caption, trials)
	} else {
		s.tabulateFamilies(w, caption, trials)
	}
	value := func(t *trial) string { return figure(t.found.best) }
	if s.source == "Published" {
		list(w, "Open in the source, and proved here", value,
			where(trials, func(t *trial) bool { return t.found.proved() && !t.known.proved() }))
		list(w, "Proved in the source, and open here", func(t *trial) string { return "gap " + percent(t.found.gap()) },
			where(trials, func(t *trial) bool { return !t.found.proved() && t.known.proved() }))
		list(w, "Better than the source's best", func(t *trial) string { return value(t) + " for " + figure(t.known.best) },
			where(trials, func(t *trial) bool { return t.found.best < t.known.best }))
	}
	wrong := where(trials, func(t *trial) bool { return t.contradiction() != "" })
	list(w, "**CONTRADICTIONS**", (*trial).contradiction, wrong)
	return len(wrong)
}

func list(w io.Writer, title string, detail func(*trial) string, trials []*trial) {
	var items []string
	for _, t := range trials {
		items = append(items, fmt.Sprintf("`%s` (%s)", t.name, detail(t)))
	}
	if len(items) > 0 {
		fmt.Fprintf(w, "\n%s, %d: %s.\n", title, len(items), strings.Join(items, ", "))
	}
}

func (s set) tabulateInstances(w io.Writer, caption string, trials []*trial) {
	harness.StartTable(w, caption, 1, "Instance", s.source+" cut", "sgpc's cut", "Bound", "Gap", "Time")
	for _, t := range trials {
		harness.Row(w, t.name, figure(t.known.best), figure(t.found.best), figure(t.found.bound), percent(t.found.gap()), seconds(t.time))
	}
}

func (s set) tabulateFamilies(w io.Writer, caption string, trials []*trial) {
	harness.StartTable(w, caption, 1, "Family", "Instances", "Proved in the source", "Proved by sgpc", "Of those, open before",
		"Better value", "Worse value", "Median time to a proof", "Largest gap")
	var names []string
	families := map[string][]*trial{}
	for _, t := range trials {
		name := s.family.ReplaceAllString(t.name, s.familyName)
		if families[name] == nil {
			names = append(names, name)
		}
		families[name] = append(families[name], t)
	}
	for _, name := range names {
		familyRow(w, name, families[name])
	}
	if len(names) > 1 {
		familyRow(w, "All", trials)
	}
}

func familyRow(w io.Writer, name string, trials []*trial) {
	count := func(holds func(*trial) bool) string { return strconv.Itoa(len(where(trials, holds))) }
	var times []time.Duration
	median, gap := "", 0.0
	for _, t := range trials {
		if gap = max(gap, t.found.gap()); t.found.proved() {
			times = append(times, t.time)
		}
	}
	if slices.Sort(times); len(times) > 0 {
		median = seconds((times[(len(times)-1)/2] + times[len(times)/2]) / 2)
	}
	harness.Row(w, name, strconv.Itoa(len(trials)),
		count(func(t *trial) bool { return t.known.proved() }), strconv.Itoa(len(times)),
		count(func(t *trial) bool { return t.found.proved() && !t.known.proved() }),
		count(func(t *trial) bool { return t.found.best < t.known.best }),
		count(func(t *trial) bool { return t.found.best > t.known.best }), median, percent(gap))
}
