// Package pairs has the formulations with a binary x(u, v) that is 1 when u and v
// share a cluster. They leave out the pairs that are known to be 0. Node u's cluster
// is the vector x(u, ·), with x(u, u) = 1, and each node has its own capacity rows.
//
// Clusters have no identity here, so these models cannot speak of machines or arcs.
package pairs

import (
	"context"
	"errors"
	"slices"
	"strings"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/cuts"
)

// Supports is what these formulations can say. A pair that is apart has no column, so
// that term is builtIn.
const (
	Supports = term.Grouping | term.FewestClusters | term.LeastCapacity | term.Require
	builtIn  = term.Apart
)

// A Plan is an instance with its choice of triangle rows.
type Plan struct {
	*instance.Instance
	// Reduced asks for only the triangles that hold an edge, which are valid if the
	// instance is Splittable.
	Reduced bool
}

// Pairs are the decisions of a pair formulation, its [term.Variables] and its [build.Codec].
type Pairs struct {
	*build.Variables
	// Cuts is nil in the paper's formulations.
	Cuts *cuts.Columns

	in Plan
	// near lists, for each node and in order, those that may share its
	// cluster. That includes the node itself.
	near [][]linear.Member
	// decisions is the number of columns up to the last pair.
	decisions int
}

// addPairs adds the binaries. later returns, in order, the nodes after u that
// get a pair with it unless a rule keeps them apart.
func addPairs(m *ir.Model, in Plan, later func(u int) []int) *Pairs {
	m.Comments = append(m.Comments, "x_A_B is 1 if nodes A and B share a cluster, where A is the earlier node.")
	x := &Pairs{Variables: build.NewVariables(m, in.Instance), in: in, near: make([][]linear.Member, len(in.Nodes))}
	for u := range in.Nodes {
		if strings.Contains(x.NodeName(u), "_") {
			build.Comment(m, "Where two x columns would have the same name, the later one ends in __ and its number.")
		}
		partners := later(u)
		x.near[u] = append(slices.Grow(x.near[u], 1+len(partners)), linear.Member{Node: u, Column: linear.Always})
		for _, v := range partners {
			if !build.Apart(in.Instance, u, v) {
				column := m.AddBinary("x_"+x.NodeName(u)+"_"+x.NodeName(v), 0)
				x.near[u] = append(x.near[u], linear.Member{Node: v, Column: column})
				x.near[v] = append(x.near[v], linear.Member{Node: u, Column: column})
			}
		}
	}
	x.decisions = len(m.Columns)
	return x
}

// Cut implements [term.Variables]. With reduced triangles only edges are known to be right.
func (x *Pairs) Cut(a, b int) (int, error) {
	i, isEdge := cuts.Find(x.in.Instance, a, b)
	switch {
	case isEdge && x.Cuts != nil:
		return x.Cuts.Of[i], nil
	case !isEdge && a != b && x.in.Reduced:
		return 0, errors.New("reduced triangles speak of edges only; use full triangles")
	}
	return x.Apart(a, b, func(column int, name string) {
		var row linear.Expression
		row.Add(1, column).Add(1, x.column(a, b)).Emit(x.Model(), name, ir.Equal, 1)
	}), nil
}

// column returns the column of x(u, v), or a stand-in.
func (x *Pairs) column(u, v int) int {
	near := x.near[u]
	if len(near) == len(x.near) {
		return near[v].Column
	}
	if i, found := slices.BinarySearchFunc(near, v, func(a linear.Member, v int) int { return a.Node - v }); found {
		return near[i].Column
	}
	return linear.Never
}

// counted reports whether the number of clusters matters.
func (in Plan) counted() bool { return in.Limited || in.Minimize == ir.MinimizeClusters }

// addCount counts each cluster at its first node u, for a limit or an objective:
//
//	first(u) ≥ 1 − Σ_{v<u} x(u, v),   Σ first(u) ≤ MaxClusters
func (x *Pairs) addCount(m *ir.Model) {
	if !x.in.counted() {
		return
	}
	var row, total linear.Expression
	start := len(m.Columns)
	for u, near := range x.near {
		first := linear.AddContinuous(m, "first_"+x.NodeName(u), 0, 1)
		if x.in.Minimize == ir.MinimizeClusters {
			m.Columns[first].Cost = 1
		}
		total.Add(1, first)
		row.Add(1, first)
		for i := 0; near[i].Node < u; i++ {
			row.Add(1, near[i].Column)
		}
		row.Emit(m, "first_"+x.NodeName(u), ir.AtLeast, 1)
	}
	if x.in.Limited {
		total.Emit(m, "clusters", ir.AtMost, float64(x.in.MaxClusters))
	}
	m.Comments = append(m.Comments, "first_A is 1 if A is the first node of its cluster.")
	m.Define(func(values []float64) {
		for u, near := range x.near {
			if !slices.ContainsFunc(near, func(a linear.Member) bool { return a.Node < u && linear.IsSet(values[a.Column]) }) {
				values[start+u] = 1
			}
		}
	})
}

// countSize is a node's part of what addCount builds, given how many others are near it.
func (in Plan) countSize(others float64) linear.Estimate {
	if !in.counted() {
		return linear.Estimate{}
	}
	return linear.Estimate{Columns: 1, Rows: 1 + 1/float64(len(in.Nodes)), Nonzeros: 2 + others/2}
}

// roomColumns is the number of columns beyond the pairs in a capacity row.
func (in Plan) roomColumns() float64 {
	if in.Minimize == ir.MinimizeCapacity {
		return 1
	}
	return 0
}

// finish adds what follows the triangles: the count, the terms and the capacities.
func (x *Pairs) finish(ctx context.Context, m *ir.Model, style capacity.Style) error {
	x.addCount(m)
	if err := x.AddTerms(x, builtIn, x.Decode); err != nil {
		return err
	}
	w, err := capacity.NewWriter(m, x.in.Instance, style)
	for u := 0; err == nil && u < len(x.near); u++ {
		w.Add(capacity.Cluster{Name: x.NodeName(u), Members: x.near[u], Use: linear.Always})
		err = ctx.Err()
	}
	return err
}

// Encode first splits the clusters into connected pieces if the triangles are reduced.
func (x *Pairs) Encode(part ir.Partition) ([]float64, error) {
	if x.in.Reduced {
		part = x.in.Pieces(part)
	}
	decisions := make([]float64, x.decisions)
	if x.Cuts != nil {
		x.Cuts.Fill(decisions, part)
	}
	for u, near := range x.near {
		for _, a := range near {
			if a.Node > u && part[a.Node] == part[u] {
				decisions[a.Column] = 1
			}
		}
	}
	return decisions, nil
}

// Decode joins the pairs that are set. With reduced triangles it follows only
// edges, because other pairs may be set between clusters.
func (x *Pairs) Decode(values []float64) (ir.Partition, error) {
	sets := graph.NewSets(len(x.near))
	joined := func(u, v int) bool { return linear.IsSet(linear.ValueOf(x.column(u, v), values)) }
	for u, near := range x.near {
		for _, a := range near {
			if (!x.in.Reduced || x.in.adjacent(u, a.Node)) && joined(u, a.Node) {
				sets.Join(u, a.Node)
			}
		}
	}
	part := ir.Partition(sets.Partition())
	for _, cluster := range part.Clusters() {
		for i, u := range cluster {
			if slices.ContainsFunc(cluster[:i], func(v int) bool { return !joined(u, v) }) {
				return nil, errors.New("the solution is not a partition: it joins nodes through others that it keeps apart")
			}
		}
	}
	return part, nil
}

// Exclude implements [build.Codec].
func (x *Pairs) Exclude(m *ir.Model, cluster []int, _ int) {
	build.ExcludeAmong(m, x.in.Instance, x.near[cluster[0]], cluster)
}

// adjacent reports whether there is an edge between u and v.
func (in Plan) adjacent(u, v int) bool {
	neighbours, _ := in.Neighbours.Of(u)
	_, found := slices.BinarySearch(neighbours, int32(v))
	return found
}
