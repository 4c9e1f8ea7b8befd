package pricing

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// denseProblem has far more neighbours to a node than fit in a cluster.
func denseProblem(random *rand.Rand, n int, capacity float64) *ir.Problem {
	p := &ir.Problem{Capacity: capacity, Risk: 0.05}
	for u := range n {
		node := ir.Node{Name: string(rune('a' + u)), Mean: 0.5 + random.Float64(), Variance: 0.1 * random.Float64()}
		p.Nodes = append(p.Nodes, node)
		for v := range u {
			if random.IntN(4) > 0 {
				p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: float64(1 + random.IntN(9))})
			}
		}
	}
	return p.Normalized()
}

func spaceOf(p *ir.Problem) *Space { return NewSpace(instance.New(p), math.Inf(1)) }

// fairDuals pay for about the edges of a node, so that many clusters come close.
func fairDuals(random *rand.Rand, s *Space) *Duals {
	d := Duals{Node: make([]float64, s.Size())}
	for u := range d.Node {
		d.Node[u] = s.Alone[u]*(0.6+0.3*random.Float64()) + random.NormFloat64() + s.Price(0)/3
	}
	for s.Size() >= 3 && random.IntN(4) > 0 {
		nodes := random.Perm(s.Size())
		d.Triples = append(d.Triples, Triple{int32(nodes[0]), int32(nodes[1]), int32(nodes[2])})
		d.Penalty = append(d.Penalty, 3*random.Float64())
	}
	d.Counts, d.Charge = []Count{{Weight: make([]float64, s.Kinds())}}, []float64{random.Float64()}
	d.Counts[0].Weight[random.IntN(s.Kinds())] = float64(random.IntN(3) - 1)
	return d.Indexed()
}

// everyCluster tries each set of nodes on each kind of machine, by the original problem's arithmetic.
func everyCluster(s *Space) (all []*Cluster) {
	for set := 1; set < 1<<s.Size(); set++ {
		var nodes []int32
		rest := make(ir.Partition, s.Size()) // the set, and each other node alone
		for u := range int32(s.Size()) {
			if rest[u] = int(u) + 1; set>>u&1 == 1 {
				nodes, rest[u] = append(nodes, u), 0
			}
		}
		sets, cost := graph.NewSets(s.Size()), 0.0
		for _, e := range s.Edges {
			switch set>>e.U&1 + set>>e.V&1 {
			case 1:
				cost += max(e.Cost, 0) / 2
			case 2:
				sets.Join(e.U, e.V)
				cost -= min(e.Cost, 0)
			}
		}
		_, cycle := rest.Order(s.Arcs)
		detached := func(u int32) bool { return s.Splittable && sets.Find(int(u)) != int(nodes[0]) }
		allowed := cycle == nil && !slices.ContainsFunc(nodes, detached)
		for _, group := range s.Apart {
			held := 0
			for _, u := range group {
				held += set >> u & 1
			}
			allowed = allowed && held < 2
		}
		for kind := range s.Kinds() {
			if allowed && !slices.ContainsFunc(nodes, func(u int32) bool { return !s.Allows(int(u), kind) }) &&
				s.Fits(nodes, kind) {
				all = append(all, &Cluster{Nodes: nodes, Kind: kind, Cost: cost + s.Price(kind)})
			}
		}
	}
	return all
}

func keysBelow(s *Space, duals *Duals, clusters []*Cluster, threshold float64) map[uint64]bool {
	keys := map[uint64]bool{}
	for j, r := range duals.Reduce(s, clusters) {
		if r < threshold {
			keys[clusters[j].Key()] = true
		}
	}
	return keys
}

func listAll(s *Space, duals *Duals, query Query) (listing *Listing, work int64) {
	query.MaxBytes = cmp.Or(query.MaxBytes, math.MaxInt64)
	for listing = s.List(duals, query); !listing.Done(); {
		total, _ := listing.Advance()
		work += total
	}
	return listing, work
}

// requireEnough checks what a proof needs of a listing: once the duals are lowered by the
// shares of its negative reduced costs, no cluster is below 0, and none that it lacks is
// below the threshold. It also checks that each listed cluster is real, and is there once.
func requireEnough(t *testing.T, s *Space, duals *Duals, listing *Listing, all []*Cluster, seed uint64) {
	t.Helper()
	listed, lowered := listing.Clusters(), *duals
	keys := keysBelow(s, duals, listed, math.Inf(1))
	require.Len(t, keys, len(listed), "seed %d", seed)
	below := keysBelow(s, duals, all, listing.Threshold()+1e-9)
	for key := range keys {
		require.True(t, below[key], "seed %d", seed)
	}
	worst := duals.worstShares(listed, duals.Reduce(s, listed))
	lowered.Node = floats.AddTo(make([]float64, s.Size()), duals.Node, worst)
	require.Empty(t, keysBelow(s, &lowered, all, -1e-9), "seed %d", seed)
	for key := range keysBelow(s, &lowered, all, listing.Threshold()-1e-9) {
		require.True(t, keys[key], "seed %d", seed)
	}
}

func TestListMatchesEnumeration(t *testing.T) {
	listed := 0
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := brute.Placement(seed, 9)
		if seed%12 == 0 {
			p = denseProblem(random, 12, 3+3*random.Float64())
		}
		if p.Minimize == ir.MinimizeCapacity {
			continue
		}
		p.Minimize = ir.MinimizeCut
		s := spaceOf(p)
		if s.Contradictory {
			continue
		}
		duals, threshold := fairDuals(random, s), 4*random.Float64()
		all := everyCluster(s)
		// Every other problem has nearly feasible duals, as in a real proof.
		if seed%2 == 0 {
			floats.AddScaled(duals.Node, 0.95, duals.worstShares(all, duals.Reduce(s, all)))
		}
		listing, _ := listAll(s, duals, Query{Threshold: threshold})
		requireEnough(t, s, duals, listing, all, seed)
		listed += len(listing.Clusters())

		options := Tabu{Moves: 30, Threshold: threshold, Keep: 3, MaxWork: 1e9}
		found, _ := s.Tabu(t.Context(), duals, []Cluster{{Nodes: []int32{0}}}, options)
		for _, c := range found {
			_, fits := s.Cluster(c.Nodes, c.Kind)
			require.True(t, fits, "seed %d", seed)
			require.Less(t, duals.Reduce(s, []*Cluster{c})[0], threshold+1e-9, "seed %d", seed)
		}
	}
	assert.Greater(t, listed, 2000)
}

// Layers of equal nodes, each joined to all of the next layer and perhaps of its own.
func TestListingTwinsOnceKeepsTheBound(t *testing.T) {
	whole, once := 0, 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := &ir.Problem{Capacity: 6, MaxClusters: 5 * random.IntN(2)}
		for u := range 10 {
			p.Nodes = append(p.Nodes, ir.Node{Name: string(rune('a' + u)), Mean: float64(1 + (uint64(u/3)+seed)%2)})
			for v := range u {
				if apart := u/3 - v/3; apart == 1 || apart == 0 && seed>>(u/3)&1 == 1 {
					p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: float64(1 + u/3 + apart)})
				}
			}
		}
		s := spaceOf(p.Normalized())
		require.GreaterOrEqual(t, s.Twins(), 6)
		duals, all := fairDuals(random, s).Symmetric(s), everyCluster(s)
		listing, _ := listAll(s, duals, Query{})
		listed := listing.Clusters()
		requireEnough(t, s, duals, listing, all, seed)
		whole, once = whole+len(keysBelow(s, duals, all, 0)), once+len(listed)
	}
	assert.Less(t, 3*once, whole)
}

// leastCapacity returns the least float at which p's nodes fit together.
func leastCapacity(p *ir.Problem, nodes []int) float64 {
	limit, load := p.Limit(), p.Load(nodes)
	limit.Capacity = limit.Demand(load)
	for limit.Fits(load) {
		limit.Capacity = math.Nextafter(limit.Capacity, 0)
	}
	return math.Nextafter(limit.Capacity, math.Inf(1))
}

// A running sum depends on the order of its terms, unless they are certain whole numbers.
func TestCloseCallsMatchEnumeration(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := denseProblem(random, 6, 1)
		for u := range p.Nodes {
			if node := &p.Nodes[u]; seed%2 == 0 {
				node.Variance = 0
			} else {
				node.Mean, node.Variance = math.Round(node.Mean), 1e3*node.Variance
			}
		}
		least := leastCapacity(p, random.Perm(6))
		for _, p.Capacity = range []float64{least, math.Nextafter(least, 0)} {
			s := spaceOf(p)
			duals := fairDuals(random, s)
			listing, _ := listAll(s, duals, Query{Threshold: 1e6})
			want := keysBelow(s, duals, everyCluster(s), 1e6)
			require.Equal(t, want, keysBelow(s, duals, listing.Clusters(), 1e6), "seed %d", seed)
		}
	}
}

// These take many epochs, in which the trees take over one another's branches.
func TestLongListingsAreCompleteAndTheSameOnAnyNumberOfCores(t *testing.T) {
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := denseProblem(random, 14, 9)
		p.MaxClusters = int(3 * (seed % 2))
		for i := 0; seed == 2 && i < len(p.Edges); i += 6 {
			p.Arcs = append(p.Arcs, ir.Arc{From: p.Edges[i].U, To: p.Edges[i].V})
		}
		s := spaceOf(p)
		duals := fairDuals(random, s)
		all := everyCluster(s)
		floats.AddScaled(duals.Node, 0.9, duals.worstShares(all, duals.Reduce(s, all)))
		listOn := func(cores int) ([]*Cluster, int64) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			listing, work := listAll(s, duals, Query{Threshold: 40})
			requireEnough(t, s, duals, listing, all, seed)
			return listing.Clusters(), work
		}
		alone, work := listOn(1)
		require.Greater(t, work, int64(lanes*shortestEpoch))
		shared, sharedWork := listOn(5)
		assert.Equal(t, alone, shared)
		assert.Equal(t, work, sharedWork)
	}
}

func TestAFullListingLowersItsThreshold(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	s := spaceOf(denseProblem(random, 13, 6))
	duals := fairDuals(random, s)
	all := everyCluster(s)
	floats.Add(duals.Node, duals.worstShares(all, duals.Reduce(s, all)))
	listing, _ := listAll(s, duals, Query{Threshold: 99, MaxBytes: 20_000})
	assert.InDelta(t, 150, len(listing.Clusters()), 80)
	requireEnough(t, s, duals, listing, all, 1)
}
