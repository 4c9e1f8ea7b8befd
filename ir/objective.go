package ir

// An Objective says what a problem minimizes first. The cost, which is the cut
// plus the costs of the machines in use, always settles ties.
type Objective int

const (
	// MinimizeCut minimizes the cost alone.
	MinimizeCut Objective = iota
	// MinimizeClusters asks for the fewest clusters.
	MinimizeClusters
	// MinimizeCapacity asks for the least capacity of the first resource that
	// all clusters fit.
	MinimizeCapacity
)

// String returns the objective's keyword in the model language.
func (o Objective) String() string {
	switch o {
	case MinimizeClusters:
		return "clusters"
	case MinimizeCapacity:
		return "capacity"
	}
	return "cut"
}

// Cost returns the cut of part plus the costs of the machines that it uses.
func (p *Problem) Cost(part Partition) float64 {
	cost := p.cut(part)
	if len(p.Machines) > 0 {
		for _, nodes := range part.Clusters() {
			cost.add(p.Machines[p.PlaceOf(part[nodes[0]]).Kind].Cost)
		}
	}
	return cost.value()
}

// Objective returns the value for part of what comes first: its cost, its number
// of clusters, or the capacity that it needs.
func (p *Problem) Objective(part Partition) float64 {
	switch p.Minimize {
	case MinimizeClusters:
		return float64(len(part.Clusters()))
	case MinimizeCapacity:
		return p.Uses(0, part)[0].Capacity
	}
	return p.Cost(part)
}
