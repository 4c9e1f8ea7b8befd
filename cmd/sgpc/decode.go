package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/pflag"

	"sgpc/internal/input/textfile"
	"sgpc/internal/mip"
	"sgpc/internal/solve"
	"sgpc/transforms"
)

func decodeCommand() *command {
	return &command{
		name: "decode", operands: "MODEL SOLUTION",
		summary: "turn a solver's solution file into a partition",
		details: `Reads the SOLUTION that any solver wrote for a compiled MODEL, checks it, and prints it like solve.
MODEL is the .sgp or graph file, not the compiled one. Repeat any --capacity, --risk, --clusters or
--minimize that it was compiled with. The solver and the formulation are recognised from the file.
The model may have had rows, columns or an objective of your own.`,
		examples: `sgpc model.sgp -o model.mps
highs model.mps --solution_file model.sol
sgpc decode model.sgp model.sol -o partition.csv`,
		common: []string{"output", "json", "gap"},
		define: func(c *console, flags *pflag.FlagSet) action {
			output, gap := partitionFlag(flags), math.Inf(1)
			c.reportFlags(flags)
			checked(flags, &gap, "gap", parseGap,
				"the relative `gap` at which the solver could stop; without it, "+
					"a file that hides its gap proves nothing")
			shape, overrides := newFormulationFlags(flags), modelFlags(flags)
			flags.Lookup("effort").Usage = "the effort `N` that the model was compiled with; " +
				"0 also skips sgpc's own proof where the file leaves a gap (default 1)"
			compileOnlyFlags(flags)
			return func(operands []string) error {
				if err := c.checkPartitionOutput(*output, operands...); err != nil {
					return err
				}
				source, err := c.load(operands[0], *overrides)
				if err != nil {
					return err
				}
				solution, err := c.readSolution(operands[1])
				if err != nil {
					return err
				}
				r, err := solve.Decode(context.Background(), source.Problem, solution,
					shape.options(c, transforms.Auto), gap)
				if err != nil {
					return fmt.Errorf("%s: %w", displayName(operands[1]), err)
				}
				advise(r)
				c.blame(context.Background(), source, r, shape.effort)
				c.review(source, r)
				return c.answer(source.Problem, r, *output)
			}
		},
	}
}

// compileOnlyFlags accepts and ignores flags that do not shape the model, so
// that a script can give decode the very flags that it compiled with.
func compileOnlyFlags(flags *pflag.FlagSet) {
	for _, name := range []string{"emit", "solver", "start"} {
		flags.String(name, "", "")
		flags.Lookup(name).Hidden = true
	}
}

func (c *console) readSolution(path string) (*mip.Solution, error) {
	file, err := readFrom(c, path, textfile.Open, textfile.Decode)
	if err != nil {
		return nil, err
	}
	solution, err := mip.Parse(file.Text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	return solution, nil
}
