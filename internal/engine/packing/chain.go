package packing

// With arcs, the first j clusters of a partition hold a set that no arc enters. Such sets are
// few, so a breadth-first search over them finds the fewest clusters that fit in an order.
// It takes no other rule into account, and any kind of machine for a cluster.

import (
	"math"
	"math/bits"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

// mostSets limits the search to about 100 MB.
const mostSets = 1 << 21

// Chain is the [method.Method] of that search.
type Chain struct{}

// Name implements [method.Method].
func (Chain) Name() string { return "counting the clusters along the arcs" }

// Supports implements [method.Method]. It proves only a number of clusters, which no rule lowers.
func (Chain) Supports() term.Features { return term.Every &^ term.LeastCapacity }

// Applies implements [method.Method].
func (Chain) Applies(in *instance.Instance) bool {
	counted := in.Minimize == ir.MinimizeClusters || in.MostClusters() < len(in.Nodes)
	return counted && len(in.Arcs) > 0 && len(in.Nodes) <= 64
}

type chain struct {
	*method.Task
	// The bits of a set are places in order, along which arcs run forwards.
	order  []int
	before []uint64
	sums   *load.Sums
	sizes  []load.Linear
	// last has the last cluster of each set that has been reached, and next those of this round.
	last map[uint64]uint64
	next []uint64
	// fits has the clusters that have been tried.
	fits map[uint64]bool
}

// Run implements [method.Method].
func (Chain) Run(task *method.Task) {
	in, n := task.Instance, len(task.Instance.Nodes)
	s := &chain{Task: task, order: orders(in)[0], before: make([]uint64, n), sums: in.Weights.NewSums()}
	for _, a := range in.Arcs {
		s.before[slices.Index(s.order, a.To)] |= 1 << slices.Index(s.order, a.From)
	}
	for r, resource := range in.Weights.Resources {
		s.sizes = append(s.sizes, in.Weights.Necessary(r, resource.Roomiest()))
	}
	all, counting := uint64(1)<<n-1, in.Minimize == ir.MinimizeClusters
	s.last, s.next, s.fits = map[uint64]uint64{}, []uint64{0}, map[uint64]bool{}
	for count := 1; s.last[all] == 0; count++ {
		if len(s.next) == 0 || count > in.MostClusters() {
			task.Best.Prove(math.Inf(1))
			return
		}
		if counting {
			task.Best.Prove(float64(count))
		}
		round := s.next
		s.next = nil
		for _, placed := range round {
			if !s.mayHold(all&^placed, in.MostClusters()-count+1) {
				continue
			}
			work := s.extend(placed, 0, make([]float64, (n+1)*len(s.sizes)))
			if !task.Spend(work) || len(s.last)+len(s.fits) > mostSets || !counting && task.Best.Partition() != nil {
				return
			}
		}
	}
	part := make(ir.Partition, n)
	for c, rest := 1, all; rest != 0; c, rest = c+1, rest&^s.last[rest] {
		for nodes := s.last[rest]; nodes != 0; nodes &= nodes - 1 {
			part[s.order[bits.TrailingZeros64(nodes)]] = in.ClusterOn(ir.Place{Number: c})
		}
	}
	task.Best.Offer(part)
}

// extend tries each cluster that adds later nodes to one whose linear sizes lead in held.
func (s *chain) extend(placed, cluster uint64, held []float64) (work int64) {
	both, grown := placed|cluster, held[len(s.sizes):]
	for i := bits.Len64(cluster); i < len(s.order); i++ {
		u, within := s.order[i], both>>i&1 == 0 && s.before[i]&^both == 0
		for r := 0; within && r < len(s.sizes); r++ {
			grown[r] = held[r] + s.sizes[r].Of[u]
			within = grown[r] <= s.sizes[r].Limit
		}
		if work += 3; !within {
			continue
		}
		larger := cluster | 1<<i
		fits, known := s.fits[larger]
		if !known {
			fits = s.mayFit(larger)
			s.fits[larger] = fits
			work += int64((bits.OnesCount64(larger) + s.Instance.Kinds()) * (40 + 4*s.sums.Width()))
		}
		if fits && s.last[placed|larger] == 0 {
			s.last[placed|larger], s.next = larger, append(s.next, placed|larger)
		}
		work += 40 + s.extend(placed, larger, grown)
		if work > method.Millisecond {
			if !s.Spend(work) || len(s.last)+len(s.fits) > mostSets {
				return 2 * method.Millisecond // The callers look too.
			}
			work = 0
		}
	}
	return work
}

// mayHold reports whether so many clusters have room for the linear sizes of a set.
func (s *chain) mayHold(set uint64, clusters int) bool {
	return !slices.ContainsFunc(s.sizes, func(sizes load.Linear) bool {
		total := 0.0
		for nodes := set; nodes != 0; nodes &= nodes - 1 {
			total += sizes.Of[s.order[bits.TrailingZeros64(nodes)]]
		}
		return safely*total > float64(clusters)*sizes.Limit
	})
}

func (s *chain) mayFit(cluster uint64) (fits bool) {
	for nodes := cluster; nodes != 0; nodes &= nodes - 1 {
		s.sums.Push(s.order[bits.TrailingZeros64(nodes)], 0)
	}
	for kind := 0; kind < s.Instance.Kinds() && !fits; kind++ {
		fits = s.sums.MayFit(kind, 0, load.None, load.None)
	}
	for len(s.sums.Joined()) > 0 {
		s.sums.Pop()
	}
	return fits
}
