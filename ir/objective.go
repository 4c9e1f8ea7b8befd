package ir

// An Objective says what a problem minimizes first. [Problem.Cost] always settles ties.
type Objective int

const (
	// MinimizeCut minimizes the cost alone.
	MinimizeCut Objective = iota
	// MinimizeClusters asks for the fewest clusters.
	MinimizeClusters
	// MinimizeCapacity asks for the least capacity of the first resource that
	// all clusters fit.
	MinimizeCapacity
	// MinimizeMoves asks for the fewest moves from the current placement.
	MinimizeMoves
)

// String returns the objective's keyword in the model language.
func (o Objective) String() string {
	switch o {
	case MinimizeClusters:
		return "clusters"
	case MinimizeCapacity:
		return "capacity"
	case MinimizeMoves:
		return "moves"
	}
	return "cut"
}

// Objective returns the value for part of what comes first: its cost, its number
// of clusters or of moves, or the capacity that it needs.
func (p *Problem) Objective(part Partition) float64 {
	switch p.Minimize {
	case MinimizeClusters:
		return float64(len(part.Clusters()))
	case MinimizeCapacity:
		return p.leastCapacity(nil, part)
	case MinimizeMoves:
		return float64(len(p.Moved(part)))
	}
	return p.Cost(part)
}
