// Package build has what every formulation and rewrite needs to put a model
// together: codecs, products, units and names.
package build

import (
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
)

// A Codec translates between a formulation's columns and partitions of the
// instance's merged nodes.
type Codec interface {
	// Encode returns the decisions, for [ir.Model.Complete], of a feasible and
	// canonical partition.
	Encode(part ir.Partition) ([]float64, error)
	// Decode is given at least one value for each column that was built.
	Decode(values []float64) (ir.Partition, error)
	// Exclude forbids a sorted set of nodes on a kind of machine that it does not fit.
	Exclude(m *ir.Model, cluster []int, kind int)
}

// ExcludeAmong forbids the members to be just the cluster S, or in a monotone
// problem to include it:
//
//	Σ_{u∈S} x(u) − Σ_{u∉S} x(u) ≤ |S| − 1
func ExcludeAmong(m *ir.Model, in *instance.Instance, members []linear.Member, cluster []int) {
	var row linear.Expression
	found := 0
	for _, a := range members {
		if _, inside := slices.BinarySearch(cluster, a.Node); inside {
			row.Add(1, a.Column)
			found++
		} else if !in.Monotone {
			row.Add(-1, a.Column)
		}
	}
	if found == len(cluster) {
		row.Emit(m, "overfull", ir.AtMost, float64(found-1))
	}
}

// Apart reports whether a rule keeps two different merged nodes apart.
func Apart(in *instance.Instance, u, v int) bool {
	return slices.ContainsFunc(in.ApartGroups[u], func(group int32) bool {
		_, shared := slices.BinarySearch(in.ApartGroups[v], group)
		return shared
	})
}
