package colgen

import (
	"context"
	"slices"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

// maxShortlist is the most clusters worth handing to a solver. Some take
// minutes to presolve a hundred thousand.
const maxShortlist = 30_000

// A Shortlist holds the clusters of the best known partition, and of every
// better one. Its nodes are those of [sgpc/internal/instance.New].
type Shortlist struct {
	Clusters []pricing.Cluster
	// Triples are valid rows that tighten the relaxation.
	Triples []pricing.Triple
}

// NewShortlist runs the method for this much work, unless the incumbent is proved
// already. It returns nil if too many clusters are still in question by then.
func NewShortlist(ctx context.Context, in *instance.Instance, best *method.Incumbent, work int64) *Shortlist {
	var rest *master
	if !best.Proved() && (Method{}).Applies(in) {
		method.Run(ctx, procedure{run: func(task *method.Task) { rest = newRun(task, in, best).solve() }}, in, best, work)
	}
	if best.Proved() {
		rest = &master{}
	}
	if rest == nil || best.Fault() != nil || len(rest.pool) > maxShortlist {
		return nil
	}
	return shortlist(pricing.NewSpace(in).Pieces(best.Partition()), rest)
}

// shortlist adds the incumbent's clusters to those still in question.
func shortlist(incumbent []Cluster, rest *master) *Shortlist {
	list := &Shortlist{Clusters: incumbent}
	best := map[int32]pricing.Cluster{}
	for _, c := range incumbent {
		best[c.Nodes[0]] = c
	}
	for _, c := range rest.pool {
		if !slices.Equal(best[c.Nodes[0]].Nodes, c.Nodes) {
			list.Clusters = append(list.Clusters, c)
		}
	}
	if rest.prices != nil {
		list.Triples = rest.prices.Triples
	}
	return list
}
