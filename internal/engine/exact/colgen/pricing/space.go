// Package pricing finds the fitting clusters of low reduced cost.
//
// A cluster S on a kind of machine costs
//
//	c(S) = the machine's cost + ½ Σ positive edges that leave S + Σ |negative edges inside S|,
//
// plus what its nodes pay there (terms.go), which is at least 0. A partition's clusters add up
// to its cost, less the constant [Offset]. The reduced cost r(S) is c(S) less what the [Duals] pay
// for S. [Space.Tabu] looks for clusters of low reduced cost, and a [Listing] finds
// every one below a threshold.
package pricing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/random"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/overall"
	"sgpc/ir"
)

// A Cluster is a set of merged nodes that fits a kind of machine and breaks no rule.
type Cluster struct {
	Nodes []int32 // ascending
	Kind  int
	Cost  float64
	// Activities has those that are not 0.
	Activities []Activity
}

// Key identifies the cluster, but for a rare collision.
func (c *Cluster) Key() uint64 {
	key := kindKey(c.Kind)
	for _, u := range c.Nodes {
		key ^= Hash(u)
	}
	return key
}

func kindKey(kind int) uint64 { return Hash(-1 - int32(kind)) }

// Hash scatters small numbers over 64 bits. It is the u-th of a fixed random sequence.
func Hash(u int32) uint64 {
	source := random.Source(uint64(u) * 0x9e3779b97f4a7c15)
	return source.Bits()
}

// Bytes estimates the memory that a cluster takes in a pool, the same on any machine.
func (c *Cluster) Bytes() int64 { return 80 + 5*int64(len(c.Nodes)) + 24*int64(len(c.Activities)) }

// A Space is the set of clusters from which some optimal partition is made. They are
// convex if it has arcs (convex.go).
type Space struct {
	*instance.Instance
	// Dearest is the largest size of a cost, after clamping.
	Dearest float64
	// Share is about the part of the largest machine that each node takes, and above 0.
	Share []float64
	// Alone is half the cost of each node's positive edges.
	Alone []float64
	// AlongEdges is true if the clusters are connected, and no path in one is too heavy to fit.
	AlongEdges bool
	// Rows are the user's (rows.go), then the limit on the moves and the overall risk (terms.go).
	Rows []Row

	edges      graph.Adjacency // Neighbours, with the costs clamped
	costs      costs
	entries    [][]rowEntry // by node
	price      []float64    // of each kind, clamped
	filters    []term.Term
	risk       *overall.Risk      // or nil
	increments []*load.Increments // by kind, and shared where the weights are
	shares     [][]float64        // by kind; see [load.Increments.Shares]
	closure    *closure           // nil if arcs are ignored
	// magnitude is the sum of the sizes of all costs that a partition could have, and
	// additions the most that go into one reduced cost, or one bound on them.
	magnitude, additions float64

	roots []int32 // the order in which a listing takes the nodes
	rank  []int32 // each node's place in roots
	twin  []int32 // see twins.go; nil until it is needed
	walks []*walk
	trees []*tree // those of the last listing to be closed
	spare *builder
}

// shareFloor keeps weightless nodes from being treated as free.
const shareFloor = 1e-3

// NewSpace returns the clusters of an instance. A cost whose size is above clamp is
// taken to be clamp, which can only lower c(S).
func NewSpace(in *instance.Instance, clamp float64) *Space {
	n := len(in.Nodes)
	s := &Space{Instance: in, edges: in.Neighbours, Alone: make([]float64, n), closure: newClosure(in)}
	s.entries = make([][]rowEntry, n)
	s.edges.Value = slices.Clone(s.edges.Value)
	degree := 0
	for u := range n {
		_, costs := s.edges.Of(u)
		for i := range costs {
			costs[i] = min(max(costs[i], -clamp), clamp)
			s.Alone[u] += max(costs[i], 0) / 2
			s.Dearest, s.magnitude = max(s.Dearest, math.Abs(costs[i])), s.magnitude+math.Abs(costs[i])
		}
		degree = max(degree, len(costs))
	}
	s.Share = slices.Repeat([]float64{math.Inf(1)}, n)
	laidOut := map[*load.Weights]*load.Increments{}
	for _, table := range in.Weights.Tables() {
		laidOut[table] = table.NewIncrements()
	}
	for kind := range in.Kinds() {
		s.increments = append(s.increments, laidOut[in.Weights.On(kind)])
		s.price = append(s.price, min(in.Price(kind), clamp))
		s.shares = append(s.shares, s.increments[kind].Shares(kind))
		for u, share := range s.shares[kind][:n] {
			s.Share[u] = min(s.Share[u], math.Abs(share)+shareFloor)
		}
	}
	s.Dearest = max(s.Dearest, floats.Max(s.price))
	s.magnitude += floats.Max(s.price) * float64(in.MostClusters())
	// The last term covers the edges of Original that were added up into one.
	s.additions = float64(2*n + (maxRounds*rootSweeps+8)*(degree+2) + max(len(in.Original.Edges)-len(in.Edges), 0))
	s.addTerms(clamp)
	s.orderRoots()
	s.spare = newBuilder(s)
	return s
}

// Size returns the number of merged nodes.
func (s *Space) Size() int { return len(s.Alone) }

// Cluster returns these nodes as a cluster, and whether they can be one.
func (s *Space) Cluster(nodes []int32, kind int) (*Cluster, bool) {
	b, allowed := s.spare, true
	b.reset(kind, nil)
	for _, u := range nodes {
		allowed = allowed && s.Allows(int(u), kind) && !b.barred(u)
		b.flip(u)
	}
	return b.snapshot(), allowed && b.fits() && s.closure.convex(nodes)
}

// Clusters returns those of a feasible partition, or of nil. They are split into
// connected pieces if the instance is Splittable.
func (s *Space) Clusters(part ir.Partition) (clusters []*Cluster) {
	if part != nil && s.Splittable {
		part = s.Pieces(part)
	}
	for _, members := range part.Clusters() {
		nodes := make([]int32, len(members))
		for i, u := range members {
			nodes[i] = int32(u)
		}
		c, _ := s.Cluster(nodes, s.PlaceOf(part[members[0]]).Kind)
		clusters = append(clusters, c)
	}
	return clusters
}

// Partition is the inverse of [Space.Clusters]. Nodes in no cluster have -1.
func (s *Space) Partition(clusters []*Cluster) ir.Partition {
	part, taken := slices.Repeat(ir.Partition{-1}, s.Size()), make([]int, s.Kinds())
	for _, c := range clusters {
		taken[c.Kind]++
		for _, u := range c.Nodes {
			part[u] = s.ClusterOn(ir.Place{Kind: c.Kind, Number: taken[c.Kind]})
		}
	}
	return part
}
