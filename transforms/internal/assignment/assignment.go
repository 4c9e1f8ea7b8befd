// Package assignment has the formulation with a binary x(u, c) for each node and
// numbered cluster, or slot. It can say every statement, because a slot belongs to a
// kind of machine and can have a place in an order. With K slots its size is
// O(K·(nodes + edges)).
//
// Each slot has capacity rows, and ties the cut column of each edge:
//
//	cut(u, v) ≥ |x(u, c) − x(v, c)|,   cut(u, v) ≤ 2 − x(u, c) − x(v, c)
//
// Where clusters are counted or a term asks, use(c) is 1 just if slot c has a node.
//
// Renumbering the slots of a kind changes nothing, so the k-th heaviest node is
// allowed only the first k, unless the numbers give the order of the arcs.
package assignment

import (
	"context"
	"fmt"

	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/cuts"
)

// An Assignment is the formulation's decisions, its [term.Variables] and its [build.Codec].
type Assignment struct {
	*build.Variables
	Cuts *cuts.Columns

	in    *Plan
	slots []slot
	kinds []int
	// start is, by kind, the column of each node's first slot.
	start [][]int
	// decisions is the number of columns up to the last x.
	decisions int
	// exact is true of each edge whose cut column a term has asked for.
	exact []bool
	// leads holds the slot that help gives a cluster, by its heaviest node.
	leads map[int]int
	row   linear.Expression
}

// A slot is the machine of a kind with this number, from 0.
type slot struct {
	kind, number int
	// cluster is its number in a partition of the original problem.
	cluster int
	name    string
	// use is a column or [linear.Always].
	use int
}

// Add builds the model in m, which must be empty.
func (in *Plan) Add(ctx context.Context, m *ir.Model, style capacity.Style) (*Assignment, error) {
	x := &Assignment{in: in, Cuts: cuts.Add(m, in.Instance), slots: in.listSlots(), exact: make([]bool, len(in.Edges))}
	for _, s := range x.slots {
		x.kinds = append(x.kinds, s.kind)
	}
	in.describe(m, x.slots)
	x.Variables = build.NewVariables(m, in.Instance)
	x.addPlaces(m)
	x.decisions = len(m.Columns)
	if len(x.slots) == 0 {
		return x, nil // No node has a place, which the rows say already.
	}
	x.addCount(m)
	x.countMoves(m)
	if err := x.AddTerms(x, 0, x.taken); err != nil {
		return nil, err
	}
	w, err := capacity.NewWriter(m, in.Instance, style)
	if err == nil {
		err = w.AddOverall(x)
	}
	x.addCuts(m)
	for c := 0; err == nil && c < len(x.slots); c++ {
		s := x.slots[c]
		w.Add(capacity.Cluster{Name: s.name, Kind: s.kind, Members: x.members(c), Use: s.use})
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
			if in.byWeight() { // The later slots are not open to u.
				members, degrees = members-1, degrees-in.Neighbours.Degree(u)
			}
		}
	}
	return size.Plus(build.TermsSize(in.Instance, 0, in.Slots())).Plus(sizer.Overall(in.Slots()))
}

// slotSize leaves out the capacity rows. The degrees are those of the members, added up.
func (in *Plan) slotSize(members, degrees float64) linear.Estimate {
	// These terms ask for no column that the model would not have anyway.
	modest := in.Features&^(term.Placing|term.Objectives) == 0 || in.numbered() && in.Features&^(term.Grouping|term.Acyclic) == 0
	ties := 1.5 * degrees
	if in.Led || in.lean && modest {
		ties = degrees
	}
	size := linear.Estimate{Columns: members, Rows: ties, Nonzeros: members + 3*ties}
	if in.counted() || !modest {
		size = size.Plus(linear.Estimate{Columns: 1, Rows: members + 3, Nonzeros: 3*members + 4})
	}
	return size
}

func (x *Assignment) addPlaces(m *ir.Model) {
	for range x.in.pools {
		x.start = append(x.start, make([]int, len(x.in.Nodes)))
	}
	for u := range x.in.Nodes {
		first := 1
		for kind, pool := range x.in.pools {
			x.start[kind][u] = len(m.Columns)
			for number := range pool.choices[u] {
				x.row.Add(1, m.AddBinary(fmt.Sprintf("x_%s_%d", x.NodeName(u), first+number), 0))
			}
			first += pool.slots
		}
		x.row.Emit(m, "place_"+x.NodeName(u), ir.Equal, 1)
	}
}

func (x *Assignment) members(c int) (members []linear.Member) {
	for u := range x.in.Nodes {
		if column := x.On(u, c); column != linear.Never {
			members = append(members, linear.Member{Node: u, Column: column})
		}
	}
	return members
}

// addCount limits or minimizes the slots in use.
func (x *Assignment) addCount(m *ir.Model) {
	if !x.in.counted() {
		return
	}
	var total linear.Expression
	for c := range x.slots {
		use := x.Used(c)
		total.Add(1, use)
		if x.in.Minimize == ir.MinimizeClusters {
			linear.AddCost(m, 1, use)
		}
	}
	if x.in.Limited {
		total.Emit(m, "clusters", ir.AtMost, float64(x.in.MaxClusters))
	}
}

// countMoves makes the nodes that leave their current cluster the objective.
func (x *Assignment) countMoves(m *ir.Model) {
	if x.in.Minimize != ir.MinimizeMoves {
		return
	}
	slotOf := map[int]int{}
	for c, s := range x.slots {
		slotOf[s.cluster] = c
	}
	for u, home := range x.in.Original.Current {
		if home >= 0 {
			m.Offset++
		}
		if c, exists := slotOf[home]; exists {
			linear.AddCost(m, -1, x.On(x.in.Group[u], c))
		}
	}
}

// addCuts holds a cut column from both sides. A lean model holds it only from the side
// on which the objective needs it, unless a term has asked for the column.
func (x *Assignment) addCuts(m *ir.Model) {
	for i, e := range x.in.Edges {
		whole := !x.in.lean || x.exact[i]
		below := whole || x.Priced() && e.Cost > 0
		above := whole || x.Priced() && e.Cost < 0
		x.tie(e.U, e.V, x.Cuts.Of[i], m.Columns[x.Cuts.Of[i]].Name, below, above)
	}
}
