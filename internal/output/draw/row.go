package draw

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/number"
	"sgpc/ir"
)

const (
	// barWidth is that of a histogram's bars, and lowestBar keeps a rare run in sight.
	barWidth, lowestBar = 4.0, 3.0
	// peak is the share of its row that a bell or a histogram fills. All are as tall,
	// or the wide ones would be too flat to see.
	peak = 0.82
)

func (h *loadChart) size(cluster int) string { return number.Count(len(h.clusters[cluster]), "node") }

// figure is what the right column says of a cluster.
func (h *loadChart) figure(cluster int) string {
	if h.random {
		return overflow(h.use(cluster), h.view.Distribution)
	}
	return number.Short(h.use(cluster).Mean)
}

// count says in how many runs a cluster overflowed, unless its figure does.
func (h *loadChart) count(cluster int) string {
	if h.totals == nil || h.view.Distribution == ir.Measured {
		return ""
	}
	totals := h.totals[cluster]
	return fmt.Sprintf("%d of %d", ir.Limit{Capacity: h.use(cluster).Capacity}.Exceeded(totals), len(totals))
}

// measure returns each row's load in each run. One run shows no spread, so it is
// drawn only if it is the distribution.
func (h *loadChart) measure() map[int][]float64 {
	runs := h.view.Runs
	if len(runs) == 0 && h.random && h.resource < len(h.runs) && len(h.runs[h.resource]) > 1 {
		runs = h.runs[h.resource]
	}
	if len(runs) == 0 {
		return nil
	}
	loads := map[int][]float64{}
	for _, totals := range verify.Totals(h.Problem, h.resource, h.report, runs) {
		for _, c := range h.rows {
			loads[c] = append(loads[c], totals[c]/h.SpeedOf(h.resource, h.PlaceOf(h.report.Clusters[c].Number).Kind))
		}
	}
	return loads
}

// drawRow draws a cluster's row, whose baseline is at height y.
func (h *loadChart) drawRow(c canvas, cluster int, y float64) {
	use, middle := h.use(cluster), y-min(h.rowHeight/2, 28)
	c.add(`<g><title>%v</title>`, escape(h.describe(cluster)))
	c.line(complex(0, y), complex(h.width, y), rule, 1)
	inside, beside := h.clusterLabels[cluster], ""
	if h.named {
		inside, beside = beside, inside
	}
	c.mark(complex(13, middle), min(11, h.rowHeight*0.37), cluster, inside)
	twoLines(c, complex(labelLeft, middle), font{11, ink, "start", true}, beside, h.size(cluster))

	colour, _ := styleOf(cluster)
	switch {
	case h.totals != nil:
		h.drawHistogram(c, h.totals[cluster], use.Capacity, colour, y)
	case use.SD == 0:
		h.drawCertain(c, use, colour, middle)
	case h.view.Distribution == ir.Any:
		h.drawBox(c, use, colour, middle)
	default:
		h.drawBell(c, use, colour, y)
	}
	if x := h.x(use.Capacity); !h.oneCapacity() {
		c.line(complex(x, y-h.rowHeight+4), complex(x, y-1), ink, 1.5)
	}
	if use.Fits {
		twoLines(c, complex(h.width, middle), font{12, ink, "end", false}, h.figure(cluster), h.count(cluster))
	} else {
		twoLines(c, complex(h.width, middle), font{12, alarm, "end", true}, "! "+h.figure(cluster), h.count(cluster))
	}
	c.add(`</g>`)
}

// twoLines sets text above a muted remark. Either may be empty.
func twoLines(c canvas, at point, f font, text, remark string) {
	var half point
	if text != "" && remark != "" {
		half = 6.5i
	}
	if text != "" {
		c.text(at-half, f, text)
	}
	if remark != "" {
		c.text(at+half, font{11, muted, f.anchor, false}, remark)
	}
}

func (h *loadChart) drawCertain(c canvas, use answer.Use, colour colour, y float64) {
	if !h.random {
		c.add(`<path d="M%v %v" stroke="%v" stroke-width="12" stroke-linecap="butt"/>`,
			complex(h.x(0), y), complex(h.x(use.Mean), y), colour.fill)
		return
	}
	c.line(complex(h.x(use.Mean), y-8), complex(h.x(use.Mean), y+8), colour.fill, 4)
}

// drawBox stands in for a distribution of which only the moments are known.
func (h *loadChart) drawBox(c canvas, use answer.Use, colour colour, y float64) {
	mean, need := complex(h.x(use.Mean), y), complex(h.x(use.Demand), y)
	half := h.x(use.Mean+use.SD) - real(mean)
	c.add(`<rect x="%v" y="%v" width="%v" height="16" rx="2" fill="%v" opacity=".45"/>`,
		real(mean)-half, y-8, 2*half, colour.fill)
	c.add(`<path d="M%vv16M%v %vm0,-4v8" fill="none" stroke="%v" stroke-width="2"/>`, mean-8i, mean, need, colour.fill)
}

// drawBell draws a normal density, with the part past the capacity dark.
func (h *loadChart) drawBell(c canvas, use answer.Use, colour colour, y float64) {
	outline := func(from float64) []point {
		const steps = 48
		points := []point{complex(h.x(use.Mean+from*use.SD), y)}
		for k := range steps + 1 {
			z := from + (reach-from)*float64(k)/steps
			points = append(points, complex(h.x(use.Mean+z*use.SD), y-peak*h.rowHeight*math.Exp(-z*z/2)))
		}
		return points
	}
	c.add(`<path d="%v" fill="%v" fill-opacity=".35" stroke="%v" stroke-width="1.5"/>`,
		path(outline(-reach)), colour.fill, colour.fill)
	if z := (use.Capacity - use.Mean) / use.SD; z < reach {
		c.add(`<path d="%vZ" fill="%v"/>`, path(outline(max(z, -reach))), ink)
	}
}

// drawHistogram has the capacity between two bars, and those past it dark.
func (h *loadChart) drawHistogram(c canvas, loads []float64, capacity float64, colour colour, y float64) {
	edge, bins := h.x(capacity), make([]int, len(loads))
	for i, load := range loads {
		bin := int(math.Floor((h.x(load) - edge) / barWidth))
		if (ir.Limit{Capacity: capacity}).Fits(ir.Load{Mean: load}) {
			bins[i] = min(bin, -1)
		} else {
			bins[i] = max(bin, 0)
		}
	}
	first := slices.Min(bins)
	counts := make([]float64, slices.Max(bins)-first+1)
	for _, bin := range bins {
		counts[bin-first]++
	}
	c.add(`<g class="runs">`)
	for i, count := range counts {
		fill, height := colour.fill, max(lowestBar, peak*h.rowHeight*count/slices.Max(counts))
		if first+i >= 0 {
			fill = ink
		}
		if count > 0 {
			c.add(`<rect x="%v" y="%v" width="%v" height="%v" fill="%v"/>`,
				edge+barWidth*float64(first+i)+0.25, y-height, barWidth-0.5, height, fill)
		}
	}
	c.add(`</g>`)
}
