package report

import (
	"fmt"
	"io"

	"sgpc/internal/number"
	"sgpc/ir"
)

// A Summary is what check says of a problem.
type Summary struct {
	Nodes       int `json:"nodes"`
	Edges       int `json:"edges"`
	Covariances int `json:"covariances"`
	Factors     int `json:"factors"`
	Runs        int `json:"runs"`

	Capacity     float64 `json:"capacity"`
	Risk         float64 `json:"risk"`
	Distribution string  `json:"distribution"`
	Gamma        float64 `json:"gamma"`
	TotalMean    float64 `json:"total_mean"`
	TotalSD      float64 `json:"total_sd"`
	TotalCost    float64 `json:"total_cost"`

	MaxClusters int  `json:"max_clusters"`
	Together    int  `json:"together"`
	Apart       int  `json:"apart"`
	Monotone    bool `json:"monotone"`

	// Infeasible is a reason why no partition is feasible, if one is known.
	Infeasible string `json:"infeasible,omitempty"`
	// Plan lists what compiling would try, in order.
	Plan []Attempt `json:"plan"`
	// Warnings are for JSON alone; as text they go to standard error.
	Warnings any `json:"warnings,omitempty"`
}

// An Attempt is a formulation that compiling may write.
type Attempt struct {
	Formulation string `json:"formulation"`
	Reason      string `json:"reason,omitempty"`
	// The sizes are 0 where they cannot be told without compiling.
	Columns  int `json:"columns,omitempty"`
	Rows     int `json:"rows,omitempty"`
	Nonzeros int `json:"nonzeros,omitempty"`
	// TooLarge says that compiling would refuse it.
	TooLarge bool `json:"too_large,omitempty"`
}

// Summarise describes the problem itself, and leaves the rest to the caller.
func Summarise(p *ir.Problem) *Summary {
	total := p.Loads(make(ir.Partition, len(p.Nodes)))[0]
	s := &Summary{
		Nodes: len(p.Nodes), Edges: len(p.Edges), Covariances: len(p.Covariances), Factors: len(p.Factors),
		Capacity: p.Capacity, Risk: p.Risk, Distribution: p.Distribution.String(), Gamma: p.Limit().Gamma,
		TotalMean: total.Mean, TotalSD: total.SD(),
		MaxClusters: p.MaxClusters, Together: len(p.Together), Apart: len(p.Apart), Monotone: p.Monotone(),
	}
	for _, e := range p.Edges {
		s.TotalCost += e.Cost
	}
	return s
}

// WriteText writes the summary, a fact to a line.
func (s *Summary) WriteText(w io.Writer) error {
	page := newPage()
	page.row("nodes", fmt.Sprintf("%d, of total mean %s and sd %s", s.Nodes, number.Short(s.TotalMean), number.Short(s.TotalSD)))
	page.row("edges", fmt.Sprintf("%d, of total cost %s", s.Edges, Cost(s.TotalCost)))
	if s.Covariances > 0 {
		page.row("covariances", fmt.Sprint(s.Covariances))
	}
	if s.Factors > 0 {
		page.row("factors", fmt.Sprint(s.Factors, ", shared by the weights"))
	}
	if s.Runs > 0 {
		page.row("samples", number.Count(s.Runs, "run"))
	}
	page.row("capacity", number.Format(s.Capacity))
	if s.Risk > 0 {
		page.row("risk", fmt.Sprintf("%s for each cluster (distribution %s: the mean plus %.4g sd must fit)",
			Percent(s.Risk), s.Distribution, s.Gamma))
	}
	if s.MaxClusters > 0 {
		page.row("clusters", fmt.Sprint("at most ", s.MaxClusters))
	}
	if s.Together+s.Apart > 0 {
		page.row("rules", fmt.Sprintf("%d together and %d apart", s.Together, s.Apart))
	}
	if s.Monotone {
		page.row("monotone", "yes: every part of a cluster that fits also fits")
	} else {
		page.row("monotone", "no: adding a node may make a cluster fit, so the models are larger")
	}
	label := "formulation"
	for _, attempt := range s.Plan {
		page.row(label, attempt.describe())
		label = "or else"
	}
	return page.writeTo(w)
}

func (a Attempt) describe() string {
	text := a.Formulation
	if a.Columns > 0 {
		text += fmt.Sprintf(" (about %d columns, %d rows, %d nonzeros)", a.Columns, a.Rows, a.Nonzeros)
	}
	if a.TooLarge {
		return text + ": too large to write, but sgpc solve still finds a partition"
	}
	if a.Reason != "" {
		text += ": " + a.Reason
	}
	return text
}
