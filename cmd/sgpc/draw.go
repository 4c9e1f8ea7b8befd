package main

import (
	"cmp"
	"io"

	"github.com/spf13/pflag"

	"sgpc/internal/compile"
	"sgpc/internal/output/draw"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

type drawing func(io.Writer, *ir.Problem, ir.Partition) error

// drawings holds the picture formats by extension.
var drawings = map[string]drawing{"svg": draw.SVG, "dot": draw.DOT, "gv": draw.DOT}

func drawCommand() *command {
	return &command{
		name: "draw", operands: "MODEL [PARTITION]",
		summary: "draw the clusters as SVG or DOT",
		details: `Draws the graph with its clusters in colour and its cut edges marked. The SVG also shows each
cluster's load against the capacity. Without a PARTITION, it solves MODEL first.`,
		examples: `sgpc draw model.sgp -o clusters.svg
sgpc draw model.sgp partition.csv -o clusters.dot`,
		define: func(c *console, flags *pflag.FlagSet) action {
			emit, output := "", fileFlag(flags, "output", "o", "write to `FILE` instead of standard output")
			choice(flags, &emit, "emit", []string{"svg", "dot"}, "write this `format`: %s (default: by the extension of -o, or svg)")
			job := newSolveJob(c, flags)
			return func(operands []string) error {
				paint, known := drawings[cmp.Or(emit, compile.Extension(*output), "svg")]
				if !known {
					return usagef("cannot tell a format from the name %s; end it in .svg or .dot, or add --emit. For PNG or PDF, pass the SVG to rsvg-convert", *output)
				}
				if err := checkOutput(*output, operands...); err != nil {
					return err
				}
				p, r, err := job.subject(operands)
				if err != nil {
					return err
				}
				c.mention(r)
				if r.Partition == nil {
					return verdict(r)
				}
				return c.write(*output, func(w io.Writer) error { return paint(w, p, r.Index) })
			}
		},
	}
}

// subject returns what to draw: the given partition, or else the best one.
func (job *solveJob) subject(operands []string) (*ir.Problem, *report.Report, error) {
	if len(operands) == 1 {
		return job.run(operands[0])
	}
	source, err := job.load(operands[0], *job.overrides)
	if err != nil {
		return nil, nil, err
	}
	r, err := job.readPartition(operands[1], source.Problem)
	return source.Problem, r, err
}
