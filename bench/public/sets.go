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
)

// A set is a folder of models, with a table of what is known of them.
type set struct {
	name, table string
	// best and bound head the table's columns. Without a bound, the column
	// "standing" may say that the best is proved.
	best, bound string
	// family rewrites an instance's name, by familyName, as that of its row in the
	// report. Without it, each instance has a row.
	family     *regexp.Regexp
	familyName string
	// source says whose the known values are.
	source string
}

var sets = []set{
	{
		name: "sparse", table: "benchmarks/sparse/optima.tsv", best: "cut", source: "Published",
		family: regexp.MustCompile(`^(.*)-\d+(_.)$`), familyName: "$1$2",
	},
	{
		name: "handover", table: "benchmarks/handover/optima.tsv", best: "cut", source: "Published",
		family: regexp.MustCompile(`^(\d+)_(\d+)_.*`), familyName: "$1 nodes, $2 clusters",
	},
	{
		name: "packing", table: "benchmarks/packing/optima.tsv", best: "published best", bound: "published bound", source: "Published",
		family: regexp.MustCompile(`^._(\d+)_.*`), familyName: "$1 items",
	},
	{name: "workflows", table: "jobs/workflows/baselines.tsv", best: "cut of the search", source: "Baseline"},
	{name: "walshaw", table: "benchmarks/walshaw/optima.tsv", best: "cut", source: "Published"},
}

// read returns a trial for each instance whose name matches.
func (s set) read(data string, only *regexp.Regexp) ([]*trial, error) {
	path := filepath.Join(data, filepath.FromSlash(s.table))
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w; name the folder of the benchmarks with --data", err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, fmt.Errorf("%s is not a table with a header: %w", path, err)
	}
	var trials []*trial
	for i, row := range rows[1:] {
		cell := func(heading string) string {
			if column := slices.Index(rows[0], heading); column >= 0 {
				return row[column]
			}
			return ""
		}
		t := &trial{name: strings.TrimSuffix(row[0], ".sgp"), path: filepath.Join(filepath.Dir(path), row[0])}
		t.known.best, err = strconv.ParseFloat(cell(s.best), 64)
		if t.known.bound = math.Inf(-1); cell("standing") == "proved" {
			t.known.bound = t.known.best
		} else if s.bound != "" && err == nil {
			t.known.bound, err = strconv.ParseFloat(cell(s.bound), 64)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
		if only.MatchString(t.name) {
			trials = append(trials, t)
		}
	}
	return trials, nil
}
