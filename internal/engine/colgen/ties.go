package colgen

import (
	"context"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// maxTies is the most clusters that [Ties] returns.
const maxTies = 2000

// Ties returns every cluster that some optimal partition holds, given an incumbent
// that is proved optimal. Where the instance is Splittable, they are the connected
// pieces of those clusters. It reports false if they are too many, if the work runs
// out, or if the method does not apply.
func Ties(ctx context.Context, in *instance.Instance, best *method.Incumbent, work int64) ([]Cluster, bool) {
	if !(Method{}).Applies(in) || !best.Proved() || best.Partition() == nil {
		return nil, false
	}
	// A task stops once its incumbent is proved, so this one has the partition alone.
	unproved := method.NewIncumbent(in, nil)
	unproved.Offer(best.Partition())
	ties := &tieSet{cutoff: best.Value() + (best.Value()-best.Cutoff())/2, known: map[uint64]bool{}}
	method.Run(ctx, procedure{run: func(task *method.Task) {
		r := newRun(task, in, unproved)
		r.ties = ties
		r.solve()
	}}, in, method.NewIncumbent(in, nil), work)
	if !ties.complete || len(ties.clusters) > maxTies {
		return nil, false
	}
	slices.SortFunc(ties.clusters, func(a, b Cluster) int { return slices.Compare(a.Nodes, b.Nodes) })
	return ties.clusters, true
}

// A tieSet gathers the clusters of the partitions that cost at most the cutoff.
type tieSet struct {
	cutoff   float64
	clusters []Cluster
	known    map[uint64]bool
	complete bool
}

func (t *tieSet) offer(in *instance.Instance, part ir.Partition, clusters []Cluster) {
	if whole := in.Expand(part); in.Original.Cost(whole) > t.cutoff || !in.Original.Feasible(whole) {
		return
	}
	for _, c := range clusters {
		if !t.known[c.Key()] {
			t.known[c.Key()], t.clusters = true, append(t.clusters, c)
		}
	}
}

// holdsAll reports whether a pool has nothing to add.
func (t *tieSet) holdsAll(pool []Cluster) bool {
	return t != nil && !slices.ContainsFunc(pool, func(c Cluster) bool { return !t.known[c.Key()] })
}
