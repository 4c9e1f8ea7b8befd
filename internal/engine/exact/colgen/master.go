package colgen

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/exact/colgen/ipm"
	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/instance"
)

// These, like all tuning numbers here, affect speed alone.
const (
	// A linear program has about this many clusters for each node and each triple, and a few more.
	activePerNode, activePerTriple, activeAnyway = 4, 2, 100
	// maxEntries is the most nodes that its clusters may have in all.
	maxEntries = 1_500_000
	// The active clusters are chosen among this many times as many, of least reduced cost.
	candidatesPerActive = 6
	// A node is covered enough when it is in this part of the mean number of active clusters.
	coverQuota = 0.6

	// A cluster is in use when its value is above this.
	inUse = 1e-3
	// A solution counts as feasible when no artificial column's value is above this.
	negligibleArtificial = 0.05
	// The box widens by boxGrowth, up to widestBox times the cutoff.
	boxGrowth, widestBox = 2.5, 1e4
	// One node's box grows by stretchGrowth while its artificial column is above firmPressure.
	stretchGrowth, firmPressure = 2, 0.1
	// The duals swing when a solve leaves them this many times further off than at first.
	swing = 8
	// maxSolves is the most linear programs for one relaxation over a fixed pool.
	maxSolves = 30
	// solveOverhead is the work of setting one up.
	solveOverhead = 20_000
)

// A master is the linear relaxation of choosing a partition from a pool of clusters.
type master struct {
	*run
	pool    []*Cluster
	values  []float64 // of each cluster in the last solution
	reduced []float64 // of each cluster at the duals
	duals   *pricing.Duals

	// bound holds for every partition that is made from the pool and keeps the counts.
	bound float64
	// primal is the cost of the last solution, and artificial the largest value that it
	// gives an artificial column.
	primal, artificial float64
	// box is how far one solve may move a dual. This box-step stabilisation keeps the
	// program feasible, and the duals steady.
	box float64
	// stretch, if not nil, multiplies the box of each node. Its sign tells which side of the
	// box the node's dual last pressed on.
	stretch []float64
	// row gives each node's row. Nodes that every cluster of the pool holds together or
	// not at all may share one.
	row []int32
}

// reprice brings the reduced costs and the bound up to date.
func (m *master) reprice() {
	m.reduced = m.duals.Reduce(m.space, m.pool)
	m.bound = m.lagrangianBound(m.duals, m.pool, m.reduced)
	if len(m.pool) > 0 {
		size := len(m.pool[len(m.pool)/2].Nodes)
		m.spend(int64(len(m.pool) * (10 + size*(2+18*len(m.duals.Triples)/m.space.Size()))))
	}
}

// keep drops the clusters j for which wanted is false. It leaves the old slices as they were.
func (m *master) keep(wanted func(j int) bool) {
	var kept []int
	for j := range m.pool {
		if wanted(j) {
			kept = append(kept, j)
		}
	}
	m.pool, m.values = instance.Pick(m.pool, kept), instance.Pick(m.values, kept)
	m.reduced = instance.Pick(m.reduced, kept)
}

// capacity is about the most clusters to put in one linear program.
func (m *master) capacity() int {
	return activePerNode*m.space.Size() + activePerTriple*len(m.duals.Triples) + activeAnyway
}

// active chooses the few clusters to put in the linear program: those in use, then those
// of least reduced cost, spread over all the nodes.
func (m *master) active() []int {
	limit, entries := m.capacity(), 0
	var chosen, others []int
	for j, x := range m.values {
		if (x > inUse || len(m.pool) <= limit) && entries < maxEntries {
			chosen, entries = append(chosen, j), entries+len(m.pool[j].Nodes)
		} else {
			others = append(others, j)
		}
	}
	others = lowest(others, m.reduced, candidatesPerActive*limit)
	slices.SortFunc(others, func(a, b int) int { return cmp.Or(cmp.Compare(m.reduced[a], m.reduced[b]), a-b) })
	m.spend(int64(15*len(m.pool) + 200*len(others)))

	quota := int32(2 + coverQuota*float64(limit*(entries+1))/float64((len(chosen)+1)*m.space.Size()))
	covered, target := make([]int32, m.space.Size()), max(limit, len(chosen)+limit/3)
	for _, j := range others {
		if len(chosen) >= target || entries >= maxEntries {
			break
		}
		if nodes := m.pool[j].Nodes; slices.ContainsFunc(nodes, func(u int32) bool { return covered[u] < quota }) {
			chosen, entries = append(chosen, j), entries+len(nodes)
			for _, u := range nodes {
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

// solve improves the duals and values on the active clusters, until their objectives are
// within gap of each other. The duals are now wrong by about distance in all.
func (m *master) solve(gap, distance, cutoff float64) {
	active := m.active()
	lp := newProgram(m, active)
	m.spend(solveOverhead)
	solution, err := ipm.Solve(m.task.Context, &lp.Problem, ipm.Options{
		Duals: lp.duals, Distance: max(distance, gap) / m.parts(), Gap: gap, Cutoff: cutoff,
		MaxBytes: programBytes, Spend: m.task.Spend,
	})
	if err != nil {
		m.outOfMemory = m.outOfMemory || errors.Is(err, ipm.ErrTooLarge)
		return
	}
	m.values, m.artificial = make([]float64, len(m.pool)), 0
	for i, j := range active {
		m.values[j] = solution.Values[i]
	}
	for _, j := range lp.artificial {
		m.artificial = max(m.artificial, solution.Values[j])
	}
	m.adaptStretch(lp, solution.Values)
	m.duals = lp.read(solution.Duals)
	m.primal = m.duals.Objective(m.space) + solution.Gap
	m.reprice()
}

// widen lets the duals move further, short of where they would lose all precision.
func (m *master) widen() { m.box = min(boxGrowth*m.box, widestBox*m.scale()) }

// adaptStretch lengthens the box of a dual that presses on the same side of it again, and
// shortens the others. Where costs span many orders of magnitude, so must the boxes.
func (m *master) adaptStretch(lp *program, values []float64) {
	for u, stretch := range m.stretch {
		pressure := values[lp.artificial[2*u]] - values[lp.artificial[2*u+1]]
		size := max(math.Abs(stretch)/stretchGrowth, 1)
		if pressure*math.Copysign(1, stretch) > firmPressure {
			size = min(math.Abs(stretch)*stretchGrowth, widestBox)
		}
		m.stretch[u] = math.Copysign(size, pressure)
	}
}

// parts estimates the number of clusters in a partition.
func (m *master) parts() float64 { return max(floats.Sum(m.values), 2) }

// unit is the typical cost of a cluster.
func (m *master) unit() float64 { return m.scale() / m.parts() }

// optimise solves the relaxation over the whole pool to within gap, or until the bound
// passes the cutoff. The box narrows when the duals swing, and widens when it is all
// that holds the bound back.
func (m *master) optimise(gap, distance, cutoff float64) {
	start, most := m.bound, distance
	for round := 0; round < maxSolves && !m.exhausted(); round++ {
		m.solve(max(gap/2, distance/20), distance, cutoff)
		if m.bound > cutoff {
			return
		}
		distance = math.Abs(m.primal - m.bound)
		switch feasible := m.artificial <= negligibleArtificial; {
		case distance > swing*most:
			m.box /= 2
		case !feasible && distance <= max(gap, (m.primal-start)/2):
			m.widen()
		case feasible && distance <= gap:
			return
		}
		distance = min(max(distance, gap), most)
	}
}

// mergeRows gives one row to nodes that the pool never tells apart.
func (m *master) mergeRows() {
	signature := make([]uint64, m.space.Size())
	for j, c := range m.pool {
		key := pricing.Hash(int32(j))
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
