package transforms

import (
	"context"
	"fmt"

	"sgpc/internal/number"
	"sgpc/ir"
)

// Fallback returns the better for p of [Compact] and [Assignment], and why. It
// is what [Auto] writes when [Clusters] is out of reach.
func Fallback(p *ir.Problem) (Formulation, string) {
	in, err := newFormulator(p, Options{})
	if err != nil {
		return Compact, err.Error()
	}
	if in.obstacle != "" {
		return Compact, in.obstacle
	}
	r, reason := in.fallback()
	return r.name, reason
}

// Compact has the tighter relaxation, and a solver finishes it first but for two cases.
const (
	// fewClusters is the most at which assignment's weak relaxation does little
	// harm. It is one more with a cluster limit, which costs compact full triangles.
	fewClusters = 4
	// unwieldy is the number of nonzeros at which compact's relaxation alone
	// takes a solver too long.
	unwieldy = 5_000_000
)

func (in *formulator) fallback() (recipe, string) {
	compact, _ := Compact.recipe()
	assignment, _ := Assignment.recipe()
	compactSize, assignmentSize := compact.predict(in).size(), assignment.predict(in).size()
	slots := in.slots()
	switch {
	case !in.allows(compactSize) && assignmentSize.Nonzeros < compactSize.Nonzeros,
		compactSize.Nonzeros > unwieldy && assignmentSize.Nonzeros < compactSize.Nonzeros/10:
		return assignment, fmt.Sprintf("compact would have %s nonzeros", roughly(compactSize.Nonzeros))
	case !in.allows(assignmentSize):
		return compact, fmt.Sprintf("assignment would have %s nonzeros", roughly(assignmentSize.Nonzeros))
	case slots <= fewClusters, in.limited && slots <= fewClusters+1:
		return assignment, fmt.Sprintf("%s will do", number.Count(slots, "cluster"))
	}
	return compact, fmt.Sprintf("there may be as many as %d clusters", slots)
}

func predictFallback(in *formulator) estimate {
	r, _ := in.fallback()
	return r.predict(in)
}

func buildFallback(ctx context.Context, in *formulator) (*Encoding, error) {
	r, reason := in.fallback()
	e, err := r.build(ctx, in)
	if err != nil {
		return nil, err
	}
	e.Reason = reason
	return e, nil
}
