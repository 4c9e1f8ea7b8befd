package mip

import "strings"

// The values of [Solution.Stopped]. Each completes "the solver was stopped by".
const (
	TimeLimit        = "the time limit"
	Interrupt        = "an interrupt"
	MemoryLimit      = "its memory limit"
	NodeLimit        = "its node limit"
	IterationLimit   = "its iteration limit"
	SolutionLimit    = "its solution limit"
	WorkLimit        = "its work limit"
	ObjectiveLimit   = "its objective limit"
	GapLimit         = "its gap limit"
	NumericalTrouble = "numerical trouble"
	InternalError    = "an error of its own"
)

// reasons maps the solvers' words to ours. The first phrase that is found counts.
var reasons = []struct {
	reason  string
	phrases []string
}{
	{MemoryLimit, []string{"memory"}},
	{WorkLimit, []string{"deterministic time"}},
	{TimeLimit, []string{"time"}},
	{Interrupt, []string{"interrupt", "ctrl-c", "abort", "termination signal"}},
	{NodeLimit, []string{"node limit"}},
	{IterationLimit, []string{"iteration limit"}},
	{SolutionLimit, []string{"solution limit", "solution improvement limit"}},
	{ObjectiveLimit, []string{"primal limit", "dual limit", "objective reached"}},
	{GapLimit, []string{"gap"}},
	{NumericalTrouble, []string{"difficulties", "numerical"}},
	{InternalError, []string{"error"}},
}

// reasonIn returns the reason for an early stop that a solver's status gives, or "".
func reasonIn(status string) string {
	status = strings.ToLower(status)
	for _, r := range reasons {
		for _, phrase := range r.phrases {
			if strings.Contains(status, phrase) {
				return r.reason
			}
		}
	}
	return ""
}

func (s *Solution) stoppedBy(reason string) *Solution {
	s.Stopped = reason
	return s
}
