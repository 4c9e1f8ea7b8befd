package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"sgpc"
	"sgpc/bench/internal/harness"
	"sgpc/dsl"
	"sgpc/ir"
)

// A run is one call of [sgpc.Solve].
type run struct {
	*sgpc.Result
	// found is when the last partition came.
	found, took time.Duration
}

func solve(p *ir.Problem, options sgpc.Options) (r run, err error) {
	start, best := time.Now(), 0.0
	options.Progress = func(at sgpc.Progress) {
		if at.Best != best {
			best, r.found = at.Best, time.Since(start)
		}
	}
	r.Result, err = sgpc.Solve(context.Background(), p, options)
	r.took = time.Since(start)
	return r, err
}

// records compares with the cuts that a folder's optima.tsv lists.
func (b *bench) records(name string) error {
	folder := filepath.Join(b.data, "benchmarks", name)
	file, err := os.Open(filepath.Join(folder, "optima.tsv"))
	if err != nil {
		return err
	}
	defer file.Close()
	table := csv.NewReader(file)
	table.Comma = '\t'
	rows, err := table.ReadAll()
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name(), err)
	}
	if len(rows) == 0 || len(rows[0]) < 2 {
		return fmt.Errorf("%s must be a table of files and cuts", file.Name())
	}

	harness.StartTable(os.Stdout, fmt.Sprintf("The %s models, in %v each:", name, b.limit), 1, "Model", "Best known", "sgpc cut", "Ratio", "Found after")
	var ratios []float64
	matched := 0
	for _, row := range rows[1:] {
		if !b.wants(row[0]) {
			continue
		}
		record, err := strconv.ParseFloat(row[1], 64)
		if err != nil {
			return fmt.Errorf("%s: %w", file.Name(), err)
		}
		source, err := dsl.Load(filepath.Join(folder, row[0]), dsl.Options{})
		if err != nil {
			return err
		}
		r, err := solve(source.Problem, sgpc.Options{TimeLimit: b.limit})
		if err != nil {
			return err
		}
		if ratios = append(ratios, r.Cut/record); r.Cut <= record {
			matched++
		}
		fmt.Printf("| %s | %v | %v | %.3f | %.1f s |\n", row[0], record, r.Cut, r.Cut/record, r.found.Seconds())
	}
	fmt.Printf("\nGeometric mean of the ratios: %.4f. At the best known cut or under it: %d of %d.\n", geometricMean(ratios), matched, len(ratios))
	return nil
}
