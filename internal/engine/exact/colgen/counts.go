package colgen

// Counts are the master's rows on numbers of clusters: the limit, the supply of each
// kind of machine, and the fewest that can hold the nodes. Where machines cost, the
// relaxation gains much by paying for a part of one. Branching on a count mends that,
// and since it only adds a row, pricing goes on as before.

import (
	"math"
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
)

const (
	// A count is worth branching on when it is this far from a whole number.
	fractionalCount = 0.02
	// maxRegions is the most branches on counts that generate columns of their own.
	maxRegions = 32
)

// fewestClusters returns a finite number of clusters that no feasible partition is below.
func fewestClusters(in *instance.Instance) float64 {
	return min(packing.FewestClusters(in), float64(in.MostClusters()+1))
}

// allKinds stands for the clusters on every kind of machine together.
const allKinds = -1

// countRow says that sign times the number of clusters on a kind is at most most.
func countRow(in *instance.Instance, kind int, sign, most float64) pricing.Count {
	if kind == allKinds {
		return pricing.Count{Weight: slices.Repeat([]float64{sign}, in.Kinds()), Most: most}
	}
	row := pricing.Count{Weight: make([]float64, in.Kinds()), Most: most}
	row.Weight[kind] = sign
	return row
}

// validCounts returns the counts that every feasible partition keeps.
func validCounts(in *instance.Instance) (counts []pricing.Count) {
	if in.Limited {
		counts = append(counts, countRow(in, allKinds, 1, float64(in.MaxClusters)))
	}
	for kind, m := range in.Machines {
		if m.Count > 0 && m.Count < len(in.Nodes) {
			counts = append(counts, countRow(in, kind, 1, float64(m.Count)))
		}
	}
	return append(counts, countRow(in, allKinds, -1, -fewestClusters(in)))
}

// clustersUsed returns how many the last solution has on each kind of machine.
func (m *master) clustersUsed() []float64 {
	used := make([]float64, m.space.Kinds())
	for j, x := range m.values {
		used[m.pool[j].Kind] += x
	}
	return used
}

// machineBranches is countBranches for the kind on which a part of a machine saves most.
func (m *master) machineBranches() (branches []pricing.Count) {
	most := 0.0
	for kind, count := range m.clustersUsed() {
		if saving := math.Abs(count-math.Round(count)) * m.space.Price(kind); saving > most {
			if found := m.countBranches(kind, count); found != nil {
				branches, most = found, saving
			}
		}
	}
	return branches
}

// countBranches returns two counts that cut off the last solution, one of which every
// partition keeps. It returns nil if the solution's count is whole.
func (m *master) countBranches(kind int, count float64) []pricing.Count {
	if math.Abs(count-math.Round(count)) <= fractionalCount || m.artificial > negligibleArtificial {
		return nil
	}
	in, below := m.space.Instance, math.Floor(count)
	branches := []pricing.Count{countRow(in, kind, 1, below), countRow(in, kind, -1, -below-1)}
	// An inexact solution can break a row that is there already.
	for _, c := range m.duals.Counts {
		implies := func(b pricing.Count) bool { return slices.Equal(b.Weight, c.Weight) && c.Most <= b.Most }
		if slices.ContainsFunc(branches, implies) {
			return nil
		}
	}
	return branches
}

// split replaces a region by two, if its relaxation pays for a part of a machine.
func (g *generator) split() bool {
	branches := g.machineBranches()
	if branches == nil || g.bound > g.cutoff() || len(g.regions) >= maxRegions {
		return false
	}
	g.regions = slices.DeleteFunc(g.regions, func(other *generator) bool { return other == g })
	for _, count := range branches {
		child := *g
		child.duals, child.ladder, child.stretch = g.duals.With(count), ladder{}, slices.Clone(g.stretch)
		g.regions = append(g.regions, &child)
	}
	for _, region := range g.regions {
		region.shrinkPool()
	}
	return true
}
