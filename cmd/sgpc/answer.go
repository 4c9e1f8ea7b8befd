package main

import (
	"cmp"
	"io"

	"github.com/spf13/pflag"

	"sgpc/internal/compile"
	"sgpc/internal/input/partfile"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

func (c *console) jsonFlag(flags *pflag.FlagSet) {
	flags.BoolVar(&c.json, "json", false, "print JSON")
}

// present prints a report or a summary, as text or JSON. A reader that stops
// listening does not change the verdict, so that is no error.
func (c *console) present(findings interface{ WriteText(io.Writer) error }) error {
	fill := findings.WriteText
	if c.json {
		fill = func(w io.Writer) error { return report.WriteJSON(w, findings) }
	}
	if err := c.write(standardStream, fill); !closedPipe(err) {
		return err
	}
	return nil
}

func partitionFlag(flags *pflag.FlagSet) *string {
	return fileFlag(flags, "output", "o", "also write the partition to `FILE` as CSV; - prints the CSV alone")
}

// checkPartitionOutput is checkOutput for the -o of solve and decode.
func (c *console) checkPartitionOutput(path string, inputs ...string) error {
	extension := compile.Extension(path)
	if extension == "json" || path == standardStream && c.json {
		return usagef("-o writes the partition as CSV; for JSON, use --json without -o, and redirect standard output")
	}
	if _, isModel := compile.FormatNamed(extension); isModel {
		return usagef("-o writes the partition here, as CSV; for the model, run sgpc MODEL -o %s", path)
	}
	if _, isDrawing := drawings[extension]; isDrawing {
		return usagef("-o writes the partition here, as CSV; for a picture, run sgpc draw MODEL -o %s", path)
	}
	return checkOutput(path, inputs...)
}

// answer prints the report, saves a feasible partition if output names a file,
// and ends with the exit code of the status.
func (c *console) answer(p *ir.Problem, r *report.Report, output string) error {
	var unsaved error
	if output != "" && verdict(r) == nil {
		unsaved = c.write(output, func(w io.Writer) error { return partfile.Write(w, p, r.Index, r.Labels()) })
	}
	if output == standardStream {
		c.mention(r)
		return cmp.Or(unsaved, verdict(r))
	}
	unprinted := c.present(r)
	c.json = false // Standard output has had its one value.
	return cmp.Or(unsaved, unprinted, verdict(r))
}

// mention tells of a status other than optimal, where no report is printed.
func (c *console) mention(r *report.Report) {
	if r.Reason != "" {
		c.say("sgpc: %s: %s", r.Status, r.Reason)
	}
	for _, v := range r.Violations {
		c.say("sgpc: violation: %s", v.Message)
	}
}

func verdict(r *report.Report) error {
	switch r.Status {
	case report.Optimal, report.Feasible:
		return nil
	case report.Infeasible, report.Violated:
		return exitCode(exitInfeasible)
	}
	return exitCode(exitFailed)
}
