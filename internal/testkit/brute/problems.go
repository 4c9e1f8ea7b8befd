package brute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"sgpc/ir"
)

// awkwardNames are names that some solver's reader would trip over.
var awkwardNames = []string{
	"st", "e1", "inflow", "1", "a-b", "a_b", "узел", "節点", "End", "free", "name", "x y", "=1+1",
	strings.Repeat("long", 75), strings.Repeat("long", 74) + "tail",
}

// Problem returns a problem of 1 to maxNodes nodes that depends on the seed
// alone. Across seeds they cover negative means, costs and correlations,
// singular and low-rank covariances, certain weights, very small and very
// large units, every rule, awkward names and infeasibility.
//
// No cluster is within 0.1% of the capacity, unless all weights are certain
// whole numbers, so a solver's tolerance cannot change the optimum.
func Problem(seed uint64, maxNodes int) *ir.Problem {
	d := dice{rand.New(rand.NewPCG(seed, 0x5eed))}
	n := maxNodes - d.IntN(min(maxNodes, 4))
	if d.oneIn(8) {
		n = 1 + d.IntN(maxNodes)
	}
	p := &ir.Problem{Nodes: make([]ir.Node, n), Risk: []float64{0.05, 0.05, 0.01, 0.2, 0.5}[d.IntN(5)]}
	if d.oneIn(6) {
		p.Distribution = ir.Any
	}
	d.name(p)
	d.weigh(p)
	d.connect(p)
	d.restrict(p)
	d.size(p)
	if d.oneIn(4) {
		rescale(p, []float64{1e-6, 1e9}[d.IntN(2)])
	}
	return p.Normalized()
}

type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) name(p *ir.Problem) {
	awkward, order := d.oneIn(3), d.Perm(len(awkwardNames))
	for u := range p.Nodes {
		p.Nodes[u].Name = fmt.Sprint("n", u)
		if awkward && u < len(order) {
			p.Nodes[u].Name = awkwardNames[order[u]]
		}
	}
}

func (d dice) weigh(p *ir.Problem) {
	n, negative := len(p.Nodes), d.oneIn(5)
	for u := range p.Nodes {
		p.Nodes[u].Mean = float64(1 + d.IntN(9))
		if negative && d.oneIn(3) {
			p.Nodes[u].Mean = -float64(d.IntN(5))
		}
	}
	if d.oneIn(7) {
		return
	}
	spread := []float64{0.3, 0.3, 1, 4}[d.IntN(4)]
	lowRank, singular := d.oneIn(5), d.oneIn(4)
	for u := range p.Nodes {
		if !singular && !d.oneIn(5) {
			p.Nodes[u].Variance = spread * spread * d.Float64()
		}
	}
	// Sums of f·fᵀ are positive semidefinite whatever the signs in f.
	for range d.IntN(4) {
		factor := make([]float64, n)
		for u := range factor {
			if lowRank || d.IntN(n) < 3 {
				factor[u] = spread * d.NormFloat64()
			}
		}
		if lowRank {
			p.Factors = append(p.Factors, factor)
			continue
		}
		for u, loading := range factor {
			p.Nodes[u].Variance += loading * loading
			for v := range u {
				p.Covariances = append(p.Covariances, ir.Covariance{U: v, V: u, Value: loading * factor[v]})
			}
		}
	}
}

func (d dice) connect(p *ir.Problem) {
	density := []float64{0, 0.2, 0.3, 0.3, 0.4, 0.5, 0.5, 0.7, 0.7, 1}[d.IntN(10)]
	negative, fractional := d.oneIn(4), d.oneIn(4)
	for u := range p.Nodes {
		for v := range u {
			if d.Float64() >= density {
				continue
			}
			cost := float64(d.IntN(20))
			if fractional {
				cost = math.Round(1000*d.Float64()) / 333
			}
			if negative && d.oneIn(3) {
				cost = -cost
			}
			p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: cost})
		}
	}
}

func (d dice) restrict(p *ir.Problem) {
	n := len(p.Nodes)
	if d.oneIn(4) {
		p.MaxClusters = 1 + d.IntN(min(n, 4))
	}
	for n > 1 && d.oneIn(5) {
		p.Together = append(p.Together, d.Perm(n)[:min(n, 2+d.IntN(4)/3)])
	}
	for n > 1 && d.oneIn(4) {
		p.Apart = append(p.Apart, d.Perm(n)[:min(n, 2+d.IntN(4)/3)])
	}
}

func (d dice) size(p *ir.Problem) {
	p.Capacity = 1
	demands := Excess(p)
	largest := 1.0
	for u := range p.Nodes {
		largest = max(largest, demands[1<<u]+1)
	}
	parts := float64(2 + d.IntN(3))
	if p.MaxClusters > 0 {
		parts = float64(p.MaxClusters)
	}
	p.Capacity = max(largest*(0.9+0.6*d.Float64()), (demands[len(demands)-1]+1)/parts*(0.95+0.5*d.Float64()))
	if !p.Random() {
		p.Capacity = math.Ceil(p.Capacity)
		return
	}
	for slices.ContainsFunc(Excess(p), func(excess float64) bool { return math.Abs(excess) < 1e-3 }) {
		p.Capacity *= 1.0007
	}
}

func rescale(p *ir.Problem, unit float64) {
	p.Capacity *= unit
	for u := range p.Nodes {
		p.Nodes[u].Mean *= unit
		p.Nodes[u].Variance *= unit * unit
		for _, factor := range p.Factors {
			factor[u] *= unit
		}
	}
	for i := range p.Covariances {
		p.Covariances[i].Value *= unit * unit
	}
}
