// Package pricing finds the fitting clusters that are cheap at given prices.
//
// A cluster S costs c(S), half the cost of the edges that leave it, so that a
// partition's clusters add up to its cut. Its reduced cost r(S) is c(S) less
// what [Prices] pay for it. [Space.Tabu] looks for clusters of low reduced
// cost; [Space.List] finds every one below a threshold.
package pricing

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/parallel"
	"sgpc/ir"
)

// A Cluster is a set of merged nodes that fits and breaks no rule.
type Cluster struct {
	Nodes []int32 // ascending
	Kind  int     // of machine
	Cost  float64
}

// Key identifies the cluster's set of nodes, but for a rare collision.
func (c Cluster) Key() (key uint64) {
	for _, u := range c.Nodes {
		key ^= NodeKey(u)
	}
	return key
}

// NodeKey scatters small numbers over 64 bits, by the SplitMix64 mixer.
func NodeKey(u int32) uint64 {
	x := uint64(u+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// A Space is the set of clusters from which some optimal partition is made.
type Space struct {
	*instance.Instance
	Correlated graph.Adjacency
	// Connected is true when connected clusters are enough: the problem is
	// monotone and the number of clusters is free, so a cluster can be split
	// into its connected pieces at no cost.
	Connected bool

	original *ir.Problem
	limit    ir.Limit
	monotone bool
	whole    bool // the weights are certain whole numbers, so their sums are exact

	mean       []float64
	variance   []float64   // of each node alone
	loadings   [][]float64 // each node's entry in each factor
	floor      []float64   // the least that each node adds to the variance, beyond its covariance with a cluster
	alone      []float64   // the cost of each node as a cluster
	roots      []int32     // the order in which List takes the nodes
	meanNoise  float64     // how far rounding can take a running mean
	varNoise   float64     // likewise a running variance
	workspaces []*workspace
}

// NewSpace returns the clusters of an instance.
func NewSpace(g *instance.Instance) *Space {
	p := g.Original
	n := len(g.Nodes)
	s := &Space{
		Instance: g, Correlated: g.Weights.Resources[0].Correlated, original: p, limit: p.Limit(), monotone: g.Monotone,
		mean: make([]float64, n), variance: make([]float64, n), loadings: make([][]float64, n),
		floor: make([]float64, n), alone: make([]float64, n), roots: make([]int32, n),
		meanNoise: 1e-10 * p.Capacity, workspaces: make([]*workspace, parallel.Workers()),
	}
	s.Connected = g.Splittable
	for u, node := range g.Nodes {
		s.mean[u], s.variance[u], s.floor[u], s.roots[u] = node.Mean, g.Variance(u), node.Variance, int32(u)
		for _, factor := range g.Factors {
			s.loadings[u] = append(s.loadings[u], factor[u])
		}
		_, covariances := s.Correlated.Of(u)
		for _, c := range covariances {
			s.floor[u] += min(0, c)
		}
		_, costs := g.Neighbours.Of(u)
		for _, cost := range costs {
			s.alone[u] += cost / 2
		}
	}
	s.whole = !p.Random()
	for u, node := range p.Nodes {
		s.whole = s.whole && node.Mean == float64(int32(node.Mean))
		s.meanNoise += 1e-13 * math.Abs(node.Mean)
		s.varNoise += 1e-13 * p.Variance(u)
	}
	s.orderRoots()
	return s
}

// orderRoots puts the well-linked and the heavy nodes first. Few cheap
// clusters avoid those, so the later roots have little to search.
func (s *Space) orderRoots() {
	rate := 0.3 * floats.Norm(s.alone, 1) / (floats.Norm(s.mean, 1) + s.meanNoise)
	slices.SortStableFunc(s.roots, func(u, v int32) int {
		return cmp.Compare(s.alone[v]+rate*s.mean[v], s.alone[u]+rate*s.mean[u])
	})
}

// Size returns the number of merged nodes.
func (s *Space) Size() int { return len(s.mean) }

// Cluster returns these nodes as a cluster, if they can be one.
func (s *Space) Cluster(nodes []int32) (Cluster, bool) {
	c := s.workspace(0, &Prices{}).cluster
	defer c.clear()
	for _, u := range nodes {
		if c.barred(u) {
			return Cluster{}, false
		}
		c.flip(u)
	}
	return c.snapshot(), c.fits()
}

// Pieces returns the clusters of a feasible partition of the merged nodes,
// split into connected pieces where that is free.
func (s *Space) Pieces(part ir.Partition) []Cluster {
	if s.Connected && part != nil {
		sets := graph.NewSets(len(part))
		for _, e := range s.Edges {
			if part[e.U] == part[e.V] {
				sets.Join(e.U, e.V)
			}
		}
		part = sets.Partition()
	}
	var pieces []Cluster
	for _, members := range part.Clusters() {
		nodes := make([]int32, len(members))
		for i, u := range members {
			nodes[i] = int32(u)
		}
		piece, _ := s.Cluster(nodes)
		pieces = append(pieces, piece)
	}
	return pieces
}

// Members returns the nodes of the original problem that these merged nodes stand for.
func (s *Space) Members(nodes []int32) []int {
	var members []int
	if len(s.Group) == s.Size() {
		for _, u := range nodes {
			members = append(members, int(u))
		}
		return members
	}
	for u, merged := range s.Group {
		if slices.Contains(nodes, int32(merged)) {
			members = append(members, u)
		}
	}
	return members
}

// A workspace is the scratch memory of one worker.
type workspace struct {
	cluster *cluster
	walk    *walk
	tree    *tree
}

func (s *Space) workspace(worker int, prices *Prices) *workspace {
	if s.workspaces[worker] == nil {
		c := newCluster(s)
		s.workspaces[worker] = &workspace{c, newWalk(c), newTree(c)}
	}
	s.workspaces[worker].cluster.use(prices)
	return s.workspaces[worker]
}
