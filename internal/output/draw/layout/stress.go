package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/graph"
)

const (
	// Up to this many nodes every pair has its distance. A larger graph keeps
	// those to a few pivots, so that the work grows linearly.
	allPairs = 400
	pivots   = 40
	// A small graph is laid out several times, and the best kept.
	smallGraph, attempts = 60, 6
	passes               = 30
)

// A link asks for two nodes to be a distance apart.
type link struct {
	u, v     int
	distance float64
}

// embed places n nodes so that their distances resemble those along the links,
// by stochastic gradient descent on the stress Σ (actual/wanted − 1)². Wanted
// distances are bent to stay within width.
func embed(n int, links []link, width float64) []Point {
	if n == 1 {
		return []Point{0}
	}
	goals := wanted(n, links, width)
	random := rand.New(rand.NewPCG(1, 1))
	best := descend(n, goals, width, random)
	for attempt := 1; n <= smallGraph && attempt < attempts; attempt++ {
		if points := descend(n, goals, width, random); stress(points, goals) < stress(best, goals) {
			best = points
		}
	}
	return best
}

// A goal is a link to a node's pivot, which does not move for it, or a link
// between equals.
type goal struct {
	link
	weight float64
	pivot  bool
}

func wanted(n int, links []link, width float64) []goal {
	adjacent := graph.NewAdjacency(n, len(links),
		func(i int) (int, int, float64) { return links[i].u, links[i].v, links[i].distance })
	var goals []goal
	add := func(u, v int, along, share float64, pivot bool) {
		// A path measures what its chord would on a circle of this width.
		distance := width * math.Sin(min(along/width, math.Pi/2))
		if math.IsInf(along, 1) {
			distance = min(width/2, math.Sqrt(float64(n))*width/4)
		}
		goals = append(goals, goal{link{u, v, distance}, share / (distance * distance), pivot})
	}
	if n <= allPairs {
		for u := range n {
			for v, along := range distances(&adjacent, u)[:u] {
				add(u, v, along, 1, false)
			}
		}
		return goals
	}

	for _, l := range links {
		add(l.u, l.v, l.distance, 1, false)
	}
	// Each pivot is the node farthest from those before it, and stands for a share of all.
	nearest := slices.Repeat([]float64{math.Inf(1)}, n)
	for range pivots {
		pivot := slices.Index(nearest, slices.Max(nearest))
		for v, along := range distances(&adjacent, pivot) {
			if nearest[v] = min(nearest[v], along); v != pivot {
				add(v, pivot, along, min(float64(n)/pivots, along*along), true)
			}
		}
	}
	return goals
}

// distances returns the lengths of the shortest paths from a node. Links are of
// much the same length, so a plain queue revisits few nodes.
func distances(adjacent *graph.Adjacency, from int) []float64 {
	along := slices.Repeat([]float64{math.Inf(1)}, len(adjacent.Start)-1)
	queued := make([]bool, len(along))
	along[from] = 0
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		queued[u] = false
		nodes, lengths := adjacent.Of(u)
		for k, v := range nodes {
			if through := along[u] + lengths[k]; through < along[v] {
				if along[v] = through; !queued[v] {
					queued[v], queue = true, append(queue, int(v))
				}
			}
		}
	}
	return along
}

func descend(n int, goals []goal, width float64, random *rand.Rand) []Point {
	points := make([]Point, n)
	for u := range points {
		points[u] = complex(width*random.Float64(), width*random.Float64())
	}
	lightest, heaviest := math.Inf(1), 0.0
	for _, g := range goals {
		lightest, heaviest = min(lightest, g.weight), max(heaviest, g.weight)
	}
	// The step starts large enough to meet any goal at once, and ends small for all.
	step, decay := 1/lightest, math.Pow(0.05*lightest/heaviest, 1.0/(passes-1))
	for pass := range passes {
		if pass == 0 || n <= allPairs {
			random.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
		}
		for _, g := range goals {
			apart := points[g.u] - points[g.v]
			move := scale(apart-scale(direction(apart), g.distance), min(1, step*g.weight)/2)
			if points[g.u] -= move; !g.pivot {
				points[g.v] += move
			}
		}
		step *= decay
	}
	return points
}

func stress(points []Point, goals []goal) (total float64) {
	for _, g := range goals {
		miss := length(points[g.u]-points[g.v]) - g.distance
		total += g.weight * miss * miss
	}
	return total
}
