// Package gen makes random problems by the recipe of Nguyen, Minoux, Nguyen,
// Nguyen and Sirdey, "Stochastic graph partitioning: quadratic versus SOCP
// formulations", Optimization Letters, 2016.
package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"sgpc/ir"
)

// A Spec describes a problem. Equal specs give equal problems.
type Spec struct {
	// Family is sp (series-parallel), pg (planar grid), tg (toroidal grid) or rg (random).
	Family string
	// Edges may be 0 for the family's usual number.
	Nodes, Edges int
	// Clusters is about how many clusters the capacity calls for. The problem
	// does not limit their number.
	Clusters int
	Seed     uint64
	// Noisy gives each weight a standard deviation of 10 to 50% of its mean.
	// The paper's are mostly 1 or 2%, so that risk hardly matters.
	Noisy bool
}

const (
	risk = 0.05
	// Means and costs are whole numbers from 1 to largest.
	largest = 1000
)

// Generate returns the problem that spec describes, in normal form. A size
// that the family cannot have is an error that names the nearest that it can.
func Generate(spec Spec) (*ir.Problem, error) {
	family, err := findFamily(spec.Family)
	if err != nil {
		return nil, err
	}
	edges, err := family.edgeCount(spec.Nodes, spec.Edges)
	if err != nil {
		return nil, err
	}
	if spec.Clusters < 1 || spec.Clusters > spec.Nodes {
		return nil, fmt.Errorf("%d nodes cannot form %d clusters; ask for 1 to %d",
			spec.Nodes, spec.Clusters, spec.Nodes)
	}

	random := rand.New(rand.NewPCG(spec.Seed, uint64(spec.Nodes)<<32|uint64(edges)))
	p := &ir.Problem{Risk: risk, Edges: family.build(random, spec.Nodes, edges)}
	for i := range p.Edges {
		p.Edges[i].Cost = float64(1 + random.IntN(largest))
	}
	p.Nodes = drawNodes(random, spec.Nodes, spec.Noisy)
	p.Covariances = drawCovariances(random, p.Nodes)
	p = p.Normalized()
	p.Capacity = calibrate(random, p, spec.Clusters)
	return p, nil
}

func drawNodes(random *rand.Rand, n int, noisy bool) []ir.Node {
	nodes := make([]ir.Node, n)
	for u := range nodes {
		mean := float64(1 + random.IntN(largest))
		variance := between(random, 1, max(1, 0.2*mean))
		if noisy {
			sd := mean * between(random, 0.1, 0.5)
			variance = sd * sd
		}
		nodes[u] = ir.Node{Name: "n" + strconv.Itoa(u+1), Mean: mean, Variance: math.Round(100*variance) / 100}
	}
	return nodes
}

// drawCovariances correlates about two pairs a node, a third of them
// negatively. A node's covariances add up in size to at most 90% of its
// variance, so the matrix is diagonally dominant.
func drawCovariances(random *rand.Rand, nodes []ir.Node) []ir.Covariance {
	spare := make([]float64, len(nodes))
	for u, node := range nodes {
		spare[u] = 0.9 * node.Variance
	}
	var covariances []ir.Covariance
	for _, pair := range randomGraph(random, len(nodes), min(2*len(nodes), pairs(len(nodes)))) {
		value := math.Trunc(100*between(random, -0.25, 0.5)*min(spare[pair.U], spare[pair.V])) / 100
		spare[pair.U] -= math.Abs(value)
		spare[pair.V] -= math.Abs(value)
		covariances = append(covariances, ir.Covariance{U: pair.U, V: pair.V, Value: value})
	}
	return covariances
}

func between(random *rand.Rand, low, high float64) float64 {
	return low + (high-low)*random.Float64()
}
