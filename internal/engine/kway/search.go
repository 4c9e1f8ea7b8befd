package kway

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/internal/load"
	"sgpc/ir"
)

// A search is the method at work on one instance.
type search struct {
	random.Source
	task  *method.Task
	gauge *load.Gauge
	level *level
	// labels is the number of clusters that a new partition may use.
	labels  int
	workers [method.Cores]*worker
	// cycleWork is the work of a quick cycle, by which all other work is measured.
	cycleWork int64

	// members are the present population, and elders the best of each earlier one.
	members, elders population
	// offered is the score of the last solution that the incumbent took, and known the
	// incumbent's value when the search last looked.
	offered score
	known   float64
}

func newSearch(task *method.Task) *search {
	in := task.Instance
	s := &search{task: task, gauge: in.Weights.NewGauge(), offered: score{0, math.MaxInt64}, known: math.Inf(1)}
	var price int64
	s.level, price = newLevel(in, s.gauge)
	s.labels = min(s.fewest(spareClusters)+2, in.MostClusters())
	for lane := range s.workers {
		s.workers[lane] = newWorker(s.Bits(), s.gauge, in.Weights, price)
	}
	return s
}

// Where their number is free, there are labels for this share more clusters than are needed.
const spareClusters = 0.25

// fewest returns the number of clusters that hold all nodes with this share to spare.
func (s *search) fewest(spare float64) int {
	return max(int(math.Ceil(min(s.level.total.Fill(s.gauge.Room)*(1+spare)-1e-9, float64(s.level.size())))), 1)
}

// start has each worker make a first partition quickly. While there is no other, that may
// overdraw the turn, which could be the only one.
func (s *search) start() bool {
	var first [method.Cores]*solution
	owed := int64(4*nodeWork*s.level.size() + 2*arcWork*len(s.level.head))
	overdraw := func(work int64) bool {
		if owed += work; s.task.Best.Partition() == nil {
			return !s.task.Stopped()
		}
		work, owed = owed, 0
		return s.task.Spend(work)
	}
	if !s.runLanes(overdraw, func(w *worker, lane int) {
		count := min(s.fewest(firstSpare[lane%len(firstSpare)]), s.labels)
		w.create(s.level, slices.Repeat([]load.Units{s.gauge.Room}, s.labels), count, firstPlan(s.level, lane > 0 && count > fewClusters))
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

// firstSpare is the room that each worker's first clusters have to spare, at least.
var firstSpare = []float64{0.02, 0.06}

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
	adopted := s.alone(func(w *worker) {
		w.begin(s.level, part, slices.Repeat([]load.Units{s.gauge.Room}, max(s.labels, slices.Max(given)+1)))
	})
	if adopted != nil {
		s.members = s.members.with(adopted, max(len(s.members), leastMembers))
	}
	return adopted != nil
}

// alone has one worker prepare a state, and returns it as a solution, or nil if the
// task has stopped.
func (s *search) alone(prepare func(*worker)) (result *solution) {
	if !s.inParallel(func(w *worker, lane int) {
		if lane == 0 {
			prepare(w)
			result = w.finish()
			w.found = result
		}
	}) {
		return nil
	}
	return result
}
