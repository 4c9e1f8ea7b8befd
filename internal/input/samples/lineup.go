package samples

// A monitor stamps the targets of one scrape a little apart, and peaks that met would
// not meet in runs of one stamp each. There are three ways to runs, tried in this order:
//
//	bursts  the stamps come in tight groups, at any distance from each other
//	stamps  the nodes share their stamps already, though some have far fewer
//	grid    each node keeps one beat, at an offset of its own

import (
	"fmt"
	"math"
	"slices"
	"time"

	"sgpc/internal/number"
)

const (
	// A grouping is plain if most of its runs have a node in common with the next, and
	// the nodes have values in leastFill of the runs between their first and their last.
	most      = 0.8
	leastFill = 0.6
	// slack is the share of a step by which a sample may be off its beat.
	slack = 0.15
)

// A grouping gives the run of each stamp, in order of time.
type grouping []int

// lineUp groups the stamps of a sorted timeline, by the given step unless that is 0.
func (l *timeline) lineUp(step float64) (runs grouping, plain bool) {
	gaps := l.gaps(nil)
	usual := median(gaps)
	if step == 0 || math.Abs(usual-step) <= slack*step {
		runs = l.bursts(usual)
		if tied, fill := runs.judge(l); tied >= most && fill >= leastFill && runs.width(l.times) <= usual/2 {
			return runs, true
		}
	}
	if step > 0 {
		return l.grid(step), true
	}
	runs = byStamp(len(l.times))
	if tied, _ := runs.judge(l); tied >= most || usual == 0 {
		return runs, usual > 0 || len(runs) == 1
	}
	if step = beat(gaps, usual); step == 0 {
		return nil, false
	}
	// A target that restarts gets another offset, and may have two samples in that step.
	const crowdedShare = 0.01
	runs = l.grid(step)
	return runs, float64(runs.crowded(l)) <= crowdedShare*float64(len(gaps))
}

func byStamp(stamps int) grouping {
	runs := make(grouping, stamps)
	for stamp := range runs {
		runs[stamp] = stamp
	}
	return runs
}

// gaps returns the times between each node's readings or, given a key for each row,
// between those of its readings that have the same key.
func (l *timeline) gaps(keys []int) (gaps []float64) {
	readings := 0
	for _, series := range l.series {
		readings += len(series)
	}
	gaps = make([]float64, 0, readings)
	for _, series := range l.series {
		last := make(map[int]float64)
		for i, r := range series {
			if keys == nil && i > 0 {
				gaps = append(gaps, l.times[r.stamp]-l.times[series[i-1].stamp])
			} else if keys != nil {
				if before, ok := last[keys[r.row]]; ok {
					gaps = append(gaps, l.times[r.stamp]-before)
				}
				last[keys[r.row]] = l.times[r.stamp]
			}
		}
	}
	return gaps
}

// median returns that of up to a few thousand of the values, or 0 of none.
func median(values []float64) float64 {
	const enough = 4001
	some := make([]float64, min(len(values), enough))
	for i := range some {
		some[i] = values[i*len(values)/len(some)]
	}
	if slices.Sort(some); len(some) == 0 {
		return 0
	}
	return some[(len(some)-1)/2]
}

// beat returns the step of which most gaps are multiples, or 0 if there is none near the usual gap.
func beat(gaps []float64, usual float64) float64 {
	var total, steps, regular float64
	for _, gap := range gaps {
		if n := math.Round(gap / usual); n >= 1 && math.Abs(gap/usual-n) <= slack {
			total, steps, regular = total+gap, steps+n, regular+1
		}
	}
	if regular == 0 || regular < (1+most)/2*float64(len(gaps)) {
		return 0
	}
	return total / steps
}

// bursts starts a run after each pause, and at the widest gap between two readings
// of a node that would otherwise be in one run.
func (l *timeline) bursts(usual float64) grouping {
	// before holds the latest stamp at which one of a stamp's nodes had its last reading.
	before := slices.Repeat([]int{-1}, len(l.times))
	for _, series := range l.series {
		for i, r := range series[1:] {
			if r.stamp > series[i].stamp {
				before[r.stamp] = max(before[r.stamp], int(series[i].stamp))
			}
		}
	}
	gap := func(stamp int) float64 { return l.times[stamp] - l.times[stamp-1] }
	runs, start := make(grouping, len(l.times)), 0
	for stamp := 1; stamp < len(runs); stamp++ {
		if gap(stamp) > usual/4 {
			start = stamp
		} else if before[stamp] >= start {
			start = stamp
			for earlier := stamp - 1; earlier > before[stamp]; earlier-- {
				if gap(earlier) > gap(start) {
					start = earlier
				}
			}
		}
		runs[start] = min(start, 1)
	}
	for stamp := 1; stamp < len(runs); stamp++ {
		runs[stamp] += runs[stamp-1]
	}
	return runs
}

// grid cuts time into steps, at the point of a step that is furthest from any stamp.
func (l *timeline) grid(step float64) grouping {
	offsets := make([]float64, len(l.times))
	for stamp, t := range l.times {
		offsets[stamp] = math.Mod(t-l.times[0], step)
	}
	slices.Sort(offsets)
	// Of gaps that are about as wide, the one before the first stamp is best.
	widest := step - offsets[len(offsets)-1]
	cut := step - widest/2
	for i, offset := range offsets[1:] {
		if gap := offset - offsets[i]; gap > widest*(1+slack) {
			widest, cut = gap, offset-gap/2
		}
	}
	window := func(stamp int) float64 { return math.Floor((l.times[stamp] - l.times[0] - cut) / step) }
	runs := make(grouping, len(l.times))
	for stamp := 1; stamp < len(runs); stamp++ {
		if runs[stamp] = runs[stamp-1]; window(stamp) != window(stamp-1) {
			runs[stamp]++
		}
	}
	return runs
}

// judge returns the share of runs that have a node in common with the next, and how
// much of its own stretch of runs the average node fills.
func (g grouping) judge(l *timeline) (tied, fill float64) {
	ties := make([]bool, g[len(g)-1])
	var readings, stretches int
	for _, series := range l.series {
		for i, r := range series[1:] {
			if run := g[series[i].stamp]; g[r.stamp] == run+1 && !ties[run] {
				ties[run] = true
				tied++
			}
		}
		readings += len(series)
		stretches += g[series[len(series)-1].stamp] - g[series[0].stamp] + 1
	}
	return tied / float64(max(len(ties), 1)), float64(readings) / float64(stretches)
}

// crowded counts the readings that follow another of their node in the same run.
func (g grouping) crowded(l *timeline) (count int) {
	for _, series := range l.series {
		for i, r := range series[1:] {
			if g[r.stamp] == g[series[i].stamp] && !math.IsNaN(series[i].value) {
				count++
			}
		}
	}
	return count
}

// starts returns the first time of each run.
func (g grouping) starts(times []float64) (starts []float64) {
	for stamp, run := range g {
		if run == len(starts) {
			starts = append(starts, times[stamp])
		}
	}
	return starts
}

// width returns the longest time that a run takes.
func (g grouping) width(times []float64) (width float64) {
	starts := g.starts(times)
	for stamp, run := range g {
		width = max(width, times[stamp]-starts[run])
	}
	return width
}

// describe says what was done, or returns "" if each stamp is a run.
func (g grouping) describe(times []float64) string {
	starts := g.starts(times)
	if len(starts) == len(times) {
		return ""
	}
	text := fmt.Sprintf("%d times lined up as %s", len(times), number.Count(len(starts), "run"))
	steps := make([]float64, len(starts)-1)
	for i := range steps {
		steps[i] = starts[i+1] - starts[i]
	}
	if len(steps) > 0 {
		text += ", at a step of " + duration(median(steps))
	}
	return text + "; those of one run are up to " + duration(g.width(times)) + " apart"
}

// duration prints seconds roughly, as a step option takes them.
func duration(seconds float64) string {
	const minutes = 120
	if seconds >= minutes && seconds < 1e9 {
		return (time.Duration(math.Round(seconds)) * time.Second).String()
	}
	if seconds >= 10 {
		return fmt.Sprintf("%.0fs", seconds)
	}
	return fmt.Sprintf("%.2gs", seconds)
}
