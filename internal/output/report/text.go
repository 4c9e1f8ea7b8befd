package report

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"sgpc/internal/number"
)

// A page collects aligned text, so that one write tells whether all went well.
type page struct {
	text  bytes.Buffer
	table *tabwriter.Writer
}

func newPage() *page {
	p := new(page)
	p.table = tabwriter.NewWriter(&p.text, 0, 0, 2, ' ', 0)
	return p
}

// row adds a line. Columns line up until the next row without cells.
func (p *page) row(cells ...string) {
	_, _ = io.WriteString(p.table, strings.Join(cells, "\t")+"\n")
}

func (p *page) writeTo(w io.Writer) error {
	_ = p.table.Flush()
	_, err := p.text.WriteTo(w)
	return err
}

// WriteText writes a table of the clusters, and below it the verdict.
func (r *Report) WriteText(w io.Writer) error {
	page := newPage()
	if len(r.Clusters) > 0 {
		r.clusterTable(page)
		page.row()
	}
	if r.Cut != nil {
		page.row("cut", Cost(*r.Cut))
	}
	if r.Bound != nil {
		page.row("bound", Cost(*r.Bound)+r.gap())
	}
	if r.AnyOverflow != nil {
		page.row("any overflow", r.AnyOverflow.describe())
	}
	if f := r.Simulation; f != nil {
		page.row("simulated", fmt.Sprintf("some cluster overflowed in %s of %d trials (95%% confidence: %s to %s)",
			Percent(f.Rate), f.Runs, Percent(f.Low), Percent(f.High)))
	}
	if f := r.Replay; f != nil {
		page.row("measured", fmt.Sprintf("some cluster overflowed in %d of %s", f.Overflows, number.Count(f.Runs, "run")))
	}
	for _, v := range r.Violations {
		page.row("violation", v.Message)
	}
	page.row("status", r.verdict())
	return page.writeTo(w)
}

func (r *Report) clusterTable(page *page) {
	header := []string{"cluster", "mean", "sd", "overflow"}
	if r.Simulation != nil {
		header = append(header, "simulated")
	}
	if r.Replay != nil {
		header = append(header, "measured")
	}
	page.row(append(header, "nodes")...)
	for _, c := range r.Clusters {
		cells := []string{Quote(c.Label), number.Short(c.Mean), number.Short(number.Round(c.SD, 4)), Percent(c.Risk)}
		if !c.Fits {
			cells[3] += " (!)"
		}
		if f := c.Simulation; f != nil {
			cells = append(cells, fmt.Sprintf("%s (%s to %s)", Percent(f.Rate), Percent(f.Low), Percent(f.High)))
		}
		if f := c.Replay; f != nil {
			cells = append(cells, fmt.Sprintf("%d of %d", f.Overflows, f.Runs))
		}
		names := make([]string, len(c.Nodes))
		for i, name := range c.Nodes {
			names[i] = Quote(name)
		}
		page.row(append(cells, strings.Join(names, " "))...)
	}
}

func (r *Report) gap() string {
	if r.Cut == nil || *r.Cut == *r.Bound {
		return ""
	}
	return " (gap " + Percent((*r.Cut-*r.Bound)/max(math.Abs(*r.Cut), math.Abs(*r.Bound))) + ")"
}

func (r *Report) verdict() string {
	switch {
	case r.Reason != "":
		return string(r.Status) + ": " + r.Reason
	case r.Status == Optimal:
		return "optimal: proved"
	}
	return string(r.Status)
}

func (a *AnyOverflow) describe() string {
	chance := Percent(a.High)
	if low := Percent(a.Low); low != chance {
		chance = low + " to " + chance
	}
	return chance + " (the chance that at least one cluster overflows; the risk limits each alone)"
}
