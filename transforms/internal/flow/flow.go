// Package flow has a formulation whose size is linear in the graph's, however large its
// clusters are. It takes the connected pieces between the cut edges for the clusters, so the
// instance must be Splittable. Its relaxation is weak.
//
// With nodes numbered from 0, each has a label ℓ(u) in [0, u] that it shares with its piece.
// A binary d says which end of a cut edge has the lower label, so that no piece holds both:
//
//	ℓ(a) − ℓ(b) ≤ (a + 1)·d − cut,   ℓ(b) − ℓ(a) ≤ b·cut − (b + 1)·d       for a < b
//
// A binary ρ(u) makes u a root, where the piece's weights are gathered (gather.go). With
// ℓ(u) ≥ u·ρ(u), only the first node of a piece can be one.
package flow

import (
	"context"
	"errors"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
	"sgpc/transforms/internal/help"
)

// Supports is what the formulation can say, and builtIn what it sees to itself.
const (
	Supports = term.Resources | term.Measured | term.Cut | term.Require | builtIn
	builtIn  = term.Apart | term.Acyclic
)

// A Flow is the formulation's [term.Variables] and its [build.Codec].
type Flow struct {
	*build.Variables
	Cuts *cuts.Columns
	Core help.Core

	in *instance.Instance
	// incident lists the edges at each node, and pairs has the columns of other pairs.
	incident [][]int
	pairs    map[[2]int]int
	// labels and roots are the columns of the first node.
	labels, roots int
	// forest spans the pieces of the point that is being completed.
	forest forest
	row    linear.Expression
}

// Add builds the model in m, which must be empty.
func Add(ctx context.Context, m *ir.Model, in *instance.Instance) (*Flow, error) {
	x := &Flow{in: in, Cuts: cuts.Add(m, in), incident: make([][]int, len(in.Nodes)), pairs: map[[2]int]int{}}
	for i, e := range in.Edges {
		x.incident[e.U] = append(x.incident[e.U], i)
		x.incident[e.V] = append(x.incident[e.V], i)
	}
	m.Comments = append(m.Comments,
		"A cluster is a connected piece between cut edges. Its weights flow to its first node, along the other edges.",
		"Write rows on the cut columns alone.",
		`To speak of any pair, add "edge A B 0" to the problem and use its cut_A_B.`)
	x.Variables = build.NewVariables(m, in)
	x.Core.FirstRow, x.Core.FirstColumn = m.Rows.Len(), len(m.Columns)
	x.addLabels(m)
	for _, group := range in.Apart {
		for i, a := range group {
			for _, b := range group[:i] {
				parted := x.parted(m, min(a, b), max(a, b))
				x.row.Add(1, parted).Emit(m, "apart_"+x.pairName(b, a), ir.AtLeast, 1)
			}
		}
	}
	for r := range in.ResourceCount() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		x.addResource(m, r)
	}
	x.Core.EndRow, x.Core.EndColumn = m.Rows.Len(), len(m.Columns)
	if len(in.Arcs) > 0 {
		x.addOrder(m)
	}
	return x, x.AddTerms(x, builtIn, x.Decode)
}

// Size is the most that [Add] builds.
func Size(in *instance.Instance) linear.Estimate {
	n, edges, pairs := float64(len(in.Nodes)), float64(len(in.Edges)), 0.0
	for _, group := range in.Apart {
		pairs += linear.Choose2(float64(len(group)))
	}
	size := linear.Estimate{Columns: 2 * n, Rows: n, Nonzeros: 2 * n}.Plus(partSize.Times(edges + pairs)).
		Plus(linear.Estimate{Columns: 1, Rows: 1, Nonzeros: 1}.Times(pairs))
	for r := range in.ResourceCount() {
		size = size.Plus(resourceSize(in, r))
	}
	if len(in.Arcs) > 0 {
		size = size.Plus(sharedSize(in)).Plus(linear.Estimate{Rows: 1, Nonzeros: 3}.Times(float64(len(in.Arcs))))
	}
	return size.Plus(cuts.Size(in)).Plus(build.TermsSize(in, builtIn, 0))
}

func (x *Flow) addLabels(m *ir.Model) {
	x.labels = len(m.Columns)
	for u := range x.in.Nodes {
		linear.AddContinuous(m, "label_"+x.NodeName(u), 0, float64(u))
	}
	x.roots = len(m.Columns)
	for u := range x.in.Nodes {
		name := "root_" + x.NodeName(u)
		x.row.Add(float64(u), m.AddBinary(name, 0)).Add(-1, x.labels+u).Emit(m, name, ir.AtMost, 0)
	}
	m.Define(func(values []float64) {
		x.forest = x.span(values)
		for u, root := range x.forest.root {
			values[x.labels+u], values[x.roots+root] = float64(root), 1
		}
	})
	for i, e := range x.in.Edges {
		x.part(m, e.U, e.V, x.Cuts.Of[i])
	}
}

var partSize = linear.Estimate{Columns: 1, Rows: 2, Nonzeros: 8}

// part makes the labels of two nodes differ if a binary is 1, and otherwise equal.
func (x *Flow) part(m *ir.Model, u, v, cut int) {
	a, b := min(u, v), max(u, v)
	name, d := "lower_"+x.pairName(a, b), linear.Never
	if a > 0 { // No label is below the first node's.
		d = m.AddBinary(name, 0)
	}
	x.row.Add(1, x.labels+a).Add(-1, x.labels+b).Add(-float64(a+1), d).Add(1, cut).Emit(m, name, ir.AtMost, 0)
	x.row.Add(1, x.labels+b).Add(-1, x.labels+a).Add(float64(b+1), d).Add(-float64(b), cut).Emit(m, name, ir.AtMost, 0)
	m.Define(func(values []float64) {
		if x.forest.root[b] < x.forest.root[a] {
			values[d] = 1
		}
	})
}

// parted returns a binary that is 1 if two nodes are in different pieces. The lower comes first.
func (x *Flow) parted(m *ir.Model, u, v int) int {
	if i, isEdge := cuts.Find(x.in, u, v); isEdge {
		return x.Cuts.Of[i]
	}
	column, made := x.pairs[[2]int{u, v}]
	if !made {
		column = m.AddBinary("split_"+x.pairName(u, v), 0)
		x.pairs[[2]int{u, v}] = column
		x.part(m, u, v, column)
		m.Define(func(values []float64) {
			if x.forest.root[u] != x.forest.root[v] {
				values[column] = 1
			}
		})
	}
	return column
}

func (x *Flow) pairName(a, b int) string { return x.NodeName(a) + "_" + x.NodeName(b) }

// addOrder gives each piece a step, which rises along each cut arc.
func (x *Flow) addOrder(m *ir.Model) {
	steps := x.addShared(m, "step_", 0, float64(len(x.in.Nodes)-1))
	for _, a := range x.in.Arcs {
		i, _ := cuts.Find(x.in, a.From, a.To)
		x.row.Add(1, steps+a.From).Add(1, x.Cuts.Of[i]).Add(-1, steps+a.To).
			Emit(m, "order_"+x.pairName(a.From, a.To), ir.AtMost, 0)
	}
	m.Define(func(values []float64) {
		order, _ := x.forest.root.Order(x.in.Arcs)
		clusters := x.forest.root.Clusters()
		for step, c := range order {
			for _, u := range clusters[c] {
				values[steps+u] = float64(step)
			}
		}
	})
}

// Cut implements [term.Variables].
func (x *Flow) Cut(a, b int) (int, error) {
	if i, isEdge := cuts.Find(x.in, a, b); isEdge {
		return x.Cuts.Of[i], nil
	}
	return 0, errors.New("flows speak of edges only")
}

// Encode returns the cut columns, from which all others follow.
func (x *Flow) Encode(part ir.Partition) ([]float64, error) {
	decisions := make([]float64, x.Core.FirstColumn)
	x.Cuts.Fill(decisions, part)
	return decisions, nil
}

// Decode reads the cut columns alone.
func (x *Flow) Decode(values []float64) (ir.Partition, error) {
	sets := graph.NewSets(len(x.in.Nodes))
	for i, e := range x.in.Edges {
		if !linear.IsSet(values[x.Cuts.Of[i]]) {
			sets.Join(e.U, e.V)
		}
	}
	part := ir.Partition(sets.Partition())
	cut, _ := x.Encode(part)
	for j, want := range cut {
		if linear.IsSet(values[j]) != linear.IsSet(want) {
			return nil, errors.New("the solution is not a partition: it cuts an edge whose ends it joins through others")
		}
	}
	return part, nil
}

// Exclude asks for a cut among the edges within a cluster, if those connect it.
func (x *Flow) Exclude(m *ir.Model, cluster []int, _ int) {
	inside, sets := make([]bool, len(x.in.Nodes)), graph.NewSets(len(x.in.Nodes))
	for _, u := range cluster {
		inside[u] = true
	}
	var row linear.Expression
	for i, e := range x.in.Edges {
		if inside[e.U] && inside[e.V] && sets.Find(e.U) != sets.Find(e.V) {
			sets.Join(e.U, e.V)
			row.Add(1, x.Cuts.Of[i])
		}
	}
	if len(row.Terms) == len(cluster)-1 {
		row.Emit(m, "overfull", ir.AtLeast, 1)
	}
}
