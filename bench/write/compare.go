package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"sgpc/bench/internal/harness"
	"sgpc/internal/testkit/solvertest"
)

// compare prints the table of sgpc and its peers on one model.
func (b bench) compare(model string) error {
	setup := exec.Command("bash", filepath.Join(solvertest.Root(), "scripts", "setup.sh"), "--bench")
	setup.Stderr = os.Stderr
	if err := setup.Run(); err != nil {
		return fmt.Errorf("installing the peers: %w", err)
	}
	if _, err := b.compile(model, "mps")(); err != nil {
		return err
	}
	nonzeros, err := countNonzeros(b.Path("model.mps"))
	if err != nil {
		return err
	}
	if _, err := b.peer("export", b.Path("model.mps"), b.Path("model.npz"), nonzeros); err != nil {
		return err
	}

	harness.StartTable(os.Stdout, fmt.Sprintf("%s, %.2f million nonzeros:", filepath.Base(model), nonzeros/1e6), 2,
		"Format", "Work timed", "Seconds", "CPU seconds", "Times sgpc's", "File, MB", "Peak bytes a nonzero")
	for _, format := range formats {
		if err := b.compareFormat(model, format, nonzeros); err != nil {
			return err
		}
	}
	return nil
}

func (b bench) compareFormat(model, format string, nonzeros float64) error {
	file := func(writer string) string { return b.Path(writer + "." + format) }
	peer := func(name string) harness.Work {
		return func() (harness.Cost, error) { return b.peer(name, b.Path("model.npz"), file(name), nonzeros) }
	}
	rows := []struct {
		label, output string
		work          harness.Work
	}{
		{"sgpc, the whole process", file("model"), b.compile(model, format)},
		{"HiGHS, `writeModel` alone", file("highs"), peer("highs")},
		{"linopy, building and writing", file("linopy"), peer("linopy")},
		{"`cp` of sgpc's file", file("copy"), func() (harness.Cost, error) {
			c, err := harness.Run(exec.Command("cp", file("model"), file("copy")))
			return harness.Cost{Seconds: c.Seconds, CPUSeconds: c.CPUSeconds}, err
		}},
	}
	var works []harness.Work
	for _, row := range rows {
		works = append(works, afresh(row.output, row.work))
	}
	costs, err := harness.Medians(b.runs, works...)
	if err != nil {
		return err
	}
	for i, c := range costs {
		peak := "-"
		if c.PeakBytes > 0 {
			peak = fmt.Sprintf("%.0f", c.PeakBytes/nonzeros)
		}
		fmt.Printf("| %s | %s | %.3f | %.3f | %.1f | %.0f | %s |\n", strings.ToUpper(format), rows[i].label,
			c.Seconds, c.CPUSeconds, c.Seconds/costs[0].Seconds, megabytes(rows[i].output), peak)
	}
	return nil
}

// peer runs a task of peers.py, which times itself, and checks that it worked
// on a model of the same size.
func (b bench) peer(task, input, output string, nonzeros float64) (harness.Cost, error) {
	python, err := solvertest.Find("python")
	if err != nil {
		return harness.Cost{}, err
	}
	script, reportPath := filepath.Join(solvertest.Root(), "bench", "write", "peers.py"), b.Path("report.json")
	process, err := harness.Run(exec.Command(python, script, task, input, output, reportPath))
	if err != nil {
		return harness.Cost{}, err
	}
	var report struct{ Seconds, CPUSeconds, Nonzeros float64 }
	text, err := os.ReadFile(reportPath)
	if err == nil {
		err = json.Unmarshal(text, &report)
	}
	if err == nil && report.Nonzeros != nonzeros {
		err = fmt.Errorf("%s had %.0f nonzeros, but sgpc wrote %.0f", task, report.Nonzeros, nonzeros)
	}
	return harness.Cost{Seconds: report.Seconds, CPUSeconds: report.CPUSeconds, PeakBytes: process.PeakBytes}, err
}
