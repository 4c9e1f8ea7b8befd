// Package method is what the engine's methods have in common: the interface behind
// which each stands, the incumbent that all of them feed, and the turns in which
// they work.
package method

import (
	"context"
	"iter"

	"sgpc/internal/instance"
	"sgpc/internal/term"
)

// Work is counted in estimated nanoseconds on a machine with [Cores] cores,
// whatever the real one has, so that results are the same everywhere.
const (
	Millisecond int64 = 1e6
	Second      int64 = 1e9
	Cores             = 2
)

// A Method looks for partitions, for lower bounds, or for both.
type Method interface {
	// Name says what it is doing, for a progress line.
	Name() string
	// Supports lists the features that it takes into account. It is never given an
	// instance that has another.
	Supports() term.Features
	// Applies checks its other preconditions, such as its memory budget, in
	// about linear time.
	Applies(in *instance.Instance) bool
	// Run works until it has nothing more to give, or the task stops. It hands
	// each result to the incumbent at once, since any turn may be its last.
	Run(task *Task)
}

// A Task is one method at work on one instance. The method runs as a coroutine:
// it pauses in [Task.Spend] when its turn is used up, and goes on from there if it
// is given another. Other methods may have changed the incumbent by then.
type Task struct {
	// Context is for loops that run beside the method's own goroutine.
	Context  context.Context
	Instance *instance.Instance
	Best     *Incumbent
	// Sole is set by a method that takes over all the proving, which ends the others.
	Sole bool
	// Closing is set by a method for as long as it expects a proof soon, which gets it more turns.
	Closing bool

	spent, granted int64
	closed         bool
	pause          func(struct{}) bool
	resume         func() (struct{}, bool)
	stop           func()
}

// Start readies a method for its first turn. The caller must [Task.Close] the task.
func Start(ctx context.Context, m Method, in *instance.Instance, best *Incumbent) *Task {
	t := &Task{Context: ctx, Instance: in, Best: best}
	t.resume, t.stop = iter.Pull(func(pause func(struct{}) bool) {
		t.pause = pause
		m.Run(t)
	})
	return t
}

// Run gives a method a single turn.
func Run(ctx context.Context, m Method, in *instance.Instance, best *Incumbent, work int64) {
	t := Start(ctx, m, in, best)
	defer t.Close()
	t.Turn(work)
}

// Turn lets the method do this much more work, less what it overdrew before. It
// reports whether the method could use another turn.
func (t *Task) Turn(work int64) bool {
	if t.granted += work; t.spent >= t.granted {
		return !t.Stopped()
	}
	_, more := t.resume()
	return more
}

// Close ends the method, and waits for it to return.
func (t *Task) Close() { t.stop() }

// Spend counts work that has been done, and waits for the next turn if that used up
// this one. Once it reports false the method must return. Only the method's own
// goroutine may call it, and should do so many times a second.
func (t *Task) Spend(work int64) bool {
	if t.spent += work; t.spent >= t.granted && !t.Stopped() {
		t.closed = !t.pause(struct{}{})
	}
	return !t.Stopped()
}

// Stopped reports whether further work is of no use.
func (t *Task) Stopped() bool {
	return t.closed || t.Context.Err() != nil || t.Best.Proved() || t.Best.Fault() != nil
}

// Spent returns the work done so far.
func (t *Task) Spent() int64 { return t.spent }

// Left returns the work that remains of this turn.
func (t *Task) Left() int64 { return max(t.granted-t.spent, 0) }
