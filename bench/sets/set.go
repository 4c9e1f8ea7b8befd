package main

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/output/report"
)

// A bracket is the best value that is known, or +Inf, and a bound under it.
type bracket struct{ best, bound float64 }

var nothing = bracket{math.Inf(1), math.Inf(-1)}

// above allows for values that are listed to fewer digits.
func above(x, y float64) bool { return x > y && (math.IsInf(y, 0) || x-y > 1e-9*math.Abs(y)) }

func (b bracket) proved() bool { return !above(b.best, b.bound) }

func (b bracket) gap() float64 {
	if math.IsInf(b.best, 1) || math.IsInf(b.bound, -1) {
		return 1
	}
	return report.Gap(b.best, b.bound)
}

// A trial is one model, with what is listed for it and what each route found.
type trial struct {
	name, path string
	listed     bracket
	outcomes   []outcome
}

// contradicted reports whether some value is under some bound.
func (t *trial) contradicted() bool {
	all := t.listed
	for _, o := range t.outcomes {
		all = bracket{min(all.best, o.best), max(all.bound, o.bound)}
	}
	return above(all.bound, all.best)
}

// readSet reads a folder's optima.tsv, or another table that is named in its place. The first
// column has the files. The value is in the first of valueHeadings, and is proved if the
// column "standing" says so or it is headed "optimum".
func readSet(path string, only *regexp.Regexp) ([]*trial, error) {
	if filepath.Ext(path) != ".tsv" {
		path = filepath.Join(path, "optima.tsv")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, fmt.Errorf("%s is not a table with a header: %w", path, err)
	}
	var trials []*trial
	for _, row := range rows[1:] {
		number := func(otherwise float64, headings ...string) float64 {
			for _, heading := range headings {
				if column := slices.Index(rows[0], heading); column >= 0 {
					if x, err := strconv.ParseFloat(row[column], 64); err == nil {
						return x
					}
				}
			}
			return otherwise
		}
		t := &trial{name: strings.TrimSuffix(row[0], ".sgp"), path: filepath.Join(filepath.Dir(path), row[0])}
		t.listed = bracket{number(nothing.best, valueHeadings...), number(nothing.bound, "optimum", "published bound")}
		if slices.Contains(row, "proved") {
			t.listed.bound = t.listed.best
		}
		if only.MatchString(t.name) {
			trials = append(trials, t)
		}
	}
	return trials, nil
}

var valueHeadings = []string{"value", "cut", "optimum", "published best", "cut of the search"}

// writeGrids makes a set of square grids with unit weights, in 2 to 1,000 clusters with 3%
// slack, and one of 4,096 nodes that is to be mapped onto a mesh of 64 machines.
func writeGrids(folder string) error {
	table := "file\tvalue\nmapping.sgp\t\n"
	files := map[string][]byte{"mapping.sgp": []byte("graph \"grid64.graph\"\ncapacity 65\nmachine tile mesh 8 8\n")}
	for _, side := range []int{64, 317, 1000} {
		text := fmt.Appendf(nil, "%d %d\n", side*side, 2*side*(side-1))
		for u := range side * side {
			for _, v := range []int{u - side, u - 1, u + 1, u + side} {
				if v >= 0 && v < side*side && (v/side == u/side || v%side == u%side) {
					text = append(strconv.AppendInt(text, int64(v+1), 10), ' ')
				}
			}
			text = append(text, '\n')
		}
		files[fmt.Sprintf("grid%d.graph", side)] = text
		for _, k := range []int{2, 64, 1000} {
			if name := fmt.Sprintf("grid%d_k%d.sgp", side, k); side > 64 {
				table += name + "\t\n"
				files[name] = fmt.Appendf(nil, "graph \"grid%d.graph\"\ncapacity %d\nclusters %d\n", side, (side*side+k-1)/k*103/100, k)
			}
		}
	}
	files["optima.tsv"] = []byte(table)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o644); err != nil {
			return err
		}
	}
	return nil
}
