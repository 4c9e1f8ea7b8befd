package colgen

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/colgen/pricing"
)

// fork returns a master over these clusters that starts from m's prices.
func (m *master) fork(pool []pricing.Cluster, values []float64) *master {
	child := *m
	child.pool, child.values = pool, values
	child.reprice()
	return &child
}

// deepen is branchAndCut under a rising series of ceilings. A low one leaves
// few clusters in the pool, and keeps the search out of poor branches. It
// returns a bound on the partitions of the pool that beat the best.
func (m *master) deepen(ceiling float64) (bound float64) {
	bound = m.bound
	for depth := 0.03 * m.unit(); bound < ceiling && bound <= m.cutoff(); depth *= 1.6 {
		trial := *m
		trial.values = slices.Clone(m.values)
		next := m.bound + depth
		if m.bound+1.3*depth > min(ceiling, m.cutoff()) {
			next = ceiling
		}
		if !trial.branchAndCut(next) {
			break
		}
		bound = next
	}
	return bound
}

// branchAndCut offers every partition made from the pool that beats both the
// best so far and ceiling. It reports false if the work ran out first. Either
// way, the pool is left with the clusters that such a partition could still use.
func (m *master) branchAndCut(ceiling float64) bool {
	if m.strengthenPool(ceiling) || m.ties.holdsAll(m.pool) {
		return true
	}
	if m.exhausted() {
		return false
	}
	u, v, found := m.branchingPair()
	if !found {
		m.offerClusters(m.pool)
		return true
	}
	// Ryan and Foster's rule: u and v share a cluster, or they do not.
	for _, forbidden := range []int{1, 2} {
		if m.bound > min(ceiling, m.cutoff()) {
			break
		}
		child := *m
		child.keep(func(j int) bool { return held(m.pool[j], u, v) != forbidden })
		child.reprice()
		if !child.branchAndCut(ceiling) {
			return false
		}
	}
	return true
}

// held returns how many of u and v the cluster holds.
func held(c pricing.Cluster, u, v int32) (count int) {
	for _, node := range c.Nodes {
		if node == u || node == v {
			count++
		}
	}
	return count
}

// strengthenPool raises the bound and shrinks the pool for as long as that
// goes well. It reports whether the pool is shown to hold no better partition.
func (m *master) strengthenPool(ceiling float64) bool {
	open := func() float64 { return min(ceiling, m.cutoff()) - m.bound }
	for slow := 0; !m.exhausted(); {
		before := open()
		if !m.discard(before) {
			return true
		}
		m.mergeRows()
		size := min(before, m.unit()/4) + 1e-9*m.scale()
		m.box = size / 10
		if len(m.pool) <= m.capacity() { // No cluster is left out, so prices cannot swing.
			m.box = max(4*size, m.unit()/4)
		}
		m.optimise(size/40, size/2, min(ceiling, m.cutoff()))
		m.roundOff()
		if open() < 0 {
			return true
		}
		if before-open() < 0.04*min(before, m.unit()) {
			slow++
		}
		if slow >= 2 || m.tighten(size/1000) == 0 && open() > before/4 {
			break
		}
	}
	return !m.discard(open())
}

// discard drops the clusters whose reduced cost is above the gap that is open,
// and reports whether every node is still in some cluster.
func (m *master) discard(open float64) bool {
	if open < 0 {
		return false
	}
	m.keep(func(j int) bool { return m.reduced[j] <= open })
	covered := make([]bool, m.space.Size())
	for _, c := range m.pool {
		for _, u := range c.Nodes {
			covered[u] = true
		}
	}
	m.spend(int64(2000 + 60*len(m.pool)))
	return !slices.Contains(covered, false)
}

// roundOff offers the partition, if any, that taking clusters in order of their
// value leads to.
func (m *master) roundOff() {
	var order []int
	for j, x := range m.values {
		if x > 1e-3 {
			order = append(order, j)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(m.values[b], m.values[a]), a-b) })
	var chosen []pricing.Cluster
	covered, count, cost := make([]bool, m.space.Size()), 0, 0.0
	for _, j := range order {
		if c := m.pool[j]; !slices.ContainsFunc(c.Nodes, func(u int32) bool { return covered[u] }) {
			for _, u := range c.Nodes {
				covered[u] = true
			}
			chosen, count, cost = append(chosen, c), count+len(c.Nodes), cost+c.Cost
		}
	}
	if count == len(covered) && cost <= m.cutoff() {
		m.offerClusters(chosen)
	}
}

// branchingPair returns two nodes that some cluster of the pool holds together
// and another parts. There are none once the pool's clusters are disjoint.
func (m *master) branchingPair() (u, v int32, found bool) {
	s := m.support()
	best := 0.0
	together := make([]float64, len(s.nodes))
	for a := range s.nodes {
		total := 0.0
		for _, i := range s.holders[a] {
			total += s.values[i]
		}
		s.tally(together, int32(a), 1)
		for _, i := range s.holders[a] {
			for _, b := range s.clusters[i] {
				// Parting or joining large sets changes the most.
				shared := together[b]
				if score := min(shared, total-shared) * math.Sqrt(s.sizes[a]*s.sizes[b]); total-shared > 1e-3 && score > best {
					u, v, best = s.nodes[a], s.nodes[b], score
				}
			}
			m.spend(int64(8 * len(s.clusters[i])))
		}
		s.tally(together, int32(a), 0)
	}
	if best > 0 {
		return u, v, true
	}
	return m.overlappingPair()
}

// overlappingPair is for a solution with no fractional pair. It returns a node
// that two clusters share, and one that only one of them has.
func (m *master) overlappingPair() (u, v int32, found bool) {
	holder := make([][]int32, m.space.Size())
	for _, c := range m.pool {
		for _, u := range c.Nodes {
			other := holder[u]
			holder[u] = c.Nodes
			for _, v := range slices.Concat(other, c.Nodes) {
				if other != nil && slices.Contains(other, v) != slices.Contains(c.Nodes, v) {
					return u, v, true
				}
			}
		}
	}
	return 0, 0, false
}
