package transforms

import (
	"context"
	"slices"

	"sgpc/internal/psd"
	"sgpc/ir"
)

// Triangles says which triples of nodes get the rows that make sharing a
// cluster transitive, in the formulations that have a binary per pair.
type Triangles string

// The choices of triangle rows.
const (
	// DefaultTriangles are reduced where that is valid, and otherwise full.
	DefaultTriangles Triangles = ""
	// FullTriangles covers every triple.
	FullTriangles Triangles = "full"
	// ReducedTriangles covers the triples that hold an edge. It is an error
	// unless the problem is monotone and has no cluster limit.
	ReducedTriangles Triangles = "reduced"
)

// DefaultMaxNonzeros is the size above which a model is refused unless
// [Options] allow it. A model of this size takes about 2 GB to write.
const DefaultMaxNonzeros = 60_000_000

// Options choose and limit the model. The zero value is a good default.
type Options struct {
	// Formulation is [Auto] if empty.
	Formulation Formulation
	Triangles   Triangles
	// Effort multiplies the work that may go into [Clusters]. 0 means 1, and a
	// negative number means no attempt.
	Effort int
	// MaxNonzeros is the largest model to build. 0 means [DefaultMaxNonzeros],
	// and a negative number means no limit.
	MaxNonzeros int
	// Progress, if not nil, is told now and then what is being worked on.
	Progress func(status string)
	// Improved, if not nil, is told of each better partition or lower bound that
	// the work on [Clusters] finds, so that they outlast an error or a deadline.
	// The partition is nil until one is found, and must not be changed.
	Improved func(best ir.Partition, bound float64)
}

// Formulate writes p as a model whose objective is the cut. It does not change p.
//
// An infeasible problem gives an infeasible model, not an error. A model above
// the size limit gives a [*TooLargeError] before any of it is built.
func Formulate(ctx context.Context, p *ir.Problem, options Options) (*Encoding, error) {
	r, in, err := prepare(p, options)
	if err != nil {
		return nil, err
	}
	if size := r.predict(in).size(); !in.allows(size) {
		return nil, in.tooLarge(r.name, size)
	}
	if err := psd.Check(p); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	e, err := r.build(ctx, in)
	if err != nil {
		return nil, err
	}
	e.Model.Comments = slices.Concat(in.describe(e.Formulation), e.Model.Comments)
	return e, nil
}

// Predict returns about how large a model [Formulate] would build, in a small
// part of the time that building takes. It errs on the high side, except that
// it judges [Compact] by a sample of the nodes on very large graphs.
func Predict(p *ir.Problem, options Options) (Size, error) {
	r, in, err := prepare(p, options)
	if err != nil {
		return Size{}, err
	}
	return r.predict(in).size(), nil
}

func prepare(p *ir.Problem, options Options) (recipe, *formulator, error) {
	r, err := options.Formulation.recipe()
	if err != nil {
		return recipe{}, nil, err
	}
	in, err := newFormulator(p, options)
	if err != nil {
		return recipe{}, nil, err
	}
	if in.obstacle != "" {
		return infeasibleRecipe(r.name), in, nil
	}
	return r, in, in.checkRange()
}
