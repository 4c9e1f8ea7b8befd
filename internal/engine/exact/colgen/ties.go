package colgen

import (
	"cmp"
	"context"
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// maxTies is the most clusters that [Ties] returns.
const maxTies = 2000

// Ties returns every cluster that some optimal partition holds, given an incumbent that
// is proved optimal. With a margin above 0 it counts the partitions that cost up to that
// much more. Where the instance is Splittable, they are the connected pieces of those
// clusters. It reports false if they are too many, if the work runs out, or if the method
// does not apply.
func Ties(
	ctx context.Context, in *instance.Instance, best *method.Incumbent, margin float64, work int64,
) ([]Cluster, bool) {
	if !supports(in) || !(Method{}).Applies(in) || !best.Proved() || best.Partition() == nil {
		return nil, false
	}
	// A task stops once its incumbent is proved, so this one gets an empty one.
	ties := &tieSet{cutoff: best.Value() + max(margin, (best.Value()-best.Cutoff())/2)}
	gather := procedure{run: func(task *method.Task) { solve(task, best, ties) }}
	method.Run(ctx, gather, in, method.NewIncumbent(in, nil), work)
	if !ties.complete || len(ties.clusters) > maxTies {
		return nil, false
	}
	slices.SortFunc(ties.clusters, func(a, b *Cluster) int {
		return cmp.Or(slices.Compare(a.Nodes, b.Nodes), a.Kind-b.Kind)
	})
	return ties.export(in), true
}

// A tieSet gathers the clusters of the partitions that cost at most the cutoff.
type tieSet struct {
	clusterSet
	cutoff   float64
	complete bool
}

func (t *tieSet) offer(space *pricing.Space, part ir.Partition) {
	if p, whole := space.Original, space.Expand(part); p.Cost(whole) <= t.cutoff && p.Feasible(whole) {
		t.add(space.Clusters(part))
	}
}

// holdsAll reports whether a pool has nothing to add. A nil set holds nothing.
func (t *tieSet) holdsAll(pool []*Cluster) bool {
	return t != nil && !slices.ContainsFunc(pool, func(c *Cluster) bool { return !t.has(c) })
}
