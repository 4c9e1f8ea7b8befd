package transforms

import (
	"context"

	"sgpc/internal/engine/findings"
)

// find asks the engine, which goes on from what the caller has found. It returns nil
// if there is neither that nor any effort.
func (j *job) find(ctx context.Context, wish findings.Wish) *findings.Findings {
	if j.options.Effort >= 0 {
		wish.Effort = max(j.options.Effort, 1)
	} else if j.found == nil {
		return nil
	}
	wish.Progress, wish.Improved = j.options.Progress, j.options.Improved
	return findings.Find(ctx, j.Instance, j.found, wish)
}

// record enters in e what has been found.
func (e *Encoding) record(found *findings.Findings) {
	if e.Bound = found.Bound; found.Partition != nil {
		e.Known = e.in.Expand(found.Partition)
	}
}
