package acyclic

// Where the slots' numbers can be the order, for each arc from u to v and each slot t
//
//	Σ_{c ≤ t} x(v, c) ≤ Σ_{c ≤ t} x(u, c).
//
// With many slots only the sum of these rows is written, which says as much of whole
// numbers. Otherwise each of the K slots has a step T(c) in [0, K − 1], which its nodes
// take on, and a cut arc leads to a later step:
//
//	|t(u) − T(c)| ≤ (K − 1)·(1 − x(u, c)),   t(v) ≥ t(u) + cut(u, v)

import (
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// fewSlots is the most at which an arc has a row for each.
const fewSlots = 12

func (t *acyclic) Size(slots int) linear.Estimate {
	n, arcs, k := float64(t.nodes), float64(len(t.arcs)), float64(slots)
	numbered := linear.Estimate{Rows: arcs * k, Nonzeros: arcs * k * k}
	if slots > fewSlots {
		numbered = linear.Estimate{Rows: arcs, Nonzeros: 2 * arcs * k}
	}
	return linear.Estimate{Columns: n + k, Rows: max(numbered.Rows, 2*n*k+arcs), Nonzeros: max(numbered.Nonzeros, 6*n*k+3*arcs)}
}

func (t *acyclic) Encode(v term.Variables) error {
	switch {
	case len(v.Slots()) == 0:
		return term.ErrNoSlots
	case !v.Numbered():
		return t.encodeSteps(v)
	}
	m, slots := v.Model(), len(v.Slots())
	m.Comments = append(m.Comments, "No edge runs from a cluster to one with a lower number.")
	var row linear.Expression
	for _, a := range t.arcs {
		if slots > fewSlots {
			for c := range slots {
				row.Add(float64(c), v.On(a.From, c)).Add(-float64(c), v.On(a.To, c))
			}
			row.Emit(m, rowName(v, a), ir.AtMost, 0)
			continue
		}
		for first := 1; first < slots; first++ {
			for c := range first {
				row.Add(1, v.On(a.To, c)).Add(-1, v.On(a.From, c))
			}
			row.Emit(m, rowName(v, a), ir.AtMost, 0)
		}
	}
	return nil
}

func rowName(v term.Variables, a ir.Arc) string {
	return "order_" + v.NodeName(a.From) + "_" + v.NodeName(a.To)
}

func (t *acyclic) encodeSteps(v term.Variables) error {
	m := v.Model()
	m.Comments = append(m.Comments,
		"step_C is cluster C's place in an order in which no edge runs backwards; at_A is that of node A's cluster.")
	last, at := float64(min(len(v.Slots()), t.nodes)-1), len(m.Columns)
	for u := range t.nodes {
		linear.AddContinuous(m, "at_"+v.NodeName(u), 0, last)
	}
	var row linear.Expression
	steps := len(m.Columns)
	for slot := range v.Slots() {
		name := "step_" + v.SlotName(slot)
		step := linear.AddContinuous(m, name, 0, last)
		for u := range t.nodes {
			if on := v.On(u, slot); on != linear.Never {
				row.Add(1, at+u).Add(-1, step).Add(last, on).Emit(m, name, ir.AtMost, last)
				row.Add(1, step).Add(-1, at+u).Add(last, on).Emit(m, name, ir.AtMost, last)
			}
		}
	}
	for _, a := range t.arcs {
		cut, err := v.Cut(a.From, a.To)
		if err != nil {
			return err
		}
		row.Add(1, at+a.From).Add(1, cut).Add(-1, at+a.To).Emit(m, rowName(v, a), ir.AtMost, 0)
	}
	v.Define(func(part ir.Partition, values []float64) {
		order, _ := part.Order(t.arcs)
		clusters := part.Clusters()
		for step, c := range order {
			for _, u := range clusters[c] {
				values[at+u] = float64(step)
				values[steps+part[u]] = float64(step)
			}
		}
	})
	return nil
}
