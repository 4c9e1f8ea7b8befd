package draw

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"sgpc/internal/number"
	"sgpc/ir"
)

// The chart, in pixels from its top left corner.
const (
	chartWidth          = 440.0
	plotLeft, plotRight = 96.0, 364.0
	plotTop             = 52.0
	axisHeight          = 58.0
)

const (
	mostRows = 24
	// reach is how many standard deviations of a bell are drawn on each side.
	reach = 3.5
)

// A loadChart has a row for each cluster, on one axis with the capacity.
type loadChart struct {
	*subject
	// rows are the clusters shown: all, or those that ask most of the capacity.
	rows      []int
	rowHeight float64
	low, high float64
}

// newLoadChart makes a chart of about that height, if its rows allow.
func newLoadChart(s *subject, height float64) *loadChart {
	h, limit := &loadChart{subject: s, low: s.Capacity, high: s.Capacity}, s.Limit()
	for c := range s.clusters {
		h.rows = append(h.rows, c)
	}
	slices.SortStableFunc(h.rows, func(a, b int) int { return cmp.Compare(limit.Demand(s.loads[b]), limit.Demand(s.loads[a])) })
	h.rows = h.rows[:min(len(h.rows), mostRows)]
	slices.Sort(h.rows)
	tallest, spread := 56.0, 1.5
	if s.Random() && s.Distribution == ir.Normal {
		tallest, spread = 110, reach
	}
	h.rowHeight = min(tallest, max(26, (height-plotTop-axisHeight/2)/float64(len(h.rows))))

	for _, c := range h.rows {
		load := s.loads[c]
		h.low = min(h.low, load.Mean-spread*load.SD())
		h.high = max(h.high, load.Mean+spread*load.SD(), limit.Demand(load))
	}
	// Certain loads are bars, and bars start from 0.
	if !s.Random() || h.high-h.low < 1e-9*s.Capacity {
		h.low = min(h.low, 0)
	}
	h.high += (h.high - h.low) / 25
	return h
}

func (h *loadChart) bottom() float64 { return plotTop + h.rowHeight*float64(len(h.rows)) }

func (h *loadChart) height() float64 {
	if len(h.rows) == 0 {
		return 0
	}
	return h.bottom() + axisHeight
}

func (h *loadChart) x(load float64) float64 {
	return plotLeft + (load-h.low)/(h.high-h.low)*(plotRight-plotLeft)
}

func (h *loadChart) draw(c canvas) {
	c.text(8i, font{14, ink, "start", true}, "Load of each cluster")
	heading := "load"
	if h.Random() {
		heading = "overflow"
	}
	c.text(complex(chartWidth, plotTop-12), font{11, muted, "end", false}, heading)
	h.drawAxis(c)
	for row, cluster := range h.rows {
		h.drawRow(c, cluster, plotTop+h.rowHeight*float64(row+1))
	}
	x := h.x(h.Capacity)
	c.line(complex(x, plotTop-3), complex(x, h.bottom()), ink, 1.5)
	c.text(complex(min(x, plotRight-20), plotTop-12), font{11, ink, "middle", true}, "capacity "+number.Short(h.Capacity))

	y, note := h.bottom()+36, font{11, muted, "start", false}
	if h.Distribution == ir.Any && h.Random() {
		c.text(complex(0, y), note, "Any distribution: a box is the mean ± 1 sd, and its whisker the capacity needed.")
		y += 16
	}
	if len(h.rows) < len(h.clusters) {
		c.text(complex(0, y), note, "These are the "+strconv.Itoa(len(h.rows))+" fullest of "+number.Count(len(h.clusters), "cluster")+".")
	}
}

// drawAxis marks round loads: multiples of 1, 2 or 5 times a power of ten.
func (h *loadChart) drawAxis(c canvas) {
	least := (h.high - h.low) / 6
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	for k := range 7 {
		if load := (math.Ceil(h.low/step) + float64(k)) * step; load <= h.high {
			c.line(complex(h.x(load), plotTop), complex(h.x(load), h.bottom()+4), rule, 1)
			c.text(complex(h.x(load), h.bottom()+14), font{11, muted, "middle", false}, tick(load))
		}
	}
}

// tick spells a round number briefly enough to stand beside the next.
func tick(x float64) string {
	x = number.Round(x, 12)
	plain, scientific := number.Format(x), strconv.FormatFloat(x, 'e', -1, 64)
	if len(plain) > 7 && len(scientific) < len(plain) {
		return scientific
	}
	return plain
}

// drawRow draws a cluster's row, whose baseline is at height y.
func (h *loadChart) drawRow(c canvas, cluster int, y float64) {
	load, middle := h.loads[cluster], y-min(h.rowHeight/2, 28)
	c.add(`<g><title>%v</title>`, escape(h.describe(cluster)))
	c.line(complex(0, y), complex(chartWidth, y), rule, 1)
	c.mark(complex(13, middle), min(11, h.rowHeight*0.37), cluster, strconv.Itoa(cluster+1))
	c.text(complex(32, middle), font{11, muted, "start", false}, number.Count(len(h.clusters[cluster]), "node"))

	colour, _ := styleOf(cluster)
	switch {
	case load.Variance == 0:
		h.drawCertain(c, load, colour, middle)
	case h.Distribution == ir.Any:
		h.drawBox(c, load, colour, middle)
	default:
		h.drawBell(c, load, colour, y)
	}
	figure := number.Short(load.Mean)
	if h.Random() {
		figure = h.overflow(cluster)
	}
	if h.Limit().Fits(load) {
		c.text(complex(chartWidth, middle), font{12, ink, "end", false}, figure)
	} else {
		c.text(complex(chartWidth, middle), font{12, alarm, "end", true}, "! "+figure)
	}
	c.add(`</g>`)
}

func (h *loadChart) drawCertain(c canvas, load ir.Load, colour colour, y float64) {
	if !h.Random() {
		c.add(`<path d="M%v %v" stroke="%v" stroke-width="12" stroke-linecap="butt"/>`, complex(h.x(0), y), complex(h.x(load.Mean), y), colour.fill)
		return
	}
	c.line(complex(h.x(load.Mean), y-8), complex(h.x(load.Mean), y+8), colour.fill, 4)
}

// drawBox stands in for a distribution of which only the moments are known.
func (h *loadChart) drawBox(c canvas, load ir.Load, colour colour, y float64) {
	mean, need := complex(h.x(load.Mean), y), complex(h.x(h.Limit().Demand(load)), y)
	half := h.x(load.Mean+load.SD()) - real(mean)
	c.add(`<rect x="%v" y="%v" width="%v" height="16" rx="2" fill="%v" opacity=".45"/>`, real(mean)-half, y-8, 2*half, colour.fill)
	c.add(`<path d="M%vv16M%v %vm0,-4v8" fill="none" stroke="%v" stroke-width="2"/>`, mean-8i, mean, need, colour.fill)
}

// drawBell draws a normal density, with the part past the capacity dark. All
// bells are as tall, or the wide ones would be too flat to see.
func (h *loadChart) drawBell(c canvas, load ir.Load, colour colour, y float64) {
	outline := func(from float64) []point {
		const steps = 48
		points := []point{complex(h.x(load.Mean+from*load.SD()), y)}
		for k := range steps + 1 {
			z := from + (reach-from)*float64(k)/steps
			points = append(points, complex(h.x(load.Mean+z*load.SD()), y-0.82*h.rowHeight*math.Exp(-z*z/2)))
		}
		return points
	}
	c.add(`<path d="%v" fill="%v" fill-opacity=".35" stroke="%v" stroke-width="1.5"/>`, path(outline(-reach)), colour.fill, colour.fill)
	if z := (h.Capacity - load.Mean) / load.SD(); z < reach {
		c.add(`<path d="%vZ" fill="%v"/>`, path(outline(max(z, -reach))), ink)
	}
}
