package main

import (
	"cmp"
	"io"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/answer"
	"sgpc/internal/compile"
	"sgpc/internal/output/draw"
)

type drawing func(io.Writer, draw.Scene) error

// drawings holds the picture formats by extension.
var drawings = map[string]drawing{"svg": draw.SVG, "dot": draw.DOT, "gv": draw.DOT}

func drawCommand() *command {
	return &command{
		name: "draw", operands: "MODEL [PARTITION]",
		summary: "draw the clusters as SVG or DOT",
		details: `Draws the graph with its clusters in colour and its cut edges marked. The SVG also shows each
cluster's load against its capacity, as a histogram if there are measured runs. Without a PARTITION,
it solves MODEL first.`,
		examples: `sgpc draw model.sgp -o clusters.svg
sgpc draw model.sgp partition.csv -o clusters.dot`,
		common: []string{"output", "emit", "time-limit", "current"},
		define: func(c *console, flags *pflag.FlagSet) action {
			emit, output := "", fileFlag(flags, "output", "o", "write to `FILE` instead of standard output")
			choice(flags, &emit, "emit", []string{"svg", "dot"},
				"write this `format`: %s (default: by the extension of -o, or svg)")
			job := newSolveJob(c, flags)
			return func(operands []string) error {
				paint, known := drawings[cmp.Or(emit, compile.Extension(*output), "svg")]
				if !known {
					return usagef("cannot tell a format from the name %s; end it in .svg or .dot, "+
						"or add --emit. For PNG or PDF, pass the SVG to rsvg-convert", *output)
				}
				if err := c.checkOutput(*output, append(operands, *job.from)...); err != nil {
					return err
				}
				source, r, err := job.subject(operands)
				if err != nil {
					return err
				}
				c.mention(r)
				if r.Partition == nil {
					return verdict(r)
				}
				scene := draw.Scene{Problem: source.Problem, Report: r, Runs: ownRuns(source)}
				return c.write(*output, func(w io.Writer) error { return paint(w, scene) })
			}
		},
	}
}

// subject returns what to draw: the given partition, or else the best one.
func (job *solveJob) subject(operands []string) (*dsl.Source, *answer.Report, error) {
	if len(operands) == 1 {
		return job.run(operands[0])
	}
	if *job.from != "" {
		return nil, nil, usagef("--from is a start for solving, and a PARTITION is drawn as it is; give one of them")
	}
	source, err := job.load(operands[0], *job.overrides)
	if err != nil {
		return nil, nil, err
	}
	_, r, err := job.readPartition(operands[1], source.Problem)
	if err == nil {
		job.review(source, r)
	}
	return source, r, err
}
