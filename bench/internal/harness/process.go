// Package harness is what the benchmarks share: a freshly built sgpc, the cost
// of running a program, and Markdown tables.
package harness

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"sgpc/internal/testkit/solvertest"
)

// A Workspace is a temporary folder that holds sgpc, built from this checkout.
type Workspace struct {
	dir string
}

// InWorkspace calls work with a new workspace, and then removes it.
func InWorkspace(work func(Workspace) error) error {
	dir, err := os.MkdirTemp("", "sgpc-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	w := Workspace{dir}
	build := exec.Command("go", "build", "-o", w.Path("sgpc"), "./cmd/sgpc")
	build.Dir = solvertest.Root()
	if _, err := Run(build); err != nil {
		return err
	}
	return work(w)
}

// Path returns the path of a file in the workspace.
func (w Workspace) Path(name string) string { return filepath.Join(w.dir, name) }

// Sgpc returns the command that runs sgpc with these arguments.
func (w Workspace) Sgpc(arguments ...string) *exec.Cmd {
	return exec.Command(w.Path("sgpc"), arguments...)
}

// A Cost is what one piece of work took, and what it printed.
type Cost struct {
	Seconds, CPUSeconds float64
	// PeakBytes is 0 where it is not known.
	PeakBytes float64
	Output    []byte
}

// Run runs cmd to its end. An error includes what it wrote to standard error.
func Run(cmd *exec.Cmd) (Cost, error) {
	var output, complaint bytes.Buffer
	cmd.Stdout, cmd.Stderr = &output, &complaint
	start := time.Now()
	err := cmd.Run()
	if err != nil {
		err = fmt.Errorf("%v: %w\n%s", cmd, err, &complaint)
	}
	elapsed, state := time.Since(start), cmd.ProcessState
	if state == nil {
		return Cost{}, err
	}
	return Cost{elapsed.Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), peakBytes(state), output.Bytes()}, err
}

// Work is something to be timed.
type Work func() (Cost, error)

// Medians does each work that many times, and returns its run of median time.
// They take turns, so that a slow spell of the machine falls on all alike.
func Medians(runs int, works ...Work) ([]Cost, error) {
	costs := make([][]Cost, len(works))
	for range runs {
		for i, work := range works {
			cost, err := work()
			if err != nil {
				return nil, err
			}
			costs[i] = append(costs[i], cost)
		}
	}
	var medians []Cost
	for _, all := range costs {
		slices.SortFunc(all, func(a, b Cost) int { return cmp.Compare(a.Seconds, b.Seconds) })
		medians = append(medians, all[runs/2])
	}
	return medians, nil
}
