package refine

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/net"
	"sgpc/internal/term/pin"
)

// BuiltIn are the terms that a [State] keeps without a tracker.
const BuiltIn = term.Cut | term.MachineCosts | term.Acyclic

// A Tied term tells which nodes it would like to share a cluster, beyond the edges.
// Coarsening, the first partition, the choice of moves and that of regions follow that.
type Tied interface {
	// Ties gives pairs of different nodes, each with about what parting them costs.
	// Pairs may repeat. Their number should be in proportion to the term's size.
	Ties(add func(u, v int, strength float64))
}

// A Level is a problem in the form that the search works on: the whole one, a coarser
// copy whose nodes stand for several, or a region cut out of it. It never changes, so
// goroutines share it.
type Level struct {
	Setting

	// Weights may be nil if the level is Linear.
	Weights *load.Weights
	// Bulks has each node's [load.Bulks], and Bulk their sum.
	Bulks []float64
	Bulk  float64
	// Edges holds costs, and Arcs precedences as package acyclic takes them. Ties has
	// the edges, and what the terms that are [Tied] add to them.
	Edges, Arcs, Ties graph.Adjacency
	// Nets are those that a [State] links as it does the edges, or nil. They add to Ties too.
	Nets *net.Nets
	// Terms are the others that are not [BuiltIn], on this level's nodes. Pins is one of them, or nil.
	Terms []term.Term
	Pins  *pin.Pins
}

// A Setting is what a level hands down to those that are made from it.
type Setting struct {
	// Features are the instance's.
	Features term.Features
	// MaxClusters is at most the number of nodes of the finest level.
	MaxClusters int
	// By kind of machine: how many there are, the bulk that one holds, and its cost. A
	// problem without machines has one kind.
	Supply        []int
	Holds, Prices []float64
	// Least has each kind's least load in the first resource.
	Least []float64
	// Linear is true when there are no Terms, and a cluster fits just if its bulk does.
	// Whole is true when the costs are whole numbers too, so that no sum is rounded.
	Linear, Whole bool
	// Separable is true when some clusters can be improved without a look at the others.
	Separable bool
	// Negative is true when cutting some edge pays, and Costly when some of Terms has a cost.
	Negative, Costly bool
	// CostSum is at least the sum of the sizes of the edges' costs.
	CostSum float64

	// rate is the bulk of one unit of each resource.
	rate []float64
	// monotone is true when a cluster that fits still does after a node has left.
	monotone bool
}

// NewLevel returns the finest level of an instance.
func NewLevel(in *instance.Instance) *Level {
	bulks := in.Weights.Bulks()
	l := &Level{Weights: in.Weights, Bulks: bulks.Node, Edges: in.Neighbours, Arcs: in.Precedence}
	l.Setting = Setting{
		Features: in.Features, MaxClusters: in.MostClusters(), Holds: bulks.Kind,
		CostSum: floats.Norm(l.Edges.Value, 1) / 2, rate: bulks.Rate, monotone: in.Monotone,
	}
	for kind := range in.Kinds() {
		l.Supply = append(l.Supply, in.Supply(kind))
		l.Prices = append(l.Prices, in.Price(kind))
		l.Least = append(l.Least, in.Original.Least*in.SpeedOf(0, kind))
	}
	if l.CostSum == 0 && !in.Features.Has(term.Connected) {
		l.Edges = graph.NewAdjacency(l.Size(), 0, nil) // They would only misguide the moves.
	}
	l.Negative = slices.ContainsFunc(l.Edges.Value, func(cost float64) bool { return cost < 0 })
	l.Terms = in.TermsBut(BuiltIn)
	l.linkNets()
	l.Costly = slices.ContainsFunc(l.Terms, func(t term.Term) bool { return len(t.Costs().Units) > 0 })
	l.complete()
	l.Linear = l.wholeBulks()
	l.Whole = l.Linear && in.Costs.Whole && in.Costs.Most-in.Costs.Least < 0x1p52
	l.Separable = in.Traits(BuiltIn).Has(term.Local)
	return l
}

// wholeBulks reports whether the bulks are whole numbers that say all about the weights.
func (l *Level) wholeBulks() bool {
	const plain = BuiltIn | term.ClusterLimit | term.Machines | term.Nets
	if l.Features&^plain != 0 || len(l.Terms) > 0 || l.Bulk > 0x1p53 {
		return false
	}
	for u, bulk := range l.Bulks {
		if weight := l.Weights.Node(0, u); weight.Mean != bulk || weight.Variance != 0 || bulk != math.Floor(bulk) {
			return false
		}
	}
	return true
}

// complete fills in what follows from the bulks, the edges and the terms.
func (l *Level) complete() {
	type tie struct {
		u, v     int32
		strength float64
	}
	var ties []tie
	add := func(u, v int, strength float64) { ties = append(ties, tie{int32(u), int32(v), strength}) }
	if l.Nets != nil {
		ties = make([]tie, 0, 4*len(l.Nets.Pins))
		l.Nets.Ties(add)
	}
	for _, t := range l.Terms {
		if tied, ok := t.(Tied); ok {
			tied.Ties(add)
		}
		if pins, ok := t.(*pin.Pins); ok {
			l.Pins = pins
		}
	}
	l.Bulk, l.Ties = floats.Sum(l.Bulks), l.Edges
	if len(ties) == 0 {
		return
	}
	for u := range l.Bulks {
		neighbours, costs := l.Edges.Of(u)
		for i, v := range neighbours {
			if int(v) < u {
				add(u, int(v), costs[i])
			}
		}
	}
	l.Ties = graph.NewAdjacency(l.Size(), len(ties), func(i int) (int, int, float64) {
		return int(ties[i].u), int(ties[i].v), ties[i].strength
	})
}

// Contract returns the level with one node for each group. Nodes in no group are
// dropped, which only terms that are [term.Local] allow.
func (l *Level) Contract(groups graph.Grouping) *Level {
	c := &Level{Setting: l.Setting, Bulks: make([]float64, len(groups.Members))}
	for g, members := range groups.Members {
		for _, u := range members {
			c.Bulks[g] += l.Bulks[u]
		}
	}
	if !l.Linear {
		c.Weights = l.Weights.Contract(groups)
	}
	c.Edges, _ = groups.Contract(&l.Edges)
	if l.Ordered() {
		c.Arcs, _ = groups.Contract(&l.Arcs)
	}
	if l.Nets != nil {
		c.Nets = l.Nets.Map(groups).(*net.Nets).Merged()
	}
	for _, t := range l.Terms {
		c.Terms = append(c.Terms, t.Map(groups))
	}
	c.complete()
	return c
}

// Outline returns the level's ties (or edges and nets) and bulks alone, on one machine of each of these sizes.
func (l *Level) Outline(holds ...float64) *Level {
	outline := &Level{Bulks: l.Bulks, Bulk: l.Bulk, Edges: l.Ties, Ties: l.Ties, Setting: Setting{
		Features: term.Cut | term.Machines, MaxClusters: len(holds), Linear: true, Negative: l.Negative, monotone: true,
		Supply: slices.Repeat([]int{1}, len(holds)), Holds: holds, Prices: make([]float64, len(holds)),
	}}
	if len(l.Terms) == 0 {
		outline.Edges, outline.Nets = l.Edges, l.Nets
	}
	return outline
}

// Unordered returns the level without its arcs.
func (l *Level) Unordered() *Level {
	free := *l
	free.Features &^= term.Acyclic
	return &free
}

// Size returns the number of nodes.
func (l *Level) Size() int { return len(l.Bulks) }

// Ordered reports whether the clusters must have an order in which no arc runs backwards.
func (l *Level) Ordered() bool { return l.Features.Has(term.Acyclic) }

// Entries returns how many numbers a pass over the level reads, those of a pair counted once.
func (l *Level) Entries() int {
	entries := len(l.Ties.Node) + len(l.Arcs.Node) + 2*l.Size()*(1+len(l.Terms))
	if !l.Linear {
		entries += l.Size() * (l.Weights.Width() - 2)
		for r := range l.Weights.Resources {
			entries += len(l.Weights.Resources[r].Correlated.Node)
		}
	}
	return entries / 2
}

// Holding returns the bulk that machines of these kinds hold together.
func (s *Setting) Holding(kinds []int32) (bulk float64) {
	for _, kind := range kinds {
		bulk += s.Holds[kind]
	}
	return bulk
}

// MachinesMatter reports whether there is more to choose than the number of clusters.
func (s *Setting) MachinesMatter() bool { return len(s.Supply) > 1 || s.Prices[0] > 0 }
