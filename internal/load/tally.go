package load

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// None stands for no node, and for no cluster.
const None = -1

// A Tally keeps the running sums of clusters while nodes join and leave them.
// It belongs to one goroutine.
type Tally struct {
	*Weights
	// Cluster gives each node's cluster, or [None]. Only [Tally.Move] changes it.
	Cluster []int32

	sums    []float64 // a row for each cluster
	members []int32
	scratch []float64
}

// NewTally returns a tally in which no node is in a cluster. Clusters come into
// being as they are named, so their numbers should be small.
func (w *Weights) NewTally() *Tally {
	return &Tally{Weights: w, Cluster: slices.Repeat([]int32{None}, w.Size()), scratch: make([]float64, w.width)}
}

func (t *Tally) sum(c int) []float64 {
	for len(t.members) <= c {
		t.members, t.sums = append(t.members, 0), append(t.sums, make([]float64, t.width)...)
	}
	return t.sums[c*t.width : (c+1)*t.width]
}

// Members returns the number of nodes in cluster c.
func (t *Tally) Members(c int) int {
	t.sum(c)
	return int(t.members[c])
}

// Move takes node u out of its cluster, if any, and puts it in another, or in [None].
func (t *Tally) Move(u, to int) {
	if from := int(t.Cluster[u]); from != None {
		t.change(from, u, -1)
	}
	if t.Cluster[u] = int32(to); to != None {
		t.change(to, u, 1)
	}
}

func (t *Tally) change(c, u int, sign float64) {
	sum := t.sum(c)
	if t.members[c] += int32(sign); t.members[c] == 0 {
		clear(sum) // Rounding errors do not outlive a cluster.
		return
	}
	floats.AddScaled(sum, sign, t.row(u))
	for r := range t.Resources {
		s := &t.Resources[r]
		s.of(sum)[atVariance] += 2 * sign * t.covariance(s, u, c, None)
	}
}

// covariance adds up the sparse covariances of u with the members of c but one.
func (t *Tally) covariance(s *Resource, u, c, but int) (total float64) {
	nodes, values := s.Correlated.Of(u)
	for i, v := range nodes {
		if int(t.Cluster[v]) == c && int(v) != but {
			total += values[i]
		}
	}
	return total
}

// after returns resource s's sums for cluster c once one node has joined it and
// one has left. The result lasts until the next call.
func (t *Tally) after(s *Resource, c, joins, leaves int) []float64 {
	part := s.of(t.scratch)
	copy(part, s.of(t.sum(c)))
	if leaves != None {
		floats.Sub(part, s.of(t.row(leaves)))
		part[atVariance] -= 2 * t.covariance(s, leaves, c, None)
	}
	if joins != None {
		floats.Add(part, s.of(t.row(joins)))
		part[atVariance] += 2 * t.covariance(s, joins, c, leaves)
	}
	return part
}

// Demand returns the least room in resource r that cluster c would fit, once one
// node has joined it and one has left. Either may be [None].
func (t *Tally) Demand(r, c, joins, leaves int) float64 {
	s := &t.Resources[r]
	part := t.after(s, c, joins, leaves)
	if s.Runs > 0 {
		return largest(part[atVector:], s.Overflows)
	}
	return s.Limit(0).Demand(s.load(part))
}

// Fits reports whether cluster c would fit a kind of machine in every resource,
// once one node has joined it and one has left. Either may be [None].
func (t *Tally) Fits(kind, c, joins, leaves int) bool { return t.fits(kind, c, joins, leaves, 0) }

// MayFit is like [Tally.Fits], but true of every cluster that fits, however its
// sums were rounded.
func (t *Tally) MayFit(kind, c, joins, leaves int) bool { return t.fits(kind, c, joins, leaves, -1) }

// SurelyFits is like [Tally.Fits], but true only of clusters that fit, however
// their sums were rounded.
func (t *Tally) SurelyFits(kind, c, joins, leaves int) bool { return t.fits(kind, c, joins, leaves, 1) }

func (t *Tally) fits(kind, c, joins, leaves int, noise float64) bool {
	for r := range t.Resources {
		s := &t.Resources[r]
		part, limit := t.after(s, c, joins, leaves), s.Limit(kind)
		if s.Runs > 0 {
			if limit.Capacity -= noise * s.Noise.Mean; limit.Exceeded(part[atVector:]) > s.Overflows {
				return false
			}
			continue
		}
		load := s.load(part)
		if !limit.Fits(ir.Load{Mean: load.Mean + noise*s.Noise.Mean, Variance: load.Variance + noise*s.Noise.Variance}) {
			return false
		}
	}
	return true
}

// largest returns the largest value once so many have been set aside. It
// reorders the values, keeping the largest so far in a heap at the front.
func largest(values []float64, aside int) float64 {
	heap := values[:aside+1]
	slices.Sort(heap)
	for _, x := range values[len(heap):] {
		if x <= heap[0] {
			continue
		}
		i := 0
		for child := 1; child < len(heap); i, child = child, 2*child+1 {
			if child+1 < len(heap) && heap[child+1] < heap[child] {
				child++
			}
			if x <= heap[child] {
				break
			}
			heap[i] = heap[child]
		}
		heap[i] = x
	}
	return heap[0]
}
