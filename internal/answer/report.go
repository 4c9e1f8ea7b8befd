// Package answer has the types of a result. Their JSON keys are part of sgpc's interface.
package answer

import (
	"fmt"

	"sgpc/internal/words"
	"sgpc/ir"
)

// A Status says how much is known about an answer.
type Status string

// The statuses of a [Report].
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Violated   Status = "violated"
	Unknown    Status = "unknown"
)

// A Cause is the kind of reason why an answer is not proved.
type Cause int

// The causes of a [Report].
const (
	NoCause Cause = iota
	OutOfEffort
	OutOfTime
	Interrupted
	SearchOnly
	WithinGap
	// SolverGap is a solver's own gap, which its file does not record.
	SolverGap
	SolverStopped
	SolverFailed
	// Fault is an internal error.
	Fault
)

// A Report is what solve, decode and verify found.
type Report struct {
	Status Status `json:"status"`
	// Cut is nil without a partition, and Bound without a lower bound.
	Cut      *float64  `json:"cut"`
	Bound    *float64  `json:"bound"`
	Clusters []Cluster `json:"clusters"`
	// Reason says why the status is not Optimal.
	Reason string `json:"reason,omitempty"`
	Cause  Cause  `json:"-"`
	// Warnings tell of solvers that failed and gave way to another.
	Warnings []string `json:"-"`
	// Objective is the value of what comes first, which Bound is a bound on.
	Objective *float64 `json:"objective"`
	// Cost is the cut plus what machines, placements and moves cost.
	Cost *float64 `json:"cost,omitempty"`

	// Moves, Placed, Before and After are nil without a current placement. Placed lists
	// its new nodes, which Before leaves out.
	Moves  []Move    `json:"moves,omitzero"`
	Placed []Move    `json:"placed,omitempty"`
	Before *Standing `json:"before,omitempty"`
	After  *Standing `json:"after,omitempty"`

	// Conflict has statements that cannot all hold. Unless ConflictMayShrink is true, the
	// others can without any one of them. Remedies are values with which all would.
	Conflict          []Statement `json:"conflict,omitempty"`
	ConflictMayShrink bool        `json:"conflict_may_shrink,omitempty"`
	Remedies          []string    `json:"remedies,omitempty"`

	Solver      string `json:"solver,omitempty"`
	Formulation string `json:"formulation,omitempty"`

	Violations  []Violation  `json:"violations,omitempty"`
	AnyOverflow *AnyOverflow `json:"any_overflow,omitempty"`
	// Frequencies count the runs in which any cluster overflowed.
	Frequencies

	// Partition is as it was given, or nil if there is none.
	Partition ir.Partition `json:"-"`
	// Index gives the place of each node's cluster in Clusters, or -1 if it has none.
	Index ir.Partition `json:"-"`

	// Minimize is what comes first in the problem.
	Minimize ir.Objective `json:"-"`
	// Extras names what the problem pays for beside the cut.
	Extras []string `json:"-"`
	// OverallRisk is the problem's.
	OverallRisk float64 `json:"-"`
}

// A Statement is a line of a model. One that a flag gives has no file and no line.
type Statement struct {
	File string `json:"file"`
	Line int    `json:"line"`
	Text string `json:"text"`
}

// String returns the statement with its place, as it is safe to show in a terminal.
func (s Statement) String() string {
	if s.Line == 0 {
		return words.Visible(s.Text)
	}
	return words.Visible(fmt.Sprintf("%s:%d: %s", s.File, s.Line, s.Text))
}

// A Cluster is one part of a partition.
type Cluster struct {
	// Label is its machine's name, what the user's file calls it, or a number from 1.
	Label string   `json:"cluster"`
	Nodes []string `json:"nodes"`
	// Mean, SD and Risk are those of Uses[0].
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
	Risk float64 `json:"risk"`
	// Fits is true if it fits in every resource.
	Fits bool `json:"fits"`
	// Frequencies count the runs in which any of its resources overflowed.
	Frequencies

	Machine string `json:"machine,omitempty"`
	Zone    string `json:"zone,omitempty"`
	// Setups names those that it holds. It is nil in a problem without any.
	Setups []string `json:"setups,omitzero"`
	// Resources has the Uses by name. It is nil unless the problem names its resources.
	Resources map[string]*Use `json:"resources,omitempty"`
	// Uses has an entry for each resource, by number.
	Uses []Use `json:"-"`
	// Number is the one that its nodes have in the partition.
	Number int `json:"-"`
}

// A Use is what a cluster takes of one resource, its machine's speed counted.
type Use struct {
	Resource string  `json:"-"`
	Mean     float64 `json:"mean"`
	SD       float64 `json:"sd"`
	// Risk is the chance of overflow, which under measured runs is their share.
	Risk float64 `json:"risk"`
	Fits bool    `json:"fits"`
	// Demand is the least capacity that it would fit.
	Demand   float64 `json:"demand"`
	Capacity float64 `json:"capacity"`
	Frequencies
}

// Frequencies say how often an overflow happened. Each is nil unless it was counted.
type Frequencies struct {
	// Simulation is over random draws, Replay over the model's own runs, and HeldOut
	// over runs that the model has not seen.
	Simulation *Frequency `json:"simulation,omitempty"`
	Replay     *Frequency `json:"replay,omitempty"`
	HeldOut    *Frequency `json:"held_out,omitempty"`
}

// A Violation is one thing wrong with a partition.
type Violation struct {
	// Rule is capacity, clusters, together, apart, machine, pin, acyclic, require, spread,
	// moves, overall, least, connected, missing, repeated or runs.
	Rule    string   `json:"rule"`
	Nodes   []string `json:"nodes"`
	Message string   `json:"message"`
	// Statement is the broken "require" or "spread" line, where the model's text is at hand.
	Statement *Statement `json:"statement,omitempty"`
	// Index is its place in the problem's Requirements or Spreads.
	Index int `json:"-"`
}

// AnyOverflow brackets the chance that at least one cluster overflows. The two
// ends are equal where it is known exactly.
type AnyOverflow struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// A Frequency is how often an overflow happened, with a 95% confidence interval
// for its chance.
type Frequency struct {
	Runs      int     `json:"runs"`
	Overflows int     `json:"overflows"`
	Rate      float64 `json:"rate"`
	Low       float64 `json:"low"`
	High      float64 `json:"high"`
}
