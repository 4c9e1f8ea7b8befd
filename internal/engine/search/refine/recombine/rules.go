package recombine

// Rules on single nodes enter the choice of an edge as if each node moved alone. Of the nodes that
// break one, only a single culprit is drawn to the other side: two that must be apart would
// otherwise go together.

import (
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term"
)

const heeded = term.Apart | term.Pins | term.Spread | term.Require

type rules struct {
	trackers []term.Tracker
	// culprit is a node that breaks a rule, or [refine.None]. A broken rule has the price.
	culprit int32
	price   float64
}

func rulesOf(s *refine.State) rules {
	r := rules{culprit: refine.None, price: firstPrice}
	for i, t := range s.Tracking.Terms {
		if heeded.Has(t.Feature()) {
			r.trackers = append(r.trackers, s.Tracking.Trackers[i])
		}
	}
	return r
}

// breaks returns what a move adds to the rules' violation.
func (r *recombiner) breaks(u, to int32) (violation float64) {
	for _, tracker := range r.rules.trackers {
		violation += tracker.Delta(term.Move{Node: int(u), From: r.Part[u], To: to}).Violation
		r.Work += refine.NodeWork
	}
	return violation
}

// accuse chooses a new culprit, and returns its cluster or [refine.None].
func (r *recombiner) accuse() int32 {
	r.rules.culprit = refine.None
	violation := 0.0
	for _, tracker := range r.rules.trackers {
		violation += tracker.Score().Violation
	}
	for u, found := int32(0), 0; violation > 0 && int(u) < r.Size(); u++ {
		if r.breaks(u, refine.None) >= 0 {
			continue
		}
		if found++; r.Below(found) == 0 {
			r.rules.culprit = u
		}
	}
	if r.rules.culprit == refine.None {
		return refine.None
	}
	r.rules.price = min(r.rules.price*priceRise, highestPrice)
	return r.Part[r.rules.culprit]
}

// root returns the member of a cluster that is sure to stay: the culprit's accomplice, or any.
func (r *recombiner) root(c int32) int32 {
	members := r.Clusters[c].Members
	for i, first := 0, r.Pick(members); ; i++ {
		u := members[(first+i)%len(members)]
		if r.rules.culprit == refine.None || i == len(members) || u != r.rules.culprit && r.breaks(u, refine.None) < 0 {
			return u
		}
	}
}

// fine returns what the rules charge, in average edges, for node u changing sides.
func (r *recombiner) fine(u, giver, taker int32) float64 {
	violation := r.breaks(u, giver+taker-r.Part[u])
	if violation < 0 && u != r.rules.culprit {
		return 0
	}
	return r.rules.price * violation
}
