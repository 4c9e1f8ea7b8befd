package draw

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"sgpc/internal/answer"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// The chart, in pixels from its top left corner. The columns on either side of the
// plot grow with their text.
const (
	leftColumn, plotWidth, rightColumn = 96.0, 268.0, 76.0

	labelLeft  = 32.0
	plotTop    = 52.0
	axisHeight = 42.0
	noteHeight = 16.0
	// clearance is the least space between two pieces of text.
	clearance = 10.0
)

const (
	mostRows = 24
	// reach is how many standard deviations of a bell are drawn on each side.
	reach = 3.5
)

// A loadChart shows one resource, with a row for each cluster, on one axis with the capacities.
type loadChart struct {
	*subject
	resource int
	view     *ir.Problem
	random   bool
	// totals has each row's load in each run, or is nil if there is no histogram.
	totals map[int][]float64
	// rows are the clusters shown: all, or those that ask most of their capacity.
	rows []int
	// named is true if the labels are too long for the marks.
	named bool

	rowHeight, left, width float64
	low, high              float64
}

// newLoadChart makes a chart of about that height, if its rows allow.
func newLoadChart(s *subject, resource int, height float64) *loadChart {
	h := &loadChart{subject: s, resource: resource, view: s.views[resource]}
	h.random = h.view.Random() || h.view.Distribution == ir.Measured
	for c := range s.clusters {
		h.rows = append(h.rows, c)
	}
	fullness := func(c int) float64 { return h.use(c).Demand / h.use(c).Capacity }
	slices.SortStableFunc(h.rows, func(a, b int) int { return cmp.Compare(fullness(b), fullness(a)) })
	h.rows = h.rows[:min(len(h.rows), mostRows)]
	slices.Sort(h.rows)
	h.totals = h.measure()
	h.chooseRange()
	h.chooseSizes(height)
	return h
}

func (h *loadChart) use(cluster int) answer.Use { return h.report.Clusters[cluster].Uses[h.resource] }

func (h *loadChart) hasBells() bool {
	return h.random && h.totals == nil && h.view.Distribution == ir.Normal
}

func (h *loadChart) chooseRange() {
	spread := 1.5
	if h.hasBells() {
		spread = reach
	}
	h.low, h.high = math.Inf(1), math.Inf(-1)
	for _, c := range h.rows {
		use := h.use(c)
		low, high := use.Mean-spread*use.SD, max(use.Mean+spread*use.SD, use.Demand)
		if h.totals != nil {
			low, high = slices.Min(h.totals[c]), slices.Max(h.totals[c])
		}
		h.low, h.high = min(h.low, low, use.Capacity), max(h.high, high, use.Capacity)
	}
	// Certain loads are bars, and bars start from 0.
	if !h.random || h.high-h.low <= 1e-9*math.Abs(h.high) {
		h.low, h.high = min(h.low, 0), max(h.high, 0)
	}
	h.high += cmp.Or((h.high-h.low)/25, 1)
}

func (h *loadChart) chooseSizes(height float64) {
	h.named = slices.ContainsFunc(h.clusterLabels, func(label string) bool { return ems(label) > 2.5 })
	h.left = leftColumn
	right := rightColumn
	for _, c := range h.rows {
		h.left = max(h.left, labelLeft+11*ems(h.size(c))+clearance)
		if h.named {
			h.left = max(h.left, labelLeft+12*ems(h.clusterLabels[c])+clearance)
		}
		right = max(right, 12*ems("! "+h.figure(c))+clearance, 11*ems(h.count(c))+clearance)
	}
	h.width = h.left + plotWidth + right

	lowest, tallest := 26.0, 56.0
	if h.named || h.totals != nil {
		lowest = 32
	}
	if h.hasBells() || h.totals != nil {
		tallest = 110
	}
	h.rowHeight = min(tallest, max(lowest, (height-plotTop-(axisHeight+noteHeight)/2)/float64(len(h.rows))))
}

func (h *loadChart) bottom() float64 { return plotTop + h.rowHeight*float64(len(h.rows)) }

func (h *loadChart) height() float64 {
	return h.bottom() + axisHeight + noteHeight*float64(max(len(h.notes()), 1))
}

func (h *loadChart) x(load float64) float64 {
	return h.left + (load-h.low)/(h.high-h.low)*plotWidth
}

// oneCapacity reports whether all rows have the same capacity.
func (h *loadChart) oneCapacity() bool {
	return !slices.ContainsFunc(h.rows, func(c int) bool { return h.use(c).Capacity != h.use(h.rows[0]).Capacity })
}

func (h *loadChart) notes() (notes []string) {
	switch {
	case h.totals != nil && h.view.Distribution == ir.Measured:
		runs := number.Count(len(h.totals[h.rows[0]]), "measured run")
		notes = append(notes, "Bars count the "+runs+", and are dark past the capacity.")
	case h.totals != nil:
		notes = append(notes, "Bars and counts are of the measured runs; percentages are computed.")
	case h.random && h.view.Distribution == ir.Any:
		notes = append(notes, "Any distribution: a box is the mean ± 1 sd, its whisker the capacity needed.")
	}
	if !h.oneCapacity() {
		notes = append(notes, "The upright line in each row is its machine's capacity.")
	}
	if len(h.rows) < len(h.clusters) {
		all := number.Count(len(h.clusters), "cluster")
		notes = append(notes, "These are the "+strconv.Itoa(len(h.rows))+" fullest of "+all+".")
	}
	return notes
}

func (h *loadChart) draw(c canvas) {
	title, heading := "Load of each cluster", "load"
	if len(h.views) > 1 {
		title += ": " + shorten(words.ResourceName(h.Problem, h.resource), 30)
	}
	if h.random {
		heading = "overflow"
	}
	c.text(8i, font{14, ink, "start", true}, title)
	c.text(complex(h.width, plotTop-12), font{11, muted, "end", false}, heading)
	h.drawAxis(c)
	for row, cluster := range h.rows {
		h.drawRow(c, cluster, plotTop+h.rowHeight*float64(row+1))
	}
	if capacity := h.use(h.rows[0]).Capacity; h.oneCapacity() {
		x, label := h.x(capacity), "capacity "+words.Enough(capacity)
		c.line(complex(x, plotTop-3), complex(x, h.bottom()), ink, 1.5)
		x = min(x, h.width-11*ems(heading)-clearance-11*ems(label)/2)
		c.text(complex(x, plotTop-12), font{11, ink, "middle", true}, label)
	}
	for i, note := range h.notes() {
		c.text(complex(0, h.bottom()+36+noteHeight*float64(i)), font{11, muted, "start", false}, note)
	}
}

// drawAxis marks round loads, as far apart as their text needs.
func (h *loadChart) drawAxis(c canvas) {
	crowded := func(step float64) bool {
		last := math.Floor(h.high/step) * step
		return h.x(h.low+step)-h.left < 11*max(ems(tick(last)), ems(tick(last-step)))+clearance
	}
	for _, load := range ticks(h.low, h.high, crowded) {
		c.line(complex(h.x(load), plotTop), complex(h.x(load), h.bottom()+4), rule, 1)
		c.text(complex(h.x(load), h.bottom()+14), font{11, muted, "middle", false}, tick(load))
	}
}
