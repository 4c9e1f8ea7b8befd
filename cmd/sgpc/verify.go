package main

import (
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"sgpc"
	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/input/partfile"
	"sgpc/internal/mip"
	"sgpc/ir"
)

func verifyCommand() *command {
	return &command{
		name: "verify", operands: "MODEL PARTITION",
		summary: "check anyone's partition",
		details: `Reports the cut, each cluster's chance of overflow, the chance that any cluster overflows, and every
rule that PARTITION breaks. If MODEL has samples, it also counts the overflows in those runs.
PARTITION is CSV with the header node,cluster, or has one number a line as METIS writes it.
If MODEL has machines, each cluster is the name of one, such as large.2.`,
		examples: `sgpc verify model.sgp partition.csv
sgpc verify model.sgp partition.csv --simulate 100000
sgpc verify model.sgp partition.csv --samples tonight.csv --strict
sgpc verify model.sgp next.csv --current today.csv
sgpc verify model.sgp partition.csv --samples tuesday.csv --samples memory=tuesday-memory.csv
sgpc verify mesh.graph mesh.graph.part.8 --capacity 2000`,
		common: []string{"json", "samples", "simulate", "strict", "current"},
		define: func(c *console, flags *pflag.FlagSet) action {
			trials := 0
			c.reportFlags(flags)
			samples := samplesFlag(flags)
			checked(flags, &trials, "simulate", wholeFrom(1), "also draw `N` sets of weights, and count the overflows")
			strict := flags.Bool("strict", false, "fail if the runs overflow more often than the risk explains")
			seed, overrides := seedFlag(flags), modelFlags(flags)
			return func(operands []string) error {
				source, err := c.load(operands[0], *overrides)
				if err != nil {
					return err
				}
				_, r, err := c.readPartition(operands[1], source.Problem)
				if err != nil {
					return err
				}
				heldOut, err := c.readHeldOut(source, *samples)
				if err != nil {
					return err
				}
				c.review(source, r)
				c.reviewHeldOut(source, r, heldOut)
				if *strict && !verify.Strict(source.Problem, r) {
					c.warn(`--strict has no runs to test; add --samples FILE, or a "samples" line to the model`)
				}
				if trials > 0 {
					c.progress.show("simulating")
					if err := verify.Simulate(source.Problem, r, trials, *seed); err != nil {
						return err
					}
				}
				return c.answer(source.Problem, r, "")
			}
		},
	}
}

// readPartition returns a partition file, and the report on it.
func (c *console) readPartition(path string, p *ir.Problem) (*partfile.File, *answer.Report, error) {
	file, err := readFrom(c, path,
		func(path string) (*partfile.File, error) { return partfile.Read(path, p) },
		func(name string, r io.Reader) (*partfile.File, error) { return partfile.Decode(name, r, p) })
	if err != nil {
		if path != standardStream && isSolution(c, path) {
			return nil, nil, fmt.Errorf("%s is a solver's solution; turn it into a partition with: "+
				"sgpc decode MODEL %s -o partition.csv",
				path, shellWord(path))
		}
		return nil, nil, err
	}
	c.remind(file.Warnings)
	result, err := sgpc.Verify(p, file.Partition)
	if err != nil {
		return nil, nil, err
	}
	r := (*answer.Report)(result.Report)
	verify.Relabel(p, r, file.Labels)
	verify.Repeated(p, r, file.Repeated)
	return file, r, nil
}

func isSolution(c *console, path string) bool {
	solution, err := c.readSolution(path)
	return err == nil && solution.Solver != mip.Anonymous
}
