package multilevel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
)

// A level is a problem in the form that the search works on: the whole one, a
// coarser copy whose nodes stand for several, or a region cut out of it.
// Levels are never changed once built, so goroutines share them.
type level struct {
	setting

	weights *load.Weights
	// bulks has each node's [load.Bulks], and bulk their sum.
	bulks []float64
	bulk  float64
	// edges holds costs, and arcs precedences as package acyclic takes them.
	edges, arcs graph.Adjacency
	// apart lists each node's "apart" groups, and pins its pins, as indices into
	// allowed. Each is nil when there are none.
	apart, pins [][]int32
	// terms are those that are not built in.
	terms []term.Term
}

// A setting is what a level hands down to those that are made from it.
type setting struct {
	strategy
	fleet
	// rate is the bulk of one unit of each resource.
	rate []float64
	// monotone is true when a cluster that fits still does after a node has left.
	monotone bool
	// uneven is true when the edges differ in cost.
	uneven bool
	// ordered is true when the problem has arcs.
	ordered bool
	// local is true when regions can be reworked on their own.
	local bool
}

// A strategy is the way in which a round searches.
type strategy struct {
	// step is the excess of a cluster that is only just overfull.
	step float64
	// patience is how many rounds of repair may pass without progress.
	patience int
	// length multiplies the sweeps of each annealing.
	length float64
	// Each cycle multiplies its starting temperatures by up to hottest, except for
	// the share chilled of them, which run far colder.
	hottest, chilled float64
	// packed is the share of new solutions that start from a packing.
	packed float64
	// spacing is how far apart survivors are kept, as a share of the mean distance.
	spacing float64
}

var (
	ordinary = strategy{step: 0.1, patience: 60, length: 1, hottest: 1}
	// packing is for capacities so tight that few partitions fit. It sees the
	// difference between small overflows, and spends most of its work on repair.
	packing = strategy{step: 0.01, patience: 300, packed: 0.5, chilled: 0.5, length: 1, hottest: 1}
)

func newLevel(in *instance.Instance) *level {
	bulks := in.Weights.Bulks()
	l := &level{
		setting: setting{
			strategy: ordinary, fleet: newFleet(in, bulks.Kind), rate: bulks.Rate, monotone: in.Monotone, ordered: len(in.Arcs) > 0,
		},
		weights: in.Weights, bulks: bulks.Node, bulk: floats.Sum(bulks.Node), edges: in.Neighbours, arcs: in.Precedence,
	}
	if !slices.ContainsFunc(l.edges.Value, func(cost float64) bool { return cost != 0 }) {
		l.edges = graph.NewAdjacency(l.nodes(), 0, nil) // They would only misguide the moves.
	}
	l.uneven = slices.ContainsFunc(l.edges.Value, func(cost float64) bool { return cost != l.edges.Value[0] })
	if len(in.Apart) > 0 {
		l.apart = in.ApartGroups
	}
	l.terms, l.local = in.TermsBut(builtIn), in.Traits(builtIn).Has(term.Local)
	l.pins, l.allowed = classifyPins(in)
	return l
}

// with returns the same level under another strategy.
func (l *level) with(s strategy) *level {
	copied := *l
	copied.strategy = s
	return &copied
}

// contract returns the level with one node for each group. Nodes in no group are
// dropped, with their edges, arcs and covariances.
func (l *level) contract(groups graph.Grouping) *level {
	c := &level{setting: l.setting, weights: l.weights.Contract(groups), bulks: make([]float64, len(groups.Members))}
	for g, members := range groups.Members {
		for _, u := range members {
			c.bulks[g] += l.bulks[u]
		}
		c.bulk += c.bulks[g]
	}
	c.apart, c.pins = unite(l.apart, groups), unite(l.pins, groups)
	for _, t := range l.terms {
		c.terms = append(c.terms, t.Map(groups))
	}
	c.edges, _ = groups.Contract(&l.edges)
	if l.ordered {
		c.arcs, _ = groups.Contract(&l.arcs)
	}
	return c
}

// unite gives each group the union of its members' lists, if there are any lists.
func unite(lists [][]int32, groups graph.Grouping) [][]int32 {
	if lists == nil {
		return nil
	}
	united := make([][]int32, len(groups.Members))
	for g, members := range groups.Members {
		for _, u := range members {
			united[g] = append(united[g], lists[u]...)
		}
		slices.Sort(united[g])
		united[g] = slices.Compact(united[g])
	}
	return united
}

func (l *level) nodes() int { return len(l.bulks) }

// size is what one pass over the level costs.
func (l *level) size() int {
	entries := len(l.edges.Node) + len(l.arcs.Node) + l.nodes()*l.weights.Width()
	for r := range l.weights.Resources {
		entries += len(l.weights.Resources[r].Correlated.Node)
	}
	return entries / 2
}

// fewestClusters estimates how many clusters the weights need.
func (l *level) fewestClusters() int {
	count, left := 0.0, l.bulk
	for _, kind := range l.bySize {
		taken := max(0, min(math.Ceil(left/l.holds[kind]-1e-9), float64(l.supply[kind])))
		count, left = count+taken, left-taken*l.holds[kind]
	}
	return max(1, min(int(count), l.maxClusters))
}

// listOf returns node u's list among lists that may be nil.
func listOf(lists [][]int32, u int) []int32 {
	if lists == nil {
		return nil
	}
	return lists[u]
}
