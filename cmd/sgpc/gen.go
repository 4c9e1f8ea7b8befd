package main

import (
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/gen"
)

func genCommand() *command {
	return &command{
		name: "gen", operands: "FAMILY", words: []string{"sp", "pg", "tg", "rg"},
		summary: "make a random model",
		details: `Prints a random model by the recipe of Nguyen et al. (2016). FAMILY is sp (series-parallel),
pg (planar grid), tg (toroidal grid) or rg (random). The same flags give the same model.`,
		examples: `sgpc gen sp --nodes 25 --edges 40 --clusters 6 > model.sgp
sgpc gen tg --nodes 60 --clusters 8 --seed 2 | sgpc solve -`,
		define: func(c *console, flags *pflag.FlagSet) action {
			var spec gen.Spec
			checked(flags, &spec.Nodes, "nodes", wholeFrom(1), "make `N` nodes (required)")
			checked(flags, &spec.Edges, "edges", wholeFrom(1), "make `M` edges (default: the family's usual number)")
			checked(flags, &spec.Clusters, "clusters", wholeFrom(1),
				"set the capacity so that about `K` clusters are needed (required)")
			seed := seedFlag(flags)
			flags.BoolVar(&spec.Noisy, "noisy", false, "give each weight an sd of 10 to 50% of its mean")
			output := fileFlag(flags, "output", "o", "write to `FILE` instead of standard output")
			return func(operands []string) error {
				spec.Family, spec.Seed = operands[0], *seed
				return c.generate(spec, *output)
			}
		},
	}
}

func (c *console) generate(spec gen.Spec, output string) error {
	if spec.Nodes == 0 || spec.Clusters == 0 {
		return usagef("--nodes and --clusters are required, as in: sgpc gen %s --nodes 30 --clusters 6", spec.Family)
	}
	if err := c.checkOutput(output); err != nil {
		return err
	}
	p, err := gen.Generate(spec)
	if err != nil {
		return usageError{err}
	}
	recipe := fmt.Sprintf("# sgpc gen %s --nodes %d --edges %d --clusters %d --seed %d",
		spec.Family, spec.Nodes, len(p.Edges), spec.Clusters, spec.Seed)
	if spec.Noisy {
		recipe += " --noisy"
	}
	return c.write(output, func(w io.Writer) error {
		if _, err := fmt.Fprintln(w, recipe); err != nil {
			return err
		}
		return dsl.Expand(w, p)
	})
}
