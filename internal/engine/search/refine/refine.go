// Package refine is what the search's refiners have in common: the level on which one
// works, the state that it changes, and the interface behind which it stands.
package refine

import (
	"sgpc/internal/engine/random"
	"sgpc/internal/term"
)

// A Refiner improves the placement of one level. It has no state of its own, as
// goroutines share it.
type Refiner interface {
	// Supports lists the features under which it may run. Whatever goes through
	// [State.Move] keeps the state's score true under every one.
	Supports() term.Features
	// Worth reports, in little time, whether it is worth running now.
	Worth(s *State, plan *Plan) bool
	// Refine changes the state, and adds to its Work. It returns soon once the state
	// is Stopped. It may overfill clusters and break the rules of terms, but takes no
	// more machines than there are, and makes no cycle of arcs.
	Refine(s *State, plan *Plan)
}

// A Plan says how to refine one level of one cycle.
type Plan struct {
	// Finest is true on a cycle's last level, whose result should be feasible.
	// Coarsest is true on its first, and Fresh if that was partitioned from nothing.
	Finest, Coarsest, Fresh bool
	// Local is true in a cycle for large clusters, which looks only near the boundaries.
	Local bool
	// Mapped is true in a cycle that leaves each level to package mapping, where that is worth it.
	Mapped bool
	// Keep forbids an annealing to end worse than it began.
	Keep bool
	// Annealing makes so many Sweeps, from this Heat down to Chill times its usual end.
	Sweeps, Heat, Chill float64
	// Patience is how many rounds of repair may pass without progress.
	Patience int
	// Rounds bounds the rounds of FM, and Depth is how far flows reach from a border.
	Rounds, Depth int
	// Allowance is the most work for each refiner.
	Allowance int
}

// A Worker is one thread of the search, with its own random numbers and count of work.
type Worker struct {
	random.Source
	// Work is in estimated nanoseconds of one core.
	Work int
	// Done is closed when the time is up.
	Done <-chan struct{}

	state State
}

// Stopped reports whether the time is up.
func (w *Worker) Stopped() bool {
	select {
	case <-w.Done:
		return true
	default:
		return false
	}
}

// The work of visiting a node, of reading one of its edges, and of passing through a heap.
const (
	NodeWork = 18
	EdgeWork = 4
	HeapWork = 34
)

// Resized returns a slice of length n with any contents, in the buffer if it can.
func Resized[T any](buffer []T, n int) []T {
	if cap(buffer) < n {
		return make([]T, n)
	}
	return buffer[:n]
}
