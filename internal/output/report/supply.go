package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// A ResourceSummary is what check says of one resource.
type ResourceSummary struct {
	Name string `json:"name"`
	// Capacity is 0 where it is minimized, or every machine has its own.
	Capacity     float64 `json:"capacity"`
	Risk         float64 `json:"risk"`
	Distribution string  `json:"distribution"`
	// Gamma is 0 for the distribution measured, which has Overflows in its place.
	Gamma       float64 `json:"gamma"`
	Overflows   *int    `json:"overflows,omitempty"`
	TotalMean   float64 `json:"total_mean"`
	TotalSD     float64 `json:"total_sd"`
	Covariances int     `json:"covariances"`
	Factors     int     `json:"factors"`
	Measurement
	Least float64 `json:"least,omitempty"`

	// overall says that Risk is that of the whole partition.
	overall bool
}

// A Measurement says how many runs a resource has, what they are worth, and what was done with them.
type Measurement struct {
	Runs int `json:"runs"`

	Confidence       float64 `json:"confidence,omitempty"`
	ConfidenceEffect string  `json:"confidence_effect,omitempty"`

	EffectiveRuns   int     `json:"effective_runs,omitempty"`
	Autocorrelation float64 `json:"autocorrelation,omitempty"`
	Timing          string  `json:"timing,omitempty"`
}

// A MachineSummary is what check says of a kind of machine.
type MachineSummary struct {
	Name string `json:"name"`
	// Count is 0 for any number.
	Count int `json:"count"`
	// Capacities are in the order of the resources, with 0 for one that is minimized.
	Capacities []float64 `json:"capacities"`
	Speed      float64   `json:"speed"`
	Cost       float64   `json:"cost"`
	// Layout is as in "mesh 2 3", or empty.
	Layout     string `json:"layout,omitempty"`
	OwnWeights bool   `json:"own_weights,omitempty"`
	NodeCosts  bool   `json:"node_costs,omitempty"`

	extent string
}

func summariseResources(p *ir.Problem) []ResourceSummary {
	resources := make([]ResourceSummary, p.ResourceCount())
	for r := range resources {
		v := p.View(r)
		total := v.Loads(make(ir.Partition, len(v.Nodes)))[0]
		resources[r] = ResourceSummary{
			Name: v.ResourceName, Capacity: v.Capacity, Risk: v.Risk, Distribution: v.Distribution.String(),
			Gamma: v.Limit().Gamma, TotalMean: total.Mean, TotalSD: total.SD(),
			Covariances: len(v.Covariances), Factors: len(v.Factors),
			Measurement: Measurement{Runs: len(v.Runs)}, Least: v.Least,
			overall: p.OverallRisk > 0 && v.Risk >= p.OverallRisk,
		}
		if v.Distribution == ir.Measured {
			resources[r].Gamma, resources[r].Overflows = 0, new(v.Overflows())
		}
	}
	return resources
}

func summariseMachines(p *ir.Problem) (machines []MachineSummary) {
	for kind, m := range p.Machines {
		s := MachineSummary{Name: m.Name, Count: m.Count, Capacities: make([]float64, p.ResourceCount()),
			Speed: p.SpeedOf(0, kind), Cost: m.Cost, extent: words.Extent(m)}
		for r := range s.Capacities {
			if capacity := p.CapacityOf(r, kind); !math.IsInf(capacity, 1) {
				s.Capacities[r] = capacity
			}
		}
		s.OwnWeights = slices.ContainsFunc(m.Weights, func(w *ir.Weights) bool { return w != nil })
		s.NodeCosts = len(m.NodeCosts) > 0
		if m.Mesh.Rows > 0 {
			s.Layout = s.extent
		}
		machines = append(machines, s)
	}
	return machines
}

func (r ResourceSummary) total() string {
	return fmt.Sprintf("total mean %s and sd %s", number.Short(r.TotalMean), number.Short(r.TotalSD))
}

// write puts the facts under a heading if the resource is one of several.
func (r ResourceSummary) write(page *page, several bool) {
	indent := ""
	if several {
		page.row("resource", words.Quote(r.Name)+", of "+r.total())
		indent = "  "
	}
	fact := func(wanted bool, title, text string) { page.fact(wanted, indent+title, text) }
	test := fmt.Sprintf("the mean plus %.4g sd must fit", r.Gamma)
	if r.Overflows != nil {
		test = fmt.Sprintf("it may overflow in %d of the %s", *r.Overflows, number.Count(r.Runs, "run"))
	}
	fact(r.Covariances > 0 && r.Overflows == nil, "covariances", fmt.Sprint(r.Covariances))
	fact(r.Factors > 0 && r.Overflows == nil, "factors", fmt.Sprint(r.Factors, ", shared by the weights"))
	fact(r.Runs > 0, "samples", number.Count(r.Runs, "run"))
	fact(r.Timing != "", "times", r.Timing)
	alike := "no run is plainly like the one before"
	if r.Autocorrelation > 0 {
		alike = fmt.Sprintf("a load has a correlation of %.2f with that of the run before", r.Autocorrelation)
	}
	fact(r.EffectiveRuns > 1, "effective", number.Count(r.EffectiveRuns, "independent run")+", since "+alike)
	fact(r.Capacity > 0, "capacity", number.Format(r.Capacity))
	fact(r.Least > 0, "least", number.Format(r.Least)+", in the mean load of each cluster in use")
	risk := fmt.Sprintf("%s for each cluster (distribution %s: %s)", words.Percent(r.Risk), r.Distribution, test)
	if r.overall {
		risk = fmt.Sprintf("within the overall risk (distribution %s)", r.Distribution)
	}
	fact(r.Risk > 0, "risk", risk)
	fact(r.Confidence > 0, "confidence",
		strings.TrimSuffix(number.Short(100*r.Confidence)+"%: "+r.ConfidenceEffect, ": "))
}

func (m MachineSummary) describe(resources []ResourceSummary) string {
	facts := []string{m.extent}
	for r, capacity := range m.Capacities {
		name := "capacity"
		if len(resources) > 1 {
			name = words.Quote(resources[r].Name)
		}
		if capacity > 0 {
			facts = append(facts, name+" "+number.Format(capacity))
		}
	}
	if m.Speed != 1 {
		facts = append(facts, "speed "+number.Format(m.Speed))
	}
	if m.Cost > 0 {
		facts = append(facts, "cost "+number.Format(m.Cost))
	}
	if m.OwnWeights {
		facts = append(facts, "weights of its own")
	}
	if m.NodeCosts {
		facts = append(facts, "costs by node")
	}
	return words.Quote(m.Name) + ": " + strings.Join(facts, ", ")
}
