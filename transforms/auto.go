package transforms

import (
	"context"
	"fmt"

	"sgpc/internal/engine/colgen"
	"sgpc/internal/number"
)

// predictAuto gives the size of the model that auto tries first.
func predictAuto(in *formulator) estimate {
	if in.options.Effort < 0 || len(in.Nodes) > colgen.MaxNodes {
		return predictFallback(in)
	}
	return predictClusters(in)
}

// buildAuto writes clusters if that is within reach, and otherwise the better
// of compact and assignment.
func buildAuto(ctx context.Context, in *formulator) (*Encoding, error) {
	result, obstacle := in.shortlist(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if obstacle == "" {
		e := in.encodeClusters(result)
		e.Reason = fmt.Sprintf("an optimal partition needs only %s", number.Count(len(result.Shortlist.Clusters), "candidate cluster"))
		if result.Proved && result.Partition == nil {
			e.Reason = "no partition is feasible"
		}
		return e, nil
	}
	if size := predictFallback(in).size(); !in.allows(size) {
		return nil, in.tooLarge(Auto, size)
	}
	e, err := buildFallback(ctx, in)
	if err != nil {
		return nil, err
	}
	e.Known, e.Bound = result.Partition, result.Bound
	e.Reason = fmt.Sprintf("clusters is out of reach (%s), and %s", obstacle, e.Reason)
	return e, nil
}
