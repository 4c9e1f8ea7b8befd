package load

// A search that grows a cluster S needs a linear constraint, Σ w(u) ≤ room, on
// every set X of candidates such that S ∪ X fits. Each resource gives one or two.
//
// Moments. The variance of S ∪ X is at least that of S plus one term for each node
// of X. Over the range that this sum can take, γ·√variance lies above its secant.
//
// Measured runs, of which k may overflow. S ∪ X fits in all but k of any set of
// runs, and so on their average. Over all N runs, w(u) is then the mean of u's
// N − k smallest. Over the k + 1 runs in which S is heaviest, it is u's smallest.
//
// These are added up into one surrogate constraint. Any multipliers of at least 0
// keep it valid, and [Builder.Reweight] moves them towards whichever binds.

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// leastWeight is the least weight that a candidate is given, as a part of the room.
	leastWeight = 1e-9
	// leastMultiplier lets a constraint that has been slack come back in a few steps.
	leastMultiplier = 0.01
)

// A surrogate is the scratch memory of [Builder.Relax]. Weights and rooms are in
// parts of the machine's room.
type surrogate struct {
	linear      [][]float64 // by constraint, and node
	rooms       []float64
	multipliers []float64
	combined    []float64 // by node
	scratch     []float64
	heaviest    []int
}

func newSurrogate(inc *Increments) surrogate {
	var s surrogate
	for _, r := range inc.resources {
		for range 1 + min(r.Runs, 1) {
			s.linear, s.rooms = append(s.linear, make([]float64, inc.Size())), append(s.rooms, 0)
		}
	}
	s.multipliers = make([]float64, len(s.linear))
	if s.combined = s.linear[0]; len(s.linear) > 1 {
		s.combined = make([]float64, inc.Size())
	}
	return s
}

// Relax returns a positive weight for each candidate, indexed by node, and a room.
// Any set of candidates that fits beside the members weighs at most that room, which
// is negative if there is no such set. Both last until the next call.
func (b *Builder) Relax(candidates []int32) (weights []float64, room float64) {
	c := 0
	for r := range b.parts {
		if s := &b.parts[r]; s.Runs > 0 {
			b.rooms[c], b.rooms[c+1] = b.relaxRuns(s, candidates, b.linear[c], b.linear[c+1])
			c += 2
		} else {
			b.rooms[c] = b.relaxMoments(s, candidates, b.linear[c])
			c++
		}
	}
	for c, weights := range b.linear {
		for _, u := range candidates {
			if weights[u] < leastWeight {
				b.rooms[c], weights[u] = b.rooms[c]+leastWeight-weights[u], leastWeight
			}
		}
	}
	if least := floats.Min(b.rooms); len(b.linear) == 1 || least < 0 {
		return b.combined, least
	}
	for _, u := range candidates {
		b.combined[u] = 0
		for c, weights := range b.linear {
			if b.combined[u] += b.multipliers[c] * weights[u]; weights[u] > b.rooms[c] {
				b.combined[u] = math.Inf(1)
			}
		}
	}
	return b.combined, floats.Dot(b.multipliers, b.rooms)
}

// RelaxWork returns how many numbers [Builder.Relax] reads for each candidate.
func (inc *Increments) RelaxWork() (numbers int) {
	for _, s := range inc.resources {
		if numbers += 8 + s.Rank; s.Runs > 0 {
			numbers += 4 + 2*s.Overflows
		}
	}
	return numbers
}

// Surrogate reports whether [Builder.Relax] combines several constraints.
func (b *Builder) Surrogate() bool { return len(b.linear) > 1 }

// Reweight raises the multipliers of the constraints that these candidates of the
// last [Builder.Relax] overfill most.
func (b *Builder) Reweight(chosen []int32) {
	if len(chosen) == 0 {
		return
	}
	for c, weights := range b.linear {
		used := 0.0
		for _, u := range chosen {
			used += weights[u]
		}
		b.multipliers[c] *= used / (b.rooms[c] + leastWeight)
	}
	total := floats.Sum(b.multipliers)
	for c, multiplier := range b.multipliers {
		b.multipliers[c] = max(multiplier/total, leastMultiplier)
	}
}

func (b *Builder) relaxMoments(s *running, candidates []int32, weights []float64) (room float64) {
	gamma2, ample := s.Gamma*s.Gamma, s.ampleRoom(b.kind)
	room = ample - s.load.Mean
	// The margin m of a cluster that fits has lowest ≤ m² ≤ free + steepest·(widest − m).
	square := gamma2 * max(s.load.Variance-s.Noise.Variance, 0)
	lowest, free, steepest, widest := square, square, 0.0, room
	correlated := s.covaries != nil || s.Rank > 0
	for _, u := range candidates {
		added, mean := s.floor[u], s.mean[u]
		if correlated {
			added += 2 * s.covariance(b.Weights, u)
		}
		added *= gamma2
		switch weights[u] = added; {
		case added < 0:
			lowest += added
		case mean <= 0:
			free += added
		case added > steepest*mean:
			steepest = added / mean
		}
		if mean < 0 {
			widest -= mean
		}
	}
	low, high, slope := math.Sqrt(max(lowest, 0)), 0.0, 0.0
	if c := free + steepest*widest; c > 0 && widest > 0 {
		high = min(widest, 2*c/(steepest+math.Sqrt(steepest*steepest+4*c)))
	}
	noise := ample - s.limit.Capacity
	if low+high > noise {
		slope = 1 / (low + max(high, low))
	}
	unit := 1 / s.limit.Capacity
	for _, u := range candidates {
		weights[u] = (s.mean[u] + slope*weights[u]) * unit
	}
	return (room - low - slope*(square-low*low) + noise) * unit
}

// relaxRuns writes the weights over all runs, and those over the heaviest.
func (b *Builder) relaxRuns(s *running, candidates []int32, overall, peak []float64) (overallRoom, peakRoom float64) {
	demand, unit := b.measuredDemand(s), 1/s.limit.Capacity
	b.heaviest = b.heaviest[:0]
	kept := 0.0 // the members' total over all but their k heaviest runs
	for i, total := range s.vector {
		if kept += min(total, demand); total > demand {
			b.heaviest = append(b.heaviest, i)
		}
	}
	kept -= float64(s.Overflows) * demand
	for i := 0; len(b.heaviest) <= s.Overflows; i++ {
		if s.vector[i] == demand {
			b.heaviest = append(b.heaviest, i)
		}
	}
	for _, u := range candidates {
		runs, least := s.of(b.row(int(u)))[atVector:], math.Inf(1)
		for _, i := range b.heaviest {
			if runs[i] < least {
				least = runs[i]
			}
		}
		overall[u], peak[u] = s.least[u]*unit, least*unit
	}
	ample := s.ampleRoom(b.kind)
	return (ample - kept/float64(s.Runs-s.Overflows)) * unit, (ample - demand) * unit
}
