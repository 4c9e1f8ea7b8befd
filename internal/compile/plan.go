package compile

import (
	"cmp"
	"slices"

	"sgpc/internal/engine/colgen"
	"sgpc/internal/instance"
	"sgpc/internal/output/report"
	"sgpc/ir"
	"sgpc/transforms"
)

// Plan says what compiling p would try, without trying it.
func Plan(p *ir.Problem, options transforms.Options) ([]report.Attempt, error) {
	var plan []report.Attempt
	var reason string
	if usesEffort(options.Formulation) {
		attempt := report.Attempt{
			Formulation: string(transforms.Clusters),
			Reason:      "if the effort is enough to rule out most clusters",
		}
		if options.Formulation == transforms.Clusters {
			return append(plan, attempt), nil
		}
		if groups := slices.Max(instance.Finest(p)) + 1; options.Effort >= 0 && groups <= colgen.MaxNodes {
			plan = append(plan, attempt)
		}
		options.Formulation, reason = transforms.Fallback(p)
	}
	size, err := transforms.Predict(p, options)
	if err != nil {
		return nil, err
	}
	limit := cmp.Or(options.MaxNonzeros, transforms.DefaultMaxNonzeros)
	return append(plan, report.Attempt{
		Formulation: string(options.Formulation), Reason: reason,
		Columns: size.Columns, Rows: size.Rows, Nonzeros: size.Nonzeros, TooLarge: limit > 0 && size.Nonzeros > limit,
	}), nil
}
