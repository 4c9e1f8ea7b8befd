package report

import (
	"io"
	"slices"
	"strconv"

	"sgpc/internal/answer"
	"sgpc/internal/words"
	"sgpc/ir"
)

// WriteSweep writes a table with a row for each point.
func WriteSweep(w io.Writer, sweep answer.Sweep) error {
	first := sweep.Points[0].Minimize
	extras := slices.ContainsFunc(sweep.Points, func(at answer.Point) bool { return len(at.Extras) > 0 })
	moves := slices.ContainsFunc(sweep.Points, func(at answer.Point) bool { return at.Moves != nil })
	setting := sweep.Setting
	if setting == "clusters" || setting == "moves" {
		setting = "most " + setting
	}
	columns := []struct {
		title     string
		objective ir.Objective
		shown     bool
		show      func(r *Report) string
	}{
		{"capacity", ir.MinimizeCapacity, first == ir.MinimizeCapacity,
			func(r *Report) string { return words.Enough(*r.Objective) }},
		{"clusters", ir.MinimizeClusters, true, func(r *Report) string { return strconv.Itoa(len(r.Clusters)) }},
		{"moves", ir.MinimizeMoves, moves, func(r *Report) string { return strconv.Itoa(len(r.Moves)) }},
		{map[bool]string{false: "cut", true: "cost"}[extras], ir.MinimizeCut, true,
			func(r *Report) string { return words.Cost(*r.Cost) }},
	}
	rows := [][]string{{setting}}
	for _, at := range sweep.Points {
		rows = append(rows, []string{words.Setting(sweep.Setting, at.Value)})
	}
	add := func(title string, known func(*Report) bool, show func(*Report) string) {
		rows[0] = append(rows[0], title)
		for i, at := range sweep.Points {
			cell := "-"
			if r := (*Report)(at.Report); known(r) {
				cell = show(r)
			}
			rows[i+1] = append(rows[i+1], cell)
		}
	}
	for _, column := range columns {
		if column.shown {
			add(column.title, func(r *Report) bool { return r.Partition != nil }, column.show)
		}
		if column.objective == first {
			add("bound", func(r *Report) bool { return r.Bound != nil }, (*Report).bound)
		}
	}
	add("status", func(*Report) bool { return true }, func(r *Report) string { return string(r.Status) })
	page := newPage()
	for _, row := range rows {
		page.row(row...)
	}
	return page.writeTo(w)
}
