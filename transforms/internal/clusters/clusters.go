// Package clusters has the formulation with a binary y(S) for each cluster S on a list:
//
//	minimise    Σ c(S) · y(S)                      c(S) is half the cost of the edges leaving S, and its machine's
//	subject to  Σ y(S) over S holding u  = 1       for each node u
//	            Σ y(S)                   ≤ K       with a cluster limit, and likewise for a kind of machine
//	            Σ y(S) over S holding two of T ≤ 1 for some triples T of nodes
//
// Only clusters that fit and keep the rules are listed, so no capacity row is
// left. Package colgen proves that the clusters which are not listed cannot be
// in a better partition than one that is. The triple rows hold for every
// partition, and only tighten the relaxation.
package clusters

import (
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/engine/findings"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
)

// Supports is what the formulation can say, and builtIn what its columns see to.
const (
	Supports = builtIn | term.Require
	builtIn  = term.Placing
)

// A List has the cluster of each column. It is the formulation's [term.Variables] and
// its [build.Codec].
type List struct {
	*build.Variables
	// holders lists the columns that hold each node.
	holders  [][]ir.Term
	in       *instance.Instance
	clusters []findings.Cluster
}

// Size is that of a model that holds a single partition. It cannot be known sooner
// how many more clusters there will be.
func Size(in *instance.Instance) linear.Estimate {
	n := float64(len(in.Nodes))
	return linear.Estimate{Columns: n, Rows: n + 1, Nonzeros: 2 * n}.Plus(build.TermsSize(in, builtIn, 0))
}

// Add builds the model in m, which must have no columns. It has no rows for arcs.
func Add(m *ir.Model, in *instance.Instance, list *findings.Shortlist) (List, error) {
	if len(list.Clusters) == 0 {
		linear.Contradict(m, "impossible")
		return List{in: in}, nil
	}
	holders, byKind := make([][]ir.Term, len(in.Nodes)), make([][]ir.Term, in.Kinds())
	for j, c := range list.Clusters {
		y := ir.Term{Column: m.AddBinary(fmt.Sprintf("y%d_%s", j+1, build.Label(in, int(c.Nodes[0]))), c.Cost), Coefficient: 1}
		for _, u := range c.Nodes {
			holders[u] = append(holders[u], y)
		}
		byKind[c.Kind] = append(byKind[c.Kind], y)
	}
	for u, terms := range holders {
		m.Rows.Add("cover_"+build.Label(in, u), terms, ir.Equal, 1)
	}
	if in.Limited {
		m.Rows.Add("clusters", slices.Concat(byKind...), ir.AtMost, float64(in.MaxClusters))
	}
	for kind, machine := range in.Machines {
		if machine.Count > 0 && len(byKind[kind]) > machine.Count {
			m.Rows.Add("count_"+machine.Name, byKind[kind], ir.AtMost, float64(machine.Count))
		}
	}
	l := List{build.NewVariables(m, in), holders, in, list.Clusters}
	for _, triple := range list.Triples {
		if terms := l.holdingTwo(int(triple[0]), int(triple[1]), int(triple[2])); len(terms) > 1 {
			m.Rows.Add("triple", terms, ir.AtMost, 1)
		}
	}
	return l, l.AddTerms(l, builtIn, l.Decode)
}

// Cut implements [term.Variables]. Only along an edge is it the same for a cluster as for its pieces.
func (l List) Cut(a, b int) (int, error) {
	if _, isEdge := cuts.Find(l.in, a, b); !isEdge && a != b && l.in.Splittable {
		return 0, errors.New("the list holds connected clusters only")
	}
	return l.Apart(a, b, func(column int, name string) {
		l.Model().Rows.Add(name, append(l.holdingTwo(a, b), ir.Term{Column: column, Coefficient: 1}), ir.Equal, 1)
	}), nil
}

// holdingTwo returns the sum of the columns that hold at least two of some nodes.
func (l List) holdingTwo(nodes ...int) (sum []ir.Term) {
	var all []ir.Term
	for _, u := range nodes {
		all = append(all, l.holders[u]...)
	}
	for _, t := range ir.MergeTerms(all) {
		if t.Coefficient >= 2 {
			sum = append(sum, ir.Term{Column: t.Column, Coefficient: 1})
		}
	}
	return sum
}

// Encode takes the clusters of part as they are or, if the list lacks one, their
// connected pieces where those are as good.
func (l List) Encode(part ir.Partition) ([]float64, error) {
	values, whole := l.choose(part)
	if !whole && l.in.Splittable {
		values, whole = l.choose(l.in.Pieces(part))
	}
	if !whole {
		return nil, errors.New("the model lacks a cluster of this partition, which is therefore no better than the one that it holds")
	}
	return values, nil
}

func (l List) choose(part ir.Partition) (values []float64, whole bool) {
	dense, members := part.Canonical(), part.Clusters()
	values, found := make([]float64, len(l.clusters)), 0
	for j, c := range l.clusters {
		if first := c.Nodes[0]; l.in.PlaceOf(part[first]).Kind == c.Kind &&
			slices.EqualFunc(members[dense[first]], c.Nodes, func(u int, v int32) bool { return u == int(v) }) {
			values[j] = 1
			found++
		}
	}
	return values, found == len(members)
}

// Decode implements [build.Codec].
func (l List) Decode(values []float64) (ir.Partition, error) {
	part, used := slices.Repeat(ir.Partition{-1}, len(l.in.Nodes)), make([]int, l.in.Kinds())
	for j, c := range l.clusters {
		if !linear.IsSet(values[j]) {
			continue
		}
		used[c.Kind]++
		for _, u := range c.Nodes {
			if part[u] >= 0 {
				return nil, fmt.Errorf("the solution has node %q in two clusters", build.Name(l.in.Problem, int(u)))
			}
			part[u] = l.in.ClusterOn(ir.Place{Kind: c.Kind, Number: used[c.Kind]})
		}
	}
	if u := slices.Index(part, -1); u >= 0 {
		return nil, fmt.Errorf("the solution has node %q in no cluster", build.Name(l.in.Problem, u))
	}
	return part, nil
}

// Exclude has nothing to do, since every column is a cluster that fits.
func (List) Exclude(*ir.Model, []int, int) {}
