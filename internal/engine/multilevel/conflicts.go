package multilevel

import (
	"fmt"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
)

// classifyPins numbers the different pins of an instance. It returns the one that
// each node has, if any, and the kinds of machine that each allows.
func classifyPins(in *instance.Instance) (pins [][]int32, allowed [][]bool) {
	if len(in.Pins) == 0 {
		return nil, nil
	}
	pins, known := make([][]int32, len(in.Nodes)), map[string][]int32{}
	for _, pin := range in.Pins {
		key := fmt.Sprint(pin.Places)
		if known[key] == nil {
			kinds := make([]bool, in.Kinds())
			for _, at := range pin.Places {
				kinds[at.Kind] = true
			}
			known[key], allowed = []int32{int32(len(allowed))}, append(allowed, kinds)
		}
		pins[pin.Node] = known[key]
	}
	return pins, allowed
}

// brokenPins counts the pins of node u that forbid a kind of machine.
func (l *level) brokenPins(u int, kind int32) (count int32) {
	for _, pin := range listOf(l.pins, u) {
		if !l.allowed[pin][kind] {
			count++
		}
	}
	return count
}

// conflictsOf counts those that u has, or would have, in cluster c. It counts u
// itself, once for each of its "apart" groups, if it is there.
func (s *state) conflictsOf(u int, c int32) int32 {
	count := s.brokenPins(u, s.clusters[c].kind)
	for _, group := range listOf(s.apart, u) {
		count += s.present[[2]int32{group, c}]
	}
	return count
}

// conflictsAfter returns the conflicts of cluster c once one node has joined it and
// one has left. Either may be [load.None].
func (s *state) conflictsAfter(c int32, joins, leaves int) int32 {
	count := s.clusters[c].conflicts
	if joins != load.None {
		count += s.conflictsOf(joins, c)
	}
	if leaves != load.None {
		count -= s.conflictsOf(leaves, c)
		for _, group := range listOf(s.apart, leaves) {
			if joins == load.None || !slices.Contains(s.apart[joins], group) {
				count++
			}
		}
	}
	return count
}

// enter counts the conflicts that u brings to cluster c.
func (s *state) enter(u int, c int32) {
	s.clusters[c].conflicts += s.conflictsOf(u, c)
	for _, group := range listOf(s.apart, u) {
		s.present[[2]int32{group, c}]++
	}
}

// leave undoes enter.
func (s *state) leave(u int, c int32) {
	for _, group := range listOf(s.apart, u) {
		key := [2]int32{group, c}
		if s.present[key]--; s.present[key] == 0 {
			delete(s.present, key)
		}
	}
	s.clusters[c].conflicts -= s.conflictsOf(u, c)
}
