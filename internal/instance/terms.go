package instance

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/term"
	"sgpc/internal/term/acyclic"
	"sgpc/internal/term/apart"
	"sgpc/internal/term/connected"
	"sgpc/internal/term/cut"
	"sgpc/internal/term/distance"
	"sgpc/internal/term/kindweight"
	"sgpc/internal/term/least"
	"sgpc/internal/term/machinecost"
	"sgpc/internal/term/moves"
	"sgpc/internal/term/net"
	"sgpc/internal/term/nodecost"
	"sgpc/internal/term/overall"
	"sgpc/internal/term/pin"
	"sgpc/internal/term/require"
	"sgpc/internal/term/setup"
	"sgpc/internal/term/spread"
	"sgpc/ir"
)

// makers has one for each statement. Terms are relaxed in this order, so one that
// leaves weaker statements behind comes before those.
var makers = []term.Maker{
	// Rules that name machines.
	pin.New,
	spread.New,
	moves.New,

	// Costs of machines.
	machinecost.New,
	nodecost.New,
	distance.New,

	// Nets and the shape of clusters.
	net.New,
	connected.New,
	acyclic.New,

	// Weights.
	overall.New,
	least.New,
	kindweight.New,
	setup.New,

	// Pairs of nodes.
	require.New,
	apart.New,
	cut.New,
}

// makeTerms takes the problem on the original nodes.
func (in *Instance) makeTerms(p *ir.Problem) {
	var terms []term.Term
	for _, maker := range makers {
		if t := maker(p, in.Places); t != nil {
			terms = append(terms, t)
		}
	}
	in.Costs = newCosts(terms, len(p.Edges)+len(p.Nets)+len(p.Nodes))
	if len(in.Nodes) < len(p.Nodes) {
		labels := make([]int32, len(in.Group))
		for u, merged := range in.Group {
			labels[u] = int32(merged)
		}
		groups := graph.NewGrouping(labels, len(in.Nodes))
		for i, t := range terms {
			terms[i] = t.Map(groups)
		}
	}
	in.Terms = terms
	in.pins, _ = in.Term(term.Pins).(*pin.Pins)
	in.Contradictory = in.Contradictory || in.Rows().Impossible()
}

// deduce works out the features, and the facts that follow from the terms' traits.
func (in *Instance) deduce() {
	n := len(in.Nodes)
	in.Limited = in.MaxClusters > 0 && in.MaxClusters < n
	in.Features = 0
	for feature, used := range map[term.Features]bool{
		term.Resources:      len(in.Resources) > 0,
		term.Measured:       in.Distribution == ir.Measured || slices.ContainsFunc(in.Resources, measured),
		term.Machines:       len(in.Machines) > 0,
		term.ClusterLimit:   in.Limited,
		term.FewestClusters: in.Minimize == ir.MinimizeClusters,
		term.LeastCapacity:  in.Minimize == ir.MinimizeCapacity,
		term.FewestMoves:    in.Minimize == ir.MinimizeMoves,
	} {
		if used {
			in.Features |= feature
		}
	}
	for _, t := range in.Terms {
		in.Features |= t.Feature()
	}
	scarce := slices.ContainsFunc(in.Machines, func(m ir.Machine) bool { return m.Count > 0 && m.Count < n })
	in.Splittable = in.Traits(0).Has(term.Splittable) && in.Monotone && !in.Limited && !scarce && in.Minimize == ir.MinimizeCut
	in.Plain = in.Features&^(term.Cut|term.Apart|term.ClusterLimit) == 0
}

func measured(r ir.Resource) bool { return r.Distribution == ir.Measured }

// WithTerms returns the instance with other terms, which must mean what its own do.
func (in *Instance) WithTerms(terms []term.Term) *Instance {
	other := *in
	other.Terms = terms
	other.deduce()
	return &other
}

// Term returns the one that has this feature, or nil.
func (in *Instance) Term(feature term.Features) term.Term {
	if i := slices.IndexFunc(in.Terms, func(t term.Term) bool { return t.Feature() == feature }); i >= 0 {
		return in.Terms[i]
	}
	return nil
}

// TermsBut returns the terms other than those that the caller has built in.
func (in *Instance) TermsBut(builtIn term.Features) []term.Term {
	return slices.DeleteFunc(slices.Clone(in.Terms), func(t term.Term) bool { return builtIn.Has(t.Feature()) })
}

// Traits returns those that every term grants, but for the terms that the caller sees to itself.
func (in *Instance) Traits(but term.Features) term.Traits {
	traits := ^term.Traits(0)
	for _, t := range in.Terms {
		if !but.Has(t.Feature()) {
			traits &= t.Traits()
		}
	}
	return traits
}
