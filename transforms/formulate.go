package transforms

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/engine/findings"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/psd"
	"sgpc/ir"
	"sgpc/transforms/internal/assignment"
	"sgpc/transforms/internal/capacity"
)

// Formulate writes p as a model. Its objective is what p minimizes first: the cut
// with the machines' costs, the number of clusters, or the capacity. It does not
// change p.
//
// An infeasible problem gives an infeasible model, not an error. A model above
// the size limit gives a [*TooLargeError] before any of it is built, and one that
// the formulation cannot say gives [ErrUnsupported].
func Formulate(ctx context.Context, p *ir.Problem, options Options) (*Encoding, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return FormulateInstance(ctx, instance.New(p), nil, options)
}

// FormulateInstance is [Formulate] for sgpc's own packages, which have prepared the
// problem already. Given what they have found, it does not search again, and the
// model need only have the true optimum: it is not complete.
func FormulateInstance(
	ctx context.Context, in *instance.Instance, found *findings.Findings, options Options,
) (*Encoding, error) {
	j := &job{Instance: in, options: options, found: found}
	r, err := j.recipe()
	if err != nil {
		return nil, err
	}
	if size := r.predict(j); !j.allows(size) {
		return nil, j.tooLarge(r.name, size)
	}
	if err := psd.CheckAll(in.Original); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	e, err := r.build(ctx, j)
	if err != nil {
		return nil, r.explain(err)
	}
	e.Model.Comments = slices.Concat(describe(in, e.Formulation), e.Model.Comments)
	return e, nil
}

// Predict returns about how large a model [Formulate] would build, help aside, in a
// small part of the time that building takes. It errs on the high side, except that
// it judges [Compact] by a sample of the nodes on very large graphs.
func Predict(p *ir.Problem, options Options) (Size, error) {
	if err := p.Validate(); err != nil {
		return Size{}, err
	}
	_, _, size, err := PlanInstance(instance.New(p), options)
	return size, err
}

// PlanInstance is [Fallback] and [Predict] for sgpc's own packages. The reason is empty
// unless [Auto] has chosen.
func PlanInstance(in *instance.Instance, options Options) (f Formulation, reason string, size Size, err error) {
	j := &job{Instance: in, options: options}
	r, err := j.recipe()
	if err != nil {
		return "", "", Size{}, err
	}
	if f, size = r.name, sizeOf(r.predict(j)); f == Auto {
		f, reason = j.fallback()
	}
	return f, reason, size, nil
}

// A job is one instance being formulated.
type job struct {
	*instance.Instance
	options Options
	// found is what the caller has found, or nil.
	found *findings.Findings

	// These are worked out when first needed.
	compactSize *linear.Estimate
	slots       *assignment.Plan
}

// recipe returns the one that the options name, once they have passed every check.
func (j *job) recipe() (recipe, error) {
	r, err := j.options.Formulation.recipe()
	if err != nil {
		return r, err
	}
	if r.name == Auto && j.options.Cones {
		r.kind = ir.ConeRows
	}
	if err := r.check(j.Instance); err != nil {
		return r, err
	}
	if err := j.checkTriangles(); err != nil {
		return r, err
	}
	if obstacle := findObstacle(j.Instance); obstacle != "" {
		return infeasibleRecipe(r.name, obstacle), nil
	}
	err = capacity.Check(j.Instance)
	if _, overall := errors.AsType[*capacity.OverallError](err); overall {
		return r, unsupported(err.Error())
	}
	return r, err
}

func (j *job) checkTriangles() error {
	switch triangles := j.options.Triangles; {
	case triangles == DefaultTriangles || triangles == FullTriangles:
		return nil
	case triangles != ReducedTriangles:
		return fmt.Errorf("unknown triangles %q; they are full or reduced", string(triangles))
	case j.Splittable:
		return nil
	case !j.Monotone && !j.Limited:
		return errors.New("reduced triangles are not valid here: with these negative means or correlations, " +
			"part of a cluster that fits may not fit; use full triangles")
	}
	return errors.New("reduced triangles are not valid with a cluster limit, or where clusters are counted, " +
		"because they cannot count a cluster that is not connected; use full triangles")
}
