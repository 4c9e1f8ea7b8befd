package multilevel

import (
	"sync/atomic"

	"sgpc/internal/engine/random"
	"sgpc/internal/parallel"
)

// A worker is one thread of the search, with its own random numbers and count
// of work. Work is in steps, each about that of reading one edge.
type worker struct {
	random.Source
	work int
	done <-chan struct{}
	// covered is true when a feasible partition is known, so that work which is
	// interrupted may be dropped.
	covered bool
}

func (w *worker) stopped() bool {
	select {
	case <-w.done:
		return true
	default:
		return false
	}
}

// abandons reports whether to drop the work in hand.
func (w *worker) abandons() bool { return w.covered && w.stopped() }

// spread runs count tasks on all cores and adds their work to w's. Each task
// has a worker of its own, so the results do not depend on who runs when.
func (w *worker) spread(count int, task func(w *worker, i int)) {
	seed := w.Bits()
	var work atomic.Int64
	parallel.For(count, func(_, i int) {
		mixer := random.Source(seed + uint64(i+1))
		own := worker{Source: random.Source(mixer.Bits()), done: w.done, covered: w.covered}
		task(&own, i)
		work.Add(int64(own.work))
	})
	w.work += int(work.Load())
}
