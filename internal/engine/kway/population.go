package kway

import (
	"slices"

	"sgpc/internal/engine/random"
)

// A population holds solutions, the best first.
type population []*solution

// with returns the population with a child in it. If it is full, the child replaces
// the most similar member that is no better, which keeps the members diverse.
func (p population) with(child *solution, capacity int) population {
	rival, nearest := -1, 0
	for i, member := range p {
		distance := child.distance(member)
		if distance == 0 && !child.beats(member.score) {
			return p
		}
		if !member.beats(child.score) && (rival < 0 || distance <= nearest) {
			rival, nearest = i, distance
		}
	}
	p = slices.Clone(p)
	switch {
	case rival >= 0 && (len(p) >= capacity || nearest == 0):
		p = slices.Delete(p, rival, rival+1)
	case len(p) >= capacity:
		return p
	}
	return p.insert(child)
}

// insert puts a solution before those that are no better, in place.
func (p population) insert(s *solution) population {
	at := 0
	for at < len(p) && p[at].beats(s.score) {
		at++
	}
	return slices.Insert(p, at, s)
}

// successor returns the population with a child in its parent's place, unless it is worse.
func (p population) successor(parent, child *solution) population {
	at := slices.Index(p, parent)
	if at < 0 || parent.beats(child.score) {
		return p
	}
	return slices.Delete(slices.Clone(p), at, at+1).insert(child)
}

// pick returns the index of the better of two random members.
func (p population) pick(r *random.Source) int { return min(r.Below(len(p)), r.Below(len(p))) }
