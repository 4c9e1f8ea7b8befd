package transforms

import (
	"context"
	"errors"
	"fmt"

	"sgpc/internal/engine/findings"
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
	const advice = "raise the effort, or use formulation auto, compact or assignment"
	found := j.find(ctx, findings.Wish{List: true})
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case found == nil:
		return nil, fmt.Errorf("%w: no effort is allowed for it; %s", ErrOutOfReach, advice)
	case found.List == nil:
		return nil, fmt.Errorf("%w: %s; %s", ErrOutOfReach, found.Obstacle, advice)
	}
	m := &ir.Model{Comments: describeClusters(found)}
	codec, err := clusters.Add(m, j.Instance, found.List)
	if err != nil {
		return nil, err
	}
	e := newEncoding(j, Clusters, m, codec)
	e.record(found)
	return e, nil
}

func describeClusters(found *findings.Findings) []string {
	lines := []string{
		"Each column is a cluster that fits. The model holds only the clusters that an optimal partition can use,",
		"so it suits this objective alone. To add rows of your own or change the objective, use formulation auto.",
	}
	switch {
	case found.Proved && found.Partition == nil:
		return append(lines, "This model has no solution, because no partition is feasible.")
	case found.Proved:
		return append(lines,
			"The compiler proved that no other cluster is in a partition that costs less than "+
				number.Format(found.Bound)+".")
	}
	return lines
}
