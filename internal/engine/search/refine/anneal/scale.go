package anneal

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// sample is about how many moves a typical cost is taken from.
	sample = 200
	// Without edges, a typical cost is priceShare of that of the dearest machine.
	priceShare = 0.01
	// termShare of what a move typically changes in the terms is added to that of the edges.
	termShare = 0.3
)

// typicalCost returns the scale of temperatures and prices.
func (a *annealer) typicalCost() float64 {
	var cost float64
	if a.plan.Local || a.Nets != nil {
		cost = a.typicalLoss()
	} else {
		cost = a.typicalEdge() + termShare*a.typicalTerms()
	}
	return cmp.Or(cost, priceShare*slices.Max(a.Prices), 1)
}

// typicalEdge is the mean size of a cut edge's cost or, with none cut, of any edge's.
func (a *annealer) typicalEdge() float64 {
	var cut, count float64
	for _, u := range a.Boundary {
		neighbours, costs := a.Edges.Of(int(u))
		for i, v := range neighbours {
			if a.Part[v] != a.Part[u] {
				cut, count = cut+math.Abs(costs[i]), count+1
			}
		}
	}
	if cut > 0 {
		return cut / count
	}
	return floats.Norm(a.Edges.Value, 1) / float64(max(len(a.Edges.Value), 1))
}

// typicalTerms is the mean size of what the moves that the annealing draws change in the terms' costs.
func (a *annealer) typicalTerms() float64 {
	var sum, count float64
	for i := 0; a.Costly && i < min(sample, 4*a.Size()); i++ {
		u := a.Below(a.Size())
		if to := a.destination(u); to >= 0 && to != a.Part[u] && a.Admits(u, to) {
			sum, count = sum+math.Abs(a.Delta(u, to).Cost), count+1
		}
	}
	return sum / max(count, 1)
}

// typicalLoss is the geometric mean, over a sample of the boundary, of what a move
// would add to the cost. Moves that add nothing hardly count.
func (a *annealer) typicalLoss() float64 {
	var logs, count float64
	for i := 0; i < len(a.Boundary); i += 1 + len(a.Boundary)/sample {
		u := int(a.Boundary[i])
		link := a.LinksOf(u)[0]
		if loss := a.Nodes[u].Inside - link.Cost + a.Delta(u, link.Cluster).Cost; loss > 1e-9*math.Abs(link.Cost) {
			logs, count = logs+math.Log(loss), count+1
		} else if link.Cost > 0 {
			logs, count = logs+math.Log(link.Cost)/sample, count+1.0/sample
		}
		a.Work += 40
	}
	if count == 0 {
		return 0
	}
	return math.Exp(logs / count)
}
