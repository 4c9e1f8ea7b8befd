package packing

// Each test here shows that k clusters cannot hold all the nodes in some resource.
//
// Pooled. A demand is subadditive, so that of all nodes together fits the sum of the
// k largest rooms. With measured runs, the total exceeds that sum only in the runs in
// which some cluster overflows, and the weights of [load.Weights.TrimmedMeans] fit it.
//
// Copies. The users of a set-up, with their other set-ups, fill the room that it leaves
// in some number of clusters. The means of that many copies are pooled.
//
// Sorted. Let independent nodes of mean ≥ 0 be split between clusters, and take two
// clusters with variances a ≥ b. Trading mean for variance so that the first keeps
// its demand changes the second's by γ/2 · (1/√a − 1/√b) ≤ 0 for each unit of variance.
// The trade can go on until the first holds the nodes of highest variance per mean.
// So some best fractional packing takes the nodes in that order, and filling each
// cluster in turn finds it.
//
// Shared risk. A cluster that leaves z deviations free has a risk q(z), and under an overall
// risk these add up to at most its hazard H. For any price λ, the room left free is at least
//
//	Σ min over z ≥ γ of (z · sd + λ · q(z)) − λ · H.
//
// Each term is concave in the variance, and no j clusters hold more variance than the first
// j of the sorted fill. So the sum is least for the variances of that fill.

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term/overall"
	"sgpc/ir"
)

// totals has what the tests need of one resource.
type totals struct {
	load.Resource
	// demand is that of all nodes together, or for measured runs their linear weight.
	demand float64
	// runs has the total of each measured run, in descending order. In at most late of
	// them a cluster overflows.
	runs []float64
	late int
	// sorted is nil unless the sorted test applies. hazard is 0 without an overall risk.
	sorted []ir.Load
	hazard float64
	// own is the mean of the nodes without their set-ups, if the test of copies applies.
	own    float64
	setups []sharedMean
}

// A sharedMean is a set-up's, and that of its users with their other set-ups.
type sharedMean struct{ own, users float64 }

func descending(a, b float64) int { return cmp.Compare(b, a) }

func newTotals(in *instance.Instance, r int) *totals {
	w := in.Weights
	t, view := &totals{Resource: w.Resources[r], late: math.MaxInt}, load.Relaxed(in.Problem).View(r)
	if t.Runs > 0 {
		t.demand, t.runs = floats.SumCompensated(w.TrimmedMeans(r)), view.Totals(make(ir.Partition, w.Size()))[0]
		slices.SortFunc(t.runs, descending)
		if in.OverallRisk > 0 {
			t.late = overall.LateRuns(in.OverallRisk, t.Runs)
		}
		return t
	}
	if in.OverallRisk > 0 {
		alone := ir.Problem{Risk: min(in.OverallRisk*margin, 0.5), Distribution: t.Distribution}
		t.Gamma, t.hazard = max(t.Gamma, alone.Limit().Gamma), overall.Hazard(in.OverallRisk)*margin
	}
	t.demand = t.Limit(0).Demand(view.Loads(make(ir.Partition, w.Size()))[0])
	if loads := w.Independent(r); !slices.ContainsFunc(loads, func(l ir.Load) bool { return l.Mean < 0 }) {
		t.sorted = slices.DeleteFunc(loads, func(l ir.Load) bool { return l == ir.Load{} })
		slices.SortFunc(t.sorted, func(a, b ir.Load) int { return descending(a.Variance/a.Mean, b.Variance/b.Mean) })
	}
	if len(in.Setups) > 0 {
		t.listSetups(in, r)
	}
	return t
}

// mostOthers is how many set-ups of each user count towards the copies of another.
const mostOthers = 64

// listSetups takes the least mean on any kind of machine, and does nothing if one is negative.
func (t *totals) listSetups(in *instance.Instance, r int) {
	n := len(in.Nodes)
	means := slices.Repeat([]float64{math.Inf(1)}, n+len(in.Setups))
	for _, table := range in.Weights.Tables() {
		for item := range means {
			means[item] = min(means[item], table.Node(r, item).Mean)
		}
	}
	if slices.Min(means) < 0 {
		return
	}
	t.own = floats.Sum(means[:n])
	counted := make([]int, len(means))
	for s, setup := range in.Setups {
		item, users := n+s, 0.0
		counted[item] = item
		for _, u := range setup.Users {
			others := in.Weights.Setups(u)
			for _, other := range append([]int32{int32(u)}, others[:min(len(others), mostOthers)]...) {
				if counted[other] != item {
					counted[other], users = item, users+means[other]
				}
			}
		}
		t.setups = append(t.setups, sharedMean{means[item], users})
	}
}

// fewest returns how many of these rooms, in descending order, it takes at least to
// hold all nodes. If they all are too few, it returns more than there are.
func (t *totals) fewest(rooms []float64) int {
	roomiest := rooms[0]*margin + t.Noise.Mean
	filled := t.fill(ir.Limit{Capacity: roomiest, Gamma: t.Gamma}, len(rooms))
	demand := max(t.demand, t.withCopies(roomiest), t.withSharedRisk(filled))
	pooled := floats.CumSum(make([]float64, len(rooms)), rooms)
	return max(len(filled), 1+sort.Search(len(rooms), func(i int) bool {
		room, spared := pooled[i]*(margin+float64(i)*0x1p-52)+t.Noise.Mean, min((i+1)*t.Overflows, t.late)
		return demand <= room && (spared >= len(t.runs) || t.runs[spared] <= room)
	}))
}

// safely takes off more than the rounding errors of a long sum.
const safely = 1 - 1e-9

func (t *totals) withCopies(room float64) float64 {
	total := t.own
	for _, s := range t.setups {
		total += s.own * max(1, math.Ceil(safely*s.users/max(room-s.own, 1e-9*room)))
	}
	return safely * total
}

// fill returns the clusters that the sorted nodes fill, or one more than most.
func (t *totals) fill(limit ir.Limit, most int) (filled []ir.Load) {
	var held ir.Load
	for _, rest := range t.sorted {
		for {
			share := fraction(held, rest, limit)
			held = ir.Load{Mean: held.Mean + share*rest.Mean, Variance: held.Variance + share*rest.Variance}
			if share == 1 {
				break
			}
			if filled = append(filled, held); len(filled) >= most {
				return append(filled, ir.Load{})
			}
			held, rest = ir.Load{}, ir.Load{Mean: (1 - share) * rest.Mean, Variance: (1 - share) * rest.Variance}
		}
	}
	return append(filled, held)
}

// fraction returns how much of a load can join another within the limit. It errs on the high side.
func fraction(held, joining ir.Load, limit ir.Limit) float64 {
	const steps = 1 << 50
	overfills := func(step int) bool {
		share := float64(step) / steps
		both := ir.Load{Mean: held.Mean + share*joining.Mean, Variance: held.Variance + share*joining.Variance}
		return !limit.Fits(both)
	}
	if !overfills(steps) {
		return 1
	}
	return float64(sort.Search(steps, overfills)) / steps
}

// withSharedRisk returns the means and the room left free, at about the best price.
func (t *totals) withSharedRisk(filled []ir.Load) (total float64) {
	if t.hazard == 0 || filled[0].Variance == 0 {
		return 0
	}
	price := priceOfRisk(&t.Resource, filled, t.hazard)
	for _, held := range filled {
		z, risk := cheapestMargin(&t.Resource, price, held.SD())
		total += held.Mean + z*held.SD() + price*risk
	}
	return safely*total - price*t.hazard
}

// priceOfRisk returns the least at which the clusters' risks add up to no more than a budget.
func priceOfRisk(s *load.Resource, loads []ir.Load, budget float64) float64 {
	widest := slices.MaxFunc(loads, func(a, b ir.Load) int { return cmp.Compare(a.Variance, b.Variance) }).SD()
	const steps = 1 << 16
	price := func(step int) float64 { return widest * math.Exp(60*float64(step)/steps) }
	return price(sort.Search(steps, func(step int) bool {
		risks := 0.0
		for _, held := range loads {
			_, risk := cheapestMargin(s, price(step), held.SD())
			risks += risk
		}
		return risks <= budget
	}))
}

// cheapestMargin minimizes z · sd + price · q(z). For any distribution q is 1/(1 + z²), and is
// taken to be the highest multiple of 1/z² under that.
func cheapestMargin(s *load.Resource, price, sd float64) (z, risk float64) {
	switch {
	case sd == 0:
		return 0, 0
	case s.Distribution == ir.Any:
		factor := s.Gamma * s.Gamma / (1 + s.Gamma*s.Gamma)
		z = max(s.Gamma, math.Cbrt(2*price/sd*factor))
		return z, factor / (z * z)
	}
	z = max(s.Gamma, math.Sqrt(2*max(math.Log(price/sd/math.Sqrt(2*math.Pi)), 0)))
	return z, math.Erfc(z/math.Sqrt2) / 2
}
