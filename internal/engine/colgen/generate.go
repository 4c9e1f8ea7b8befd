package colgen

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
)

// These were tuned on generated instances, and affect speed alone.
const (
	// firstBox is how far a price may move at first, as a part of the mean price.
	firstBox = 0.4
	// A round of tabu search has this many walks for each node of the graph, from
	// clusters in use and from single nodes.
	clusterWalks, nodeWalks = 0.5, 0.17
	// A walk has this many moves for each node of a typical cluster, and keeps
	// its best few finds.
	movesPerNode, findsPerWalk = 4, 3
	// Prices count as steady when they are wrong by less than this part of the cut.
	steady = 0.005
)

// A generator is a master whose pool grows as pricing finds clusters.
type generator struct {
	master
	known map[uint64]bool
	round uint64
}

// newGenerator starts from the best partition, with prices that spread each of
// its clusters' cost over the nodes by weight.
func newGenerator(r *run) *generator {
	n := r.space.Size()
	g := &generator{master: master{run: r, row: make([]int32, n)}, known: map[uint64]bool{}}
	g.add(r.space.Pieces(r.best.Partition()))
	for j := range g.values {
		g.values[j] = 1
	}
	weight := 0.0
	for u, node := range r.space.Nodes {
		g.row[u] = int32(u)
		weight += math.Abs(node.Mean) + 0.05*r.space.Capacity
		if alone, ok := r.space.Cluster([]int32{int32(u)}); ok {
			g.add([]pricing.Cluster{alone})
		}
	}
	cost := r.scale()
	if r.best.Partition() != nil {
		cost = r.best.Value()
	}
	node := make([]float64, n)
	for u := range node {
		node[u] = cost * (math.Abs(r.space.Nodes[u].Mean) + 0.05*r.space.Capacity) / weight
	}
	g.prices, g.box = pricing.NewPrices(node, 0, nil, nil), firstBox*r.scale()/float64(n)
	g.reprice()
	return g
}

// add puts new clusters in the pool, and returns how many there were.
func (g *generator) add(clusters []pricing.Cluster) (added int) {
	for _, c := range clusters {
		if key := c.Key(); !g.known[key] {
			g.known[key] = true
			g.pool, g.values = append(g.pool, c), append(g.values, 0)
			added++
		}
	}
	g.spend(int64(100 * len(clusters)))
	return added
}

// explore adds the clusters that tabu search finds, starting from those in use
// and from single nodes.
func (g *generator) explore() {
	n := g.space.Size()
	var used []int
	unit := g.unit()
	for j, x := range g.values {
		if x > 0.01 || g.reduced[j] < 0.02*unit {
			used = append(used, j)
		}
	}
	g.round++
	draw := func(j int) float64 {
		return float64(pricing.NodeKey(int32(j)+int32(g.round)<<22)>>11) / math.Sqrt(g.values[j]+0.05)
	}
	slices.SortFunc(used, func(a, b int) int { return cmp.Compare(draw(a), draw(b)) })
	var seeds [][]int32
	count := int(clusterWalks*float64(n)) + 1
	for i := 0; i < count && len(used) > 0; i++ {
		seeds = append(seeds, g.pool[used[i%len(used)]].Nodes)
	}
	for i := range int(nodeWalks*float64(n)) + 1 {
		seeds = append(seeds, []int32{int32(pricing.NodeKey(int32(i)+int32(g.round)<<22) % uint64(n))})
	}
	found, work := g.space.Tabu(g.ctx, g.prices, seeds, pricing.Tabu{
		Moves: 10 + int(movesPerNode*min(float64(n)/g.parts(), 200)), Threshold: 0.01 * unit, Keep: findsPerWalk, Seed: g.round, Known: g.known,
		MaxWork: g.left() / int64(4*len(seeds)),
	})
	g.spend(work / method.Cores)
	g.add(found)
	g.reprice()
}

// converge generates clusters until tabu search can no longer lower the
// relaxation by much. The prices start out wrong by about distance.
func (g *generator) converge(distance float64) {
	for round := 0; round < 300 && !g.exhausted(); round++ {
		gap := g.precision()
		g.solve(max(gap/2, distance/5), distance, math.Inf(1))
		g.roundOff()
		g.explore()
		before := distance
		distance = math.Abs(g.value - g.bound)
		if g.unmet > 0.05 && distance < steady*g.scale() {
			g.widen()
		} else if distance > max(0.9*before, steady*g.scale()) {
			g.box *= 0.7 // The prices swing further than the active clusters can steer them.
		}
		if distance <= gap && g.unmet <= 0.05 || g.bound > g.cutoff() && (g.best.Partition() == nil || distance <= 3*gap) {
			return
		}
		distance = min(distance, 0.2*g.scale())
	}
}

// precision is how near to the relaxation's optimum the prices are worth bringing.
func (g *generator) precision() float64 {
	return 0.001 * g.scale() / math.Sqrt(g.parts())
}

// The radii of the heuristic searches, as parts of the capacity. Each is several
// times dearer than the one before, and the exact search dearer again.
const near, far = 0.3, 0.45

// settle generates clusters until a search within this radius finds no more
// that matter. It reports false if such a search is too dear.
func (g *generator) settle(radius float64) bool {
	for round := 0; round < 30 && !g.exhausted(); round++ {
		listing := g.list(g.prices, pricing.Query{Threshold: 0.015 * g.unit(), Radius: radius, PerRoot: 20, MaxWork: g.left() / 4})
		if listing.Abandoned {
			return false
		}
		g.add(listing.Clusters)
		g.reprice()
		distance := g.value - g.bound
		if distance <= 2*g.precision() {
			break
		}
		g.converge(distance)
		if distance <= 6*g.precision() {
			break
		}
	}
	return true
}

// strengthen adds triples for as long as they raise the bound.
func (g *generator) strengthen() {
	for slow := 0; slow < 3 && g.bound <= g.cutoff() && !g.exhausted(); {
		before := g.value
		if len(g.prices.Triples) > g.space.Size() || g.tighten(1e-4*g.unit()) == 0 {
			return
		}
		g.converge(5 * g.precision())
		if g.value-before < max(g.precision()/4, 0.02*min(g.cutoff()-g.value, g.unit())) {
			slow++
		}
	}
}
