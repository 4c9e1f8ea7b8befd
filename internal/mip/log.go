package mip

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"sync"
)

const (
	// tailSize is how much of a solver's log is kept.
	tailSize = 16 << 10
	// loggedInfinity is the least that any solver prints for "no value yet".
	loggedInfinity = 1e20
)

var (
	errorLine = regexp.MustCompile(`(?i)\berror\b|\b[1-9]\d* errors\b|licen[cs]e.*expired`)
	prompts   = regexp.MustCompile(`^(\s*(CPLEX|SCIP)>)+`)
)

// A runLog is the writer that receives a solver's output. It follows the
// solver's progress line by line, and remembers the end and the first error.
type runLog struct {
	// patterns have the groups "objective" and "bound", or one of them.
	patterns []*regexp.Regexp
	copyTo   io.Writer
	progress func(objective, bound float64)

	tail, unfinished     []byte
	firstError, lastLine string

	// mutex guards the figures, which alone are read while the solver runs.
	mutex            sync.Mutex
	objective, bound float64
}

func newRunLog(s *Solver, job Job) *runLog {
	return &runLog{patterns: s.progress, copyTo: job.Log, progress: job.Progress, objective: math.NaN(), bound: math.NaN()}
}

func (l *runLog) Write(b []byte) (int, error) {
	if l.copyTo != nil {
		_, _ = l.copyTo.Write(b) // A log that nobody reads must not stop the solver.
	}
	l.tail = append(l.tail, b...)
	if len(l.tail) > 2*tailSize {
		l.tail = append(l.tail[:0], l.tail[len(l.tail)-tailSize:]...)
	}
	for part := range bytes.Lines(b) {
		l.unfinished = append(l.unfinished, part...)
		if part[len(part)-1] == '\n' || len(l.unfinished) > tailSize {
			l.endLine()
		}
	}
	return len(b), nil
}

func (l *runLog) String() string { return string(l.tail) }

// endLine takes in what was written since the last line break.
func (l *runLog) endLine() {
	line := strings.TrimSpace(prompts.ReplaceAllString(string(l.unfinished), ""))
	l.unfinished = l.unfinished[:0]
	if line == "" {
		return
	}
	l.lastLine = line
	if l.firstError == "" && errorLine.MatchString(line) {
		l.firstError = line
	}
	for _, pattern := range l.patterns {
		if match := pattern.FindStringSubmatch(line); match != nil {
			l.advance(figureIn(match, pattern.SubexpIndex("objective")), figureIn(match, pattern.SubexpIndex("bound")))
			return
		}
	}
}

// figureIn returns the number in a group of a match, or NaN.
func figureIn(match []string, group int) float64 {
	if group >= 0 {
		if x, err := parseValue(match[group]); err == nil && math.Abs(x) < loggedInfinity {
			return x
		}
	}
	return math.NaN()
}

// advance records and reports the figures that are new. NaN is no news.
func (l *runLog) advance(objective, bound float64) {
	changed := false
	update := func(figure *float64, x float64) {
		if !math.IsNaN(x) && x != *figure {
			*figure, changed = x, true
		}
	}
	l.mutex.Lock()
	update(&l.objective, objective)
	update(&l.bound, bound)
	l.mutex.Unlock()
	if changed && l.progress != nil {
		l.progress(l.figures())
	}
}

// figures returns the latest objective and bound, each NaN until it is logged.
func (l *runLog) figures() (objective, bound float64) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.objective, l.bound
}

// searched reports whether the solver got as far as its search.
func (l *runLog) searched() bool {
	objective, bound := l.figures()
	return !math.IsNaN(objective) || !math.IsNaN(bound)
}

// explanation quotes the log for the end of an error message. The first error
// is the cause: a solver's shell goes on to fail at each command that follows.
func (l *runLog) explanation() string {
	switch {
	case l.firstError != "":
		return fmt.Sprintf("; its log says %.200q", l.firstError)
	case l.lastLine != "":
		return fmt.Sprintf("; its log ends with %.200q", l.lastLine)
	}
	return ""
}

// boundIn returns the last lower bound in the log, less what rounding may have added.
func (s *Solver) boundIn(log string) float64 {
	bound := math.Inf(-1)
	if s.loggedBound == nil {
		return bound
	}
	for _, match := range s.loggedBound.FindAllStringSubmatch(log, -1) {
		if x := figureIn(match, 1); !math.IsNaN(x) {
			bound = x - s.logError - 1e-6*math.Abs(x)
		}
	}
	return bound
}

// stopIn returns the reason that the log gives for an early stop, or "".
func (s *Solver) stopIn(log string) string {
	if s.loggedStop != nil {
		if match := s.loggedStop.FindStringSubmatch(log); match != nil {
			return reasonIn(match[1])
		}
	}
	return ""
}

func patterns(expressions ...string) []*regexp.Regexp {
	compiled := make([]*regexp.Regexp, len(expressions))
	for i, expression := range expressions {
		compiled[i] = regexp.MustCompile(expression)
	}
	return compiled
}
