package main

import (
	"github.com/spf13/pflag"

	"sgpc/internal/answer/explain"
	"sgpc/internal/compile"
	"sgpc/internal/instance"
	"sgpc/internal/output/report"
	"sgpc/transforms"
)

func checkCommand() *command {
	return &command{
		name: "check", operands: "MODEL",
		summary: "read a model and describe it",
		details: `Reads MODEL and reports every mistake in it, or else describes it: what each column of its files
became, its sizes, resources and machines, and what compiling it would write. It does no solving,
and warns only of infeasibility that is plain to see.`,
		examples: `sgpc check model.sgp
sgpc check karate.graph --capacity 10 --json
sgpc check model.sgp --formulation iss`,
		common: []string{"json", "capacity", "risk", "clusters"},
		define: func(c *console, flags *pflag.FlagSet) action {
			c.jsonFlag(flags)
			shape, overrides := newFormulationFlags(flags), modelFlags(flags)
			return func(operands []string) error {
				source, err := c.load(operands[0], *overrides)
				if err != nil {
					return err
				}
				summary := report.Summarise(source.Problem)
				summary.FileColumns = source.Columns
				for resource, s := range source.Samples {
					summary.Measured(resource, report.Measurement{
						Runs: len(s.Runs), Confidence: s.Confidence, ConfidenceEffect: s.Effect,
						EffectiveRuns: s.EffectiveRuns, Autocorrelation: s.Autocorrelation, Timing: s.Timing,
					})
				}
				if len(source.Warnings) > 0 {
					summary.Warnings = source.Warnings
				}
				in := instance.New(source.Problem)
				summary.Plan, err = compile.Plan(in, shape.options(c, transforms.Auto))
				if err != nil && (shape.formulation != "" || shape.triangles != "") {
					return err
				}
				if err != nil { // The model is sound, although no file can hold it.
					summary.Plan, summary.Unwritable = []report.Attempt{}, err.Error()
				}
				if summary.Infeasible = explain.Infeasible(in); summary.Infeasible != "" {
					c.warnInfeasible(source, summary.Infeasible)
				}
				return c.present(summary, summary.WriteText)
			}
		},
	}
}
