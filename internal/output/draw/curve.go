package draw

import (
	"cmp"
	"io"
	"math"
	"slices"

	"sgpc/internal/answer"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// The curve's page and plot, in pixels.
const (
	curveWidth, curveHeight = 720.0, 440.0
	curveLeft, curveRight   = 100.0, 670.0
	curveTop, curveBottom   = 96.0, 376.0
	// From this ratio of the highest value to the lowest, the axis is logarithmic.
	logarithmicFrom = 20
)

// Curve writes a sweep as SVG: the best value at each point, and a band down to its bound.
func Curve(w io.Writer, sweep answer.Sweep) error {
	points := slices.SortedStableFunc(slices.Values(sweep.Points),
		func(a, b answer.Point) int { return cmp.Compare(a.Value, b.Value) })
	x, low, high := across(points), 0.0, 0.0
	solved := slices.DeleteFunc(slices.Clone(points), func(at answer.Point) bool { return at.Partition == nil })
	for _, at := range solved {
		low, high = min(low, *at.Bound), max(high, *at.Objective)
	}
	high = max(high, low+cmp.Or(high-low, 1))
	y := func(value float64) float64 { return curveBottom - (value-low)/(high-low)*(curveBottom-curveTop-20) }

	criterion := points[0].Minimize.String()
	if points[0].Minimize == ir.MinimizeCut && len(solved) > 0 && len(solved[0].Extras) > 0 {
		criterion = "cost"
	}
	c := newCanvas(w, complex(curveWidth, curveHeight), 1, criterion+" by "+sweep.Setting,
		"A full dot is proved. Below an open one, the optimum lies in the band.")
	small := font{11, muted, "end", false}
	tooFine := func(step float64) bool { return step < 1 && points[0].Minimize != ir.MinimizeCapacity && high >= 2 }
	for _, value := range ticks(low, high, tooFine) {
		c.line(complex(curveLeft-20, y(value)), complex(curveRight+20, y(value)), rule, 1)
		c.text(complex(curveLeft-28, y(value)), small, tick(value))
	}
	var best, bounds []point
	for _, at := range solved {
		best = append(best, complex(x(at.Value), y(*at.Objective)))
		bounds = append(bounds, complex(x(at.Value), y(*at.Bound)))
	}
	slices.Reverse(bounds)
	if blue := palette[0].fill; len(solved) > 0 {
		c.add(`<path class="band" d="%vZ" fill="%v" stroke="%v" stroke-width="3" opacity=".18"/>`,
			path(slices.Concat(best, bounds)), blue, blue)
		c.add(`<path class="curve" d="%v" fill="none" stroke="%v" stroke-width="2"/>`, path(best), blue)
	}
	small.anchor = "middle"
	free := math.Inf(-1)
	for _, at := range points {
		setting, figure, height := words.Setting(sweep.Setting, at.Value), string(at.Status), curveBottom
		if at.Partition != nil {
			figure, height = number.Short(*at.Objective), y(*at.Objective)
			fill := map[bool]string{true: palette[0].fill, false: paper}[at.Status == answer.Optimal]
			c.add(`<circle cx="%v" cy="%v" r="4" fill="%v" stroke="%v" stroke-width="2"><title>%v</title></circle>`,
				x(at.Value), height, fill, palette[0].fill, escape(setting+": "+figure))
		} else {
			c.text(complex(x(at.Value), height), font{16, alarm, "middle", true}, "×")
		}
		if half := 11 * max(ems(setting), ems(figure)) / 2; x(at.Value)-half >= free {
			c.haloed(complex(x(at.Value), height-15), font{11, ink, "middle", false}, figure)
			c.text(complex(x(at.Value), curveBottom+18), small, setting)
			free = x(at.Value) + half + clearance/2
		}
	}
	c.text(complex((curveLeft+curveRight)/2, curveBottom+42), font{13, ink, "middle", false}, sweep.Setting)
	return c.close()
}

// across returns where each of the values, which are in order, lies from left to right.
func across(points []answer.Point) func(value float64) float64 {
	low, high := points[0].Value, points[len(points)-1].Value
	scale := func(value float64) float64 { return value }
	if low > 0 && high >= logarithmicFrom*low {
		scale = math.Log
	}
	return func(value float64) float64 {
		if low == high {
			return (curveLeft + curveRight) / 2
		}
		return curveLeft + (scale(value)-scale(low))/(scale(high)-scale(low))*(curveRight-curveLeft)
	}
}
