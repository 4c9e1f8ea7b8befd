package multilevel

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/ir"
)

// stepWork is a step in the units of package method.
const stepWork = 3

// A driver is the search's own goroutine, which alone talks to the task.
type driver struct {
	*worker
	task   *method.Task
	finest *level
	// paid is the work that the task has been told of, which is at most ceiling.
	paid, ceiling int
	// cycleWork is about what one cycle takes in the current round.
	cycleWork int
	// offered is the best solution that the incumbent has seen, if it has a part.
	offered solution
	// known is the incumbent's partition when it was last looked at.
	known ir.Partition
	ended bool
}

func newDriver(task *method.Task, seed uint64) *driver {
	w := &worker{Source: random.Source(seed), done: task.Context.Done(), covered: task.Best.Partition() != nil}
	return &driver{worker: w, task: task, finest: newLevel(task.Instance), ceiling: math.MaxInt}
}

// goesOn offers the best solution and pays for the work so far, which may end the
// turn. It reports whether there is work left, and something to gain by it.
func (d *driver) goesOn(best solution, until int) bool {
	d.offer(best)
	due := min(d.work, d.ceiling) - d.paid
	d.paid += due
	d.ended = d.ended || !d.task.Spend(stepWork*int64(due))
	d.covered = d.task.Best.Partition() != nil
	return !d.ended && d.work < until && !d.finest.unbeatable(best)
}

// offer hands a solution to the incumbent if it is feasible and the best so far.
func (d *driver) offer(s solution) {
	if s.excess > 0 || d.offered.part != nil && compare(s, d.offered) >= 0 {
		return
	}
	d.offered = s
	if d.task.Best.Offer(s.partition(d.task.Instance.Problem)) {
		d.known = d.task.Best.Partition()
	}
}

// adopt puts the incumbent at the head of a population if it is new and came from elsewhere.
func (d *driver) adopt(population []solution) []solution {
	part := d.task.Best.Partition()
	if part == nil || d.known != nil && &part[0] == &d.known[0] {
		return population
	}
	d.known, d.offered = part, d.finest.evaluate(placementOf(d.task.Instance.Problem, part))
	return slices.Insert(population, 0, d.offered)
}
