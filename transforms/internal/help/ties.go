package help

// With a proved optimum U, list every connected piece of a cluster of every partition
// that costs less than U + δ. Each piece S has a binary y(S), and g says that a
// partition is made of listed pieces alone:
//
//	Σ y(S) over S holding u = g                    for each node u
//	g − Σ y(S) ≤ cut(e) ≤ 1 − Σ y(S)               for each edge, over S holding both its ends
//
// Any other partition costs at least U + δ, and meets these and the bound row with
// g = 0. The relaxation reaches U only with g = 1, which leads a solver straight to
// an optimum. A piece that is the only one to hold some node has g itself for its y.

import (
	"fmt"
	"slices"

	"sgpc/internal/engine/findings"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
)

// A Piece is a connected set of merged nodes, in order, with its y.
type Piece struct {
	Nodes  []int
	Column int
}

// AddTies is given findings that have ties.
func AddTies(m *ir.Model, in *instance.Instance, columns *cuts.Columns, found *findings.Findings) []Piece {
	pieces, holders := split(in, found.Ties)
	g := m.AddBinary("help_optimal", 0)
	for _, held := range holders {
		if len(held) == 1 {
			pieces[held[0]].Column = g
		}
	}
	for i, piece := range pieces {
		if piece.Column != g {
			pieces[i].Column = m.AddBinary(fmt.Sprintf("help_piece%d_%s", i+1, build.Label(in, piece.Nodes[0])), 0)
		}
	}
	step := found.Step
	b := newBoundRow(m, in, found.Bound, step)
	b.objective(m).Add(b.coefficient(step), g).Emit(m, "help_bound", ir.AtLeast, b.scale*b.span)
	if step > in.Costs.Step && slices.ContainsFunc(pieces, func(p Piece) bool { return p.Column != g }) {
		addOwnCost(m, in, b, pieces, g)
	}

	// sum returns Σ y over some pieces, and that less g.
	sum := func(held []int) (ys, surplus []ir.Term) {
		for _, i := range held {
			ys = append(ys, ir.Term{Column: pieces[i].Column, Coefficient: 1})
		}
		return ir.MergeTerms(ys), ir.MergeTerms(append(ys, ir.Term{Column: g, Coefficient: -1}))
	}
	for u, held := range holders {
		if _, surplus := sum(held); len(surplus) > 0 {
			m.Rows.Add("help_cover_"+build.Label(in, u), surplus, ir.Equal, 0)
		}
	}
	for i, e := range in.Edges {
		both := slices.DeleteFunc(slices.Clone(holders[e.U]), func(k int) bool {
			_, holds := slices.BinarySearch(holders[e.V], k)
			return !holds
		})
		cut := ir.Term{Column: columns.Of[i], Coefficient: 1}
		ys, surplus := sum(both)
		if len(ys) > 0 {
			m.Rows.Add("help_keep_"+m.Columns[cut.Column].Name, append(ys, cut), ir.AtMost, 1)
		}
		if len(surplus) > 0 {
			m.Rows.Add("help_"+m.Columns[cut.Column].Name, append(surplus, cut), ir.AtLeast, 0)
		}
	}
	m.Define(func(values []float64) {
		if choose(values, in, columns, pieces, holders) {
			values[g] = 1
		}
	})
	return pieces
}

// addOwnCost holds the objective to what the chosen pieces cost, or to U + δ with
// g = 0. Where δ is more than one step, the list has near ties. The bound row alone
// would let a solver take one of those for U, by leaving the column of a dear edge a
// millionth short of 1.
func addOwnCost(m *ir.Model, in *instance.Instance, b boundRow, pieces []Piece, g int) {
	row := b.objective(m)
	least := b.scale*b.span - row.Constant
	// The first columns are the cut columns, and each is shared by the pieces at its ends.
	halves := make([][]ir.Edge, len(in.Nodes))
	for j, e := range cuts.Edges(in) {
		u, v, half := in.Group[e.U], in.Group[e.V], b.coefficient(m.Columns[j].Cost)/2
		halves[u], halves[v] = append(halves[u], ir.Edge{V: v, Cost: half}), append(halves[v], ir.Edge{V: u, Cost: half})
	}
	terms := append(row.Terms, ir.Term{Column: g, Coefficient: least})
	for _, piece := range pieces {
		cost := 0.0
		for _, u := range piece.Nodes {
			for _, e := range halves[u] {
				if _, inside := slices.BinarySearch(piece.Nodes, e.V); !inside {
					cost += e.Cost
				}
			}
		}
		terms = append(terms, ir.Term{Column: piece.Column, Coefficient: -cost})
	}
	m.Rows.Add("help_cost", ir.MergeTerms(terms), ir.AtLeast, least-rounding*(b.scale*b.span+row.Constant))
}

// split returns the distinct connected pieces of the clusters, and those that hold each node.
func split(in *instance.Instance, clusters []findings.Cluster) (pieces []Piece, holders [][]int) {
	holders = make([][]int, len(in.Nodes))
	waiting := make([]bool, len(in.Nodes))
	for _, c := range clusters {
		for _, u := range c.Nodes {
			waiting[u] = true
		}
		for _, root := range c.Nodes {
			if !waiting[root] {
				continue
			}
			waiting[root] = false
			nodes := []int{int(root)}
			for i := 0; i < len(nodes); i++ {
				neighbours, _ := in.Neighbours.Of(nodes[i])
				for _, v := range neighbours {
					if waiting[v] {
						nodes, waiting[v] = append(nodes, int(v)), false
					}
				}
			}
			if slices.Sort(nodes); find(pieces, holders, nodes) < 0 {
				for _, u := range nodes {
					holders[u] = append(holders[u], len(pieces))
				}
				pieces = append(pieces, Piece{nodes, linear.Never})
			}
		}
	}
	return pieces, holders
}

// find returns the index of the piece with these nodes, or -1.
func find(pieces []Piece, holders [][]int, nodes []int) int {
	for _, i := range holders[nodes[0]] {
		if slices.Equal(pieces[i].Nodes, nodes) {
			return i
		}
	}
	return -1
}

// choose sets the y of a point's pieces and reports true, if all of them are listed.
func choose(values []float64, in *instance.Instance, columns *cuts.Columns, pieces []Piece, holders [][]int) bool {
	sets := graph.NewSets(len(in.Nodes))
	for i, e := range in.Edges {
		if !linear.IsSet(values[columns.Of[i]]) {
			sets.Join(e.U, e.V)
		}
	}
	var chosen []int
	for _, nodes := range ir.Partition(sets.Partition()).Clusters() {
		i := find(pieces, holders, nodes)
		if i < 0 {
			return false
		}
		chosen = append(chosen, pieces[i].Column)
	}
	for _, column := range chosen {
		values[column] = 1
	}
	return true
}
