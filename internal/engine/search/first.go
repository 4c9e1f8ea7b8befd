package search

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term"
)

const (
	// Recursive bisection is left out if it would handle more entries than this.
	dearestDivision = 250_000
	// A new choice of machines that have costs holds the estimated bulk, give or take bulkSpread of it.
	bulkSpread = 0.12
	// A kind's rating is multiplied at random by up to kindNoise.
	kindNoise = 2.5
	// Each machine is taken to cost between leastOverhead and 1 times the dearest more than it does.
	leastOverhead = 0.01
	// The rating of a kind that is too small falls by this power of the shortfall.
	shortfallPower = 4
	// Each machine is the best of at most mostRated kinds.
	mostRated = 32
	// Where machines are free, a general cycle takes up to this share more than are needed,
	// and a local one from leastSpare to mostSpare more.
	generalSpare, leastSpare, mostSpare = 0.25, 0.005, 0.1
)

// first partitions the coarsest level. The result need not be feasible.
func (c cycle) first(l *refine.Level) refine.Placement {
	p, clusters := refine.Placement{Kinds: c.kinds}, float64(len(c.kinds))
	switch dear := clusters > 2 && float64(l.Entries())*math.Log2(clusters) > dearestDivision; {
	case l.Features.Has(term.Distances) && c.Local && !l.Ordered() && l.Pins == nil:
		return c.embed(l)
	case c.tries == 0 || dear || l.Ordered() || l.Pins != nil:
		return c.grow(l, c.kinds, c.Local && c.Chance(0.5))
	case len(c.kinds) == 2:
		return c.bisect(l)
	}
	holds := make([]float64, len(c.kinds))
	for i, kind := range c.kinds {
		holds[i] = l.Holds[kind]
	}
	p.Part = c.divide(l.Outline(holds...), c.tries, false)
	return p
}

// bisect returns the best of some bisections, each grown from a random node and refined by FM.
func (c cycle) bisect(l *refine.Level) (best refine.Placement) {
	var bestScore refine.Score
	plan := c.bisection(0).Plan
	for range c.tries {
		kinds := slices.Clone(c.kinds)
		random.Shuffle(&c.Source, kinds)
		s := c.refine(l, c.grow(l, kinds, c.Chance(0.5)), c.penaltyOn(l), &plan)
		if best.Part == nil || s.Score().Beats(bestScore) {
			best, bestScore = s.Placement(), s.Score()
		}
	}
	return best
}

// divide gives each node of an outline one of its machines, by recursive bisection. Each
// bisection gets an even share of the slack.
func (w *worker) divide(l *refine.Level, tries int, evenly bool) []int32 {
	part, middle := make([]int32, l.Size()), len(l.Holds)/2
	if len(l.Holds) < 2 || l.Size() < 2 {
		return part
	}
	if !evenly && len(l.Holds) > 3 && w.Chance(0.3) {
		middle -= w.Below(len(l.Holds)/4 + 1)
	}
	halves, sides := [2][]float64{l.Holds[:middle], l.Holds[middle:]}, make([]float64, 2)
	for side, half := range halves {
		share := l.Bulk * floats.Sum(half) / floats.Sum(l.Holds)
		sides[side] = share + max(floats.Sum(half)-share, 0)/float64(bits.Len(uint(len(half)-1))+1)
	}
	outline := l.Outline(sides...)
	s := w.newCycle(outline, w.bisection(tries), []int32{0, 1}).run(outline, nil, nil)
	if s == nil {
		return part
	}
	p := s.Placement()
	for c, r := range lineUp([][]int32{{0}, {1}}, p) {
		side := int(p.Kinds[c])
		w.Work += 3 * refine.EdgeWork * l.Entries()
		for i, machine := range w.divide(l.Contract(r.nodes).Outline(halves[side]...), tries, evenly) {
			part[r.nodes.Members[i][0]] = machine + int32(side*middle)
		}
	}
	return part
}

// chooseMachines returns the kinds of some machines that hold about the level's bulk.
func (w *worker) chooseMachines(l *refine.Level, local bool) []int32 {
	wanted := l.Bulk*(1+generalSpare*w.Uniform()) + slices.Max(l.Holds)*w.Uniform()
	if local {
		wanted = l.Bulk*(1+w.Between(leastSpare, mostSpare)) + slices.Max(l.Holds)*float64(w.Below(2))
	}
	if slices.Max(l.Prices) > 0 {
		wanted = l.Bulk * (1 + bulkSpread*(2*w.Uniform()-1))
	}
	return w.machinesFor(l, wanted)
}

// machinesFor returns the kinds of machines that hold this bulk, as far as there are any. It
// takes those that pinned nodes need, and then favours cheap capacity.
func (w *worker) machinesFor(l *refine.Level, wanted float64) (kinds []int32) {
	if math.IsNaN(wanted) { // A weight or a room has overflowed.
		wanted = 0
	}
	if len(l.Supply) == 1 {
		return make([]int32, int(max(min(math.Ceil(wanted/l.Holds[0]-1e-9), float64(l.MaxClusters), float64(l.Supply[0])), 1)))
	}
	spare, taste := slices.Clone(l.Supply), make([]float64, len(l.Supply))
	take := func(kind int) {
		spare[kind]--
		kinds, wanted = append(kinds, int32(kind)), wanted-l.Holds[kind]
	}
	for u := 0; l.Pins != nil && u < l.Size() && len(kinds) < l.MaxClusters; u++ {
		if allowed := l.Pins.Kinds(u); len(allowed) == 1 && spare[allowed[0]] == l.Supply[allowed[0]] && spare[allowed[0]] > 0 {
			take(int(allowed[0]))
		}
	}
	// Each cluster also brings cut edges, for which this stands.
	overhead := cmp.Or(slices.Max(l.Prices)*w.Between(leastOverhead, 1), 1)
	for kind := range taste {
		taste[kind] = w.Between(1, kindNoise) / (l.Prices[kind] + overhead)
	}
	for (wanted > 0 || len(kinds) == 0) && len(kinds) < l.MaxClusters {
		// A kind is too small if the clusters allowed would not hold the rest at its size.
		needed := wanted / float64(l.MaxClusters-len(kinds))
		best, bestRating := -1, 0.0
		for i, first, rated := 0, w.Below(len(spare)), 0; i < len(spare) && rated < mostRated; i++ {
			kind := (first + i) % len(spare)
			if w.Work++; spare[kind] == 0 {
				continue
			}
			rated++
			w.Work += 100
			rating := taste[kind] * min(l.Holds[kind], wanted) * math.Sqrt(w.Between(1, kindNoise))
			if rating *= math.Pow(min(l.Holds[kind]/needed, 1), shortfallPower); best < 0 || rating > bestRating {
				best, bestRating = kind, rating
			}
		}
		if best < 0 {
			break
		}
		take(best)
	}
	random.Shuffle(&w.Source, kinds)
	return kinds
}
