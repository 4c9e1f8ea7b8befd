package kway

import "sgpc/internal/engine/method"

// The allowances of a level in the first cycles, and in later ones before they ripen.
const firstAllowance, laterAllowance = 60 * method.Millisecond, 400 * method.Millisecond

// With more than hugeArcs, the first partition is made with less care.
const hugeArcs = 300_000

// Up to fewClusters, coarsening may end much earlier, and the search's first
// partitions come from bisection alone.
const fewClusters = 4

// A refinement says how each level of a cycle is improved.
type refinement struct {
	// Annealing makes so many sweeps from this heat. If keep is true, it cannot end
	// worse than it began.
	sweeps, heat float64
	keep         bool
	// ripens is true if the sweeps grow as the search goes on.
	ripens bool
	// rounds bounds the rounds of FM.
	rounds int
	// depth is how far flows reach from a border, and 0 for none.
	depth int
	// allowance, if not 0, cuts short each refiner on a huge level.
	allowance int64
}

var (
	quick  = refinement{sweeps: 20, heat: 0.25, rounds: 1}
	repair = refinement{sweeps: 10, heat: 0.15, keep: true, rounds: 1, allowance: firstAllowance}
	// The bandits choose among these. Flows suit flat meshes, long annealing solid
	// ones, and heat suits graphs with hubs.
	refinements = []refinement{
		{sweeps: 40, heat: 0.25, rounds: 2, depth: 4},
		{sweeps: 30, heat: 0.22, rounds: 2},
		{sweeps: 60, heat: 0.35, rounds: 1, ripens: true},
		{sweeps: 80, heat: 0.6, rounds: 1, ripens: true},
	}
)

// A plan says how a cycle goes about its work.
type plan struct {
	refinement
	// group is the most nodes that merge into one between two levels, and squared
	// chooses their rating.
	group   int32
	squared bool
	// grain is the number of nodes for each cluster at which coarsening ends.
	grain float64
	// tries is the number of starts for each bisection of the coarsest level.
	tries int
	// fills is true if the coarsest level's clusters are grown instead, greedily or not.
	fills, greedy bool
	// slack is the number of its own mean nodes that a coarse level's clusters can spare.
	slack float64
}

// firstPlan is for the first partition.
func firstPlan(l *level, fills bool) *plan {
	r := refinement{sweeps: 80, heat: 0.27, rounds: 1, allowance: firstAllowance}
	if len(l.head) > hugeArcs {
		r.sweeps /= 3
	}
	return &plan{refinement: r, group: 8, squared: true, grain: 12, tries: 2, slack: 0.25, fills: fills}
}

// newPlan draws a plan for a graph that is to have so many clusters. The ranges are
// wide, since varied cycles make a varied population.
func (w *worker) newPlan(r refinement, clusters int) *plan {
	p := &plan{
		refinement: r, group: int32(w.Between(2.5, 10)), squared: w.Chance(0.6),
		grain: w.Between(5, 40), tries: int(w.Between(1, 8)), slack: w.Between(0.05, 1.5),
	}
	if clusters <= fewClusters {
		p.grain *= w.Between(1, 40)
	}
	p.fills, p.greedy, p.allowance = w.Chance(0.2), w.Chance(0.5), int64(w.ripeness*float64(laterAllowance))
	if p.ripens {
		p.sweeps *= w.Between(1, w.ripeness)
	}
	p.heat *= w.Between(0.8, 1.25)
	p.depth = int(float64(p.depth) * w.Between(0.5, 2.5))
	return p
}

// crossing draws a plan that cannot end far above the partition it starts from.
func (w *worker) crossing(r refinement) *plan {
	p := w.newPlan(r, 0)
	p.keep, p.grain = true, w.Between(1.5, 10)
	if w.Chance(0.7) {
		p.slack = 0
	}
	return p
}

func (w *worker) bisectionPlan(tries int) *plan {
	return &plan{refinement: refinement{rounds: 2}, group: 4, squared: w.Chance(0.5), grain: 20, tries: tries, slack: 1}
}
