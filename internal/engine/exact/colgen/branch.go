package colgen

import (
	"cmp"
	"slices"
)

const (
	// The first ceiling of [master.deepen] is this part of a typical cluster's cost above
	// the bound. Each next one is ceilingGrowth times as far, or the last if that is near.
	firstCeiling, ceilingGrowth, lastCeiling = 0.03, 1.6, 1.3
	// A branch adds triples until two rounds have each closed less than this part of its gap.
	slowCuts = 0.04
	// A branch's gap is taken to be at most widestGap of a typical cluster's cost, and at least
	// leastGap of the whole cost.
	widestGap, leastGap = 0.25, 1e-9
	// As parts of that gap: the box, the precision of a solve, and a penalty too small to keep.
	narrowBox, wideBox, branchPrecision, branchPenalty = 0.1, 4, 0.025, 0.001
	// Without new triples, a branch is solved again only if its gap fell to this part.
	worthResolving = 0.25
	// bytesPerEntry is what a branch holds for each cluster of its pool.
	bytesPerEntry = 24
)

// fork returns a master over these clusters that starts from m's duals.
func (m *master) fork(pool []*Cluster, values []float64) *master {
	child := *m
	child.pool, child.values, child.stretch = pool, values, nil
	child.reprice()
	return &child
}

// deepen is branchAndCut under a rising series of ceilings. A low one leaves few clusters
// in the pool, and keeps the search out of poor branches. It tells settled of each
// ceiling below which the pool holds no partition of interest.
func (m *master) deepen(ceiling float64, settled func(bound float64)) {
	for bound, depth := m.bound, firstCeiling*m.unit(); bound < ceiling && bound <= m.cutoff(); depth *= ceilingGrowth {
		trial := *m
		if bound = m.bound + depth; m.bound+lastCeiling*depth > min(ceiling, m.cutoff()) {
			bound = ceiling
		}
		if !trial.branchAndCut(bound) {
			return
		}
		settled(bound)
	}
}

// branchAndCut offers every partition made from the pool that is under both the cutoff
// and the ceiling. It reports false if the work or the memory ran out first.
func (m *master) branchAndCut(ceiling float64) bool {
	for {
		if m.tighten(ceiling) || m.ties.holdsAll(m.pool) {
			return true
		}
		if m.exhausted() {
			return false
		}
		first, second, found := m.branches()
		if !found {
			m.offer(m.pool)
			return true
		}
		child, bytes := *m, int64(bytesPerEntry*len(m.pool))
		if m.branchingBytes+bytes > branchingBytes {
			return false
		}
		first.apply(&child)
		m.branchingBytes += bytes
		settled := child.branchAndCut(ceiling)
		if m.branchingBytes -= bytes; !settled {
			return false
		}
		second.apply(m)
	}
}

// tighten raises the bound and shrinks the pool for as long as that goes well. It reports
// whether the pool is shown to hold no partition under both the cutoff and the ceiling.
func (m *master) tighten(ceiling float64) bool {
	open := func() float64 { return min(ceiling, m.cutoff()) - m.bound }
	for slow := 0; !m.exhausted(); {
		before := open()
		if !m.discard(before) {
			return true
		}
		m.mergeRows()
		size := min(before, widestGap*m.unit()) + leastGap*m.scale()
		m.box = narrowBox * size
		if len(m.pool) <= m.capacity() { // No cluster is left out, so the duals cannot swing.
			m.box = max(wideBox*size, widestGap*m.unit())
		}
		m.optimise(branchPrecision*size, size/2, min(ceiling, m.cutoff()))
		m.roundOff()
		if open() < 0 {
			return true
		}
		if before-open() <= slowCuts*min(before, m.unit()) {
			slow++
		}
		if slow >= 2 || m.addTriples(branchPenalty*size) == 0 && open() > worthResolving*before {
			break
		}
	}
	return !m.discard(open())
}

// discard drops the clusters whose reduced cost is above the gap that is open, and reports
// whether every node is still in some cluster.
func (m *master) discard(open float64) bool {
	if open < 0 {
		return false
	}
	m.keep(func(j int) bool { return !(m.reduced[j] > open) })
	return !slices.Contains(m.holders(), 0)
}

// holders returns the number of the pool's clusters that each node is in.
func (m *master) holders() []int32 {
	holders := make([]int32, m.space.Size())
	for _, c := range m.pool {
		for _, u := range c.Nodes {
			holders[u]++
		}
	}
	m.spend(int64(2000 + 60*len(m.pool)))
	return holders
}

// rounded returns the disjoint clusters that taking them in order of their value leads
// to, and whether they cover every node.
func (m *master) rounded() (chosen []*Cluster, complete bool) {
	var order []int
	for j, x := range m.values {
		if x > inUse {
			order = append(order, j)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(m.values[b], m.values[a]), a-b) })
	covered, taken := make([]bool, m.space.Size()), make([]int, m.space.Kinds())
	isCovered := func(u int32) bool { return covered[u] }
	for _, j := range order {
		if c := m.pool[j]; taken[c.Kind] < m.space.Supply(c.Kind) && !slices.ContainsFunc(c.Nodes, isCovered) {
			for _, u := range c.Nodes {
				covered[u] = true
			}
			chosen = append(chosen, c)
			taken[c.Kind]++
		}
	}
	return chosen, !slices.Contains(covered, false)
}

// roundOff offers the partition, if any, that rounding the last solution gives.
func (m *master) roundOff() {
	chosen, complete := m.rounded()
	cost := 0.0
	for _, c := range chosen {
		cost += c.Cost
	}
	if complete && cost <= m.cutoff() {
		m.offer(chosen)
	}
}
