// Package assignment has the formulation with a binary x(u, c) for each node and
// numbered cluster, or slot. It can say every statement, because a slot belongs to a
// kind of machine and can have a place in an order. With K slots its size is
// O(K·(nodes + edges)).
//
// Each slot has capacity rows, and ties the cut column of each edge:
//
//	cut(u, v) ≥ |x(u, c) − x(v, c)|,   cut(u, v) ≤ 2 − x(u, c) − x(v, c)
//
// Where clusters cost or are counted, use(c) is 1 just if slot c has a node.
//
// Renumbering the slots of a kind changes nothing, so the k-th heaviest node is
// allowed only the first k, unless the numbers give the order of the arcs.
package assignment

import (
	"context"
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/cuts"
)

// An Assignment is the formulation's decisions, and its [build.Codec].
type Assignment struct {
	Cuts *cuts.Columns

	in    *Plan
	slots []slot
	// start is, by kind, the column of each node's first slot.
	start [][]int
	// decisions is the number of columns up to the last x or use.
	decisions int
	// leads holds the slot that help gives a cluster, by its heaviest node.
	leads map[int]int
}

// A slot is the machine of a kind with this number, from 0.
type slot struct {
	kind, number int
	// use is a column or [linear.Always].
	use int
}

// Add builds the model in m, which must be empty.
func (in *Plan) Add(ctx context.Context, m *ir.Model, style capacity.Style) (*Assignment, error) {
	x := &Assignment{in: in, Cuts: cuts.Add(m, in.Instance)}
	for kind, pool := range in.pools {
		for number := range pool.slots {
			x.slots = append(x.slots, slot{kind, number, linear.Always})
		}
	}
	in.describe(m)
	x.addPlaces(m)
	x.addUses(m)
	x.decisions = len(m.Columns)
	x.addCuts(m)
	x.addApart(m)
	x.addOrder(m)
	w, err := capacity.NewWriter(m, in.Instance, style)
	for c := 0; err == nil && c < len(x.slots); c++ {
		s := x.slots[c]
		w.Add(capacity.Cluster{Name: fmt.Sprint(c + 1), Kind: s.kind, Members: x.members(s), Use: s.use})
		err = ctx.Err()
	}
	return x, err
}

// Size predicts the model, given a sizer of its capacity rows.
func (in *Plan) Size(sizer *capacity.Sizer) linear.Estimate {
	size := cuts.Size(in.Instance).Plus(linear.Estimate{Columns: 1, Rows: float64(len(in.Nodes))})
	for _, p := range in.pools {
		members, degrees := len(p.order), 0
		for _, u := range p.order {
			degrees += in.Neighbours.Degree(u)
		}
		for _, u := range p.order[:p.slots] {
			size = size.Plus(in.slotSize(float64(members), float64(degrees))).Plus(sizer.Size(float64(members+1), nil))
			if !in.numbered() { // The later slots are not open to u.
				members, degrees = members-1, degrees-in.Neighbours.Degree(u)
			}
		}
	}
	return size
}

// slotSize leaves out the capacity rows. The degrees are those of the members, added up.
func (in *Plan) slotSize(members, degrees float64) linear.Estimate {
	ties := 1.5 * degrees
	if in.Led || in.lean && !in.stepped() {
		ties = degrees
	}
	size := linear.Estimate{Columns: members, Rows: ties, Nonzeros: members + 3*ties}.Plus(in.orderSize())
	if in.counted() {
		size = size.Plus(linear.Estimate{Columns: 1, Rows: members + 3, Nonzeros: 3*members + 4})
	}
	for _, group := range in.Apart {
		size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: float64(len(group) + 1)})
	}
	return size
}

func (x *Assignment) addPlaces(m *ir.Model) {
	for range x.in.pools {
		x.start = append(x.start, make([]int, len(x.in.Nodes)))
	}
	var row linear.Expression
	for u := range x.in.Nodes {
		first := 1
		for kind, pool := range x.in.pools {
			x.start[kind][u] = len(m.Columns)
			for number := range pool.choices[u] {
				row.Add(1, m.AddBinary(fmt.Sprintf("x_%s_%d", build.Label(x.in.Instance, u), first+number), 0))
			}
			first += pool.slots
		}
		row.Emit(m, "place", ir.Equal, 1)
	}
}

// column returns the column of x(u, s), or [linear.Never].
func (x *Assignment) column(u int, s slot) int {
	if s.number >= x.in.pools[s.kind].choices[u] {
		return linear.Never
	}
	return x.start[s.kind][u] + s.number
}

func (x *Assignment) members(s slot) (members []linear.Member) {
	for u := range x.in.Nodes {
		if column := x.column(u, s); column != linear.Never {
			members = append(members, linear.Member{Node: u, Column: column})
		}
	}
	return members
}

// addUses has the slots of each kind taken from the first.
func (x *Assignment) addUses(m *ir.Model) {
	if !x.in.counted() {
		return
	}
	m.Comments = append(m.Comments, "use_C is 1 if cluster C has a node.")
	var row, holds, total linear.Expression
	for c, s := range x.slots {
		costs := map[ir.Objective]float64{ir.MinimizeCut: x.in.Price(s.kind), ir.MinimizeClusters: 1}
		use := m.AddBinary(fmt.Sprint("use_", c+1), costs[x.in.Minimize])
		for _, a := range x.members(s) {
			row.Add(1, a.Column).Add(-1, use).Emit(m, "use", ir.AtMost, 0)
			holds.Add(1, a.Column)
		}
		holds.Add(-1, use).Emit(m, "use", ir.AtLeast, 0)
		if s.number > 0 {
			row.Add(1, use).Add(-1, x.slots[c-1].use).Emit(m, "use", ir.AtMost, 0)
		}
		x.slots[c].use = use
		total.Add(1, use)
	}
	if x.in.Limited {
		total.Emit(m, "count", ir.AtMost, float64(x.in.MaxClusters))
	}
}

// addCuts holds a cut column from both sides, or in a lean model only from those
// on which the objective and the arcs need it.
func (x *Assignment) addCuts(m *ir.Model) {
	var row linear.Expression
	for i, e := range x.in.Edges {
		cut, below, above := x.Cuts.Of[i], true, true
		if x.in.lean {
			priced := x.in.Minimize == ir.MinimizeCut
			below, above = priced && e.Cost > 0 || x.in.stepped(), priced && e.Cost < 0
		}
		for _, s := range x.slots {
			u, v := x.column(e.U, s), x.column(e.V, s)
			if below && u != linear.Never {
				row.Add(1, u).Add(-1, v).Add(-1, cut).Emit(m, "cut", ir.AtMost, 0)
			}
			if below && v != linear.Never && !x.in.Led {
				row.Add(1, v).Add(-1, u).Add(-1, cut).Emit(m, "cut", ir.AtMost, 0)
			}
			if above && u != linear.Never && v != linear.Never {
				row.Add(1, u).Add(1, v).Add(1, cut).Emit(m, "uncut", ir.AtMost, 2)
			}
		}
	}
}

func (x *Assignment) addApart(m *ir.Model) {
	var row linear.Expression
	for _, group := range x.in.Apart {
		for _, s := range x.slots {
			for _, u := range group {
				row.Add(1, x.column(u, s))
			}
			row.Add(-1, s.use).Emit(m, "apart", ir.AtMost, 0)
		}
	}
}
