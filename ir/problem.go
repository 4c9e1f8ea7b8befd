package ir

import (
	"cmp"
	"slices"
)

// A Problem asks for the partition of its nodes with the cheapest cut in which
// every cluster overflows Capacity with probability at most Risk.
//
// Nodes are referred to by their index in Nodes. The covariance matrix of the
// weights is the sum of two parts: a sparse one, given by each node's Variance
// and by Covariances, which must be positive semidefinite by itself; and f·fᵀ
// for each f in Factors.
//
// The weights, Capacity, Risk and Distribution are those of the first resource.
// Most problems have no other, and leave every field after Apart at its zero.
type Problem struct {
	Nodes       []Node
	Edges       []Edge
	Covariances []Covariance
	// Factors are independent sources of variation that many nodes share. Each
	// has one loading per node. A few measured runs of many tasks give a dense
	// covariance matrix, but only a few factors.
	Factors [][]float64

	Capacity float64
	// Risk is in (0, 0.5]. It may be left at 0 when no weight is random.
	Risk         float64
	Distribution Distribution

	// MaxClusters limits the number of clusters; 0 leaves it free.
	MaxClusters int
	// Together lists groups of nodes that must share a cluster.
	Together [][]int
	// Apart lists groups of nodes of which no two may share a cluster.
	Apart [][]int

	// Runs holds the weights when Distribution is [Measured], by run and then by
	// node, and is otherwise empty. The moments then serve only as a summary.
	Runs [][]float64
	// Confidence, if not 0, makes [Measured] allow for having only so many runs;
	// see [Problem.Overflows].
	Confidence float64

	// ResourceName is what the first resource is called, if anything.
	ResourceName string
	// Resources are the further ones. A cluster must fit in each, and they are
	// independent. Resource number r is Resources[r-1].
	Resources []Resource

	// Machines are the kinds of machine. If there is one, each cluster is on a
	// machine of its own, which its number in a [Partition] tells.
	Machines []Machine
	// Pins restrict nodes to some machines. A node must keep all of its pins.
	Pins []Pin

	// Arcs are precedences: the clusters must have an order in which none runs
	// backwards. The statement "acyclic" makes one of each edge.
	Arcs []Arc
	// Minimize says what comes first.
	Minimize Objective

	// EffectiveRuns, if not 0, is how many independent runs the Runs are worth.
	EffectiveRuns float64
	// Least is the lowest mean load that a cluster may have, or 0.
	Least float64
	// OverallRisk, if not 0, limits the chance that any cluster overflows in any
	// resource; see [Problem.AnyOverflow]. It stands in for a Risk of 0.
	OverallRisk float64
	// Connected asks that each cluster be connected by its own Edges.
	Connected bool
	// Requirements are the user's own rows.
	Requirements []Requirement
	Nets         []Net
	Setups       []Setup

	Zones []Zone
	// Distances multiply what a cut edge or net pays. They are 1 unless given.
	Distances []Distance
	// Spreads lists groups of n nodes of which no zone may hold more than ⌈n / zones⌉.
	Spreads [][]int

	// Current is today's placement, or nil. It may break any rule, and has -1 for a
	// node that is new. With it, a cluster's number matters even without machines.
	Current Partition
	// Labels are what the clusters of Current are called, by number, if there are no machines.
	Labels []string
	// MoveLimit, if not nil, is the most nodes that may leave their Current cluster.
	MoveLimit *int
	// MoveCosts has what moving each node adds to the cost, or is empty.
	MoveCosts []float64
}

// A Node is something to place, with the moments of its weight.
type Node struct {
	Name string
	Mean float64
	// Variance leaves out what the problem's Factors add; see [Problem.Variance].
	Variance float64
}

// An Edge costs Cost, of any sign, when U and V are in different clusters.
type Edge struct {
	U, V int
	Cost float64
}

// A Covariance is the dependence between the weights of two different nodes.
type Covariance struct {
	U, V  int
	Value float64
}

// A Distribution is what may be assumed about the weights beyond their moments.
type Distribution int

const (
	// Normal takes the weights to be jointly normal.
	Normal Distribution = iota
	// Any keeps the risk for every distribution with the given moments.
	Any
	// Measured takes the runs themselves for the distribution.
	Measured
)

// String returns the distribution's keyword in the model language.
func (d Distribution) String() string {
	switch d {
	case Any:
		return "any"
	case Measured:
		return "measured"
	}
	return "normal"
}

// Variance returns the whole variance of node u's weight, factors included.
func (p *Problem) Variance(u int) float64 {
	variance := p.weight(u).Variance
	for _, factor := range p.Factors {
		variance += factor[u] * factor[u]
	}
	return variance
}

// Random reports whether any weight of the first resource is uncertain.
func (p *Problem) Random() bool {
	for u := range p.weighed() {
		if p.Variance(u) > 0 {
			return true
		}
	}
	return false
}

// Normalized returns the same problem with Edges and Covariances in normal
// form: U < V, sorted, and repeats added up. Self-loops and zero covariances
// are dropped; an edge of cost 0 stays. Arcs are sorted, and lose their
// self-loops and repeats. The other slices are shared with p.
func (p *Problem) Normalized() *Problem {
	q := *p
	q.Edges = mergeEdges(slices.Clone(p.Edges))
	q.Covariances = mergeCovariances(p.Covariances)
	q.Arcs = mergeArcs(p.Arcs)
	q.Resources = slices.Clone(p.Resources)
	for r, resource := range q.Resources {
		q.Resources[r].Covariances = mergeCovariances(resource.Covariances)
	}
	q.Machines = slices.Clone(p.Machines)
	for kind, m := range q.Machines {
		q.Machines[kind].Weights = slices.Clone(m.Weights)
		for r, w := range m.Weights {
			if w != nil {
				q.Machines[kind].Weights[r] = &Weights{w.Loads, mergeCovariances(w.Covariances), w.Factors, w.Runs}
			}
		}
	}
	return &q
}

func mergeCovariances(covariances []Covariance) (merged []Covariance) {
	pairs := make([]Edge, len(covariances))
	for i, c := range covariances {
		pairs[i] = Edge{c.U, c.V, c.Value}
	}
	for _, e := range mergeEdges(pairs) {
		if e.Cost != 0 {
			merged = append(merged, Covariance{e.U, e.V, e.Cost})
		}
	}
	return merged
}

// mergeEdges puts edges in normal form, in place. Repeats are added in order of cost,
// and with compensation, so that the sum neither depends on the order of the input nor
// loses a small cost between large ones that cancel.
func mergeEdges(edges []Edge) []Edge {
	for i, e := range edges {
		edges[i].U, edges[i].V = min(e.U, e.V), max(e.U, e.V)
	}
	slices.SortFunc(edges, func(a, b Edge) int {
		if a.U != b.U {
			return a.U - b.U
		}
		if a.V != b.V {
			return a.V - b.V
		}
		return cmp.Compare(a.Cost, b.Cost)
	})
	merged := edges[:0]
	var total sum
	for _, e := range edges {
		last := len(merged) - 1
		switch {
		case e.U == e.V:
		case last >= 0 && merged[last].U == e.U && merged[last].V == e.V:
			total.add(e.Cost)
			merged[last].Cost = total.value()
		default:
			total = sum{total: e.Cost}
			merged = append(merged, e)
		}
	}
	return merged
}
