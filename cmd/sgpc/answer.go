package main

import (
	"cmp"
	"io"

	"github.com/spf13/pflag"

	"sgpc/internal/answer"
	"sgpc/internal/compile"
	"sgpc/internal/input/partfile"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

func (c *console) jsonFlag(flags *pflag.FlagSet) {
	flags.BoolVar(&c.json, "json", false, "print JSON")
}

// reportFlags declares the flags of every command that prints a partition.
func (c *console) reportFlags(flags *pflag.FlagSet) {
	c.jsonFlag(flags)
	flags.BoolVar(&c.all, "all", false, "list every cluster and node, however long that is")
}

// The room for a report's text. The width is for output that is not a terminal.
const reportWidth, reportRows = 120, 40

func (c *console) room(output string) report.Room {
	if c.all {
		return report.Room{}
	}
	rest := "for everything, add --all or --json"
	if output != "" {
		rest = output + " has them all, and so do --all and --json"
	}
	return report.Room{Width: cmp.Or(c.width, reportWidth), Rows: reportRows, Rest: rest}
}

// present prints a report or a summary as JSON, or else the text that fill writes. A
// reader that stops listening does not change the verdict, so that is no error.
func (c *console) present(findings any, fill func(io.Writer) error) error {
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
	return c.checkOutput(path, inputs...)
}

// answer prints the report, saves a feasible partition if output names a file,
// and ends with the exit code of the status.
func (c *console) answer(p *ir.Problem, r *answer.Report, output string) error {
	var unsaved error
	room := c.room("")
	if output != "" && verdict(r) == nil {
		unsaved = c.writeText(output, func(w io.Writer) error { return partfile.Write(w, p, r.Index, r.Labels()) })
		if unsaved == nil {
			room = c.room(output)
		}
	}
	if output == standardStream {
		c.mention(r)
		return cmp.Or(unsaved, verdict(r))
	}
	unprinted := c.present(r, func(w io.Writer) error { return (*report.Report)(r).WriteWithin(w, room) })
	c.json = false // Standard output has had its one value.
	return cmp.Or(unsaved, unprinted, verdict(r))
}

// mention tells of a status other than optimal, where no report is printed.
func (c *console) mention(r *answer.Report) {
	if r.Reason != "" {
		c.say("sgpc: %s: %s", r.Status, r.Reason)
	}
	room := report.Room{Rows: reportRows, Rest: "sgpc solve --all lists them"}
	for _, row := range (*report.Report)(r).ConflictRows(room) {
		c.say("sgpc: %s: %s", row[0], row[1])
	}
	for i, v := range r.Violations {
		if i == reportRows/2 {
			c.say("sgpc: sgpc verify --all lists all %d violations", len(r.Violations))
			break
		}
		c.say("sgpc: violation: %s", v.Message)
	}
}

func verdict(r *answer.Report) error {
	switch r.Status {
	case answer.Optimal, answer.Feasible:
		return nil
	case answer.Infeasible, answer.Violated:
		return exitCode(exitInfeasible)
	}
	return exitCode(exitFailed)
}
