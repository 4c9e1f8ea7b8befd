package assignment

// Arcs need an order of the clusters. With one kind of machine the slots' numbers
// are that order, and for each arc from u to v and each slot t
//
//	Σ_{c ≤ t} x(v, c) ≤ Σ_{c ≤ t} x(u, c).
//
// With many slots only the sum of these rows is written, which says as much of whole
// numbers. With several kinds, each slot has a step T(c) in [0, K − 1] instead, which
// its nodes take on, and a cut arc leads to a later step:
//
//	|t(u) − T(c)| ≤ (K − 1)·(1 − x(u, c)),   t(v) ≥ t(u) + cut(u, v)

import (
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
)

// fewSlots is the most at which an arc has a row for each.
const fewSlots = 12

// numbered reports whether the slots' numbers are the clusters' order.
func (in *Plan) numbered() bool { return len(in.Arcs) > 0 && in.Kinds() == 1 }

// stepped reports whether steps give the clusters' order.
func (in *Plan) stepped() bool { return len(in.Arcs) > 0 && in.Kinds() > 1 }

func (x *Assignment) addOrder(m *ir.Model) {
	if x.in.stepped() {
		x.addSteps(m)
	}
	if !x.in.numbered() {
		return
	}
	m.Comments = append(m.Comments, "No edge runs from a cluster to one with a lower number.")
	var row linear.Expression
	for _, a := range x.in.Arcs {
		if len(x.slots) > fewSlots {
			for c, s := range x.slots {
				row.Add(float64(c), x.column(a.From, s)).Add(-float64(c), x.column(a.To, s))
			}
			row.Emit(m, "order", ir.AtMost, 0)
			continue
		}
		for t := 1; t < len(x.slots); t++ {
			for _, s := range x.slots[:t] {
				row.Add(1, x.column(a.To, s)).Add(-1, x.column(a.From, s))
			}
			row.Emit(m, "order", ir.AtMost, 0)
		}
	}
}

func (x *Assignment) addSteps(m *ir.Model) {
	m.Comments = append(m.Comments, "step_C is cluster C's place in an order in which no edge runs backwards; at_A is that of node A's cluster.")
	last, at := float64(min(len(x.slots), x.in.MostClusters())-1), len(m.Columns)
	for u := range x.in.Nodes {
		linear.AddContinuous(m, "at_"+build.Label(x.in.Instance, u), 0, last)
	}
	var row linear.Expression
	steps := len(m.Columns)
	for c, s := range x.slots {
		step := linear.AddContinuous(m, fmt.Sprint("step_", c+1), 0, last)
		for _, a := range x.members(s) {
			row.Add(1, at+a.Node).Add(-1, step).Add(last, a.Column).Emit(m, "step", ir.AtMost, last)
			row.Add(1, step).Add(-1, at+a.Node).Add(last, a.Column).Emit(m, "step", ir.AtMost, last)
		}
	}
	for _, a := range x.in.Arcs {
		cut := x.Cuts.Of[cuts.Index(x.in.Instance, a.From, a.To)]
		row.Add(1, at+a.From).Add(1, cut).Add(-1, at+a.To).Emit(m, "order", ir.AtMost, 0)
	}
	m.Define(func(values []float64) {
		taken, err := x.taken(values)
		if err != nil {
			return
		}
		order, _ := taken.Order(x.in.Arcs)
		clusters := taken.Clusters()
		for step, c := range order {
			for _, u := range clusters[c] {
				values[at+u], values[steps+taken[u]] = float64(step), float64(step)
			}
		}
	})
}

// orderSize is the most that the order adds for each slot.
func (in *Plan) orderSize() linear.Estimate {
	n, arcs, slots := float64(len(in.Nodes)), float64(len(in.Arcs)), float64(max(in.Slots(), 1))
	switch {
	case in.stepped():
		return linear.Estimate{Columns: 1 + n/slots, Rows: 2*n + arcs/slots, Nonzeros: 6*n + 3*arcs/slots}
	case slots > fewSlots:
		return linear.Estimate{Rows: arcs / slots, Nonzeros: 2 * arcs}
	}
	return linear.Estimate{Rows: arcs, Nonzeros: slots * arcs}
}
