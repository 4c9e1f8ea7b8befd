package report

import (
	"fmt"
	"io"

	"sgpc/internal/input/textfile"
	"sgpc/internal/words"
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
	// Unwritable says why the Plan is empty, if it is.
	Unwritable string `json:"unwritable,omitempty"`
	// Warnings are for JSON alone; as text they go to standard error.
	Warnings any `json:"warnings,omitempty"`

	Minimize string `json:"minimize"`
	Pins     int    `json:"pins"`
	Arcs     int    `json:"arcs"`
	// Resources starts with the first, which the fields above describe too.
	Resources []ResourceSummary `json:"resources"`
	Machines  []MachineSummary  `json:"machines,omitempty"`
	// FileColumns says what each column and attribute of the model's files became.
	FileColumns []textfile.Use `json:"columns,omitempty"`

	Further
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
	resources := summariseResources(p)
	first := resources[0]
	s := &Summary{
		Nodes: len(p.Nodes), Edges: len(p.Edges), Covariances: first.Covariances, Factors: first.Factors,
		Capacity: first.Capacity, Risk: first.Risk, Distribution: first.Distribution, Gamma: first.Gamma,
		TotalMean: first.TotalMean, TotalSD: first.TotalSD,
		Minimize: p.Minimize.String(), Pins: len(p.Pins), Arcs: len(p.Arcs),
		Resources: resources, Machines: summariseMachines(p), Further: summariseFurther(p),
		MaxClusters: p.MaxClusters, Together: len(p.Together), Apart: len(p.Apart), Monotone: p.Monotone(),
	}
	for _, e := range p.Edges {
		s.TotalCost += e.Cost
	}
	return s
}

// Measured adds what is known of the runs of a resource.
func (s *Summary) Measured(resource int, m Measurement) {
	s.Resources[resource].Measurement = m
	s.Runs = s.Resources[0].Runs
}

// WriteText writes the summary, a fact to a line.
func (s *Summary) WriteText(w io.Writer) error {
	page, several := newPage(), len(s.Resources) > 1
	for _, line := range describeColumns(s.FileColumns) {
		page.row("file", line)
	}
	if several {
		page.row("nodes", fmt.Sprint(s.Nodes))
	} else {
		page.row("nodes", fmt.Sprintf("%d, of %s", s.Nodes, s.Resources[0].total()))
	}
	page.row("edges", fmt.Sprintf("%d, of total cost %s", s.Edges, words.Cost(s.TotalCost)))
	for _, resource := range s.Resources {
		resource.write(page, several)
	}
	for _, machine := range s.Machines {
		page.row("machine", machine.describe(s.Resources))
	}
	page.fact(s.MaxClusters > 0, "clusters", fmt.Sprint("at most ", s.MaxClusters))
	page.fact(s.Together+s.Apart > 0, "rules", fmt.Sprintf("%d together and %d apart", s.Together, s.Apart))
	page.fact(s.Pins > 0, "pins", fmt.Sprint(s.Pins))
	page.fact(s.Arcs > 0, "acyclic", "the clusters must have an order in which no edge runs backwards")
	s.writeFurther(page)
	page.fact(s.Minimize != ir.MinimizeCut.String(), "minimize", "the "+s.Minimize+", and then the cost")
	if s.Monotone {
		page.row("monotone", "yes: every part of a cluster that fits also fits")
	} else {
		page.row("monotone", "no: adding a node may make a cluster fit, so the models are larger")
	}
	page.fact(s.Unwritable != "", "formulation", "none: "+s.Unwritable)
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
