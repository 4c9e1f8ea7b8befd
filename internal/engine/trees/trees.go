// Package trees bounds the cut of any graph by packing tree inequalities.
//
// Give the nodes sizes such that no cluster is over a limit, and take a rooted tree
// that is over it by x. The edges that are cut must take at least x away from the
// root's cluster, so with s(e) the size below edge e,
//
//	Σ min(s(e)/x, 1) · cut(e) ≥ 1.
//
// Give each such row a multiplier y ≥ 0, and let flow(e) be the sum of the rows'
// coefficients of e, times their multipliers. Since cut(e) ≤ 1, every partition costs
// at least
//
//	Σ y − Σ max(flow(e) − cost(e), 0).
//
// That holds for any multipliers, so the method can stop at any time. It improves
// them by the exponential method of multipliers, one row at a time, and finds new rows
// as trees of shortest paths. Arcs and the number of clusters are left out, and edges
// of negative cost count as cut.
package trees

import (
	"cmp"
	"context"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Method is the [method.Method].
type Method struct {
	// Watch, if not nil, is shown each round's certificate. The method ends when it reports false.
	Watch func(Certificate) bool
}

// A Certificate is a bound on the cost of every partition. It lasts until the next round.
type Certificate struct {
	Bound float64

	packing *packing
	factor  float64
}

// Surcharge returns how much more than the bound any partition costs that cuts an edge.
func (c Certificate) Surcharge(edge int) float64 {
	e := &c.packing.edges[edge]
	return max(e.cost*(1-rounding)-c.factor*e.flow*(1+rounding), 0)
}

// Name implements [method.Method].
func (Method) Name() string { return "tree inequalities" }

// Supports implements [method.Method]. A bound holds all the more under arcs and rows.
func (Method) Supports() term.Features { return term.Placing | term.Acyclic | term.Require }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	return in.Minimize == ir.MinimizeCut && len(in.Nodes) > 0
}

// Run implements [method.Method].
func (m Method) Run(task *method.Task) { newRun(task).solve(m.Watch) }

// A Row says that Σ Shares[i] · cut(Edges[i]) ≥ 1 in every feasible partition.
// Edges are indices into the instance's, and shares are in (0, 1].
type Row struct {
	Edges  []int32
	Shares []float32
	// Multiplier is what the row adds to the bound.
	Multiplier float64

	root int32
}

// Rows works for so long, and returns the rows that carry the bound, those that carry
// the most first.
func Rows(ctx context.Context, in *instance.Instance, work int64) []Row {
	var c collector
	if c.Applies(in) {
		method.Run(ctx, &c, in, method.NewIncumbent(in, nil), work)
	}
	rows := slices.DeleteFunc(c.rows, func(r Row) bool { return r.Multiplier == 0 })
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(b.Multiplier, a.Multiplier) })
	return rows
}

type collector struct {
	Method
	rows []Row
}

func (c *collector) Run(task *method.Task) {
	r := newRun(task)
	r.solve(nil)
	c.rows = r.rows
}
