package engine

// Each method that applies has an opening turn, in the order of the roster. After
// that the next turn goes to the one that is furthest behind its share of the work.
// A share is largest while the method has lately improved the partition or the
// bound, and fades as it goes without. Only counted work enters into this, so the
// order of turns is the same on every machine.

import (
	"context"
	"slices"

	"sgpc/internal/engine/method"
)

const (
	openingTurn  = 100 * method.Millisecond
	shortestTurn = 20 * method.Millisecond
	longestTurn  = 500 * method.Millisecond
	// turnsPerDoubling sets a turn's length by the work done so far.
	turnsPerDoubling = 8
)

// A method that has gone long without progress keeps this much of its share. Proofs
// come all at once, so a method that proves keeps more, unless the gap is wide.
const (
	idleSearch, idleProof, idleHopeless = 0.15, 0.6, 0.1
	wideGap                             = 0.5
)

// closingShare multiplies the share of a method that expects a proof soon.
const closingShare = 4

// A schedule gives turns to the methods at work on one stage.
type schedule struct {
	Stage
	ctx      context.Context
	announce func(activity string)
	players  []*player
	spent    int64
}

// A player is a method on a schedule.
type player struct {
	entry
	task *method.Task // nil before its opening turn
	// last is true if its opening turn is to be its only one.
	last bool
	// clock is its work so far, each turn's divided by the share that it then had.
	clock float64
	// fruitful is the work that it had done when it last made progress.
	fruitful int64
}

// newSchedule has every method if it is thorough, and otherwise one quick search.
func newSchedule(ctx context.Context, stage Stage, thorough bool, announce func(string)) *schedule {
	if thorough {
		return newScheduleOf(ctx, stage, dispatch(stage.Instance, searching|proving), true, announce)
	}
	return newScheduleOf(ctx, stage, dispatch(stage.Instance, searching), false, announce)
}

func newScheduleOf(ctx context.Context, stage Stage, entries []entry, thorough bool, announce func(string)) *schedule {
	s := &schedule{Stage: stage, ctx: ctx, announce: announce}
	for _, e := range entries {
		s.players = append(s.players, &player{entry: e, last: !thorough})
	}
	return s
}

// active reports whether another turn could be of use.
func (s *schedule) active() bool {
	return len(s.players) > 0 && !s.Best.Proved() && s.Best.Fault() == nil && s.ctx.Err() == nil
}

// opening reports whether a search has yet to have the turn that any effort allows it.
func (s *schedule) opening() bool {
	return slices.ContainsFunc(s.players, func(p *player) bool {
		return p.task == nil && p.role&searching != 0 && (s.Best.Partition() == nil || s.spent == 0)
	})
}

// turn lets one method work, and returns the work done. Only the opening turn of a
// search may be much longer than the work that is left.
func (s *schedule) turn(left int64) int64 {
	p, work := s.next(), min(max(s.spent/turnsPerDoubling, shortestTurn), longestTurn, max(left, 1))
	if p.task == nil {
		p.task = method.Start(s.ctx, p.Method, s.Instance, s.Best)
		if work = p.opening; p.role&searching == 0 {
			work = min(work, max(left, shortestTurn))
		}
	}
	s.announce(p.Name())
	value, bound, before := s.Best.Value(), s.Best.Bound(), p.task.Spent()
	more := p.task.Turn(work)

	// A turn that only pays off what the method overdrew still counts on its clock.
	p.clock += float64(work) / s.share(p)
	if s.Best.Value() < value || s.Best.Bound() > bound {
		p.fruitful = p.task.Spent()
	}
	s.dismiss(func(other *player) bool {
		if other == p {
			return !more || p.last
		}
		return p.task.Sole && other.role == proving
	})
	work = max(p.task.Spent()-before, 1)
	s.spent += work
	return work
}

func (s *schedule) next() *player {
	next := s.players[0]
	for _, p := range s.players {
		if p.task == nil {
			return p
		}
		if p.clock < next.clock {
			next = p
		}
	}
	return next
}

// share is whole while the method's last progress lies in the latter half of its work.
func (s *schedule) share(p *player) float64 {
	idle := idleSearch
	switch {
	case s.Best.Partition() == nil:
		return p.weight
	case p.task.Closing:
		return closingShare * p.weight
	case p.role == proving && s.Within(wideGap):
		idle = idleProof
	case p.role == proving:
		idle = idleHopeless
	}
	recency := min(2*float64(p.fruitful)/float64(max(p.task.Spent(), 1)), 1)
	return p.weight * max(idle, recency)
}

// dismiss ends the methods that are done, and frees their memory.
func (s *schedule) dismiss(done func(*player) bool) {
	s.players = slices.DeleteFunc(s.players, func(p *player) bool {
		if done(p) && p.task != nil {
			p.task.Close()
		}
		return done(p)
	})
}

func (s *schedule) close() { s.dismiss(func(*player) bool { return true }) }
