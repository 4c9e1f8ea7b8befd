package compile

import (
	"cmp"
	"errors"

	"sgpc/internal/output/report"
	"sgpc/ir"
	"sgpc/transforms"
)

// Plan says what compiling p would write, without doing any of it.
func Plan(p *ir.Problem, options transforms.Options) ([]report.Attempt, error) {
	var reason string
	if cmp.Or(options.Formulation, transforms.Auto) == transforms.Auto {
		options.Formulation, reason = transforms.Fallback(p)
	}
	size, err := transforms.Predict(p, options)
	switch {
	case errors.Is(err, transforms.ErrNeedsCones) && reason != "":
		options.Formulation, reason = transforms.Conic, "the least capacity of random weights needs cones"
		size, err = transforms.Predict(p, options)
	case options.Formulation == transforms.Clusters:
		size, reason = transforms.Size{}, "if the effort is enough to rule out most clusters"
	}
	if err != nil {
		return nil, err
	}
	limit := cmp.Or(options.MaxNonzeros, transforms.DefaultMaxNonzeros)
	return []report.Attempt{{
		Formulation: string(options.Formulation), Reason: reason,
		Columns: size.Columns, Rows: size.Rows, Nonzeros: size.Nonzeros, TooLarge: limit > 0 && size.Nonzeros > limit,
	}}, nil
}
