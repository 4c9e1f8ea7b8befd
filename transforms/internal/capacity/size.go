package capacity

import (
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/psd"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// A Sizer predicts what a [Writer] builds for one cluster.
type Sizer struct {
	in *instance.Instance
	// knapsack is true of each resource that takes a single row.
	knapsack []bool
	cones    []linear.Estimate
}

// NewSizer predicts the style [Margins].
func NewSizer(in *instance.Instance) *Sizer {
	s := &Sizer{in: in}
	for r, resource := range in.Weights.Resources {
		unit := build.UnitFor(typicalRoom(in, r))
		curved := func(table *load.Weights) bool { return !table.Margins(r, unit.Of).Knapsack() }
		s.knapsack = append(s.knapsack, resource.Runs == 0 && !slices.ContainsFunc(in.Weights.Tables(), curved))
	}
	return s
}

// NewConeSizer predicts the style [Cones], given what the cone of a resource comes
// to beyond its head.
func NewConeSizer(in *instance.Instance, cone func(r int) linear.Estimate) *Sizer {
	s := &Sizer{in: in, knapsack: make([]bool, in.ResourceCount()), cones: make([]linear.Estimate, in.ResourceCount())}
	for r := range s.cones {
		if in.Weights.Random(r) {
			s.cones[r] = cone(r)
		}
	}
	return s
}

// ConeBody returns the size of the body of resource r's cone, on all nodes.
func ConeBody(in *instance.Instance, r int) (size linear.Estimate) {
	for kind := range in.Original.Kinds() {
		if kind == 0 || load.Tabled(in.Original, r) {
			size.Nonzeros = max(size.Nonzeros, float64(coneBody(in.Original.ViewOn(r, kind).Flat(0), len(in.Nodes))))
		}
	}
	return size
}

func coneBody(p *ir.Problem, nodes int) int {
	// Above this many nodes, factoring is too slow for a prediction.
	const worthFactoring = 2000
	body := len(p.Nodes)*(1+len(p.Factors)) + 3*len(p.Covariances)
	if nodes <= worthFactoring {
		if factors, err := psd.Factor(p); err == nil {
			body = 0
			for _, factor := range factors {
				body += len(factor)
			}
		}
	}
	return body
}

// Size is the most that a cluster takes with that many columns for its members and
// its room. The function counts the covariances among them in a resource; if it is
// nil, they are all that there can be.
func (s *Sizer) Size(members float64, covariances func(r int) int) (size linear.Estimate) {
	size, members = s.in.Weights.SetupSize(), members+float64(len(s.in.Setups))
	for r, resource := range s.in.Weights.Resources {
		size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: members})
		switch {
		case listed(s.in, r):
		case resource.Runs > 0 && s.in.OverallRisk > 0:
			size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: 2}.Times(float64(resource.Runs)))
			fallthrough
		case resource.Runs > 0:
			size = size.Plus(runSize(members).Times(float64(resource.Runs))).Plus(linear.Estimate{Rows: 1})
		case s.cones != nil:
			size = size.Plus(s.cones[r])
		case !s.knapsack[r]:
			var among, rank float64
			for _, table := range s.in.Weights.Tables() {
				among = max(among, min(float64(len(table.Resources[r].Correlated.Node)/2), linear.Choose2(members)))
				rank = max(rank, float64(table.Resources[r].Rank))
			}
			if covariances != nil {
				among = float64(covariances(r))
			}
			size = size.Plus(marginSize(members, among)).Plus(factorSize(members).Times(rank))
		}
	}
	return size
}
