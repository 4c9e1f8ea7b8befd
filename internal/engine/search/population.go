package search

import (
	"math"
	"math/bits"
	"slices"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/ir"
)

// A solution is a placement without empty clusters, and what it is worth. It never changes,
// so workers share it.
type solution struct {
	refine.Placement
	refine.Score
	// cut has a bit for each end of each tie, which is 1 if it is cut, once a population needs them.
	cut []uint64
}

// abandoned stands for the result of a cycle that was dropped. It is worse than any other.
var abandoned = &solution{Score: refine.Score{Excess: math.Inf(1)}}

// better returns b, unless a beats it.
func better(a, b *solution) *solution {
	if a.Beats(b.Score) {
		return a
	}
	return b
}

// evaluate takes over a placement, and measures it.
func (w *worker) evaluate(l *refine.Level, p refine.Placement) *solution {
	p = p.Compact()
	return &solution{Placement: p, Score: w.Begin(l, p, ordinary).Score()}
}

// conclude makes a solution of a cycle's last state. Where a long run of moves may have
// gathered rounding errors, it measures afresh.
func (w *worker) conclude(s *refine.State) *solution {
	switch {
	case s == nil || w.Stopped() && s.Score().Excess > 0:
		return abandoned
	case s.Whole && s.Score().Excess == 0:
		return &solution{Placement: s.Placement().Compact(), Score: s.Score()}
	}
	return w.evaluate(s.Level, s.Placement())
}

// placementOf reads a canonical partition of p.
func placementOf(p *ir.Problem, part ir.Partition) refine.Placement {
	read := refine.Placement{Part: make([]int32, len(part)), Kinds: make([]int32, slices.Max(part)+1)}
	for u, c := range part {
		read.Part[u], read.Kinds[c] = int32(c), int32(p.PlaceOf(c).Kind)
	}
	return read
}

// partition is the inverse of placementOf, but for the numbers of the clusters.
func (s *solution) partition(p *ir.Problem) ir.Partition {
	numbers, taken := make([]int, len(s.Kinds)), make([]int, p.Kinds())
	for c, kind := range s.Kinds {
		taken[kind]++
		numbers[c] = p.ClusterOn(ir.Place{Kind: int(kind), Number: taken[kind]})
	}
	part := make(ir.Partition, len(s.Part))
	for u, c := range s.Part {
		part[u] = numbers[c]
	}
	return part
}

// distance counts the ends of ties that one solution cuts and the other does not, and the
// nodes that they put on different kinds. It is 0 only between those of the same worth.
func (d *driver) distance(a, b *solution) (count int) {
	d.markCut(a)
	d.markCut(b)
	for i, word := range a.cut {
		count += bits.OnesCount64(word ^ b.cut[i])
	}
	if d.Work += len(a.cut); len(d.finest.Supply) > 1 {
		for u, c := range a.Part {
			if a.Kinds[c] != b.Kinds[b.Part[u]] {
				count++
			}
		}
		d.Work += 2 * len(a.Part)
	}
	if a.Score != b.Score {
		return max(count, 1)
	}
	return count
}

func (d *driver) markCut(s *solution) {
	if s.cut != nil {
		return
	}
	ties := &d.finest.Ties
	s.cut = make([]uint64, len(ties.Node)/64+1)
	for u, c := range s.Part {
		for i := ties.Start[u]; i < ties.Start[u+1]; i++ {
			if s.Part[ties.Node[i]] != c {
				s.cut[i/64] |= 1 << (i % 64)
			}
		}
	}
	d.Work += refine.EdgeWork * len(ties.Node)
}

// A population holds solutions, the best first.
type population []*solution

// admit returns the population with a child in it. If it is full, the child replaces the most
// similar member that is no better, which keeps the members diverse.
func (d *driver) admit(p population, child *solution, capacity int) population {
	if child == abandoned {
		return p
	}
	rival, nearest := -1, 0
	for i, member := range p {
		if len(p) < capacity && member.Score != child.Score || member.Beats(child.Score) {
			continue
		}
		distance := d.distance(child, member)
		if distance == 0 {
			return p
		}
		if rival < 0 || distance <= nearest {
			rival, nearest = i, distance
		}
	}
	switch {
	case len(p) < capacity:
	case rival < 0:
		return p
	default:
		p = slices.Delete(p, rival, rival+1)
	}
	return p.insert(child)
}

// insert puts a solution before those that are no better.
func (p population) insert(s *solution) population {
	at := 0
	for at < len(p) && p[at].Beats(s.Score) {
		at++
	}
	return slices.Insert(p, at, s)
}

// pick returns the index of the better of two random members.
func (p population) pick(r *random.Source) int { return min(r.Below(len(p)), r.Below(len(p))) }
