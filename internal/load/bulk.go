package load

// A search wants one positive, additive number for how much of a machine a node
// takes up. In one resource that is
//
//	|mean(u)| + share · sd(u),
//
// where the share is what is left of γ once full clusters of average nodes have
// pooled their risks. Several resources are brought to the same total and then
// averaged, with most of the say going to the scarcest.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/internal/graph"
	"sgpc/ir"
)

const (
	// All nodes together take up at least leastBulk of the largest machine.
	leastBulk = 1e-3
	// A resource's say is its scarcity to the power scarcityPower.
	scarcityPower = 4
)

// Bulks are estimates in one unit. They steer a search, and never decide what fits.
type Bulks struct {
	// Node is what each node takes up.
	Node []float64
	// Kind is what each kind of machine holds, of nodes in the average mix.
	Kind []float64
	// Rate is the bulk of one unit of each resource.
	Rate []float64
}

// Bulks estimates them. Every room must be finite.
func (w *Weights) Bulks() Bulks {
	count := len(w.Resources)
	own, totals, says := make([][]float64, count), make([]float64, count), make([]float64, count)
	whole := w.Contract(graph.NewGrouping(make([]int32, w.Size()), 1))
	for r := range w.Resources {
		s := &w.Resources[r]
		own[r] = w.bulksIn(r, whole.Node(r, 0))
		totals[r] = floats.Sum(own[r])
		says[r] = totals[r] / slices.Max(s.Room)
	}
	scarcest := slices.Max(says)
	for r := range says {
		says[r] = math.Pow(says[r]/scarcest, scarcityPower)
	}
	b := Bulks{Node: make([]float64, w.Size()), Kind: slices.Repeat([]float64{math.Inf(1)}, len(w.Resources[0].Room))}
	for r := range w.Resources {
		rate := totals[0] / totals[r]
		b.Rate = append(b.Rate, rate)
		floats.AddScaled(b.Node, rate*says[r]/floats.Sum(says), own[r])
		for kind, room := range w.Resources[r].Room {
			b.Kind[kind] = min(b.Kind[kind], rate*room)
		}
	}
	return b
}

// bulksIn returns the nodes' bulks in resource r alone, given their total load.
func (w *Weights) bulksIn(r int, whole ir.Load) []float64 {
	s, n := &w.Resources[r], float64(w.Size())
	limit := ir.Limit{Capacity: slices.Max(s.Room), Gamma: s.Gamma}
	if s.Runs > 0 {
		limit.Gamma = max(-distuv.UnitNormal.Quantile(float64(s.Overflows+1)/float64(s.Runs+1)), 0)
	}
	var variances, deviations float64
	for u := range w.Size() {
		load := w.Node(r, u)
		variances, deviations = variances+load.Variance, deviations+load.SD()
	}
	// Positive covariances mostly fall between clusters; negative ones are sought out.
	variances = min(variances, whole.Variance)
	share, covariances := 0.0, whole.Variance-variances
	for k := 1.0; deviations > 0; k *= 1.01 {
		load := ir.Load{Mean: whole.Mean / k, Variance: variances/k + covariances/(k*k)}
		if limit.Fits(load) || k >= n {
			share = limit.Gamma * load.SD() * k / deviations
			break
		}
	}
	bulks := make([]float64, w.Size())
	for u := range bulks {
		load := w.Node(r, u)
		bulks[u] = max(math.Abs(load.Mean)+share*load.SD(), leastBulk*limit.Capacity/n)
	}
	return bulks
}
