// Package report presents problems and partitions, as text for people and as
// JSON for programs. The JSON keys are part of sgpc's interface.
package report

import (
	"encoding/json"
	"io"
	"strconv"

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

	Solver      string `json:"solver,omitempty"`
	Formulation string `json:"formulation,omitempty"`

	Violations  []Violation  `json:"violations,omitempty"`
	AnyOverflow *AnyOverflow `json:"any_overflow,omitempty"`
	Simulation  *Frequency   `json:"simulation,omitempty"`
	Replay      *Frequency   `json:"replay,omitempty"`

	// Partition is nil if there is none.
	Partition ir.Partition `json:"-"`
}

// A Cluster is one part of a partition.
type Cluster struct {
	// Label is what the user's file calls it, or else its number from 1.
	Label string   `json:"cluster"`
	Nodes []string `json:"nodes"`
	Mean  float64  `json:"mean"`
	SD    float64  `json:"sd"`
	// Risk is the chance that it overflows.
	Risk float64 `json:"risk"`
	Fits bool    `json:"fits"`

	Simulation *Frequency `json:"simulation,omitempty"`
	Replay     *Frequency `json:"replay,omitempty"`
}

// A Violation is one thing wrong with a partition.
type Violation struct {
	// Rule is capacity, clusters, together, apart, missing or repeated.
	Rule    string   `json:"rule"`
	Nodes   []string `json:"nodes"`
	Message string   `json:"message"`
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

// New returns a report on part, which may be nil. Its clusters must be numbered
// from 0 without gaps; a node with a negative number is in none.
func New(p *ir.Problem, status Status, part ir.Partition) *Report {
	r := &Report{Status: status, Clusters: []Cluster{}, Partition: part}
	if part == nil {
		return r
	}
	r.Cut, r.Objective = new(p.Cut(part)), new(p.Objective(part))
	limit := p.Limit()
	for c, load := range p.Loads(part) {
		r.Clusters = append(r.Clusters, Cluster{
			Label: strconv.Itoa(c + 1), Mean: load.Mean, SD: load.SD(), Risk: p.Overflow(load), Fits: limit.Fits(load),
		})
	}
	for u, c := range part {
		if c >= 0 {
			r.Clusters[c].Nodes = append(r.Clusters[c].Nodes, p.Nodes[u].Name)
		}
	}
	return r
}

// WriteJSON writes any of this package's values as one line of JSON.
func WriteJSON(w io.Writer, value any) error { return json.NewEncoder(w).Encode(value) }
