package kway

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/load"
	"sgpc/ir"
)

const (
	// An epoch is as long as so many quick cycles, within these bounds. Between epochs
	// the workers pool what they have found.
	epochCycles                 = 2
	shortestEpoch, longestEpoch = 2 * method.Millisecond, method.Second
	// Annealings may grow by their first length with every so many quick cycles' work.
	ripening, mostRipeness = 10, 100
	// The population has room for growth · √(quick cycles' worth of breeding so far).
	growth                    = 0.6
	leastMembers, mostMembers = 2, 64
	populationBytes           = 32 << 20
)

// The arms of a search's own bandit.
const (
	breeding = iota
	reworking
)

// A search is the method at work on one instance.
type search struct {
	rng
	task  *method.Task
	gauge *load.Gauge
	level *level
	// labels is the number of clusters that a new partition may use.
	labels  int
	workers [method.Cores]*worker
	members population
	// offered is the score of the last partition that the incumbent took from this
	// search, or gave it, and known is the incumbent's value then.
	offered score
	known   float64
	// cycleWork is the work of a quick cycle, and bred that of all breeding.
	cycleWork, bred int64
}

func newSearch(task *method.Task) *search {
	in := task.Instance
	s := &search{task: task, gauge: in.Weights.NewGauge(), offered: score{0, math.MaxInt64}, known: math.Inf(1)}
	var price int64
	s.level, price = newLevel(in, s.gauge)
	s.labels = min(s.fewest(0.25)+2, in.MostClusters())
	for lane := range s.workers {
		s.workers[lane] = newWorker(s.bits(), s.gauge, in.Weights, price)
	}
	return s
}

func (s *search) run() {
	if !s.start() {
		return
	}
	choice, stalled := make(bandit, 2), false
	for s.adopt() && s.members[0].score != (score{}) {
		arm, best, start := breeding, s.members[0], s.task.Spent()
		if clustersIn(best.part, len(best.room)) >= regionalClusters {
			arm = choice.choose()
		}
		for _, w := range s.workers {
			w.ripeness = min(1+float64(start)/float64(ripening*s.cycleWork), mostRipeness)
		}
		budget := min(max(epochCycles*s.cycleWork, shortestEpoch), longestEpoch)
		if arm == breeding {
			if !s.evolve(budget) {
				return
			}
		} else {
			parent := best
			if stalled {
				parent = s.members[s.members.pick(&s.rng)]
			}
			child := s.rework(parent, budget)
			if child == nil {
				return
			}
			s.members = s.members.successor(parent, child)
			stalled = !s.members[0].beats(best.score)
		}
		choice.reward(arm, best.score, s.members[0].score, s.task.Spent()-start)
	}
}

// start has each worker make a first partition quickly. That may overdraw the turn,
// since it could be the only one.
func (s *search) start() bool {
	var first [method.Cores]*solution
	owed := int64(4*nodeWork*s.level.size() + 2*arcWork*len(s.level.head))
	overdraw := func(work int64) bool {
		owed += work
		return !s.task.Stopped()
	}
	if !s.runLanes(overdraw, func(w *worker, lane int) {
		count := min(s.fewest([]float64{0.02, 0.06}[lane%2]), s.labels)
		w.create(s.level, slices.Repeat([]load.Units{s.gauge.Room}, s.labels), count,
			&plan{refinement: opening, group: 8, squared: true, grain: 12, tries: 2, slack: 0.25})
		first[lane] = w.finish()
		w.found, w.lastFounded = first[lane], first[lane].score
	}) {
		return false
	}
	s.cycleWork = s.workers[0].work
	for _, solution := range first {
		s.members = s.members.with(solution, leastMembers)
	}
	return s.task.Spend(owed)
}

func (s *search) capacity() int {
	wanted := int(growth * math.Sqrt(float64(s.bred)/float64(s.cycleWork)))
	return max(min(wanted, mostMembers, populationBytes/(4*s.level.size()+len(s.level.head)/8)), leastMembers)
}

// evolve lets the workers breed, and pools their children.
func (s *search) evolve(budget int64) bool {
	var children [method.Cores][]*solution
	start, capacity := s.task.Spent(), s.capacity()
	if !s.inParallel(func(w *worker, lane int) { children[lane] = s.breed(w, capacity, budget) }) {
		return false
	}
	s.bred += method.Cores * (s.task.Spent() - start)
	for _, child := range slices.Concat(children[:]...) {
		s.members = s.members.with(child, capacity)
	}
	return true
}

// offer hands the incumbent a solution, which may be nil, if it could be an improvement.
func (s *search) offer(found *solution) {
	if found == nil || !found.beats(s.offered) {
		return
	}
	part := make(ir.Partition, len(found.part))
	for u, c := range found.part {
		part[u] = int(c)
	}
	if s.task.Best.Offer(part) {
		s.offered, s.known = found.score, s.task.Best.Value()
	}
}

// adopt adds the incumbent to the population if another method has improved it. It
// reports whether the task goes on.
func (s *search) adopt() bool {
	if s.task.Best.Value() >= s.known {
		return true
	}
	s.known = s.task.Best.Value()
	given, part := s.task.Best.Partition(), make([]int32, s.level.size())
	for u, c := range given {
		part[u] = int32(c)
	}
	var adopted *solution
	if !s.inParallel(func(w *worker, lane int) {
		if lane == 0 {
			w.begin(s.level, part, slices.Repeat([]load.Units{s.gauge.Room}, max(s.labels, slices.Max(given)+1)))
			adopted = w.finish()
		}
	}) {
		return false
	}
	s.members = s.members.with(adopted, s.capacity())
	return true
}
