package packing

// Each test here shows that k clusters cannot hold all the nodes in some resource.
//
// Pooled. A demand is subadditive, so that of all nodes together fits the sum of the
// k largest rooms. With measured runs, the total exceeds that sum only in the runs in
// which some cluster overflows.
//
// Linear. The weights of [load.Weights.TrimmedMeans] add up to at most k rooms.
//
// Sorted. Let independent nodes of mean ≥ 0 be split between clusters, and take two
// clusters with variances a ≥ b. Trading mean for variance so that the first keeps
// its demand changes the second's by γ/2 · (1/√a − 1/√b) ≤ 0 for each unit of variance.
// The trade can go on until the first holds the nodes of highest variance per mean.
// So some best fractional packing takes the nodes in that order, and filling each
// cluster in turn finds it.

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/ir"
)

// margin widens every room, to allow for rounding in the tests.
const margin = 1 + 1e-11

// FewestClusters returns a number of clusters that every feasible partition has at
// least. It is +Inf if there cannot be that many.
func FewestClusters(in *instance.Instance) float64 {
	fewest, most := 1, in.MostClusters()
	for _, group := range in.Apart {
		fewest = max(fewest, len(group))
	}
	for r, resource := range in.Weights.Resources {
		if rooms := machines(in, resource.Room); !math.IsInf(rooms[0], 1) {
			fewest = max(fewest, newTotals(in, r).fewest(rooms))
		}
	}
	if fewest > most {
		return math.Inf(1)
	}
	return float64(fewest)
}

// LeastCapacity returns a capacity that every feasible partition needs at least, in
// an instance that minimizes it. It is +Inf if none will do.
func LeastCapacity(in *instance.Instance) float64 {
	if math.IsInf(FewestClusters(in), 1) {
		return math.Inf(1)
	}
	speeds := make([]float64, in.Kinds())
	for kind := range speeds {
		speeds[kind] = in.SpeedOf(0, kind)
	}
	low, tally := 0.0, in.Weights.NewSums()
	for u := 0; in.Monotone && u < len(in.Nodes); u++ {
		fastest := 0.0
		for kind, speed := range speeds {
			if in.Allows(u, kind) {
				fastest = max(fastest, speed)
			}
		}
		low = max(low, tally.Demand(0, 0, 0, u, load.None)/fastest/margin)
	}

	t, speeds := newTotals(in, 0), machines(in, speeds)
	rooms, high := make([]float64, len(speeds)), Ample(in)
	for steps := 0; steps < 60 && high > low*margin; steps++ {
		middle := (low + high) / 2
		if t.fewest(floats.ScaleTo(rooms, middle, speeds)) > len(rooms) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// Ample returns a capacity of the first resource that any set of nodes fits.
func Ample(in *instance.Instance) float64 {
	resource, total := in.Weights.Resources[0], 0.0
	for u := range in.Nodes {
		weight := in.Weights.Node(0, u)
		if total += math.Abs(weight.Mean) + resource.Gamma*weight.SD(); resource.Runs > 0 {
			total += floats.Norm(in.Weights.Vector(0, u), math.Inf(1))
		}
	}
	slowest := math.Inf(1)
	for kind := range in.Kinds() {
		slowest = min(slowest, in.SpeedOf(0, kind))
	}
	return cmp.Or(2*total/slowest, 1)
}

// machines returns the largest sizes that the clusters can have, given each kind's,
// in descending order.
func machines(in *instance.Instance, sizes []float64) (all []float64) {
	for kind, size := range sizes {
		all = append(all, slices.Repeat([]float64{size}, in.Supply(kind))...)
	}
	slices.SortFunc(all, func(a, b float64) int { return cmp.Compare(b, a) })
	return all[:min(len(all), in.MostClusters())]
}

// totals has what the tests need of one resource.
type totals struct {
	load.Resource
	// demand is that of all nodes together, or for measured runs their linear weight.
	demand float64
	// runs has the total of each measured run, in descending order.
	runs []float64
	// sorted is nil unless the sorted test applies.
	sorted []ir.Load
}

func newTotals(in *instance.Instance, r int) *totals {
	w := in.Weights
	t, view := &totals{Resource: w.Resources[r]}, load.Relaxed(in.Problem).View(r)
	if t.Runs > 0 {
		weights := w.TrimmedMeans(r)
		t.demand, t.runs = floats.SumCompensated(weights), view.Totals(make(ir.Partition, w.Size()))[0]
		slices.SortFunc(t.runs, func(a, b float64) int { return cmp.Compare(b, a) })
		return t
	}
	t.demand = t.Limit(0).Demand(view.Loads(make(ir.Partition, w.Size()))[0])
	if loads := w.Independent(r); !slices.ContainsFunc(loads, func(l ir.Load) bool { return l.Mean < 0 }) {
		t.sorted = slices.DeleteFunc(loads, func(l ir.Load) bool { return l == ir.Load{} })
		slices.SortFunc(t.sorted, func(a, b ir.Load) int { return cmp.Compare(b.Variance/b.Mean, a.Variance/a.Mean) })
	}
	return t
}

// fewest returns how many of these rooms, in descending order, it takes at least to
// hold all nodes. If they all are too few, it returns more than there are.
func (t *totals) fewest(rooms []float64) int {
	pooled := floats.CumSum(make([]float64, len(rooms)), rooms)
	fewest := 1 + sort.Search(len(rooms), func(i int) bool {
		room, spared := pooled[i]*(margin+float64(i)*0x1p-52)+t.Noise.Mean, (i+1)*t.Overflows
		return t.demand <= room && (spared >= len(t.runs) || t.runs[spared] <= room)
	})
	return max(fewest, t.fill(ir.Limit{Capacity: rooms[0]*margin + t.Noise.Mean, Gamma: t.Gamma}, len(rooms)))
}

// fill returns the clusters that the sorted nodes fill, or one more than most.
func (t *totals) fill(limit ir.Limit, most int) int {
	count, held := 1, ir.Load{}
	for _, rest := range t.sorted {
		for share := load.Fraction(held, rest, limit); share < 1; share = load.Fraction(held, rest, limit) {
			if count++; count > most {
				return count
			}
			held, rest = ir.Load{}, ir.Load{Mean: (1 - share) * rest.Mean, Variance: (1 - share) * rest.Variance}
		}
		held = ir.Load{Mean: held.Mean + rest.Mean, Variance: held.Variance + rest.Variance}
	}
	return count
}
