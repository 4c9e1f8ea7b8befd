package pairs

// Compact is the pair formulation with three savings. It leaves out the pairs
// that are out of each other's reach, keeps two triangle rows for each edge and
// node where reduced triangles are valid, and writes each node's capacity as
// margin rows. With small clusters it grows in proportion to the graph.
//
// The costs are on the cut columns, with cut(u, v) + x(u, v) = 1. Splitting a cluster
// into its connected pieces cuts no further edge, so even with reduced triangles the
// model holds every set of cut edges that a feasible partition has.

import (
	"context"
	"fmt"
	"math/bits"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/cuts"
)

// AddCompact builds the compact model in m, which must be empty.
func (in Plan) AddCompact(ctx context.Context, m *ir.Model) (*Pairs, error) {
	columns := cuts.Add(m, in.Instance)
	first := len(m.Columns)
	x := addPairs(m, in, newReach(in).later)
	x.Cuts = columns
	in.describeMissing(m, x.decisions-first)
	var row linear.Expression
	for i, e := range in.Edges {
		row.Add(1, columns.Of[i]).Add(1, x.column(e.U, e.V)).Emit(m, "tie_"+m.Columns[columns.Of[i]].Name, ir.Equal, 1)
	}
	if in.Reduced {
		x.addEdgeTriangles(m)
	} else {
		x.addFullTriangles(m)
	}
	return x, x.finish(ctx, m, capacity.Margins)
}

func (in Plan) describeMissing(m *ir.Model, present int) {
	all := linear.Whole(linear.Choose2(float64(len(in.Original.Nodes))))
	if present == all {
		return
	}
	reason := "cannot share a cluster"
	if in.Reduced {
		reason = "cannot share a connected cluster"
	}
	if len(in.Nodes) < len(in.Original.Nodes) {
		reason += ", or hold a node that counts as another"
	}
	m.Comments = append(m.Comments,
		fmt.Sprintf("There is no x column for %d of the %d pairs, which %s.", all-present, all, reason),
		`A row on a missing column has no effect. To speak of any pair, add "edge A B 0" to the problem and use its cut_A_B.`)
	if in.Reduced {
		m.Comments = append(m.Comments, "With --triangles full, every pair that can share a cluster has its x column.")
	}
}

// CompactSize adds up the part of each node, or of as many as a fixed amount
// of work allows. It takes them in an order that spreads them over the graph.
func (in Plan) CompactSize() linear.Estimate {
	const work = 3_000_000
	n, r, sizer := len(in.Nodes), newReach(in), capacity.NewSizer(in.Instance)
	var total linear.Estimate
	sampled, width := 0, bits.Len(uint(n))
	for i := uint(0); i < 1<<width && r.work < work; i++ {
		// Node 0 is often a corner or a hub, so the order starts from the middle.
		if offset := int(bits.Reverse(i) >> (bits.UintSize - width)); offset < n {
			total = total.Plus(r.nodeSize(sizer, (offset+n/2)%n))
			sampled++
		}
	}
	edges := float64(len(in.Edges))
	return total.Times(float64(n) / float64(sampled)).Plus(cuts.Size(in.Instance)).
		Plus(build.TermsSize(in.Instance, builtIn, 0)).
		Plus(linear.Estimate{Columns: in.roomColumns(), Rows: edges, Nonzeros: 2 * edges})
}

func (r *reach) nodeSize(sizer *capacity.Sizer, u int) linear.Estimate {
	in, near := r.in, r.of(u)
	others, degrees := float64(len(near)-1), -in.Neighbours.Degree(u)
	for _, v := range near {
		r.visited[v] = true
		degrees += in.Neighbours.Degree(v)
	}
	rows := sizer.Size(others+in.roomColumns(), func(resource int) (covariances int) {
		for _, v := range near {
			correlated, _ := in.Weights.Resources[resource].Correlated.Of(v)
			r.work += len(correlated)
			for _, other := range correlated {
				if r.visited[other] && int(other) > v {
					covariances++
				}
			}
		}
		return covariances
	})
	for _, v := range near {
		r.visited[v] = false
	}
	triangles := linear.Choose2(others)
	if in.Reduced {
		triangles = min(triangles, float64(degrees))
	}
	return linear.Estimate{Columns: others / 2, Rows: triangles, Nonzeros: 3 * triangles}.Plus(rows).Plus(in.countSize(others))
}
