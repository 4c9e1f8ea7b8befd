package transforms

// The paper's formulations. Each has every pair, triangle rows, and for each
// node i the constraint that its cluster x = x(i, ·) fits:
//
//	‖γ Lᵀx‖ ≤ W − wᵀx,   where L Lᵀ is the covariance matrix.
//
// That is the chance constraint itself for a risk of at most 1/2. SOCP leaves it
// as a cone, and the other four are rewrites of SOCP.

import (
	"context"

	"sgpc/internal/psd"
	"sgpc/ir"
)

func buildSOCP(ctx context.Context, in *formulator) (*Encoding, error) {
	return buildPaper(ctx, in, SOCP, predictPairRows(in), func(*ir.Model) error { return nil })
}

func buildQuadratic(ctx context.Context, in *formulator) (*Encoding, error) {
	linear := predictPaper(in, func(n float64) estimate { return squareSize(n, 0) })
	return buildPaper(ctx, in, Quadratic, linear, func(m *ir.Model) error {
		square(m)
		return nil
	})
}

func buildFortet(ctx context.Context, in *formulator) (*Encoding, error) {
	return buildPaper(ctx, in, Fortet, predictFortet(in), fortet)
}

func buildSS(ctx context.Context, in *formulator) (*Encoding, error) {
	return buildPaper(ctx, in, SS, predictSheraliSmith(in), func(m *ir.Model) error {
		return sheraliSmith(m, PlainBounds, func(int, int) error { return ctx.Err() })
	})
}

func buildISS(ctx context.Context, in *formulator) (*Encoding, error) {
	return buildPaper(ctx, in, ISS, predictSheraliSmith(in), func(m *ir.Model) error {
		return sheraliSmith(m, ConeBounds, func(row, rows int) error {
			in.progress("computing bounds for node %d of %d", row+1, rows)
			return ctx.Err()
		})
	})
}

// buildPaper builds SOCP and rewrites it in place. It first reserves the size of
// the result's linear rows, so that the triangles are never copied.
func buildPaper(ctx context.Context, in *formulator, f Formulation, linear estimate, rewrite func(*ir.Model) error) (*Encoding, error) {
	chance, err := newChanceRow(in.original, in.Group, len(in.Nodes))
	if err != nil {
		return nil, err
	}
	m := &ir.Model{}
	reserve(m, linear)
	x := addPairs(m, in, everyLater(len(in.Nodes)))
	if in.reduced() {
		x.addReducedTriangles(m)
	} else {
		x.addFullTriangles(m)
	}
	x.addClusterLimit(m)
	for i, near := range x.near {
		chance.add(m, in.label(i), near)
	}
	in.describeUnit(m)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if err := rewrite(m); err != nil {
		return nil, err
	}
	return newEncoding(in, f, m, x), nil
}

// predictPairRows covers what all five have: the pairs, their triangles, the
// cluster limit and a linear capacity row, or a cone's head, per node.
func predictPairRows(in *formulator) estimate {
	n := float64(len(in.Nodes))
	return estimate{choose2(n), n, 2 * choose2(n)}.plus(predictTriangles(in)).plus(predictClusterLimit(in, choose2(n)))
}

func predictSOCP(in *formulator) estimate {
	// Above this many nodes, the triangles are beyond use whatever the cones hold.
	const worthFactoring = 2000
	p := in.original
	body := len(p.Nodes)*(1+len(p.Factors)) + 3*len(p.Covariances)
	if len(in.Nodes) <= worthFactoring {
		if factors, err := psd.Factor(p); err == nil {
			body = 0
			for _, factor := range factors {
				body += len(factor)
			}
		}
	}
	return predictPaper(in, func(float64) estimate { return estimate{nonzeros: float64(body)} })
}

func predictQuadratic(in *formulator) estimate {
	return predictPaper(in, func(n float64) estimate { return squareSize(n, choose2(n)) })
}

func predictFortet(in *formulator) estimate {
	return predictPaper(in, func(n float64) estimate { return fortetSize(n, choose2(n)) })
}

func predictSheraliSmith(in *formulator) estimate {
	return predictPaper(in, func(n float64) estimate { return sheraliSmithSize(n, choose2(n)) })
}

// predictPaper adds, for each node, the size that a cone over n columns comes to.
func predictPaper(in *formulator, cone func(n float64) estimate) estimate {
	n := float64(len(in.Nodes))
	if in.Limit().Gamma == 0 || !in.original.Random() {
		return predictPairRows(in)
	}
	return predictPairRows(in).plus(cone(n - 1).times(n))
}
