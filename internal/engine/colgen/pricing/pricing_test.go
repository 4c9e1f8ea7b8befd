package pricing

import (
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// denseProblem has far more neighbours to a node than fit in a cluster.
func denseProblem(random *rand.Rand, n int, capacity float64) *ir.Problem {
	p := &ir.Problem{Capacity: capacity, Risk: 0.05}
	for u := range n {
		p.Nodes = append(p.Nodes, ir.Node{Name: string(rune('a' + u)), Mean: 0.5 + random.Float64(), Variance: 0.1 * random.Float64()})
		for v := range u {
			if random.IntN(4) > 0 {
				p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: float64(1 + random.IntN(9))})
			}
		}
	}
	return p.Normalized()
}

// fairPrices pay for about the edges of a node, so that many clusters come close.
func fairPrices(random *rand.Rand, s *Space) *Prices {
	node := make([]float64, s.Size())
	for u := range node {
		node[u] = s.alone[u]*(0.6+0.3*random.Float64()) + random.NormFloat64()
	}
	var triples []Triple
	var penalty []float64
	for s.Size() >= 3 && random.IntN(4) > 0 {
		nodes := random.Perm(s.Size())
		triples, penalty = append(triples, Triple{int32(nodes[0]), int32(nodes[1]), int32(nodes[2])}), append(penalty, 3*random.Float64())
	}
	return NewPrices(node, 0, triples, penalty)
}

// everyCluster tries each set of nodes on the original problem.
func everyCluster(p *ir.Problem, s *Space) (all []Cluster) {
	for set := 1; set < 1<<s.Size(); set++ {
		var c Cluster
		for u := range int32(s.Size()) {
			if set>>u&1 == 1 {
				c.Nodes = append(c.Nodes, u)
			}
		}
		sets := graph.NewSets(s.Size())
		for _, e := range s.Edges {
			switch set>>e.U&1 + set>>e.V&1 {
			case 1:
				c.Cost += e.Cost / 2
			case 2:
				sets.Join(e.U, e.V)
			}
		}
		allowed, pieces := p.Limit().Fits(p.Load(s.Members(c.Nodes))), sets.Partition()
		for _, u := range c.Nodes {
			allowed = allowed && (!s.Connected || pieces[u] == pieces[c.Nodes[0]])
		}
		for _, group := range s.Apart {
			held := 0
			for _, u := range group {
				held += set >> u & 1
			}
			allowed = allowed && held < 2
		}
		if allowed {
			all = append(all, c)
		}
	}
	return all
}

func keysBelow(prices *Prices, clusters []Cluster, threshold float64) map[uint64]bool {
	keys := map[uint64]bool{}
	for j, r := range prices.Reduce(clusters) {
		if r < threshold {
			keys[clusters[j].Key()] = true
		}
	}
	return keys
}

func unlimited(threshold float64) Query {
	return Query{Threshold: threshold, MaxWork: math.MaxInt64, MaxClusters: math.MaxInt64}
}

func TestListMatchesEnumeration(t *testing.T) {
	listed := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := brute.Problem(seed, 10)
		if seed%4 == 0 {
			p = denseProblem(random, 12, 3+3*random.Float64())
		}
		s := NewSpace(instance.New(p))
		if s.Contradictory {
			continue
		}
		prices, threshold := fairPrices(random, s), 4*random.Float64()
		want := keysBelow(prices, everyCluster(p, s), threshold)
		listing := s.List(t.Context(), prices, unlimited(threshold))
		require.True(t, listing.Complete, "seed %d", seed)
		require.Len(t, listing.Clusters, len(want), "seed %d", seed)
		require.Equal(t, want, keysBelow(prices, listing.Clusters, math.Inf(1)), "seed %d", seed)
		listed += len(want)

		found, _ := s.Tabu(t.Context(), prices, [][]int32{{0}}, Tabu{Moves: 30, Threshold: threshold, Keep: 3, MaxWork: 1e9})
		for _, c := range found {
			_, fits := s.Cluster(c.Nodes)
			require.True(t, fits, "seed %d", seed)
			require.Less(t, prices.Reduce([]Cluster{c})[0], threshold+1e-9, "seed %d", seed)
		}
	}
	assert.Greater(t, listed, 2000)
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
			s := NewSpace(instance.New(p))
			prices := fairPrices(random, s)
			listing := s.List(t.Context(), prices, unlimited(1e6))
			require.Equal(t, keysBelow(prices, everyCluster(p, s), 1e6), keysBelow(prices, listing.Clusters, 1e6), "seed %d", seed)
		}
	}
}

// With more workers than roots, branches are handed over from the start.
func TestListIsTheSameHoweverItIsShared(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	p := denseProblem(random, 24, 8)
	prices := fairPrices(random, NewSpace(instance.New(p)))
	listOn := func(cores int) Listing {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return NewSpace(instance.New(p)).List(t.Context(), prices, unlimited(-10))
	}
	alone := listOn(1)
	require.Greater(t, alone.Work, int64(100*worthHandingOver))
	for _, cores := range []int{2, 40} {
		assert.Equal(t, alone, listOn(cores))
	}
}

func TestListKeepsNothingPastItsLimits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	s := NewSpace(instance.New(denseProblem(random, 14, 6)))
	prices := fairPrices(random, s)
	for _, query := range []Query{{Threshold: 99, MaxWork: 1000, MaxClusters: 1e9}, {Threshold: 99, MaxWork: 1e12, MaxClusters: 10}} {
		assert.Equal(t, Listing{Abandoned: true, Work: query.MaxWork}, s.List(t.Context(), prices, query))
	}
}
