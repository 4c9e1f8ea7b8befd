// Sgpc compiles stochastic graph partitioning problems to LP, MPS and CBF, and
// solves, decodes, verifies and draws them. Run "sgpc --help" for its use.
//
// This package holds the flags, the exit codes and the terminal. Each command is
// one file, and one entry in commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"sgpc/dsl"
	"sgpc/internal/output/report"
	"sgpc/transforms"
)

const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInfeasible  = 3
	exitInterrupted = 130
)

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// An exitCode ends a command that has already said what there is to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// A console is the process's standard streams.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	progress       *progress
	// quiet drops notes, but not warnings. json also sends errors to stdout.
	quiet, json bool
	// width is that of the terminal on stdout, or 0. all lifts the limits on a report's text.
	width int
	all   bool
	// outputs are the files that the command will write.
	outputs []string
	// wholeHelp is set by "sgpc help".
	wholeHelp bool
	// said, if not nil, has the lines on standard error, none of which is then repeated.
	said map[string]bool
}

func main() {
	// With the signal caught, writing to a closed pipe is an error like any other.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	c := &console{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, progress: newProgress(os.Stderr),
		width: terminalWidth(os.Stdout)}
	os.Exit(c.run(os.Args[1:]))
}

// run carries out a command line and returns the exit code.
func (c *console) run(args []string) int {
	c.wholeHelp = len(args) > 0 && args[0] == "help"
	cmd, args := chooseCommand(args)
	err := cmd.execute(c, args)
	c.progress.clear()
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	switch {
	case err == nil, closedPipe(err):
		return exitDone
	case errors.Is(err, context.Canceled):
		c.say("sgpc: interrupted")
		return exitInterrupted
	case errors.As(err, new(usageError)):
		c.say("sgpc: %v\nRun '%s --help' for the flags and some examples.", err, cmd.title())
		return exitUsage
	}
	c.fail(err)
	return exitFailed
}

// fail prints an error that is not about usage.
func (c *console) fail(err error) {
	diagnostics, located := errors.AsType[dsl.Diagnostics](err)
	switch {
	case located:
		c.say("%v", err)
	case errors.As(err, new(*transforms.TooLargeError)):
		c.say("sgpc: %v\nTo write it anyway, add --max-nonzeros 0. For a good partition without a model, "+
			"run sgpc solve --solver builtin.", err)
	default:
		c.say("sgpc: %v", err)
	}
	if c.json {
		_ = report.WriteJSON(c.stdout, struct {
			Error       string          `json:"error"`
			Diagnostics dsl.Diagnostics `json:"diagnostics,omitempty"`
		}{err.Error(), diagnostics})
	}
}

// say prints a line on standard error.
func (c *console) say(format string, args ...any) {
	line := strings.TrimRight(fmt.Sprintf(format, args...), "\n")
	if c.said[line] {
		return
	}
	if c.said != nil {
		c.said[line] = true
	}
	c.progress.clear()
	_, _ = fmt.Fprintln(c.stderr, line)
}

func (c *console) warn(format string, args ...any) { c.say("sgpc: warning: "+format, args...) }

func (c *console) note(format string, args ...any) {
	if !c.quiet {
		c.say("sgpc: "+format, args...)
	}
}
