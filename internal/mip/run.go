package mip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"sgpc/internal/atomicfile"
	"sgpc/internal/number"
)

const settingsFile = "settings.txt"

// A Job is a model for a solver to minimise.
type Job struct {
	// WriteModel writes the model in the first of the solver's Formats.
	WriteModel func(io.Writer) error
	// Start may be nil.
	Start *Start
	// Gap lets the solver stop once objective − bound ≤ Gap × |objective|. If it
	// does, the status is WithinGap and the solution's Bound says what is proved.
	Gap float64
	// Log, if not nil, receives the solver's output.
	Log io.Writer
	// Progress, if not nil, is told whenever the log shows a new objective or
	// bound; one that is not known yet is NaN. The figures are rounded and
	// unchecked, so they prove nothing. Calls come one at a time from another
	// goroutine, and none comes after Run returns.
	Progress func(objective, bound float64)
}

// A command holds what varies in a command line. Files are named relative to
// the working directory, so no solver has to cope with an awkward path.
type command struct {
	model, solution, gap string
	// start is empty when there is none, and seconds when there is no limit.
	start, seconds string
	limit          time.Duration
	// startObjective is +Inf without a start.
	startObjective float64
}

// Run solves the job in a temporary directory. The solver is asked to stop a
// little before ctx's deadline, is interrupted when ctx ends, and is killed if
// it lingers. One that gives up before its search is tried once more without
// the start. No process, file or goroutine outlives the call.
//
// The error is ctx's if that cut the solver off, and otherwise says how the
// solver failed, in the words of its log. It may come with the last solution
// that the solver left, whose status is then Feasible or Unsolved.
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
	solution, refused, err := s.attempt(ctx, directory, line, job)
	if refused && line.start != "" {
		line.start, line.startObjective = "", math.Inf(1)
		_ = os.Remove(filepath.Join(directory, s.solutionFile)) // There is seldom one.
		solution, _, err = s.attempt(ctx, directory, line, job)
	}
	return solution, err
}

// prepare writes the job's files.
func (s *Solver) prepare(ctx context.Context, directory string, job Job) (command, error) {
	line := command{model: "model." + s.Formats[0], solution: s.solutionFile, gap: number.Format(job.Gap), startObjective: math.Inf(1)}
	write := func(name string, fill func(io.Writer) error) error {
		return atomicfile.Write(ctx, filepath.Join(directory, name), fill)
	}
	err := write(line.model, job.WriteModel)
	if err == nil && job.Start != nil {
		line.start, line.startObjective = s.startFile, job.Start.Model.Objective(job.Start.Values)
		err = write(line.start, func(w io.Writer) error { return s.WriteStart(w, *job.Start) })
	}
	if err == nil && s.settings != nil {
		err = os.WriteFile(filepath.Join(directory, settingsFile), []byte(s.settings(line)), 0o600)
	}
	return line, err
}

// attempt runs the solver once. It has refused if it gave up, by itself, before
// its search.
func (s *Solver) attempt(ctx context.Context, directory string, line command, job Job) (solution *Solution, refused bool, err error) {
	if deadline, limited := ctx.Deadline(); limited {
		left := time.Until(deadline)
		line.limit = max(left-min(left/10, 2*time.Second), 10*time.Millisecond)
		line.seconds = strconv.FormatFloat(line.limit.Seconds(), 'f', 2, 64)
	}
	log := newRunLog(s, job)
	failure := s.execute(ctx, directory, line, log)
	code, text := exitCode(failure), log.String()
	if code > 0 && s.harmlessExit != nil && s.harmlessExit(code, text) {
		failure = nil
	}
	solution, err = s.collect(directory, text)
	if err != nil {
		solution = newSolution(Unsolved)
		if s.salvage != nil {
			solution = cmp.Or(s.salvage(directory), solution)
		}
	}
	solution.Bound = max(solution.Bound, s.boundIn(text))
	if err = cmp.Or(failure, err); err != nil {
		solution.withdrawVerdict()
	}
	if solution.Status == Unsolved || solution.Status == Feasible {
		solution.Stopped = stopReason(ctx, cmp.Or(s.stopIn(text), solution.Stopped))
	}
	switch {
	case err == nil:
		solution.applyGap(job.Gap)
		return solution, false, nil
	case ctx.Err() != nil:
		return solution, false, ctx.Err()
	}
	refused = code >= 0 && solution.Status == Unsolved && !log.searched()
	return solution, refused, fmt.Errorf("%s failed: %w%s", s.Program, err, log.explanation())
}

// collect reads the solution file, or the log of a solver that writes no file
// without a solution.
func (s *Solver) collect(directory, log string) (*Solution, error) {
	text, err := os.ReadFile(filepath.Join(directory, s.solutionFile))
	switch {
	case err == nil && s.readOwn != nil:
		return s.readOwn(directory, string(text))
	case err == nil:
		return Parse(string(text))
	case s.loggedInfeasible != "" && strings.Contains(log, s.loggedInfeasible):
		return newSolution(Infeasible), nil
	case s.loggedUnsolved != "" && strings.Contains(log, s.loggedUnsolved) && s.stopIn(log) != InternalError:
		return newSolution(Unsolved), nil
	}
	return nil, errors.New("it wrote no solution file")
}

// withdrawVerdict keeps the values of a solver that failed, and drops its claims about them.
func (s *Solution) withdrawVerdict() {
	if s.Status == Infeasible {
		s.Status = Unsolved
	}
	s.Status = min(s.Status, Feasible)
}

// stopReason corrects the solver's own reason: the interrupt that it saw may
// have been sent for the deadline.
func stopReason(ctx context.Context, own string) string {
	switch {
	case ctx.Err() == nil, own != "" && own != Interrupt:
		return own
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return TimeLimit
	}
	return Interrupt
}

// applyGap works out what the solver's verdict proves, given the gap that it was set.
func (s *Solution) applyGap(gap float64) {
	switch status := s.Status; {
	case gap == 0 && status == WithinGap:
		s.Status = Optimal
	case gap == 0:
	case status == Feasible && s.Stopped == GapLimit:
		s.Status, s.Stopped = WithinGap, ""
	case status == WithinGap:
		// Some solvers divide by the larger of |objective| and |bound|.
		if x := s.Objective; gap < 1 && !math.IsNaN(x) {
			s.Bound = max(s.Bound, min(x*(1-gap), x/(1-gap)))
		}
	}
}

// when returns the words if the condition holds, and otherwise none.
func when(condition bool, words ...string) []string {
	if !condition {
		return nil
	}
	return words
}
