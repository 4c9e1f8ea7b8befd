package assign

import (
	"slices"

	"sgpc/internal/term"
)

const (
	// unplaced are the terms that see no more of a machine than its size and its distances.
	unplaced = term.Apart | term.Acyclic | term.Nets | term.Setups | term.KindWeights | term.OverallRisk |
		term.Least | term.Connected
	// Symmetries are sought among at most mostMirrored machines, and each for mostTries.
	mostMirrored, mostTries = 256, 2000
)

// A symmetry finds the ways to renumber machines that change no cost and no rule.
type symmetry struct {
	// colour is the same for machines that differ in nothing but their distances.
	colour []int
	image  []int
	tries  int
}

// newSymmetry returns nil if it cannot vouch for a term.
func (s *search) newSymmetry() *symmetry {
	unknown := func(t term.Term) bool { return !unplaced.Has(t.Feature()) }
	if s.Moves != nil || len(s.Kinds) > mostMirrored || slices.ContainsFunc(s.Others, unknown) {
		return nil
	}
	y := &symmetry{colour: make([]int, len(s.Kinds))}
	for m := range y.colour {
		for !s.alike(y.colour[m], m) {
			y.colour[m]++
		}
	}
	return y
}

func (s *search) alike(a, b int) bool {
	first, second := int(s.Kinds[a]), int(s.Kinds[b])
	weights := s.in.Weights.On(first)
	same := weights == s.in.Weights.On(second) && s.in.Price(first) == s.in.Price(second) &&
		s.in.Machines[first].Speed == s.in.Machines[second].Speed
	for r := 0; same && r < len(weights.Resources); r++ {
		same = weights.Resources[r].Room[first] == weights.Resources[r].Room[second]
	}
	for u := 0; same && u < len(s.home); u++ {
		same = s.Own(u, a) == s.Own(u, b)
	}
	return same
}

// distinct drops each choice that mirrors an earlier one, and reports whether there was
// any, or nothing to compare. Where there was none, a deeper branch is unlikely to have one.
func (y *symmetry) distinct(s *search, choices []choice) (kept []choice, mirrored bool) {
	if y == nil {
		return choices, false
	}
	for _, c := range choices {
		if !slices.ContainsFunc(kept, func(earlier choice) bool { return y.maps(s, earlier.machine, c.machine) }) {
			kept = append(kept, c)
		}
	}
	return kept, len(kept) < len(choices) || len(choices) < 2
}

// maps reports whether a symmetry takes machine a to b, and leaves those in use where they are.
func (y *symmetry) maps(s *search, a, b int) bool {
	y.image, y.tries = filled(y.image, len(s.Kinds), term.None), 0
	for m := range y.image {
		if s.sums.Members(m) > 0 {
			y.image[m] = m
		}
	}
	if y.image[a] != term.None || !y.agrees(s, a, b) {
		return false
	}
	y.image[a] = b
	return y.extend(s)
}

// agrees reports whether machine m may go to another, given the images so far.
func (y *symmetry) agrees(s *search, m, to int) bool {
	from, there := s.Distance.Row(m), s.Distance.Row(to)
	for other, image := range y.image {
		if s.work += 2; image != term.None && (image == to || from[other] != there[image]) {
			return false
		}
	}
	return y.colour[m] == y.colour[to]
}

func (y *symmetry) extend(s *search) bool {
	m := slices.Index(y.image, term.None)
	if m < 0 {
		return true
	}
	for i := 0; i < len(y.image) && y.tries < mostTries; i++ {
		if to := (m + i) % len(y.image); y.agrees(s, m, to) {
			y.image[m] = to
			if y.tries++; y.extend(s) {
				return true
			}
			y.image[m] = term.None
		}
	}
	return false
}
