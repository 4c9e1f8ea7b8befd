package pricing

// A user's row is shared among the clusters as the cost is: each takes half of every pair
// that it parts, and the terms of its own nodes on its kind of machine. A row's dual therefore
// changes only what edges and nodes cost, and the searches work on those costs as on any others.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/term/require"
)

// A Row says that the activities of a partition's clusters add up to between Least and Most,
// of which one may be infinite. It is scaled so that its coefficients are about 1.
type Row struct {
	Least, Most float64
	// magnitude is the sum of the sizes of its coefficients.
	magnitude float64
}

// An Activity is a cluster's part in one of [Space.Rows].
type Activity struct {
	Row   int32
	Value float64
}

// A rowEntry is what a node adds to the activity of its cluster. It counts on the kinds of
// machine in among or, if that is nil, when the other end of an edge is outside.
type rowEntry struct {
	row, edge   int32
	coefficient float64
	among       []bool
}

// addRow takes one whose pairs are edges.
func (s *Space) addRow(r require.Row) {
	span, terms := r.Span(), len(r.Cuts)+len(r.Ons)
	magnitude := span.High - span.Low
	scale := math.Ldexp(1, -math.Ilogb(max(magnitude/float64(max(terms, 1)), 1)))
	row := int32(len(s.Rows))
	s.Rows = append(s.Rows, Row{scale * r.Least, scale * r.Most, scale * magnitude})
	s.additions += float64(2*terms + 1)
	half := func(u, v int, coefficient float64) {
		nodes, _ := s.edges.Of(u)
		at, _ := slices.BinarySearch(nodes, int32(v))
		s.entries[u] = append(s.entries[u], rowEntry{row, s.edges.Start[u] + int32(at), scale * coefficient / 2, nil})
	}
	for _, c := range r.Cuts {
		half(c.U, c.V, c.Coefficient)
		half(c.V, c.U, c.Coefficient)
	}
	for _, on := range r.Ons {
		s.entries[on.Node] = append(s.entries[on.Node], rowEntry{row, 0, scale * on.Coefficient, on.Among})
	}
}

// costs are those from which a cluster's is added up: c(S) is the machine's, plus those of
// the nodes on its kind, less those of the edges inside.
type costs struct {
	edges []float64   // in the order of the adjacency
	nodes [][]float64 // by kind
}

// withRows returns the duals together with the costs that those of the rows lead to.
func (s *Space) withRows(duals *Duals) *Duals {
	if len(s.Rows) == 0 {
		return duals
	}
	c := costs{slices.Clone(s.costs.edges), make([][]float64, s.Kinds())}
	anyKind := make([]float64, s.Size())
	for kind := range c.nodes {
		c.nodes[kind] = slices.Clone(s.costs.nodes[kind])
	}
	for u, entries := range s.entries {
		for _, e := range entries {
			cost := duals.Row[e.row] * e.coefficient
			if e.among == nil {
				c.edges[e.edge] += 2 * cost
				anyKind[u] += cost
			}
			for kind, counts := range e.among {
				if counts {
					c.nodes[kind][u] += cost
				}
			}
		}
	}
	for _, nodes := range c.nodes {
		floats.Add(nodes, anyKind)
	}
	priced := *duals
	priced.costs = &c
	return &priced
}

// measure gives the members' cluster its activities, and its cost without the rows' duals.
func (b *builder) measure(c *Cluster) {
	var touched []int32
	c.Cost = b.price[b.kind]
	for _, u := range c.Nodes {
		c.Cost += b.costs.nodes[b.kind][u]
		nodes, costs := b.Space.edges.Of(int(u))
		for i, v := range nodes {
			if v < u && b.inside[v] {
				c.Cost -= costs[i]
			}
		}
		for _, e := range b.entries[u] {
			if e.among == nil && b.inside[b.edges.Node[e.edge]] || e.among != nil && !e.among[b.kind] {
				continue
			}
			if b.activity[e.row] == 0 {
				touched = append(touched, e.row)
			}
			b.activity[e.row] += e.coefficient
		}
		b.work += int64(10 + 4*len(nodes) + 4*len(b.entries[u]))
	}
	for _, row := range touched {
		if b.activity[row] != 0 {
			c.Activities = append(c.Activities, Activity{row, b.activity[row]})
		}
		b.activity[row] = 0
	}
	if share := b.riskShare(); share > 0 {
		c.Activities = append(c.Activities, Activity{int32(len(b.Rows) - 1), share})
	}
}
