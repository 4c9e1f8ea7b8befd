package term

import (
	"slices"

	"sgpc/internal/load"
)

// None is the cluster of a node that is not placed.
const None = load.None

// A Placement is what a search changes and its trackers read.
type Placement struct {
	Weights *load.Weights
	// Cluster gives each node's cluster, or [None].
	Cluster []int32
	// Kind gives each cluster's kind of machine. It may grow at any time, and a cluster's
	// kind changes only while it is empty.
	Kind []int32
}

// A Move takes a node from its cluster to a different one. Either may be [None].
type Move struct {
	Node     int
	From, To int32
}

// A Score is what terms add to the cost, and how badly they are broken.
type Score struct {
	// Violation is 0 if the rules hold, and otherwise about the number of moves that
	// would mend them.
	Cost, Violation float64
}

// Plus returns the sum of both scores.
func (s Score) Plus(other Score) Score {
	return Score{s.Cost + other.Cost, s.Violation + other.Violation}
}

// A Tracker keeps one term's score while nodes move. It belongs to one goroutine.
type Tracker interface {
	// Score is exact once every node is placed: rounding never leaves a violation
	// behind. Before that it counts what the placed nodes have settled.
	Score() Score
	// Delta returns what a move would add to the score.
	Delta(m Move) Score
	// Apply makes a move, before the placement shows it.
	Apply(m Move)
}

// A Searching tracker looks beyond a node's neighbours, so that its Delta is dear. It has no cost.
type Searching interface {
	Tracker
	// Steps returns the number of edges that it has read since the last call.
	Steps() int
	// MayMend reports at once whether a move could lower the violation.
	MayMend(m Move) bool
}

// A Tracking is a placement together with the trackers of some terms.
type Tracking struct {
	Placement
	// Trackers has one for each of Terms.
	Terms    []Term
	Trackers []Tracker
}

// Track returns a tracking with clusters of these kinds, in which no node is placed.
func Track(terms []Term, weights *load.Weights, kinds []int32) *Tracking {
	t := &Tracking{Placement: Placement{weights, slices.Repeat([]int32{None}, weights.Size()), kinds}}
	for _, term := range terms {
		if tracker := term.Track(&t.Placement); tracker != nil {
			t.Terms = append(t.Terms, term)
			t.Trackers = append(t.Trackers, tracker)
		}
	}
	return t
}

// Score adds up the terms' scores.
func (t *Tracking) Score() (score Score) {
	for _, tracker := range t.Trackers {
		score = score.Plus(tracker.Score())
	}
	return score
}

// Delta returns what taking node u to a different cluster, or to [None], would add.
func (t *Tracking) Delta(u int, to int32) (delta Score) {
	for _, tracker := range t.Trackers {
		delta = delta.Plus(tracker.Delta(Move{u, t.Cluster[u], to}))
	}
	return delta
}

// Move takes node u to a cluster, or to [None].
func (t *Tracking) Move(u int, to int32) {
	if to == t.Cluster[u] {
		return
	}
	for _, tracker := range t.Trackers {
		tracker.Apply(Move{u, t.Cluster[u], to})
	}
	t.Cluster[u] = to
}
