package colgen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/exact/colgen/pricing"
)

// A branch narrows a master, by a count or by dropping clusters from its pool.
type branch struct {
	count   *pricing.Count
	dropped func(c *Cluster) bool
}

func (b branch) apply(m *master) {
	if b.count != nil {
		m.duals = m.duals.With(*b.count)
		return
	}
	m.keep(func(j int) bool { return !b.dropped(m.pool[j]) })
	m.reprice()
}

func holds(c *Cluster, u int32) bool {
	_, found := slices.BinarySearch(c.Nodes, u)
	return found
}

// branches returns two that narrow the master, one of which has any feasible partition of
// its pool. There are none once the pool's clusters are disjoint.
func (m *master) branches() (first, second branch, found bool) {
	counts := m.machineBranches()
	if counts == nil {
		counts = m.countBranches(allKinds, floats.Sum(m.values))
	}
	if counts != nil {
		return branch{count: &counts[0]}, branch{count: &counts[1]}, true
	}
	// Ryan and Foster's rule: two nodes share a cluster, or they do not.
	if u, v, found := m.fractionalPair(); found {
		first.dropped = func(c *Cluster) bool { return holds(c, u) != holds(c, v) }
		second.dropped = func(c *Cluster) bool { return holds(c, u) && holds(c, v) }
		return first, second, true
	}
	// Otherwise one cluster is in the partition, or it is not.
	chosen, doomed := m.contested()
	if doomed {
		first.dropped = func(*Cluster) bool { return true }
		return first, first, true
	}
	if chosen == nil {
		return first, second, false
	}
	first.dropped = func(c *Cluster) bool {
		return c != chosen && slices.ContainsFunc(c.Nodes, func(u int32) bool { return holds(chosen, u) })
	}
	second.dropped = func(c *Cluster) bool { return c == chosen }
	return first, second, true
}

// fractionalPair returns two nodes that the last solution partly joins.
func (m *master) fractionalPair() (u, v int32, found bool) {
	s := m.support()
	best := 0.0
	together := make([]float64, len(s.nodes))
	for a := 0; a < len(s.nodes) && !m.finished(); a++ {
		total, work := 0.0, 0
		for _, i := range s.holders[a] {
			total += s.values[i]
		}
		s.tally(together, int32(a), 1)
		for _, i := range s.holders[a] {
			for _, b := range s.clusters[i] {
				// Parting or joining large sets changes the most.
				shared := together[b]
				score := min(shared, total-shared) * math.Sqrt(s.sizes[a]*s.sizes[b])
				if total-shared > inUse && score > best {
					u, v, best = s.nodes[a], s.nodes[b], score
				}
			}
			work += 8 * len(s.clusters[i])
		}
		s.tally(together, int32(a), 0)
		m.spend(int64(work))
	}
	return u, v, best > 0
}

// contested returns the cluster of highest value that overlaps another, or nil. If the
// rounded solution has a cycle, it returns such a cluster on that cycle. If that has none,
// every partition of the pool has the cycle, and doomed is true.
func (m *master) contested() (chosen *Cluster, doomed bool) {
	holders := m.holders()
	overlaps := func(c *Cluster) bool {
		return slices.ContainsFunc(c.Nodes, func(u int32) bool { return holders[u] > 1 })
	}
	if cycle := m.cycle(); cycle != nil {
		if i := slices.IndexFunc(cycle, overlaps); i >= 0 {
			return cycle[i], false
		}
		return nil, true
	}
	best := math.Inf(-1)
	for j, c := range m.pool {
		if m.values[j] > best && overlaps(c) {
			chosen, best = c, m.values[j]
		}
	}
	return chosen, false
}

// cycle returns clusters of the rounded solution whose arcs form a cycle, or nil.
func (m *master) cycle() (cycle []*Cluster) {
	if len(m.space.Arcs) == 0 {
		return nil
	}
	chosen, complete := m.rounded()
	if !complete {
		return nil
	}
	// Order numbers the clusters by their first nodes.
	slices.SortFunc(chosen, func(a, b *Cluster) int { return int(a.Nodes[0] - b.Nodes[0]) })
	_, indices := m.space.Partition(chosen).Order(m.space.Arcs)
	for _, i := range indices {
		cycle = append(cycle, chosen[i])
	}
	return cycle
}
