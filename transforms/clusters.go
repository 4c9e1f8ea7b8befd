package transforms

import (
	"context"
	"errors"
	"fmt"

	"sgpc/internal/engine"
	"sgpc/internal/engine/exact/colgen"
	"sgpc/internal/engine/method"
	"sgpc/internal/linear"
	"sgpc/internal/number"
	"sgpc/ir"
	"sgpc/transforms/internal/clusters"
)

// ErrOutOfReach says that too many clusters were left to write [Clusters] when
// the work allowed by [Options.Effort] ran out.
var ErrOutOfReach = errors.New("the clusters formulation is out of reach")

func predictClusters(j *job) linear.Estimate { return clusters.Size(j.Instance) }

func buildClusters(ctx context.Context, j *job) (*Encoding, error) {
	best, list, obstacle := j.found, (*colgen.Shortlist)(nil), "no effort is allowed for it"
	if best == nil && j.effort() > 0 {
		best = j.listingIncumbent(ctx)
	}
	if best != nil && (best.Proved() || j.listsClusters()) {
		list = colgen.NewShortlist(ctx, j.Instance, best, j.listingWork())
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case list != nil:
		m := &ir.Model{Comments: describeClusters(best)}
		codec, err := clusters.Add(m, j.Instance, list)
		if err != nil {
			return nil, err
		}
		e := newEncoding(j, Clusters, m, codec)
		e.record(best)
		return e, nil
	case len(j.Nodes) > colgen.MaxNodes:
		obstacle = fmt.Sprintf("it takes at most %d nodes", colgen.MaxNodes)
	case j.Minimize == ir.MinimizeCut && !j.listsClusters():
		obstacle = "its linear programs would not fit their memory budget"
	case j.effort() > 0:
		obstacle = fmt.Sprintf("effort %d did not rule out enough clusters", j.effort())
	}
	return nil, fmt.Errorf("%w: %s; raise the effort, or use formulation auto, compact or assignment", ErrOutOfReach, obstacle)
}

// soonProved is the most nodes at which the engine as a rule has a proof sooner than a listing.
const soonProved = 100

// listingIncumbent has the partition of a quick search, and reports on later ones.
// Where column generation does not apply, only a proof by other means gives a list.
func (j *job) listingIncumbent(ctx context.Context) *method.Incumbent {
	if !j.listsClusters() {
		return j.search(ctx, j.effort())
	}
	stage := engine.Stage{Instance: j.Instance}
	stage.Best = method.NewIncumbent(j.Instance, func() { j.tell(engine.Progress{Activity: "listing clusters", Stage: stage}) })
	effort := 0
	if len(j.Nodes) <= soonProved {
		effort = 1
	}
	found := j.search(ctx, effort)
	if found.Proved() {
		return found
	}
	stage.Best.Offer(found.Partition())
	return stage.Best
}

func describeClusters(best *method.Incumbent) []string {
	lines := []string{
		"Each column is a cluster that fits. The model holds only the clusters that an optimal partition can use,",
		"so it suits this objective alone. To add rows of your own or change the objective, use formulation auto.",
	}
	switch {
	case best.Proved() && best.Partition() == nil:
		return append(lines, "This model has no solution, because no partition is feasible.")
	case best.Proved():
		return append(lines, "The compiler proved that no other cluster is in a partition that costs less than "+number.Format(best.Bound())+".")
	}
	return lines
}

// listsClusters reports whether column generation takes the instance.
func (j *job) listsClusters() bool {
	generation := colgen.Method{}
	return j.Features&^generation.Supports() == 0 && generation.Applies(j.Instance)
}
