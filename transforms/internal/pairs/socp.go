package pairs

// The paper's model has every pair, triangle rows, and a cone for each node and
// resource. It minimizes Σ cost(u, v) · (1 − x(u, v)).

import (
	"context"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
)

// AddSOCP builds the paper's model in m, which must be empty.
func (in Plan) AddSOCP(ctx context.Context, m *ir.Model) (*Pairs, error) {
	nodes := make([]int, len(in.Nodes))
	for u := range nodes {
		nodes[u] = u
	}
	x := addPairs(m, in, func(u int) []int { return nodes[u+1:] })
	if in.Minimize == ir.MinimizeCut {
		for _, e := range in.Edges {
			m.Offset += e.Cost
			if column := x.column(e.U, e.V); column != linear.Never {
				m.Columns[column].Cost -= e.Cost
			}
		}
	}
	if in.Reduced {
		x.addReducedTriangles(m)
	} else {
		x.addFullTriangles(m)
	}
	return x, x.finish(ctx, m, capacity.Cones)
}

// SOCPSize predicts that model, given what each cone of a resource comes to beyond its head.
func (in Plan) SOCPSize(cone func(r int) linear.Estimate) linear.Estimate {
	n := float64(len(in.Nodes))
	node := capacity.NewConeSizer(in.Instance, cone).Size(n-1+in.roomColumns(), nil).Plus(in.countSize(n - 1))
	return linear.Estimate{Columns: linear.Choose2(n) + in.roomColumns()}.Plus(in.triangleSize()).Plus(node.Times(n)).
		Plus(build.TermsSize(in.Instance, builtIn, 0))
}
