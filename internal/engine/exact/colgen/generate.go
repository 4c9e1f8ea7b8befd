package colgen

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

const (
	// firstBox is how far a dual may move at first, as a part of the mean dual. The box
	// shrinks by boxShrink in a round that leaves over slowProgress of the error.
	firstBox, boxShrink, slowProgress = 0.4, 0.7, 0.9
	// The first duals go by each node's share of a machine, plus evenShare.
	evenShare = 0.05
	// The duals are taken to be wrong by these parts of the cost at first, and at most.
	firstError, largestError = 0.1, 0.2
	// They count as steady when they are wrong by less than this part of it.
	steady = 0.005
	// They are brought within this part of the cost, over the root of the number of clusters.
	dualPrecision, tiedPrecision = 1e-3, 1e-5
	// maxGenerations is the most rounds of tabu search between two other stages.
	maxGenerations = 300

	// A round of tabu search has this many walks for each node of the graph, from
	// clusters in use and from single nodes.
	clusterWalks, nodeWalks = 0.5, 0.17
	// A walk has this many moves for each node of a typical cluster, within limits, and
	// keeps its best few finds.
	movesPerNode, fewestMoves, mostMoves, findsPerWalk = 4, 10, 800, 3
	// Clusters whose value is above seedValue are worth a walk.
	// Their chances go by that value, plus evenChance.
	seedValue, evenChance = 0.01, 0.05
	// walksPerBatch is how many run between two chances to pause.
	walksPerBatch = 64
	// Reduced costs, as parts of a typical cluster's cost: clusters below the first are
	// worth a walk, and those below the second worth keeping.
	seedDepth, findDepth = 0.02, 0.01
)

// A generator is a master whose pool grows as pricing finds clusters. It stands for a
// region: the partitions that keep its counts.
type generator struct {
	master
	known map[uint64]bool // the keys of the pool
	bytes int64           // and its memory
	round int32
	// fixed, if not nil, marks the nodes that a dive has put in their clusters.
	fixed []bool

	// proven holds for all the region's partitions that are of interest.
	proven float64
	// allowance is the work of the next attempt.
	allowance int64
	// The next exact listing goes as deep as the gap or depth, whichever is less. The
	// margin on top allows for the negative reduced costs that it may turn up.
	depth, margin float64
	ladder        ladder
	// tied is true once an exact listing has run out of memory. So many clusters then have a
	// reduced cost near 0 that only precise duals can close the region.
	tied bool
}

// newGenerator starts from the incumbent's clusters, with duals that spread its cost
// over the nodes by weight.
func newGenerator(r *run) *generator {
	n := r.space.Size()
	g := &generator{master: master{run: r, row: make([]int32, n)}, known: map[uint64]bool{}}
	g.allowance = firstAttempt * int64(min(1+n*n/(quickNodes*quickNodes), mostScale))
	g.add(r.space.Clusters(r.best.Partition()))
	floats.AddConst(1, g.values)
	for u := range int32(n) {
		g.row[u] = u
		for kind := range r.space.Kinds() {
			if alone, ok := r.space.Cluster([]int32{u}, kind); ok {
				g.add([]*Cluster{alone})
			}
		}
	}
	node, counts := slices.Clone(r.space.Share), validCounts(r.space.Instance)
	floats.AddConst(evenShare, node)
	floats.Scale(r.scale()/floats.Sum(node), node)
	g.duals = pricing.Duals{
		Node: node, Counts: counts, Charge: make([]float64, len(counts)), Row: make([]float64, len(r.space.Rows)),
	}.Indexed()
	g.box, g.stretch = firstBox*r.scale()/float64(n), slices.Repeat([]float64{1}, n)
	g.reprice()
	return g
}

// add puts new clusters in the pool. It must be repriced before it is used.
func (g *generator) add(clusters []*Cluster) {
	for _, c := range clusters {
		if key := c.Key(); !g.known[key] {
			g.known[key], g.bytes = true, g.bytes+c.Bytes()
			g.pool, g.values = append(g.pool, c), append(g.values, 0)
		}
	}
	g.spend(int64(100 * len(clusters)))
}

// extend adds clusters and reprices, within the pool's memory.
func (g *generator) extend(clusters []*Cluster) {
	if room := int(g.poolBytes() / g.typicalBytes(clusters)); len(clusters) > room {
		reduced := g.duals.Reduce(g.space, clusters)
		order := make([]int, len(clusters))
		floats.ArgsortStable(reduced, order)
		clusters = instance.Pick(clusters, order[:room])
	}
	g.add(clusters)
	if g.reprice(); g.bytes > g.poolBytes() {
		g.shrinkPool()
	}
}

func (g *generator) poolBytes() int64 { return poolBytes / int64(2*max(len(g.regions), 1)) }

func (g *generator) typicalBytes(clusters []*Cluster) int64 {
	bytes := int64(1)
	for _, c := range clusters {
		bytes += c.Bytes()
	}
	return max(bytes/int64(max(len(clusters), 1)), 1)
}

// shrinkPool keeps the clusters in use, and fills half of the pool's memory with those
// of least reduced cost. The pool shares nothing with another afterwards.
func (g *generator) shrinkPool() {
	bar, room := math.Inf(1), int(g.poolBytes()/2/g.typicalBytes(g.pool))
	if room < len(g.pool) {
		bar = slices.Sorted(slices.Values(g.reduced))[room]
	}
	g.keep(func(j int) bool { return g.reduced[j] < bar || g.values[j] > inUse })
	g.known, g.bytes = make(map[uint64]bool, len(g.pool)), 0
	for _, c := range g.pool {
		g.known[c.Key()], g.bytes = true, g.bytes+c.Bytes()
	}
	g.spend(int64(200 * len(g.pool)))
}

// seeds returns where a round of tabu search starts: clusters in use, and single nodes.
func (g *generator) seeds() (seeds []Cluster) {
	var used []int
	n, depth := g.space.Size(), seedDepth*g.unit()
	for j, x := range g.values {
		if (x > seedValue || g.reduced[j] < depth) && !g.overlapsFixed(g.pool[j]) {
			used = append(used, j)
		}
	}
	g.round++
	random := func(i int) uint64 { return pricing.Hash(int32(i) + g.round<<22) }
	// A random order, in which clusters of high value tend to come first.
	draw := func(j int) float64 { return float64(random(j)>>11) / math.Sqrt(g.values[j]+evenChance) }
	slices.SortFunc(used, func(a, b int) int { return cmp.Compare(draw(a), draw(b)) })
	g.spend(int64(300 * len(used)))
	free := float64(n)
	for _, fixed := range g.fixed {
		if fixed {
			free--
		}
	}
	for i, entries := 0, 0; i <= int(clusterWalks*free) && len(used) > 0 && entries < maxEntries/findsPerWalk; i++ {
		seed := *g.pool[used[i%len(used)]]
		if i%3 == 2 { // One walk in three tries any kind of machine.
			seed.Kind = int(random(-i) % uint64(g.space.Kinds()))
		}
		seeds, entries = append(seeds, seed), entries+len(seed.Nodes)
	}
	for i := range int(nodeWalks*float64(n)) + 1 {
		node, kind := random(i)%uint64(n), random(i)>>32%uint64(g.space.Kinds())
		seeds = append(seeds, Cluster{Nodes: []int32{int32(node)}, Kind: int(kind)})
	}
	return seeds
}

// explore adds the clusters that a round of tabu search finds.
func (g *generator) explore() {
	seeds := g.seeds()
	options := pricing.Tabu{
		Moves:     fewestMoves + int(min(movesPerNode*float64(g.space.Size())/g.parts(), mostMoves)),
		Threshold: findDepth * g.unit(), Keep: findsPerWalk, Seed: uint64(g.round) << 32,
		Known: g.known, Banned: g.fixed, MaxWork: g.allowance / int64(4*len(seeds)),
	}
	var found []*Cluster
	for batch := range slices.Chunk(seeds, walksPerBatch) {
		clusters, work := g.space.Tabu(g.task.Context, g.duals, batch, options)
		if found, options.Seed = append(found, clusters...), options.Seed+1; !g.task.Spend(work / method.Cores) {
			return
		}
	}
	g.extend(found)
}

// converge generates clusters until tabu search can no longer lower the relaxation by
// much. The duals start out wrong by about distance.
func (g *generator) converge(distance float64) {
	for round := 0; round < maxGenerations && !g.exhausted(); round++ {
		gap := g.precision()
		g.solve(max(gap/2, distance/5), distance, math.Inf(1))
		g.roundOff()
		g.explore()
		before, feasible := distance, g.artificial <= negligibleArtificial
		distance = math.Abs(g.primal - g.bound)
		if !feasible && distance < steady*g.scale() {
			g.widen()
		} else if distance > max(slowProgress*before, steady*g.scale()) {
			g.box *= boxShrink // The duals swing further than the active clusters can steer them.
		}
		if distance <= gap && feasible || g.bound > g.cutoff() && (!feasible || distance <= 3*gap) {
			return
		}
		distance = min(distance, largestError*g.scale())
	}
}

// precision is how near to the relaxation's optimum the duals are worth bringing.
func (g *generator) precision() float64 {
	if g.tied {
		return tiedPrecision * g.scale() / math.Sqrt(g.parts())
	}
	return dualPrecision * g.scale() / math.Sqrt(g.parts())
}

// distance estimates by how much the duals are wrong.
func (g *generator) distance() float64 {
	if g.primal == 0 {
		return firstError * g.scale()
	}
	return min(max(math.Abs(g.primal-g.bound), g.precision()), largestError*g.scale())
}
