package transforms

// Assignment has a binary x(u, c) for each node and numbered cluster, margin
// rows for each cluster, and a binary for each edge that is 1 when it is cut:
//
//	cut(u, v) ≥ |x(u, c) − x(v, c)|        if the edge's cost is positive
//	cut(u, v) ≤ 2 − x(u, c) − x(v, c)      if it is negative
//
// Renumbering the clusters changes nothing, so the k-th heaviest node is allowed
// only the first k. With K clusters the size is O(K·(nodes + edges)).

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"sgpc/ir"
)

// An assignment is that formulation's decisions, and its codec.
type assignment struct {
	in    *formulator
	slots int
	// order lists the nodes, heaviest first.
	order []int
	// start is the column of each node's x(u, 0), and choices the number of
	// clusters that it is allowed.
	start, choices []int
	count          int
}

func buildAssignment(ctx context.Context, in *formulator) (*Encoding, error) {
	m := &ir.Model{}
	reserve(m, predictAssignment(in))
	x := addAssignment(m, in)
	x.addCuts(m)
	x.addApart(m)
	w := newMarginWriter(m, in)
	w.describe()
	widest := w.widestMargin(x.members(0))
	for c := range x.slots {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w.add(margin{fmt.Sprint(c + 1), x.members(c), widest})
	}
	return newEncoding(in, Assignment, m, x), nil
}

func predictAssignment(in *formulator) estimate {
	n, edges, slots := float64(len(in.Nodes)), float64(len(in.Edges)), float64(in.slots())
	cluster := estimate{n, 2 * edges, n + 6*edges}.plus(newWeights(in).marginSize(n, float64(len(in.Covariances))))
	for _, group := range in.Apart {
		cluster = cluster.plus(estimate{rows: 1, nonzeros: float64(len(group))})
	}
	return cluster.times(slots).plus(estimate{columns: edges, rows: n})
}

func addAssignment(m *ir.Model, in *formulator) *assignment {
	n, demands := len(in.Nodes), in.demands()
	x := &assignment{in: in, slots: in.slots(), order: everyLater(n)(-1), start: make([]int, n), choices: make([]int, n)}
	slices.SortStableFunc(x.order, func(u, v int) int { return cmp.Compare(demands[v], demands[u]) })
	for rank, u := range x.order {
		x.choices[u] = min(rank+1, x.slots)
	}
	var row expression
	for u := range n {
		x.start[u] = len(m.Columns)
		for c := range x.choices[u] {
			row.add(1, m.AddBinary(fmt.Sprintf("x_%s_%d", in.label(u), c+1), 0))
		}
		row.emit(m, "place", ir.Equal, 1)
	}
	x.count = len(m.Columns)
	m.Comments = append(m.Comments,
		fmt.Sprintf("x_A_C is 1 if node A is in cluster C, of %d; cut_A_B is 1 if their edge is cut.", x.slots))
	if !in.limited || x.slots < in.MaxClusters {
		m.Comments = append(m.Comments, "Some optimal partition has no more clusters than that.")
	}
	return x
}

// column returns the column of x(u, c), or never.
func (x *assignment) column(u, c int) int {
	if c >= x.choices[u] {
		return never
	}
	return x.start[u] + c
}

func (x *assignment) members(c int) []member {
	members := make([]member, 0, len(x.order)-c)
	for u, choices := range x.choices {
		if c < choices {
			members = append(members, member{u, x.column(u, c)})
		}
	}
	return members
}

func (x *assignment) addCuts(m *ir.Model) {
	var row expression
	edges := slices.DeleteFunc(slices.Clone(x.in.Edges), func(e ir.Edge) bool { return e.Cost == 0 })
	first := len(m.Columns)
	for _, e := range edges {
		cut := m.AddBinary("cut_"+x.in.label(e.U)+"_"+x.in.label(e.V), e.Cost)
		for c := range x.slots {
			u, v := x.column(e.U, c), x.column(e.V, c)
			if e.Cost < 0 && u != never && v != never {
				row.add(1, u).add(1, v).add(1, cut).emit(m, "uncut", ir.AtMost, 2)
			}
			if e.Cost > 0 && u != never {
				row.add(1, u).add(-1, v).add(-1, cut).emit(m, "cut", ir.AtMost, 0)
			}
			if e.Cost > 0 && v != never {
				row.add(1, v).add(-1, u).add(-1, cut).emit(m, "cut", ir.AtMost, 0)
			}
		}
	}
	m.Define(func(values []float64) {
		part, err := x.decode(values)
		for i, e := range edges {
			if err != nil || part[e.U] != part[e.V] {
				values[first+i] = 1
			}
		}
	})
}

func (x *assignment) addApart(m *ir.Model) {
	var row expression
	for _, group := range x.in.Apart {
		for c := range x.slots {
			for _, u := range group {
				row.add(1, x.column(u, c))
			}
			row.emit(m, "apart", ir.AtMost, 1)
		}
	}
}

func (x *assignment) encode(part ir.Partition) ([]float64, error) {
	part = x.in.mergeDown(part, x.slots)
	ranked := make(ir.Partition, len(part))
	for rank, u := range x.order {
		ranked[rank] = part[u]
	}
	decisions := make([]float64, x.count)
	for rank, c := range ranked.Canonical() {
		decisions[x.column(x.order[rank], c)] = 1
	}
	return decisions, nil
}

func (x *assignment) decode(values []float64) (ir.Partition, error) {
	part := make(ir.Partition, len(x.start))
	for u, start := range x.start {
		choices := values[start : start+x.choices[u]]
		part[u] = slices.IndexFunc(choices, isSet)
		if part[u] < 0 || slices.ContainsFunc(choices[part[u]+1:], isSet) {
			return nil, errors.New("the solution is not a partition: it puts a node in no cluster, or in several")
		}
	}
	return part, nil
}

func (x *assignment) exclude(m *ir.Model, cluster []int) {
	for c := range x.slots {
		excludeAmong(m, x.in, x.members(c), cluster)
	}
}
