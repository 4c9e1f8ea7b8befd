// Package cuts gives a model a binary for each edge of the original problem, which
// a formulation then makes 1 exactly when the edge is cut. Users write rows and
// objectives of their own on these columns, which come first in the model.
package cuts

import (
	"cmp"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
)

// Columns are the cut columns of a model.
type Columns struct {
	// Of gives, for each edge of the instance, the column of the first original edge
	// that it stands for. The formulation must tie these to its decisions.
	Of []int

	in *instance.Instance
	// edges are the original ones in normal form, by column.
	edges []ir.Edge
}

// Edges returns the original edges in normal form, with those of cost 0 that the instance
// has along arcs and for the pairs in a user's rows.
func Edges(in *instance.Instance) []ir.Edge {
	edges := (&ir.Problem{Edges: instance.Edges(in.Original)}).Normalized().Edges
	return slices.DeleteFunc(edges, func(e ir.Edge) bool {
		u, v := in.Group[e.U], in.Group[e.V]
		_, found := Find(in, u, v)
		return u != v && !found
	})
}

// Add starts a model. Where nodes are merged, rows hold the edges within a group at
// 0, and those between two groups equal. A bound would do for the first, but a user's
// own bound would silently replace it.
func Add(m *ir.Model, in *instance.Instance) *Columns {
	c := &Columns{Of: slices.Repeat([]int{linear.Never}, len(in.Edges)), in: in, edges: Edges(in)}
	m.Comments = append(m.Comments, "cut_A_B is 1 exactly when the edge between A and B is cut, where A is the earlier node.")
	for j, name := range names(m, in.Original, c.edges) {
		if m.AddBinary(name, 0); in.Minimize == ir.MinimizeCut {
			m.Columns[j].Cost = c.edges[j].Cost
		}
	}
	var row linear.Expression
	for j, e := range c.edges {
		u, v := in.Group[e.U], in.Group[e.V]
		if u == v {
			row.Add(1, j).Emit(m, "together_"+m.Columns[j].Name, ir.Equal, 0)
		} else if i, _ := Find(in, u, v); c.Of[i] == linear.Never {
			c.Of[i] = j
		} else {
			row.Add(1, j).Add(-1, c.Of[i]).Emit(m, "together_"+m.Columns[j].Name, ir.Equal, 0)
		}
	}
	return c
}

// Find returns the place in the instance's Edges of the one between two merged nodes.
func Find(in *instance.Instance, u, v int) (int, bool) {
	return slices.BinarySearchFunc(in.Edges, ir.Edge{U: min(u, v), V: max(u, v)}, func(a, b ir.Edge) int {
		return cmp.Or(a.U-b.U, a.V-b.V)
	})
}

// Tied returns the column in Of that a cut column equals, or that column itself if it is always 0.
func (c *Columns) Tied(column int) int {
	if i, found := Find(c.in, c.in.Group[c.edges[column].U], c.in.Group[c.edges[column].V]); found {
		return c.Of[i]
	}
	return column
}

// Fill sets the cut columns for a partition of the merged nodes.
func (c *Columns) Fill(values []float64, part ir.Partition) {
	for j, e := range c.edges {
		if part[c.in.Group[e.U]] != part[c.in.Group[e.V]] {
			values[j] = 1
		}
	}
}

// Size is the most that [Add] builds.
func Size(in *instance.Instance) linear.Estimate {
	edges := float64(max(len(instance.Edges(in.Original))-len(in.Original.Arcs), len(in.Original.Arcs), len(in.Edges)))
	merged := edges - float64(len(in.Edges))
	return linear.Estimate{Columns: edges, Rows: merged, Nonzeros: 2 * merged}
}
