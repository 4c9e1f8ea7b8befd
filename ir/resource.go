package ir

import "math"

// A Resource is a further thing that nodes take up, such as memory. Its fields
// mean what those of the same name do in [Problem].
type Resource struct {
	Name string
	// Weights has one entry for each node. A Variance leaves out what Factors add.
	Weights     []Load
	Covariances []Covariance
	Factors     [][]float64
	Runs        [][]float64

	Capacity, Risk, Confidence float64
	Distribution               Distribution
}

// ResourceCount returns the number of resources, the first included.
func (p *Problem) ResourceCount() int { return 1 + len(p.Resources) }

// View returns resource r as the only one of a problem without edges, rules or
// machines, so that methods such as [Problem.Loads] speak of it. It shares
// memory with p.
func (p *Problem) View(r int) *Problem {
	if r == 0 {
		return &Problem{
			ResourceName: p.ResourceName, Nodes: p.Nodes, Covariances: p.Covariances, Factors: p.Factors, Runs: p.Runs,
			Capacity: p.Capacity, Risk: p.Risk, Confidence: p.Confidence, Distribution: p.Distribution,
		}
	}
	s := &p.Resources[r-1]
	nodes := make([]Node, len(p.Nodes))
	for u, weight := range s.Weights {
		nodes[u] = Node{Name: p.Nodes[u].Name, Mean: weight.Mean, Variance: weight.Variance}
	}
	return &Problem{
		ResourceName: s.Name, Nodes: nodes, Covariances: s.Covariances, Factors: s.Factors, Runs: s.Runs,
		Capacity: s.Capacity, Risk: s.Risk, Confidence: s.Confidence, Distribution: s.Distribution,
	}
}

// AsResource returns p's first resource in the form of a further one. It is the
// inverse of [Problem.View].
func (p *Problem) AsResource() Resource {
	weights := make([]Load, len(p.Nodes))
	for u, node := range p.Nodes {
		weights[u] = Load{Mean: node.Mean, Variance: node.Variance}
	}
	return Resource{
		Name: p.ResourceName, Weights: weights, Covariances: p.Covariances, Factors: p.Factors, Runs: p.Runs,
		Capacity: p.Capacity, Risk: p.Risk, Confidence: p.Confidence, Distribution: p.Distribution,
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
	if r > 0 || len(p.Machines) == 0 || p.Machines[kind].Speed == 0 {
		return 1
	}
	return p.Machines[kind].Speed
}

// A Use is what one cluster takes of one resource, its machine's speed counted.
type Use struct {
	Load
	// Demand is the least capacity that the cluster would fit.
	Demand float64
	// Capacity is what it has. Where that is minimized, it is the largest demand.
	Capacity float64
	// Risk is the chance of overflow, or the share of the runs for [Measured].
	Risk float64
	Fits bool
}

// Uses returns what each cluster takes of resource r, in the order of
// [Partition.Clusters].
func (p *Problem) Uses(r int, part Partition) []Use {
	v, dense := p.View(r), part.Canonical()
	loads, limit := v.Loads(dense), v.Limit()
	kinds := make([]int, len(loads))
	for u, c := range dense {
		kinds[c] = p.PlaceOf(part[u]).Kind
	}
	var totals [][]float64
	allowed := 0
	if v.Distribution == Measured {
		totals, allowed = v.Totals(dense), v.Overflows()
	}

	uses, largest := make([]Use, len(loads)), 0.0
	for c, load := range loads {
		speed := p.SpeedOf(r, kinds[c])
		uses[c].Load = Load{Mean: load.Mean / speed, Variance: load.Variance / speed / speed}
		if uses[c].Demand = limit.Demand(load) / speed; totals != nil {
			uses[c].Demand = orderStatistic(totals[c], allowed) / speed
		}
		largest = max(largest, uses[c].Demand)
	}
	for c, load := range loads {
		use := &uses[c]
		use.Capacity = p.CapacityOf(r, kinds[c])
		minimized := math.IsInf(use.Capacity, 1)
		if minimized {
			use.Capacity = largest
		}
		v.Capacity = use.Capacity * p.SpeedOf(r, kinds[c])
		limit.Capacity = v.Capacity
		if totals == nil {
			use.Risk, use.Fits = v.Overflow(load), minimized || limit.Fits(load)
			continue
		}
		over := limit.Exceeded(totals[c])
		use.Risk, use.Fits = float64(over)/float64(len(v.Runs)), minimized || over <= allowed
	}
	return uses
}
