package capacity

import (
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/psd"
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
		s.knapsack = append(s.knapsack, resource.Runs == 0 && in.Weights.Margins(r, build.UnitFor(typicalRoom(in, r)).Of).Knapsack())
	}
	return s
}

// NewConeSizer predicts the style [Cones], given what the cone of a resource comes
// to beyond its head.
func NewConeSizer(in *instance.Instance, cone func(r int) linear.Estimate) *Sizer {
	s := &Sizer{in: in, knapsack: make([]bool, in.ResourceCount()), cones: make([]linear.Estimate, in.ResourceCount())}
	for r := range s.cones {
		if in.Weights.Resources[r].Gamma > 0 && in.Original.View(r).Random() {
			s.cones[r] = cone(r)
		}
	}
	return s
}

// ConeBody returns the size of the body of resource r's cone, on all nodes.
func ConeBody(in *instance.Instance, r int) linear.Estimate {
	// Above this many nodes, factoring is too slow for a prediction.
	const worthFactoring = 2000
	p := in.Original.View(r)
	body := len(p.Nodes)*(1+len(p.Factors)) + 3*len(p.Covariances)
	if len(in.Nodes) <= worthFactoring {
		if factors, err := psd.Factor(p); err == nil {
			body = 0
			for _, factor := range factors {
				body += len(factor)
			}
		}
	}
	return linear.Estimate{Nonzeros: float64(body)}
}

// Size is the most that a cluster takes with that many columns for its members and
// its room. The function counts the covariances among them in a resource; if it is
// nil, they are all that there can be.
func (s *Sizer) Size(members float64, covariances func(r int) int) (size linear.Estimate) {
	for r, resource := range s.in.Weights.Resources {
		size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: members})
		switch {
		case resource.Runs > 0:
			size = size.Plus(runSize(members).Times(float64(resource.Runs))).Plus(linear.Estimate{Rows: 1})
		case s.cones != nil:
			size = size.Plus(s.cones[r])
		case !s.knapsack[r]:
			among := min(float64(len(resource.Correlated.Node)/2), linear.Choose2(members))
			if covariances != nil {
				among = float64(covariances(r))
			}
			size = size.Plus(marginSize(members, among)).Plus(factorSize(members).Times(float64(resource.Rank)))
		}
	}
	return size
}
