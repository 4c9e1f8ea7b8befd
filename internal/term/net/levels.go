package net

// What a multilevel search needs of nets. All of it takes time in proportion to the pins.

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/term"
)

// tieReach is the number of following pins that each pin of a net is tied to.
const tieReach = 3

// Map implements [term.Term]. It reads only the pins of nodes that have a group.
func (t *Nets) Map(groups graph.Grouping) term.Term {
	index, total := t.index(), 0
	// last has the group that came to each net last, plus one.
	last, end := make([]int32, len(t.Pins)), make([]int32, len(t.Pins))
	eachPin := func(visit func(e int32, group int)) {
		clear(last)
		for g, members := range groups.Members {
			for _, u := range members {
				for _, share := range index.Shares(int(u)) {
					if e := share.Set; last[e] != int32(g+1) {
						last[e] = int32(g + 1)
						visit(e, g)
					}
				}
			}
		}
	}
	eachPin(func(e int32, _ int) { end[e]++ })
	for e, size := range end {
		end[e], total = int32(total), total+int(size)
	}
	store := make([]int, total)
	eachPin(func(e int32, group int) {
		store[end[e]] = group
		end[e]++
	})
	mapped, from := newNets(len(groups.Members), min(len(end), total/2), t.distances), int32(0)
	for e, to := range end {
		pins := store[from:to:to]
		if from = to; len(pins) < 2 {
			continue
		}
		if i := slices.Index(pins, groups.Of(t.Pins[e][0])); i > 0 {
			pins[0], pins[i] = pins[i], pins[0]
		}
		mapped.add(t.Cost[e], pins)
	}
	return mapped
}

// Flat reports whether every distance is 1, so that it does not matter which pin is the source.
func (t *Nets) Flat() bool { return t.distances == nil }

// Split returns the nets of up to so many pins, and the others. Either is nil if it has none.
func (t *Nets) Split(widest int) (narrow, wide *Nets) {
	var halves [2]*Nets
	for e, pins := range t.Pins {
		half := &halves[min(len(pins)/(widest+1), 1)]
		if *half == nil {
			*half = newNets(t.nodes, 0, t.distances)
		}
		(*half).add(t.Cost[e], pins)
	}
	return halves[0], halves[1]
}

// Merged returns flat nets with one for all those that have the same pins. It sorts the pins
// of t, which nobody else may be using.
func (t *Nets) Merged() *Nets {
	merged, known := newNets(t.nodes, len(t.Pins), nil), make(map[uint64]int32, len(t.Pins))
	for e, pins := range t.Pins {
		slices.Sort(pins)
		hash := uint64(len(pins))
		for _, u := range pins {
			hash = (hash ^ hash>>29 + uint64(u)) * 0x9e3779b97f4a7c15
		}
		if twin, found := known[hash]; found && slices.Equal(merged.Pins[twin], pins) {
			merged.Cost[twin] += t.Cost[e]
			continue
		}
		known[hash] = int32(len(merged.Pins))
		merged.add(t.Cost[e], pins)
	}
	return merged
}

// Ties gives pairs that stand for the nets, at a net's cost over its size less one. A small
// net has all its pairs, and a larger one those that are near each other in a ring.
func (t *Nets) Ties(add func(u, v int, strength float64)) {
	for e, pins := range t.Pins {
		size := len(pins)
		strength := t.Cost[e] / float64(size-1)
		for i, u := range pins {
			for step := 1; step <= tieReach && (2*step < size || 2*step == size && i < step); step++ {
				add(u, pins[(i+step)%size], strength)
			}
		}
	}
}
