package transforms

import (
	"cmp"
	"math"
	"slices"
)

// weights are an instance's weights as they go into linear rows: in its unit,
// and with standard deviations multiplied by γ.
type weights struct {
	in       *formulator
	gamma    float64
	capacity float64
	means    []float64
	// knapsack is true if a cluster fits just when its means are within capacity.
	knapsack bool

	// most is at least what each node adds to the sparse part of a cluster's
	// variance, and loading the same for the deviation that the factors give.
	most, loading []float64
}

func newWeights(in *formulator) *weights {
	n := len(in.Nodes)
	w := &weights{
		in: in, gamma: in.Limit().Gamma, capacity: in.unit.of(in.Capacity),
		means: make([]float64, n), most: make([]float64, n), loading: make([]float64, n),
	}
	for u, node := range in.Nodes {
		w.means[u], w.most[u] = in.unit.of(node.Mean), w.variance(node.Variance)
		for _, factor := range in.Factors {
			w.loading[u] = math.Hypot(w.loading[u], w.deviation(factor[u]))
		}
	}
	for _, c := range in.Covariances {
		w.most[c.U] += max(0, w.variance(c.Value))
		w.most[c.V] += max(0, w.variance(c.Value))
	}
	if ratio, constant := w.varianceRatio(); constant {
		w.becomeKnapsack(ratio)
	}
	return w
}

func (w *weights) variance(x float64) float64  { return w.gamma * w.gamma * w.in.unit.ofSquare(x) }
func (w *weights) deviation(x float64) float64 { return w.gamma * w.in.unit.of(x) }

// varianceRatio returns every cluster's variance over its mean, if that is a
// constant. It is for certain weights, and for independent ones that are all alike.
func (w *weights) varianceRatio() (ratio float64, constant bool) {
	if !w.in.random() {
		return 0, true
	}
	if len(w.in.Covariances) > 0 || slices.Max(w.loading) > 0 || slices.Max(w.means) <= 0 {
		return 0, false
	}
	ratio = slices.Max(w.most) / slices.Max(w.means)
	for u, variance := range w.most {
		if math.Abs(variance-ratio*w.means[u]) > 1e-14*variance {
			return 0, false
		}
	}
	return ratio, true
}

// becomeKnapsack lowers the capacity to the mean m with m + sqrt(ratio·m) at
// the capacity, and on to a whole number if the means are whole.
func (w *weights) becomeKnapsack(ratio float64) {
	w.knapsack = true
	if ratio > 0 {
		root := 2 * w.capacity / (math.Sqrt(ratio) + math.Sqrt(ratio+4*w.capacity))
		w.capacity = root * root
	}
	if !slices.ContainsFunc(w.means, func(mean float64) bool { return mean != math.Trunc(mean) }) {
		w.capacity = math.Floor(w.capacity * (1 + 1e-11))
	}
}

// covariancesWith returns each member's covariance with the total of a set of them.
func (w *weights) covariancesWith(members []member, set map[int]bool) []float64 {
	covariances := make([]float64, len(members))
	for i, a := range members {
		if set[a.node] {
			covariances[i] = w.variance(w.in.Nodes[a.node].Variance)
		}
		others, values := w.in.Correlated.Of(a.node)
		for k, other := range others {
			if set[int(other)] {
				covariances[i] += w.variance(values[k])
			}
		}
	}
	for _, factor := range w.in.Factors {
		total := 0.0
		for _, a := range members {
			if set[a.node] {
				total += w.deviation(factor[a.node])
			}
		}
		for i, a := range members {
			covariances[i] += w.deviation(factor[a.node]) * total
		}
	}
	return covariances
}

// widestMargin returns at least the deviation of every fitting cluster among
// the members, or 0 if their means alone decide. A deviation s leaves W − s for
// the means, and a fractional knapsack of that size bounds s in turn.
func (w *weights) widestMargin(members []member) float64 {
	if w.knapsack {
		return 0
	}
	sparse, shared := w.newPacking(members, w.most), w.newPacking(members, w.loading)
	widest := func(room float64) float64 { return math.Hypot(math.Sqrt(sparse.best(room)), shared.best(room)) }
	unlimited := widest(math.Inf(1))
	low, high := 0.0, min(unlimited, max(0, w.capacity-sparse.fixedWeight))
	for range 40 {
		if s := (low + high) / 2; s <= widest(w.capacity*(1+1e-9)-s) {
			low = s
		} else {
			high = s
		}
	}
	// The rows divide by the margin, so it must not come close to 0.
	return max(high*(1+1e-9), 1e-3*min(unlimited, w.capacity))
}

// A packing is a fractional knapsack with no negative profit.
type packing struct {
	// The fixed items are those that must be in, or that take no room.
	fixedWeight, fixedProfit float64
	// items are the others, best first.
	items []packed
}

type packed struct{ weight, profit float64 }

func (w *weights) newPacking(members []member, profits []float64) packing {
	var p packing
	for _, a := range members {
		if item := (packed{w.means[a.node], profits[a.node]}); a.column == always || item.weight <= 0 {
			p.fixedWeight += item.weight
			p.fixedProfit += item.profit
		} else if item.profit > 0 {
			p.items = append(p.items, item)
		}
	}
	slices.SortStableFunc(p.items, func(a, b packed) int { return cmp.Compare(b.profit/b.weight, a.profit/a.weight) })
	return p
}

func (p packing) best(room float64) float64 {
	room -= p.fixedWeight
	profit := p.fixedProfit
	for _, item := range p.items {
		if item.weight >= room {
			return profit + item.profit*max(room, 0)/item.weight
		}
		room -= item.weight
		profit += item.profit
	}
	return profit
}
