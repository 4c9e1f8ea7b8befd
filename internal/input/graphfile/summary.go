package graphfile

import (
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
)

const (
	// maxSummaries is how many last rows may be summaries of the others.
	maxSummaries = 4
	// summaryTolerance allows for the rounding of the numbers in a report.
	summaryTolerance = 1e-3
)

var summaryKeys = strings.Fields("sum all overall aggregated summary average avg mean")

func isTotal(name string) bool { return strings.HasSuffix(table.Key(name), "total") }

// dropSummaries takes out last rows that a spreadsheet or a report computed from
// the others. Such a row shows by its name together with its numbers.
func (r *nodeTable) dropSummaries() {
	g := r.graph
	nodes := len(g.Names)
	for nodes > max(len(g.Names)-maxSummaries, 2) &&
		(isTotal(g.Names[nodes-1]) || slices.Contains(summaryKeys, table.Key(g.Names[nodes-1]))) {
		nodes--
	}
	for ; nodes < len(g.Names) && !r.summarises(nodes); nodes++ {
		if table.Key(g.Names[nodes]) == "total" {
			r.File.Warn(r.File.Errorf(r.rows[nodes], diag.StrayNode,
				"this row is taken for a node, since its numbers are not the sums or the averages of the others").
				WithFix("if it is a summary, start it with # and a blank"))
		}
	}
	for _, row := range r.rows[nodes:] {
		r.File.Warn(r.File.Errorf(row, diag.Ignored,
			"this row is taken for a total or an average of the others, not a node"))
	}
	if nodes < len(g.Names) {
		g.Names, g.Weights, g.index = g.Names[:nodes], g.Weights[:nodes], index{}
	}
}

// summarises reports whether row u has, in some column, the sum of the rows above
// it, or their average as its mean. A label that only reports write needs no more
// than a mean among theirs, which an average with unknown weights is.
func (r *nodeTable) summarises(u int) bool {
	sums, own := make([]float64, len(r.Fields)), make([]float64, len(r.Fields))
	for rows := r.start.Fork(); rows.Next() && rows.Row[0].Offset <= r.rows[u].Offset; {
		for i := range min(len(rows.Row), len(sums)) {
			sums[i], own[i] = sums[i]+own[i], 0
			if i == r.Holder(field.Name) || !r.Fields[i].Numeric() || r.Fields[i].Identifies() ||
				notNumber(rows.Row[i]) {
				continue
			}
			own[i], _ = rows.Number(i) // One that cannot be read is no evidence.
		}
	}
	near := func(x, y float64) bool { return math.Abs(x-y) < summaryTolerance*math.Abs(y) }
	name, mean := r.graph.Names[u], r.Holder(Mean)
	for i := range sums {
		if near(own[i], sums[i]) &&
			(i == mean || isTotal(name) || r.Fields[i].Mentions("count", "samples", "requests")) {
			return true
		}
	}
	if mean < 0 {
		return false
	}
	above := r.graph.Weights[:u]
	among := slices.ContainsFunc(above, func(w Weight) bool { return w.Mean <= own[mean] }) &&
		slices.ContainsFunc(above, func(w Weight) bool { return w.Mean >= own[mean] })
	varied := slices.ContainsFunc(above, func(w Weight) bool { return w.Mean != own[mean] })
	// A node of a pipeline may be called sum or mean, and would be so in small letters.
	capital := name != strings.ToLower(name)
	return varied && (capital || isTotal(name)) && near(own[mean]*float64(u), sums[mean]) ||
		among && (name == "TOTAL" || table.Key(name) == "grandtotal")
}
