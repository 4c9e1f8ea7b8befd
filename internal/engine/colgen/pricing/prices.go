package pricing

import (
	"math"
	"slices"
)

// A Triple is a subset-row cut (Jepsen, Petersen, Spoorendonk and Pisinger,
// 2008): in any partition, at most one cluster holds two or more of these nodes.
type Triple [3]int32

// Prices are multipliers for the rows of the partitioning problem. Whatever
// they are, a feasible partition costs at least
//
//	Worth + Σ r(S)  over its clusters S, where
//	r(S) = c(S) − Σ Node[u] + Opening + Σ Penalty[k],
//
// the sums being over the nodes of S and the triples of which it holds two.
type Prices struct {
	Node    []float64
	Opening float64 // at least 0, and 0 without a limit on the clusters
	Triples []Triple
	Penalty []float64 // one for each triple, at least 0

	triplesOf [][]int32 // the triples with a penalty that each node is in
}

// NewPrices returns prices that are ready to use, and must not be changed.
func NewPrices(node []float64, opening float64, triples []Triple, penalty []float64) *Prices {
	p := &Prices{node, opening, triples, penalty, make([][]int32, len(node))}
	for k, triple := range triples {
		for _, u := range triple {
			if penalty[k] > 0 {
				p.triplesOf[u] = append(p.triplesOf[u], int32(k))
			}
		}
	}
	return p
}

// Scaled returns the prices times a factor of at least 0.
func (p *Prices) Scaled(factor float64) *Prices {
	node, penalty := slices.Clone(p.Node), slices.Clone(p.Penalty)
	for u := range node {
		node[u] *= factor
	}
	for k := range penalty {
		penalty[k] *= factor
	}
	return NewPrices(node, p.Opening*factor, p.Triples, penalty)
}

// Worth returns the constant part of the bound, less what rounding may have
// added to it or to the reduced costs.
func (p *Prices) Worth(s *Space) float64 {
	worth := -p.Opening * float64(s.MaxClusters)
	magnitude := -worth
	for u, price := range p.Node {
		worth += price
		magnitude += math.Abs(price) + math.Abs(s.alone[u])
	}
	for _, penalty := range p.Penalty {
		worth -= penalty
		magnitude += penalty
	}
	return worth - 2e-14*magnitude
}

// Reduce returns the reduced cost of each cluster.
func (p *Prices) Reduce(clusters []Cluster) []float64 {
	reduced := make([]float64, len(clusters))
	// hits[k] is 2j+1 once cluster j has shown one node of triple k, 2j+2 after two.
	hits := make([]int, len(p.Triples))
	for j, c := range clusters {
		r := c.Cost + p.Opening
		for _, u := range c.Nodes {
			r -= p.Node[u]
			for _, k := range p.triplesOf[u] {
				if hits[k] <= 2*j {
					hits[k] = 2*j + 1
				} else if hits[k] == 2*j+1 {
					hits[k]++
					r += p.Penalty[k]
				}
			}
		}
		reduced[j] = r
	}
	return reduced
}

// Bound returns a lower bound on the cost of any partition, given all the
// clusters of negative reduced cost that it may use, and others. Each such
// cluster's shortfall is shared among its nodes, and each node is charged the
// worst share that it could get.
func (p *Prices) Bound(s *Space, clusters []Cluster, reduced []float64) float64 {
	worst := make([]float64, len(p.Node))
	for j, r := range reduced {
		if r < 0 {
			for _, u := range clusters[j].Nodes {
				worst[u] = min(worst[u], r/float64(len(clusters[j].Nodes)))
			}
		}
	}
	bound := p.Worth(s)
	for _, share := range worst {
		bound += share
	}
	return bound
}
