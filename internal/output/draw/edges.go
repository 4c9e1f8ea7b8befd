package draw

import (
	"math"
	"math/cmplx"
	"slices"

	"sgpc/internal/number"
	"sgpc/ir"
)

// The most cut edges that show their costs, and that are steered round nodes.
const mostLabelledCuts, mostSteeredCuts = 16, 1000

// An arc is a cut edge: a quadratic Bézier curve.
type arc struct {
	ir.Edge
	from, control, to point
}

func (a arc) at(t float64) point {
	return complex((1-t)*(1-t), 0)*a.from + complex(2*t*(1-t), 0)*a.control + complex(t*t, 0)*a.to
}

// drawEdges draws edges within clusters solid and in colour, and cut edges
// dashed and dark. Width follows cost.
func (g *graphView) drawEdges(c canvas) {
	costliest := math.SmallestNonzeroFloat64
	for _, e := range g.Edges {
		costliest = max(costliest, math.Abs(e.Cost))
	}
	differ, thickness := g.costsDiffer(), min(1.7, g.spacing/7)
	width := func(e ir.Edge) float64 {
		if !differ {
			return thickness
		}
		return thickness * (0.6 + 1.4*math.Abs(e.Cost)/costliest)
	}

	// The more cut edges there are, the fainter each.
	arcs := g.arcs()
	c.add(`<g class="cut" fill="none" stroke="%v" stroke-opacity="%v" stroke-dasharray="%v %v">`,
		ink, max(0.4, min(0.7, 6/math.Sqrt(float64(len(arcs))))), 2.5*thickness, 3.5*thickness)
	for _, a := range arcs {
		c.add(`<path d="M%vQ%v %v" stroke-width="%v"/>`, a.from, a.control, a.to, width(a.Edge))
	}
	c.add("</g>\n" + `<g class="uncut" stroke-opacity=".8">`)
	for _, e := range g.Edges {
		if g.cut(e) {
			continue
		}
		colour, _ := styleOf(g.part[e.U])
		if g.part[e.U] < 0 {
			colour.fill = faint
		}
		c.line(g.at[e.U], g.at[e.V], colour.fill, width(e))
	}
	c.add(`</g>`)
	for _, a := range arcs {
		g.drawArrowheads(c, a)
	}
	if differ && len(arcs) <= mostLabelledCuts {
		g.drawCosts(c, arcs)
	}
}

// drawArrowheads shows which way a cut edge runs, where that binds the clusters.
func (g *graphView) drawArrowheads(c canvas, a arc) {
	head := func(end point) {
		back := cmplx.Rect(1, cmplx.Phase(a.control-end))
		tip, length := end+back*complex(1.25*g.radius, 0), complex(min(8, 0.8*g.radius), 0)
		c.add(`<path d="%vZ" fill="%v" fill-opacity=".7"/>`,
			path([]point{tip, tip + back*length*(1+0.4i), tip + back*length*(1-0.4i)}), ink)
	}
	forwards, backwards := g.directions(a.Edge)
	if forwards {
		head(a.to)
	}
	if backwards {
		head(a.from)
	}
}

// arcs bows each cut edge, and where there is time, by the amount that keeps it
// clearest of other nodes: an edge that passes behind one seems to end there.
func (g *graphView) arcs() []arc {
	var arcs []arc
	for _, e := range g.Edges {
		if g.cut(e) {
			arcs = append(arcs, g.bowed(e, 0.08))
		}
	}
	if len(arcs) > mostSteeredCuts || g.labels == nil {
		return arcs
	}
	for k, best := range arcs {
		least := g.crowding(best)
		for _, bow := range []float64{-0.08, 0.18, -0.18, 0.3, -0.3, 0.45, -0.45} {
			a := g.bowed(best.Edge, bow)
			if crowding := g.crowding(a) + math.Abs(bow); crowding < least {
				arcs[k], least = a, crowding
			}
		}
	}
	return arcs
}

func (g *graphView) bowed(e ir.Edge, bow float64) arc {
	from, to := g.at[e.U], g.at[e.V]
	control := (from+to)/2 + (to-from)*complex(0, bow)
	// A curve stays between its three points, and so on the page.
	control = complex(min(max(real(control), 0), g.width), min(max(imag(control), 0), g.height))
	return arc{e, from, control, to}
}

// crowding counts the nodes that an arc passes through, and near misses in part.
func (g *graphView) crowding(a arc) (total float64) {
	var along [23]point
	for k := range along {
		along[k] = a.at(float64(k+1) / float64(len(along)+1))
	}
	room := 2.2 * g.radius
	for u, node := range g.at {
		nearest := room * room
		for _, p := range along {
			nearest = min(nearest, real((p-node)*cmplx.Conj(p-node)))
		}
		if u != a.U && u != a.V {
			total += 1 - nearest/(room*room)
		}
	}
	return total
}

// drawCosts puts each arc's cost near its middle, away from nodes and other text.
func (g *graphView) drawCosts(c canvas, arcs []arc) {
	taken := slices.Clone(g.at)
	for u := 0; !g.inside && u < len(g.labels); u++ {
		taken = append(taken, g.below(u))
	}
	for _, a := range arcs {
		best, widest := a.at(0.5), 0.0
		for _, t := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8} {
			room := 45.0
			for _, p := range taken {
				room = min(room, cmplx.Abs(p-a.at(t)))
			}
			if room > widest {
				best, widest = a.at(t), room
			}
		}
		taken = append(taken, best)
		c.pill(best, 11, colour{paper, ink}, number.Short(a.Cost))
	}
}
