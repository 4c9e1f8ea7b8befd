package trees

import (
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
)

const (
	// mostEntries, and so many more for each edge, limit the rows' memory: 8 bytes each.
	mostEntries, entriesPerEdge = 3_000_000, 8
	// Past cachedEdges, each step waits for memory, and counts for more.
	cachedEdges = 30_000
	// A round grows at least leastTrees, and spends growWork on that for each entry
	// that it will then adjust.
	leastTrees, growWork = 48, 30
	// primShare of the trees are not of shortest paths, but nearer to the shortest tree.
	primShare = 0.25
	// A tree may be leastSpan limits in size, and twice that a quarter as often.
	leastSpan = 2
	// calm is the mean violation of new rows at which the centres move half way.
	// If they move while many rows are missing, the lengths swing and never settle.
	calm = 0.005
	// The method ends after idleRounds, and twice as many as it took to get there, in
	// which the bound has not risen by the share leastGain.
	idleRounds, leastGain = 300, 1e-4
)

// A run alternates between growing new rows and adjusting the ones that it has.
type run struct {
	task *method.Task
	*grower
	measures []measure
	rng      *rand.Rand
	// roots are taken in turn.
	roots []int
	turn  int
	// fixed is what is paid besides the cut, and best the bound on the cut.
	fixed, best float64
}

func newRun(task *method.Task) *run {
	in := task.Instance
	r := &run{task: task, grower: newGrower(in, newPacking(in.Edges)), rng: rand.New(rand.NewPCG(1, 2))}
	r.roots, r.measures = r.rng.Perm(len(in.Nodes)), measures(in)
	return r
}

func measures(in *instance.Instance) (all []measure) {
	for r := range in.Weights.Resources {
		s := &in.Weights.Resources[r]
		all = append(all, measure{Linear: in.Weights.Necessary(r, s.Roomiest())})
		if s.Rank > 0 || len(s.Correlated.Node) > 0 {
			all = append(all, measure{Linear: in.Weights.Tangent(r, s.Roomiest())})
		}
		if marginal, ok := in.Weights.Marginal(r, s.Roomiest()); ok {
			all = append(all, measure{Linear: load.Linear{Limit: marginal.Limit}, marginal: marginal})
		}
	}
	return all
}

func (r *run) spend() bool {
	work := r.work
	if r.work = 0; len(r.edges) > cachedEdges {
		work += work * 3 / 4
	}
	return r.task.Spend(work)
}

func (r *run) prove(cut float64) {
	r.best = max(r.best, cut)
	r.task.Best.Prove(r.fixed + r.best)
}

func (r *run) solve(watch func(Certificate) bool) {
	r.fixed = fixedCost(r.in)
	if r.prove(cheapestSplit(r.in) * (1 - rounding)); len(r.arcs.Node) == 0 {
		return
	}
	for _, m := range r.measures {
		if m.marginal == nil {
			r.prove(starBound(r.in, m.Linear))
		}
	}
	r.work += setupWork * int64(len(r.edges)+len(r.roots))
	guess := max(r.best, r.in.Costs.Smallest)
	if known := r.task.Best.Value() - r.fixed; known > guess && !math.IsInf(known, 1) {
		guess = known
	}
	r.start(guess)
	mark, marked := r.best, 0
	for round := 0; round-marked < 2*marked+idleRounds; round++ {
		// The first rounds are short, so that even a brief turn gives a bound.
		violation, ok := r.growRows(min(leastTrees, 4*(round+1)))
		if !ok || !r.adjustRows() {
			return
		}
		bound, factor := r.bound()
		if r.prove(bound); r.best > mark*(1+leastGain) {
			mark, marked = r.best, round
		}
		if watch != nil && !watch(Certificate{r.fixed + bound, r.packing, factor}) {
			return
		}
		r.recentre(max(r.best, r.in.Costs.Smallest), calm/(calm+violation))
	}
}

// growRows grows at least so many trees, and returns their mean violation. Every
// other root is one whose rows carry much, and some are drawn by their degree, which
// finds the hubs among many leaves.
func (r *run) growRows(least int) (violation float64, ok bool) {
	var carriers []int32
	carried := []float64{0}
	for i, row := range r.rows {
		carriers, carried = append(carriers, row.root), append(carried, carried[i]+row.Multiplier)
	}
	until, count := r.task.Spent()+growWork*int64(r.entries+len(r.edges)), 0
	for ; count < least || r.task.Spent() < until && count < 2*len(r.roots); count++ {
		var root int
		switch {
		case count%2 == 1 && len(carriers) > 0:
			i, _ := slices.BinarySearch(carried[1:], r.rng.Float64()*carried[len(carriers)])
			root = int(carriers[i])
		case count%8 == 2:
			root = int(r.arcs.Node[r.rng.IntN(len(r.arcs.Node))])
		default:
			r.turn = (r.turn + 1) % len(r.roots)
			root = r.roots[r.turn]
		}
		reach := 1.0
		if r.rng.Float64() < primShare {
			reach = r.rng.Float64()
		}
		sizes := &r.measures[r.rng.IntN(len(r.measures))]
		if row, found := r.grow(root, sizes, reach, leastSpan/math.Sqrt(r.rng.Float64())); found {
			row.root = int32(root)
			violation += r.add(row)
		}
		if most := mostEntries + entriesPerEdge*len(r.edges); r.entries > most {
			r.merge(most / 4)
		}
		if !r.spend() {
			return 0, false
		}
	}
	return violation / float64(count), true
}

func (r *run) adjustRows() bool {
	for _, i := range r.rng.Perm(len(r.rows)) {
		if r.adjust(&r.rows[i]); !r.spend() {
			return false
		}
	}
	r.prune()
	return true
}
