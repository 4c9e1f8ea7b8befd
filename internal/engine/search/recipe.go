package search

import (
	"math"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/anneal"
	"sgpc/internal/engine/search/refine/balance"
	"sgpc/internal/engine/search/refine/flow"
	"sgpc/internal/engine/search/refine/fm"
	"sgpc/internal/engine/search/refine/recombine"
)

// refiners take each level in this order, those that support its features and are worth it.
var refiners = []refine.Refiner{
	recombine.Gather{}, anneal.Refiner{}, balance.Refiner{}, recombine.Refiner{}, flow.Refiner{}, fm.Refiner{},
}

// A recipe says how a cycle goes about its work.
type recipe struct {
	// Plan has the sweeps of the finest level.
	refine.Plan
	refine.Penalty
	// ripens is true if the sweeps grow as the search goes on, and hottest is then the most by
	// which the heat is multiplied. A chilled cycle runs far colder than usual.
	ripens, chilled bool
	hottest         float64

	// A flat cycle does not coarsen.
	flat bool
	// A group has at most growth average nodes of the finer level. Its rating is raised at
	// random by up to noise, and squared makes strong ties count for more.
	growth, noise float64
	squared       bool
	// A cluster is made of about grain nodes of the coarsest level.
	grain float64
	// tries is the number of starts for each bisection, or 0 if clusters are grown instead.
	tries int
	// slack is the number of its own average nodes that a coarse level's clusters can spare.
	slack float64
}

// The allowances of a level in the first cycles, and in later ones before they ripen.
const firstAllowance, laterAllowance = int(60 * method.Millisecond), int(400 * method.Millisecond)

var (
	// A general cycle anneals every node. The chilled one sees edges that cost far less than
	// most, and tells nearly equal nodes apart.
	generalRecipes = []recipe{
		{Plan: refine.Plan{Sweeps: 55, Heat: 0.55}},
		{Plan: refine.Plan{Sweeps: 55, Heat: 0.55}, ripens: true, hottest: 3},
		{Plan: refine.Plan{Sweeps: 55, Heat: 0.55}, chilled: true},
	}
	// A local cycle looks only near the boundaries. Flows suit flat meshes, long annealing
	// solid ones, and heat suits graphs with hubs.
	localRecipes = []recipe{
		{Plan: refine.Plan{Local: true, Sweeps: 40, Heat: 0.25, Rounds: 2, Depth: 4}},
		{Plan: refine.Plan{Local: true, Sweeps: 30, Heat: 0.22, Rounds: 2}},
		{Plan: refine.Plan{Local: true, Sweeps: 60, Heat: 0.35, Rounds: 1}, ripens: true},
		{Plan: refine.Plan{Local: true, Sweeps: 80, Heat: 0.6, Rounds: 1}, ripens: true},
	}
	quick = recipe{Plan: refine.Plan{Local: true, Sweeps: 20, Heat: 0.25, Rounds: 1}}

	ordinary = refine.Penalty{Step: 0.1, Curvature: 0.4}
	// tight is for capacities that few partitions fit. It sees the difference between small overflows.
	tight = refine.Penalty{Step: 0.01, Curvature: 0.4}
)

const (
	// So many rounds of repair may pass in vain.
	localPatience, generalPatience, tightPatience = 30, 60, 300
	// A chilled cycle ends at down to deepestChill times the usual temperature.
	deepestChill = 1e-3
	// A general cycle's sweeps grow to at most longestAnnealing times their first number.
	longestAnnealing = 16
	// Up to fewClusters, the coarsening of a local cycle may end much earlier.
	fewClusters = 4
	// With more than denseSize nodes and edges, the first cycle takes less care.
	denseSize = 200_000
	// On a huge graph, its allowance is so much for each node and edge, and for each cluster.
	hugePerSize, hugePerCluster = 20, 30_000
)

// opening returns the recipe of a first local cycle, which bisects or grows its clusters.
func opening(s shape, bisects bool) recipe {
	r := recipe{growth: 8, noise: 0.05, squared: true, grain: 12, slack: 0.25}
	r.Plan = refine.Plan{
		Local: true, Sweeps: 80, Heat: 0.27, Chill: 1, Rounds: 1, Patience: localPatience, Allowance: firstAllowance,
	}
	if s.size > denseSize {
		r.Sweeps /= 3
	}
	if s.huge() {
		r.Sweeps, r.Heat, r.Allowance = 20, 0.15, hugePerSize*s.size+hugePerCluster*int(s.clusters)
		if s.clusters > fewClusters {
			r.Rounds = 0
		}
	}
	if bisects {
		r.tries = 2
	}
	return r
}

// bisection returns the recipe of a cycle that halves the coarsest level of another.
func (w *worker) bisection(tries int) recipe {
	r := recipe{growth: 4, noise: 0.05, squared: w.Chance(0.5), grain: 20, tries: tries, slack: 1}
	r.Plan = refine.Plan{Local: true, Rounds: 2, Allowance: laterAllowance}
	return r
}

// ripened returns a recipe with the length of a cycle settled, which is the same throughout a batch.
func (w *worker) ripened(r recipe, ripeness float64) recipe {
	r.Chill, r.Patience, r.Allowance = 1, localPatience, int(ripeness*float64(laterAllowance))
	if !r.Local {
		r.Penalty, r.Patience = ordinary, generalPatience
	}
	if !r.Local && !r.Mapped {
		ripeness = min(math.Sqrt(ripeness), longestAnnealing)
	}
	if r.ripens {
		r.Sweeps *= w.Between(1, ripeness)
	}
	return r
}

// varied draws the rest of a recipe for so many clusters. The ranges are wide, since no one
// value suits every graph, and varied cycles make a varied population.
func (w *worker) varied(r recipe, clusters int) recipe {
	if !r.Local {
		r.growth, r.noise, r.grain = 5.3, 0.4, w.Between(1.9, 7.6)
		if r.chilled {
			r.Chill = w.Between(deepestChill, 1)
			r.Heat *= w.Between(r.Chill, 1)
		} else if r.hottest > 1 {
			r.Heat *= w.Between(1, r.hottest)
		}
		return r
	}
	r.growth, r.noise, r.squared = w.Between(2.5, 10), 0.05, w.Chance(0.6)
	r.grain, r.slack = w.Between(5, 40), w.Between(0.05, 1.5)
	if r.Mapped {
		r.grain, r.slack = w.Between(leastGrain, mostGrain), max(r.slack, leastSlack)
	} else if clusters <= fewClusters {
		r.grain *= w.Between(1, 40)
	}
	if w.Chance(0.8) {
		r.tries = int(w.Between(1, 8))
	}
	r.Heat *= w.Between(0.8, 1.25)
	r.Depth = int(float64(r.Depth) * w.Between(0.5, 2.5))
	return r
}

// crossing draws a recipe that, if it is local, cannot end far above the partition it starts from.
func (w *worker) crossing(r recipe) recipe {
	if r = w.varied(r, 0); r.Local {
		r.Keep, r.grain = true, w.Between(1.5, 10)
		if w.Chance(0.7) {
			r.slack = 0
		}
	}
	return r
}
