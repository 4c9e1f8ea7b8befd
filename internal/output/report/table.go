package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"sgpc/internal/answer"
	"sgpc/internal/number"
	"sgpc/internal/words"
)

// narrowest is the room that a list of nodes keeps, however wide the other columns are.
const narrowest = 24

// A column of the cluster table has a cell for each cluster and resource.
type column struct {
	title string
	cell  func(answer.Use) string
}

func (r *Report) columns() []column {
	first := r.Clusters[0]
	var columns []column
	add := func(wanted bool, title string, cell func(answer.Use) string) {
		if wanted {
			columns = append(columns, column{title, cell})
		}
	}
	add(len(first.Uses) > 1, "resource", func(u answer.Use) string { return u.Resource })
	add(true, "mean", func(u answer.Use) string { return number.Short(u.Mean) })
	add(true, "sd", func(u answer.Use) string { return number.Short(number.Round(u.SD, 4)) })
	add(r.minimizesCapacity(), "needs", func(u answer.Use) string { return words.Enough(u.Demand) })
	add(len(first.Uses) > 1 || first.Machine != "" && !r.minimizesCapacity(), "capacity", func(u answer.Use) string {
		if r.minimizesCapacity() {
			return words.Enough(u.Capacity)
		}
		return number.Format(u.Capacity)
	})
	add(true, "overflow", func(u answer.Use) string {
		if !u.Fits {
			return words.Percent(u.Risk) + " (!)"
		}
		return words.Percent(u.Risk)
	})
	add(r.Simulation != nil, "simulated", func(u answer.Use) string {
		return fmt.Sprintf("%s (%s to %s)",
			words.Percent(u.Simulation.Rate), words.Percent(u.Simulation.Low), words.Percent(u.Simulation.High))
	})
	add(r.Replay != nil, "measured", func(u answer.Use) string { return count(u.Replay) })
	add(r.HeldOut != nil, "held out", func(u answer.Use) string { return count(u.HeldOut) })
	return columns
}

func count(f *answer.Frequency) string {
	if f == nil {
		return "-"
	}
	return fmt.Sprintf("%d of %d", f.Overflows, f.Runs)
}

// clusterTable writes a row for each cluster and resource, and says what it left out.
func (r *Report) clusterTable(page *page, room Room) (omitted string) {
	columns, shown := r.columns(), r.shown(room.Rows)
	rows := [][]string{{"cluster"}}
	zoned := slices.ContainsFunc(shown, func(c answer.Cluster) bool { return c.Zone != "" })
	if zoned {
		rows[0] = append(rows[0], "zone")
	}
	for _, column := range columns {
		rows[0] = append(rows[0], column.title)
	}
	for _, c := range shown {
		head := []string{words.Quote(c.Label)}
		if zoned {
			head = append(head, strings.ReplaceAll(words.Quote(c.Zone), `""`, "-"))
		}
		for _, use := range c.Uses {
			row := slices.Clip(head)
			for _, column := range columns {
				row = append(row, column.cell(use))
			}
			rows = append(rows, row)
			head = make([]string, len(head))
		}
	}

	width := 0
	if room.Width > 0 {
		width = max(room.Width-tableWidth(rows), narrowest)
	}
	page.row(append(rows[0], "nodes")...)
	for i, c := range shown {
		setups, room := "", width
		if len(c.Setups) > 0 {
			setups, _ = listWithin(c.Setups, width/2)
			setups = " (with " + setups + ")"
			room = min(width, max(width-utf8.RuneCountInString(setups), narrowest))
		}
		list, whole := listWithin(c.Nodes, room)
		list += setups
		if !whole {
			omitted = "the lists of nodes are shortened"
		}
		for _, row := range rows[1+i*len(c.Uses):][:len(c.Uses)] {
			page.row(append(row, list)...)
			list = ""
		}
	}
	if len(shown) < len(r.Clusters) {
		omitted = fmt.Sprintf("the %d fullest of %d clusters are shown", len(shown), len(r.Clusters))
	}
	return omitted
}

// shown returns the clusters that so many rows hold: all, or else the fullest, in the
// report's order.
func (r *Report) shown(rows int) []answer.Cluster {
	most := max(rows/len(r.Clusters[0].Uses), 1)
	if rows == 0 || len(r.Clusters) <= most {
		return r.Clusters
	}
	order := make([]int, len(r.Clusters))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order,
		func(a, b int) int { return cmp.Compare(fullness(r.Clusters[b]), fullness(r.Clusters[a])) })
	var shown []answer.Cluster
	for _, i := range slices.Sorted(slices.Values(order[:most])) {
		shown = append(shown, r.Clusters[i])
	}
	return shown
}

// fullness is the largest share of a capacity that the cluster needs.
func fullness(c answer.Cluster) (share float64) {
	for _, use := range c.Uses {
		share = max(share, use.Demand/use.Capacity)
	}
	return share
}

func tableWidth(rows [][]string) (total int) {
	for k := range rows[0] {
		widest := 0
		for _, row := range rows {
			widest = max(widest, utf8.RuneCountInString(row[k]))
		}
		total += widest + padding
	}
	return total
}

// listWithin lists as many names as fit a width, and counts the rest. A width of 0
// has room for all. No name is ever cut in two.
func listWithin(names []string, width int) (list string, whole bool) {
	rest := func(listed int) string { return fmt.Sprintf("(+%d more)", len(names)-listed) }
	var quoted []string
	used, fitting := 0, 0
	for _, name := range names {
		quoted = append(quoted, words.Quote(name))
		used += utf8.RuneCountInString(quoted[len(quoted)-1]) + 1
		if width > 0 && used-1 > width && len(names) > 1 {
			if fitting == 0 {
				return "(" + number.Count(len(names), "node") + ")", false
			}
			return strings.Join(append(quoted[:fitting], rest(fitting)), " "), false
		}
		if used+len(rest(len(quoted))) <= width {
			fitting = len(quoted)
		}
	}
	return strings.Join(quoted, " "), true
}
