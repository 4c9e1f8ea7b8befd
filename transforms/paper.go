package transforms

// The paper's formulations: SOCP, and four rewrites of it.

import (
	"context"
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/pairs"
)

func (j *job) pairs() pairs.Plan {
	return pairs.Plan{Instance: j.Instance, Reduced: j.Splittable && j.options.Triangles != FullTriangles}
}

func buildSOCP(ctx context.Context, j *job) (*Encoding, error) {
	linear := predictRewrite(j, func(float64, float64) linear.Estimate { return linear.Estimate{} })
	return buildPaper(ctx, j, SOCP, linear, func(*ir.Model) error { return nil })
}

func buildQuadratic(ctx context.Context, j *job) (*Encoding, error) {
	linear := predictRewrite(j, func(n, _ float64) linear.Estimate { return squareSize(n, 0) })
	return buildPaper(ctx, j, Quadratic, linear, func(m *ir.Model) error {
		square(m)
		return nil
	})
}

func buildFortet(ctx context.Context, j *job) (*Encoding, error) {
	return buildPaper(ctx, j, Fortet, predictFortet(j), fortet)
}

func buildSS(ctx context.Context, j *job) (*Encoding, error) {
	return buildPaper(ctx, j, SS, predictSheraliSmith(j), func(m *ir.Model) error {
		return sheraliSmith(m, PlainBounds, func(int, int) error { return ctx.Err() })
	})
}

func buildISS(ctx context.Context, j *job) (*Encoding, error) {
	return buildPaper(ctx, j, ISS, predictSheraliSmith(j), func(m *ir.Model) error {
		return sheraliSmith(m, ConeBounds, func(row, rows int) error {
			if j.options.Progress != nil {
				j.options.Progress(fmt.Sprintf("computing bounds for cone %d of %d", row+1, rows))
			}
			return ctx.Err()
		})
	})
}

// buildPaper builds SOCP and rewrites it in place. It first reserves the size of
// the result's rows rows, so that the triangles are never copied.
func buildPaper(ctx context.Context, j *job, f Formulation, size linear.Estimate, rewrite func(*ir.Model) error) (*Encoding, error) {
	m := &ir.Model{}
	linear.Reserve(m, size)
	x, err := j.pairs().AddSOCP(ctx, m)
	if err != nil {
		return nil, err
	}
	if err := rewrite(m); err != nil {
		return nil, err
	}
	return newEncoding(j, f, m, x), nil
}

func predictSOCP(j *job) linear.Estimate         { return j.pairs().SOCPSize(j.coneBody) }
func predictQuadratic(j *job) linear.Estimate    { return predictRewrite(j, squareSize) }
func predictFortet(j *job) linear.Estimate       { return predictRewrite(j, fortetSize) }
func predictSheraliSmith(j *job) linear.Estimate { return predictRewrite(j, sheraliSmithSize) }

func (j *job) coneBody(r int) linear.Estimate { return capacity.ConeBody(j.Instance, r) }

// predictRewrite is given the size that a cone over n columns comes to.
func predictRewrite(j *job, cone func(n, products float64) linear.Estimate) linear.Estimate {
	n := float64(len(j.Nodes) - 1)
	return j.pairs().SOCPSize(func(int) linear.Estimate { return cone(n, linear.Choose2(n)) })
}
