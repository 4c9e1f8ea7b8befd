package mip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"sgpc/internal/atomicfile"
)

const (
	settingsFile = "settings.txt"
	// grace is how long an interrupted solver has to write its best solution.
	grace = 700 * time.Millisecond
)

// A Job is a model for a solver to solve.
type Job struct {
	// WriteModel writes the model in the first of the solver's Formats.
	WriteModel func(io.Writer) error
	// Start may be nil.
	Start *Start
	// Log, if not nil, receives the solver's output.
	Log io.Writer
}

// A command holds what varies in a command line. Files are named relative to
// the working directory, so no solver has to cope with an awkward path.
type command struct {
	model, solution string
	// start is empty when there is none, and seconds when there is no limit.
	start, seconds string
	limit          time.Duration
}

// Run solves the job at zero gap, in a temporary directory. The solver is asked
// to stop a little before ctx's deadline, is interrupted when ctx ends, and is
// killed if it lingers. No process or file outlives the call.
//
// An error may come with the last solution that the solver left. Its values are
// worth checking, but its status is not to be relied on.
func (s *Solver) Run(ctx context.Context, job Job) (*Solution, error) {
	directory, err := os.MkdirTemp("", "sgpc-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary directory; set TMPDIR to one that can be written: %w", err)
	}
	defer func() { _ = os.RemoveAll(directory) }()

	line, err := s.prepare(ctx, directory, job)
	if err != nil {
		return nil, err
	}
	log := &tail{copyTo: job.Log}
	failure := s.execute(ctx, directory, s.arguments(line), log)
	solution, err := s.collect(directory, log.String())
	if err != nil {
		solution = newSolution(Unsolved)
		if s.salvage != nil {
			solution = cmp.Or(s.salvage(directory), solution)
		}
	}
	solution.Bound = max(solution.Bound, s.boundIn(log.String()))
	switch {
	case err == nil && !crashed(failure):
		return solution, nil
	case ctx.Err() != nil:
		return solution, ctx.Err()
	}
	return solution, fmt.Errorf("%s failed: %w%s", s.Program, cmp.Or(failure, err), log.lastWords())
}

// prepare writes the job's files.
func (s *Solver) prepare(ctx context.Context, directory string, job Job) (command, error) {
	line := command{model: "model." + s.Formats[0], solution: s.solutionFile}
	write := func(name string, fill func(io.Writer) error) error {
		return atomicfile.Write(ctx, filepath.Join(directory, name), fill)
	}
	err := write(line.model, job.WriteModel)
	if err == nil && job.Start != nil {
		line.start = s.startFile
		err = write(line.start, func(w io.Writer) error { return s.WriteStart(w, *job.Start) })
	}
	if err == nil && s.settings != "" {
		err = os.WriteFile(filepath.Join(directory, settingsFile), []byte(s.settings), 0o600)
	}
	if deadline, limited := ctx.Deadline(); limited {
		left := time.Until(deadline)
		line.limit = max(left-min(left/10, 2*time.Second), 10*time.Millisecond)
		line.seconds = strconv.FormatFloat(line.limit.Seconds(), 'f', 2, 64)
	}
	return line, err
}

func (s *Solver) execute(ctx context.Context, directory string, arguments []string, log io.Writer) error {
	process := exec.CommandContext(ctx, s.Program, arguments...)
	process.Dir, process.Stdout, process.Stderr = directory, log, log
	process.WaitDelay = grace
	isolate(process)
	if err := process.Start(); err != nil {
		return err
	}
	defer killRemains(process)
	return process.Wait()
}

// collect reads the solution file.
func (s *Solver) collect(directory, log string) (*Solution, error) {
	text, err := os.ReadFile(filepath.Join(directory, s.solutionFile))
	switch {
	case err != nil && s.loggedInfeasible != "" && strings.Contains(log, s.loggedInfeasible):
		return newSolution(Infeasible), nil
	case err != nil:
		return nil, errors.New("it wrote no solution file")
	}
	solution, err := Parse(string(text))
	if err != nil {
		return nil, err
	}
	if solution.Status == WithinGap { // The gap was set to zero.
		solution.Status = Optimal
	}
	return solution, nil
}

// boundIn returns the last lower bound in the log, less what rounding may have added.
func (s *Solver) boundIn(log string) float64 {
	bound := math.Inf(-1)
	if s.loggedBound == nil {
		return bound
	}
	for _, match := range s.loggedBound.FindAllStringSubmatch(log, -1) {
		// Solvers print 1e20 or more for "none".
		if x, err := parseValue(match[1]); err == nil && math.Abs(x) < 1e20 {
			bound = x - s.logError - 1e-6*math.Abs(x)
		}
	}
	return bound
}

// crashed reports whether a signal ended the program. An exit code means less:
// HiGHS, for one, exits with 1 after a mere warning.
func crashed(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && !exit.Exited()
}

// when returns the words if the condition holds, and otherwise none.
func when(condition bool, words ...string) []string {
	if !condition {
		return nil
	}
	return words
}
