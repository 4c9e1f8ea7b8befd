package compile

import (
	"cmp"
	"errors"

	"sgpc/internal/instance"
	"sgpc/internal/output/report"
	"sgpc/transforms"
)

// Plan says what compiling an instance would write, without doing any of it.
func Plan(in *instance.Instance, options transforms.Options) ([]report.Attempt, error) {
	f, reason, size, err := transforms.PlanInstance(in, options)
	if errors.Is(err, transforms.ErrNeedsCones) {
		options.Cones = true
		f, reason, size, err = transforms.PlanInstance(in, options)
	}
	if f == transforms.Clusters {
		size, reason = transforms.Size{}, "if the effort is enough to rule out most clusters"
	}
	if err != nil {
		return nil, err
	}
	limit := cmp.Or(options.MaxNonzeros, transforms.DefaultMaxNonzeros)
	return []report.Attempt{{
		Formulation: string(f), Reason: reason,
		Columns: size.Columns, Rows: size.Rows, Nonzeros: size.Nonzeros, TooLarge: limit > 0 && size.Nonzeros > limit,
	}}, nil
}
