package ir

import (
	"cmp"
	"math"
)

// A Resource is a further thing that nodes take up, such as memory. Its fields
// mean what those of the same name do in [Problem].
type Resource struct {
	Name string
	// Weights has one entry for each node and set-up. A Variance leaves out what Factors add.
	Weights     []Load
	Covariances []Covariance
	Factors     [][]float64
	Runs        [][]float64

	Capacity, Risk, Confidence float64
	Distribution               Distribution
	EffectiveRuns, Least       float64
}

// ResourceCount returns the number of resources, the first included.
func (p *Problem) ResourceCount() int { return 1 + len(p.Resources) }

// View returns resource r as the only one of a problem without edges, rules or
// machines, so that methods such as [Problem.Loads] speak of it. It shares
// memory with p.
func (p *Problem) View(r int) *Problem {
	if r == 0 {
		return &Problem{
			ResourceName: p.ResourceName, Nodes: p.Nodes, Setups: p.Setups, Capacity: p.Capacity, Risk: p.risk(),
			Confidence: p.Confidence, Distribution: p.Distribution, EffectiveRuns: p.EffectiveRuns, Least: p.Least,
			Covariances: p.Covariances, Factors: p.Factors, Runs: p.Runs,
		}
	}
	s := &p.Resources[r-1]
	v := &Problem{
		ResourceName: s.Name, Nodes: p.Nodes, Setups: p.Setups, Capacity: s.Capacity, Least: s.Least,
		Risk: cmp.Or(s.Risk, p.OverallRisk), Confidence: s.Confidence, Distribution: s.Distribution,
		EffectiveRuns: s.EffectiveRuns,
	}
	v.reweigh(&Weights{s.Weights, s.Covariances, s.Factors, s.Runs})
	return v
}

// ViewOn is [Problem.View] with the weights that hold on a kind of machine, before
// [Problem.SpeedOf] divides them.
func (p *Problem) ViewOn(r, kind int) *Problem {
	v := p.View(r)
	if len(p.Machines) > 0 && p.Machines[kind].weights(r) != nil {
		v.reweigh(p.Machines[kind].weights(r))
	}
	return v
}

// reweigh gives a view other weights, and leaves the memory that it shares alone.
func (p *Problem) reweigh(w *Weights) {
	nodes := make([]Node, p.weighed())
	for u, load := range w.Loads {
		nodes[u] = Node{Name: p.weight(u).Name, Mean: load.Mean, Variance: load.Variance}
	}
	var setups []Setup
	for s, setup := range p.Setups {
		setups = append(setups, Setup{nodes[len(p.Nodes)+s], setup.Users})
	}
	p.Nodes, p.Setups = nodes[:len(p.Nodes):len(p.Nodes)], setups
	p.Covariances, p.Factors, p.Runs = w.Covariances, w.Factors, w.Runs
}

// risk returns that of the first resource.
func (p *Problem) risk() float64 { return cmp.Or(p.Risk, p.OverallRisk) }

// AsResource returns p's first resource in the form of a further one. It is the
// inverse of [Problem.View].
func (p *Problem) AsResource() Resource {
	weights := make([]Load, p.weighed())
	for u := range weights {
		weights[u] = Load{Mean: p.weight(u).Mean, Variance: p.weight(u).Variance}
	}
	return Resource{
		Name: p.ResourceName, Weights: weights, Covariances: p.Covariances, Factors: p.Factors, Runs: p.Runs,
		Capacity: p.Capacity, Risk: p.Risk, Confidence: p.Confidence, Distribution: p.Distribution,
		EffectiveRuns: p.EffectiveRuns, Least: p.Least,
	}
}

// CapacityOf returns how much of resource r a kind of machine has. Without
// machines the one kind is 0. A capacity that is to be minimized is +Inf.
func (p *Problem) CapacityOf(r, kind int) float64 {
	switch {
	case r == 0 && p.Minimize == MinimizeCapacity:
		return math.Inf(1)
	case len(p.Machines) > 0 && p.Machines[kind].capacity(r) > 0:
		return p.Machines[kind].capacity(r)
	case r == 0:
		return p.Capacity
	}
	return p.Resources[r-1].Capacity
}

// SpeedOf returns what the weights of resource r are divided by on a kind of machine.
func (p *Problem) SpeedOf(r, kind int) float64 {
	if r > 0 || len(p.Machines) == 0 || p.Machines[kind].Speed == 0 || p.Machines[kind].weights(0) != nil {
		return 1
	}
	return p.Machines[kind].Speed
}
