package packing

// Balancing moves and swaps nodes to lower the potential
//
//	Σ exp(fullness(bin) / τ)
//
// which is a smooth stand-in for the fullest bin. At a high temperature τ it rewards
// any saving of margin, wherever that falls; as τ drops, only the fullest count.
//
// The rules of other terms come before the potential: a move may not raise their violation,
// and is made if it lowers that. For an overall risk, a capacity that is minimized is a
// little under the best so far.

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

// The temperatures are shares of the fullest bin's fullness.
const (
	coldest, cooling = 3e-5, 0.6
	// A packing that ends within nearMiss of fitting is warmed to that and cooled again.
	nearMiss, mostReheats = 2e-4, 6
	// batch is how many moves are tried between looks at the fullest bin.
	batch = 1024
	// focus is how many more nodes are drawn, to take the one in the fullest bin.
	focus = 8
	// A bin is stuck after patience moves per node. Pressure fades by relief in each batch.
	patience, relief = 20, 0.97
	// lackWeight makes it pay to fill a bin up to its least load, though that raises its demand.
	lackWeight = 4
	// faint is a change in a violation that may be rounding alone.
	faint = 1e-12
)

// balance cools from the given heat, trying so many moves per node at each temperature, and offers
// what it finds. Nodes that are near in the order are the likeliest to be swapped.
func (b *bins) balance(task *method.Task, order []int, rng *rand.Rand, heat float64, sweeps int) {
	count := len(b.kinds)
	s := balancer{bins: b, rng: rng, order: order, full: make([]float64, count), pressure: make([]float64, count)}
	for share, reheats := heat, mostReheats; share > coldest; share *= cooling {
		b.reprice()
		s.measure()
		s.track(task.Best.Value()*(1-share), share*cooling <= coldest)
		for tried := 0; tried < sweeps*len(order); tried += batch {
			s.press(share)
			for range batch {
				s.try()
			}
			if !task.Spend(batch*(60+2*b.work()*int64(1+3*len(s.rules.Trackers))) + int64(len(s.full))) {
				return
			}
			packed := slices.Max(s.full) <= 1+roundoff && s.rules.Score().Violation == 0
			if b.in.Minimize == ir.MinimizeClusters && (packed || float64(count) > task.Best.Cutoff()) {
				task.Best.Offer(b.partition())
				return
			}
		}
		estimated := b.prices != nil || s.least != nil
		if b.in.Minimize == ir.MinimizeCapacity && (estimated || slices.Max(s.full) < task.Best.Value()) {
			task.Best.Offer(b.partition())
		}
		if b.in.Minimize == ir.MinimizeClusters && share*cooling <= coldest && reheats > 0 && s.fullest < 1+nearMiss {
			share, reheats = nearMiss/cooling, reheats-1
		}
	}
}

type balancer struct {
	*bins
	rng                  *rand.Rand
	order                []int
	full                 []float64 // the fullness of each bin
	fullest, temperature float64
	// pressure is added to the fullness of a bin that has stayed the fullest for so
	// many batches.
	pressure []float64
	stuck    int
	rules    *term.Tracking
	// least is each resource's least load, or nil. A bin that lacks it is fuller than ceiling.
	least   []float64
	ceiling float64
}

// measure works out the fullness of every bin.
func (s *balancer) measure() {
	s.least, s.ceiling = nil, 1
	for r := 0; s.in.Features.Has(term.Least) && r < s.in.ResourceCount(); r++ {
		s.least = append(s.least, s.in.View(r).Least)
	}
	for c, kind := range s.kinds {
		s.full[c], _ = s.fullness(kind, c, load.None, load.None)
	}
	if s.in.Minimize == ir.MinimizeCapacity {
		s.ceiling = max(slices.Max(s.full), math.SmallestNonzeroFloat32)
	}
	for c := range s.kinds {
		s.full[c], _ = s.strain(c, load.None, load.None)
	}
}

// strain is the fullness of bin c, except that one without its least load counts as overfull.
func (s *balancer) strain(c, joins, leaves int) (full float64, fits bool) {
	kind := s.kinds[c]
	full, fits = s.fullness(kind, c, joins, leaves)
	for r, least := range s.least {
		if least == 0 {
			continue
		}
		if lack := 1 - s.sums.Load(r, kind, c, joins, leaves).Mean/(least*s.in.SpeedOf(r, kind)); lack > roundoff {
			full = max(full, s.ceiling) * (1 + lackWeight*lack)
		}
	}
	return full, fits
}

// tracked are the statements that balancing sees to by their trackers: the rules that bins do not know.
const tracked = ^(term.Placing | term.Objectives | term.Acyclic | term.KindWeights | term.Setups | term.Least |
	term.Nets | term.Distances | term.NodeCosts)

// track starts the rules afresh, given a capacity for one that is minimized.
// Until the last temperature, the price of a single resource stands in for an overall risk.
func (s *balancer) track(capacity float64, last bool) {
	terms, weights := s.in.TermsBut(^tracked), s.in.Weights
	switch {
	case s.in.Minimize != ir.MinimizeCapacity || s.in.OverallRisk == 0:
	case len(s.prices) == 1 && s.prices[0] > 0 && !last:
		terms = s.in.TermsBut(^tracked | term.OverallRisk)
	default:
		weights = load.New(instance.Derive(s.in.Problem, instance.Fixed(min(capacity, Ample(s.in)))))
	}
	s.rules = term.Track(terms, weights, nil)
	for _, kind := range s.kinds {
		s.rules.Kind = append(s.rules.Kind, int32(kind))
	}
	for u := 0; len(terms) > 0 && u < len(s.order); u++ {
		s.rules.Move(u, s.sums.Cluster[u])
	}
}

// violation returns what the rules' violation would gain if u went to a bin, and v, if any, took its place.
func (s *balancer) violation(u, v, from, to int) (gain float64) {
	if len(s.rules.Trackers) == 0 {
		return 0
	}
	if gain = s.rules.Delta(u, int32(to)).Violation; v != load.None {
		s.rules.Move(u, int32(to))
		gain += s.rules.Delta(v, int32(from)).Violation
		s.rules.Move(u, int32(from))
	}
	return gain
}

// press sets the temperature for a batch. A bin of large nodes can stay the fullest
// because every swap would overfill another bin more, though that one has small nodes
// to shed. So the pressure on it doubles until it makes such a swap.
func (s *balancer) press(share float64) {
	c := floats.MaxIdx(s.full)
	if s.stuck++; s.full[c] != s.fullest {
		s.stuck = 0
	}
	s.fullest, s.temperature = s.full[c], share*s.full[c]
	floats.Scale(relief, s.pressure)
	if s.stuck*batch > patience*len(s.order) {
		s.pressure[c] = min(2*s.pressure[c]+s.temperature, 50*s.temperature)
	}
}

// try makes one random move or swap, unless it raises the potential.
func (s *balancer) try() {
	n, dice := len(s.order), s.rng.Uint64()
	i := s.rng.IntN(n)
	for draws := dice >> 8 % 2 * focus; draws > 0; draws-- { // Half of the moves start from a full bin.
		if j := s.rng.IntN(n); s.full[s.sums.Cluster[s.order[j]]] > s.full[s.sums.Cluster[s.order[i]]] {
			i = j
		}
	}
	distance := 1 + s.rng.IntN(max(n>>(dice%8), 1))
	if dice&8 == 0 {
		distance = n - distance
	}
	u, v := s.order[i], s.order[(i+distance)%n]
	from, to := int(s.sums.Cluster[u]), int(s.sums.Cluster[v])
	switch dice >> 4 % 16 {
	case 0:
		v, to = load.None, s.rng.IntN(len(s.kinds))
	case 1, 2, 3:
		v = load.None
	}
	if from == to {
		return
	}
	before := s.potential(from, s.full[from]) + s.potential(to, s.full[to])
	switch gain := s.violation(u, v, from, to); {
	case gain > faint:
		return
	case gain < -faint:
		before = math.Inf(1)
	}
	target, fits := s.strain(to, u, v)
	if !fits || s.potential(to, target) > before {
		return
	}
	source, fits := s.strain(from, v, u)
	if !fits || s.potential(from, source)+s.potential(to, target) > before ||
		!s.admits(s.kinds[to], to, u, v) || v != load.None && !s.admits(s.kinds[from], from, v, u) {
		return
	}
	s.shift(u, to)
	if v != load.None {
		s.shift(v, from)
	}
	s.full[from], s.full[to] = source, target
}

func (s *balancer) shift(u, to int) {
	s.move(u, to)
	s.rules.Move(u, int32(to))
}

func (s *balancer) potential(c int, fullness float64) float64 {
	return math.Exp((fullness + s.pressure[c] - s.fullest) / s.temperature)
}
