package mip

import (
	"context"
	"errors"
	"math"
	"os/exec"
	"time"
)

const (
	// grace is how long an interrupted solver has to write its best solution.
	grace = 700 * time.Millisecond
	// longGrace replaces it for a solver that is slow to react, when the user
	// interrupts and there is a solution to lose. A deadline is not extended.
	longGrace = 10 * time.Second
)

// execute runs the program until it ends or ctx does. It returns why the program
// could not be started, an [exec.ExitError], or nil.
func (s *Solver) execute(ctx context.Context, directory string, line command, log *runLog) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	program, err := exec.LookPath(s.Program)
	if err != nil {
		return err
	}
	process, liveLog := exec.Command(program, s.arguments(line)...), !s.buffersLog
	if stdbuf, err := exec.LookPath("stdbuf"); err == nil && s.buffersLog {
		process, liveLog = exec.Command(stdbuf, append([]string{"-oL"}, process.Args...)...), true
	}
	process.Dir, process.Stdout, process.Stderr = directory, log, log
	process.WaitDelay = grace // A child that outlives the solver may hold its output open.
	isolate(process)
	if err := process.Start(); err != nil {
		return err
	}
	defer log.endLine()
	defer kill(process)

	ended := make(chan error, 1)
	go func() { ended <- process.Wait() }()
	select {
	case err = <-ended:
	case <-ctx.Done():
		wait := grace
		if s.slowToStop && errors.Is(ctx.Err(), context.Canceled) && (!liveLog || log.improves(line.startObjective)) {
			wait = longGrace
		}
		interrupt(process)
		select {
		case err = <-ended:
		case <-time.After(wait):
			kill(process)
			err = <-ended
		}
	}
	if errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	return err
}

// improves reports whether the log shows an objective below the given one, by
// more than its rounding explains.
func (l *runLog) improves(known float64) bool {
	objective, _ := l.figures()
	return objective+1e-7*math.Abs(objective) < known
}

// exitCode returns the code in an error from [Solver.execute], or -1 if the
// program did not start or a signal ended it.
func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}
