package load

// A cluster's margin is γ times its standard deviation: the room that it must leave
// beyond its mean. Linear rows for the chance constraint need to know how wide a
// margin can be, and when the means alone decide.

import (
	"math"
	"slices"
)

// Margins are one resource's weights as they go into linear rows: in a unit of the
// caller's, and with deviations multiplied by γ.
type Margins struct {
	// Means has one for each node.
	Means []float64

	weights  *Weights
	resource int
	gamma    float64
	convert  func(float64) float64
	// most is at least what each node adds to the sparse part of a cluster's
	// variance, and loading the same for the deviation that the factors give.
	most, loading []float64
	// If proportional is true, every cluster's variance is ratio times its mean.
	proportional bool
	ratio        float64
}

// Margins converts each weight of resource r, which must not be measured.
func (w *Weights) Margins(r int, convert func(weight float64) float64) *Margins {
	n, s := w.Size(), &w.Resources[r]
	m := &Margins{
		weights: w, resource: r, gamma: s.Gamma, convert: convert,
		Means: make([]float64, n), most: make([]float64, n), loading: make([]float64, n),
	}
	for u := range n {
		m.Means[u], m.most[u] = convert(w.Node(r, u).Mean), m.Sparse(u)
		for k := range s.Rank {
			m.loading[u] = math.Hypot(m.loading[u], m.Loading(k, u))
		}
		m.Covariances(u, func(_ int, covariance float64) { m.most[u] += max(0, covariance) })
	}
	m.ratio, m.proportional = m.varianceRatio()
	return m
}

func (m *Margins) square(variance float64) float64 {
	return m.gamma * m.gamma * m.convert(m.convert(variance))
}

// Variance returns the whole variance of node u, factors included.
func (m *Margins) Variance(u int) float64 { return m.square(m.weights.Node(m.resource, u).Variance) }

// Sparse returns the variance of node u without the factors.
func (m *Margins) Sparse(u int) float64 {
	return m.square(m.weights.Resources[m.resource].of(m.weights.row(u))[atVariance])
}

// Covariances calls visit with each sparse covariance of node u.
func (m *Margins) Covariances(u int, visit func(other int, covariance float64)) {
	others, covariances := m.weights.Resources[m.resource].Correlated.Of(u)
	for i, other := range others {
		visit(int(other), m.square(covariances[i]))
	}
}

// Rank returns the number of factors.
func (m *Margins) Rank() int { return m.weights.Resources[m.resource].Rank }

// Loading returns node u's loading on factor k.
func (m *Margins) Loading(k, u int) float64 {
	return m.gamma * m.convert(m.weights.Vector(m.resource, u)[k])
}

// varianceRatio returns every cluster's variance over its mean, if that is a
// constant. It is for certain weights, and for independent ones that are all alike.
func (m *Margins) varianceRatio() (ratio float64, constant bool) {
	if !m.weights.Random(m.resource) {
		return 0, true
	}
	correlated := len(m.weights.Resources[m.resource].Correlated.Node) > 0 || slices.Max(m.loading) > 0
	if correlated || slices.Max(m.Means) <= 0 {
		return 0, false
	}
	ratio = slices.Max(m.most) / slices.Max(m.Means)
	for u, variance := range m.most {
		if math.Abs(variance-ratio*m.Means[u]) > 1e-14*variance {
			return 0, false
		}
	}
	return ratio, true
}

// Knapsack reports whether a cluster's mean alone decides if it fits.
func (m *Margins) Knapsack() bool { return m.proportional }

// LargestMean returns, for a [Margins.Knapsack], the mean x with x + sqrt(ratio·x)
// at the room. It is rounded down if the means are whole.
func (m *Margins) LargestMean(room float64) float64 {
	if m.ratio > 0 {
		root := 2 * room / (math.Sqrt(m.ratio) + math.Sqrt(m.ratio+4*room))
		room = root * root
	}
	if !slices.ContainsFunc(m.Means, fractional) {
		return math.Floor(room * (1 + 1e-11))
	}
	return room
}

// Tangent returns linear weights for some nodes that keep the faint ones in sight, or nil if there
// are none. A deviation of 1% of the widest margin is 1e-4 of its square, and less is soon lost in a
// solver's tolerance. But for the set T of such nodes, every cluster S has sd(S) ≥ cov(S, T) / sd(T).
func (m *Margins) Tangent(nodes []int, widest float64) []float64 {
	faint := map[int]bool{}
	for _, u := range nodes {
		if variance := m.Variance(u); variance > 0 && variance < 1e-4*widest*widest {
			faint[u] = true
		}
	}
	if len(faint) == 0 {
		return nil
	}
	weights := m.weights.covariancesWith(m.resource, nodes, func(u int) bool { return faint[u] })
	variance, size := 0.0, 0.0
	for i, u := range nodes {
		if weights[i] = m.square(weights[i]); faint[u] {
			variance += weights[i]
			size += m.Variance(u)
		}
	}
	if variance < 1e-3*size {
		return nil // The variances cancel, and the slope would be rounding error.
	}
	for i, u := range nodes {
		weights[i] = m.Means[u] + weights[i]/math.Sqrt(variance)
	}
	return weights
}

// Widest returns at least the margin of every cluster among the nodes that fits the
// room and holds the sure node, which may be [None].
func (m *Margins) Widest(nodes []int, sure int, room float64) float64 {
	sparse, shared := newFilling(nodes, sure, m.Means, m.most), newFilling(nodes, sure, m.Means, m.loading)
	// The rows divide by the margin, so it must not come close to 0. Nor may a cluster
	// come within a hair of it: SCIP's presolve then calls feasible rows infeasible.
	return max(widestMargin(sparse, shared, room)*(1+1e-3), 1e-3*min(widestMargin(sparse, shared, math.Inf(1)), room))
}
