package colgen

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/colgen/ipm"
	"sgpc/internal/engine/colgen/pricing"
)

// A master is the linear relaxation of choosing a partition from a pool of
// clusters, tightened by triples.
type master struct {
	*run
	pool    []pricing.Cluster
	values  []float64 // of each cluster in the last solution
	reduced []float64 // of each cluster at the prices
	prices  *pricing.Prices

	// bound holds for every partition made from the pool. The last solution
	// costs value, and leaves unmet of the rows to stand-in columns.
	bound, value, unmet float64
	// box is how far one solve may move a price. It keeps the relaxation
	// feasible, and the prices steady.
	box float64
	// row gives each node's row. Nodes that every cluster of the pool holds
	// together or not at all may share one.
	row []int32
}

// reprice brings the reduced costs and the bound up to date.
func (m *master) reprice() {
	m.reduced = m.prices.Reduce(m.pool)
	m.bound = m.prices.Bound(m.space, m.pool, m.reduced)
	if len(m.pool) > 0 {
		size := len(m.pool[len(m.pool)/2].Nodes)
		m.spend(int64(len(m.pool) * (10 + size*(2+18*len(m.prices.Triples)/m.space.Size()))))
	}
}

// keep drops the clusters j for which wanted is false.
func (m *master) keep(wanted func(j int) bool) {
	var kept []int
	for j := range m.pool {
		if wanted(j) {
			kept = append(kept, j)
		}
	}
	m.pool, m.values, m.reduced = pick(m.pool, kept), pick(m.values, kept), pick(m.reduced, kept)
}

func pick[T any](from []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, j := range indices {
		picked[i] = from[j]
	}
	return picked
}

// capacity is about the most clusters to put in one linear program.
func (m *master) capacity() int {
	return 4*m.space.Size() + 2*len(m.prices.Triples) + 100
}

// active chooses the few clusters to put in the linear program: those in use,
// then those of least reduced cost, spread over all the nodes.
func (m *master) active() []int {
	limit := m.capacity()
	var chosen, others []int
	for j, x := range m.values {
		if x > 1e-3 || len(m.pool) <= limit {
			chosen = append(chosen, j)
		} else {
			others = append(others, j)
		}
	}
	others = lowest(others, m.reduced, 6*limit)
	slices.SortFunc(others, func(a, b int) int { return cmp.Or(cmp.Compare(m.reduced[a], m.reduced[b]), a-b) })
	m.spend(int64(15*len(m.pool) + 200*len(others)))

	entries := 0
	for _, j := range chosen {
		entries += len(m.pool[j].Nodes)
	}
	quota := int32(2 + 0.6*float64(limit*(entries+1))/float64((len(chosen)+1)*m.space.Size()))
	covered, target := make([]int32, m.space.Size()), max(limit, len(chosen)+limit/3)
	for _, j := range others {
		if len(chosen) >= target {
			break
		}
		if slices.ContainsFunc(m.pool[j].Nodes, func(u int32) bool { return covered[u] < quota }) {
			chosen = append(chosen, j)
			for _, u := range m.pool[j].Nodes {
				covered[u]++
			}
		}
	}
	return chosen
}

// lowest returns about count of the indices, those with the lowest keys.
func lowest(indices []int, keys []float64, count int) []int {
	if len(indices) <= count {
		return indices
	}
	const samples = 512
	sample := make([]float64, samples)
	for i := range sample {
		sample[i] = keys[indices[i*len(indices)/samples]]
	}
	slices.Sort(sample)
	threshold := sample[min(samples-1, 1+count*samples/len(indices))]
	return slices.DeleteFunc(indices, func(j int) bool { return keys[j] > threshold })
}

// solve improves the prices and values on the active clusters, until the two
// are within gap of each other. The prices are now wrong by about distance in all.
func (m *master) solve(gap, distance, cutoff float64) {
	active := m.active()
	lp := newProgram(m, active)
	solution := ipm.Solve(m.ctx, &lp.Problem, ipm.Options{
		Prices: lp.prices, Distance: max(distance, gap) / m.parts(), Gap: gap, Cutoff: cutoff, MaxWork: m.left(),
	})
	m.spend(solution.Work + 20_000)

	clear(m.values)
	for i, j := range active {
		m.values[j] = solution.Values[i]
	}
	m.unmet = 0
	for _, j := range lp.artificial {
		m.unmet = max(m.unmet, solution.Values[j])
	}
	m.prices = lp.read(solution.Prices)
	m.value = m.prices.Worth(m.space) + solution.Gap
	m.reprice()
}

// widen lets the prices move further, short of where they would lose all precision.
func (m *master) widen() {
	m.box = min(2.5*m.box, 1e4*(m.space.Costs.Most-m.space.Costs.Least+m.space.Costs.Smallest))
}

// parts estimates the number of clusters in a partition.
func (m *master) parts() float64 {
	total := 0.0
	for _, x := range m.values {
		total += x
	}
	return max(total, 2)
}

// unit is the typical cost of a cluster.
func (m *master) unit() float64 { return m.scale() / m.parts() }

// optimise solves the relaxation over the whole pool to within gap, or until
// the bound passes the cutoff. The box narrows when the prices swing, and widens
// when it is all that holds the bound back.
func (m *master) optimise(gap, distance, cutoff float64) {
	start, most := m.bound, distance
	for round := 0; round < 30 && !m.exhausted(); round++ {
		m.solve(max(gap/2, distance/20), distance, cutoff)
		if m.bound > cutoff {
			return
		}
		distance = math.Abs(m.value - m.bound)
		switch {
		case distance > 8*most:
			m.box /= 2
		case m.unmet > 0.05 && distance <= max(gap, (m.value-start)/2):
			m.widen()
		case m.unmet <= 0.05 && distance <= gap:
			return
		}
		distance = min(max(distance, gap), most)
	}
}

// mergeRows gives one row to nodes that the pool never tells apart.
func (m *master) mergeRows() {
	signature := make([]uint64, m.space.Size())
	for j, c := range m.pool {
		key := pricing.NodeKey(int32(j))
		for _, u := range c.Nodes {
			signature[u] ^= key
		}
	}
	m.row = classes(signature)
	m.spend(int64(40*len(m.pool) + 50*len(signature)))
}

// classes numbers the distinct signatures in order of appearance.
func classes(signature []uint64) []int32 {
	class, numbers := make([]int32, len(signature)), make(map[uint64]int32, len(signature))
	for u, key := range signature {
		if _, seen := numbers[key]; !seen {
			numbers[key] = int32(len(numbers))
		}
		class[u] = numbers[key]
	}
	return class
}
