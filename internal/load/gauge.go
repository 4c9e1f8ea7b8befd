package load

// A large cluster's demand is nearly linear in its members. Take for the typical
// cluster the share f of every node that just fills the room. With v(u) the sum of
// u's row of the sparse covariance matrix, l(u) its loadings and L the sum of all
// loadings, that cluster has
//
//	σ² = f · Σ v(u) + f² · |L|²,
//
// and the gradient of its demand gives each node the weight
//
//	w(u) = mean(u) + γ · (v(u) + 2f · L·l(u)) / 2σ,    with the room f · Σ w(u).
//
// Independent weights that fit this room keep the risk, since the tangent lies above
// the square root. Otherwise it is an estimate. So is the weight of a measured node:
// its mean over the runs whose totals rank around the last one that has to fit.
// [Gauge.Rooms] corrects the estimate for the clusters of a partition.

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

const (
	// gaugeBits is the size of the sum of all nodes, in the resource that needs the
	// most clusters. Whole weights that add up to less stay exact.
	gaugeBits = 50
)

// A Gauge gives linear weights for a search among large clusters on one kind of
// machine. Its units make the room about the same in every resource.
type Gauge struct {
	Nodes []Units
	// Total is the sum of the nodes, and Room is what a typical cluster can hold.
	Total, Room Units
	// Exact is true when no weight is random, so that Room holds for every cluster.
	Exact bool

	weights *Weights
	scales  [GaugeResources]float64
}

// NewGauge returns the gauge of the first kind of machine. There must be at most
// [GaugeResources] resources, each with a finite room.
func (w *Weights) NewGauge() *Gauge {
	g := &Gauge{Nodes: make([]Units, w.Size()), Exact: w.Plain(), weights: w}
	var weights [GaugeResources][]float64
	var rooms [GaugeResources]float64
	clusters := 1.0
	for r := range w.Resources {
		var exact bool
		weights[r], rooms[r], exact = w.gradient(r)
		g.Exact, clusters = g.Exact && exact, max(clusters, floats.Sum(weights[r])/rooms[r])
	}
	var parts [GaugeResources]int64
	for r := range w.Resources {
		_, exponent := math.Frexp(rooms[r] * clusters)
		g.scales[r] = math.Ldexp(1, min(gaugeBits-exponent, 1000))
		parts[r] = int64(nearlyMost(rooms[r]) * g.scales[r])
	}
	g.Room = unitsOf(parts)
	for u := range g.Nodes {
		for r := range w.Resources {
			parts[r] = int64(weights[r][u] * g.scales[r])
		}
		g.Nodes[u] = unitsOf(parts)
		g.Total = g.Total.Plus(g.Nodes[u])
	}
	return g
}

// nearlyMost returns a room with most of the rounding that [ir.Limit.Fits] forgives.
func nearlyMost(room float64) float64 { return room + 0.9*(ir.Limit{Capacity: room}.Most()-room) }

// gradient returns linear weights of at least 0 for resource r, their room, and
// whether they are the weights themselves.
func (w *Weights) gradient(r int) (weights []float64, room float64, exact bool) {
	s := &w.Resources[r]
	if s.Runs > 0 {
		weights, room = w.criticalMeans(r), s.Room[0]
	} else {
		weights, room, exact = w.typicalTangent(r)
	}
	for u, weight := range weights {
		weights[u], exact = max(weight, 0), exact && weight >= 0
	}
	return weights, room, exact
}

func (w *Weights) typicalTangent(r int) (weights []float64, room float64, certain bool) {
	s := &w.Resources[r]
	weights, variances, exposure := make([]float64, w.Size()), make([]float64, w.Size()), make([]float64, s.Rank)
	for u := range weights {
		_, covariances := s.Correlated.Of(u)
		row := s.of(w.row(u))
		weights[u], variances[u] = row[atMean], row[atVariance]+floats.Sum(covariances)
		floats.Add(exposure, w.Vector(r, u))
	}
	if s.Gamma == 0 || s.Noise.Variance == 0 {
		return weights, s.Room[0], true
	}
	mean, sparse, shared := floats.Sum(weights), max(floats.Sum(variances), 0), floats.Dot(exposure, exposure)
	typical := func(f float64) ir.Load { return ir.Load{Mean: f * mean, Variance: f*sparse + f*f*shared} }
	low, f := 0.0, 1.0
	for range 60 {
		if middle := (low + f) / 2; s.Limit(0).Fits(typical(middle)) {
			low = middle
		} else {
			f = middle
		}
	}
	sd := typical(f).SD()
	if sd == 0 {
		return weights, s.Room[0], false
	}
	for u := range weights {
		weights[u] += s.Gamma * (variances[u] + 2*f*floats.Dot(exposure, w.Vector(r, u))) / (2 * sd)
	}
	// Where all nodes fit together, this is more than f · Σ w(u).
	return weights, max(s.Room[0]-s.Gamma*f*sparse/(2*sd), s.Room[0]/2), false
}

func (w *Weights) criticalMeans(r int) []float64 {
	s := &w.Resources[r]
	weights, totals, runs := make([]float64, w.Size()), make([]float64, s.Runs), make([]int, s.Runs)
	for u := range weights {
		floats.Add(totals, w.Vector(r, u))
	}
	for i := range runs {
		runs[i] = i
	}
	slices.SortStableFunc(runs, func(i, j int) int { return cmp.Compare(totals[j], totals[i]) })
	runs = runs[s.Overflows/2 : min(2*s.Overflows+s.Runs/8+1, s.Runs)]
	for u := range weights {
		for _, i := range runs {
			weights[u] += w.Vector(r, u)[i] / float64(len(runs))
		}
	}
	return weights
}

// Rooms sets the room of each cluster that has members to its bulk plus what it
// truly has to spare, which is negative if it does not fit. It first brings the
// sums, which must be of the gauge's weights, up to the partition.
func (g *Gauge) Rooms(t *Sums, part []int32, rooms []Units) {
	bulks := make([]Units, len(rooms))
	for u, c := range part {
		if bulks[c] = bulks[c].Plus(g.Nodes[u]); t.Cluster[u] != c {
			t.Move(u, int(c))
		}
	}
	for c := range rooms {
		if rooms[c] = g.Room; t.Members(c) == 0 {
			continue
		}
		parts := bulks[c].parts()
		for r := range g.weights.Resources {
			spare := nearlyMost(g.weights.Resources[r].Room[0]) - t.Demand(r, 0, c, None, None)
			parts[r] += int64(math.Floor(min(max(spare*g.scales[r], -1<<gaugeBits), 1<<gaugeBits)))
		}
		rooms[c] = unitsOf(parts)
	}
}
