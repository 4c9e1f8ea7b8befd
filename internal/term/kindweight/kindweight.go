// Package kindweight is the term of the weights that hold on one kind of machine. They
// are a part of the capacities, so package load keeps their sums, and the rows of each
// machine's capacity are written with them.
package kindweight

import (
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/least"
	"sgpc/ir"
)

type kindWeights struct{ term.Rule }

// New is a [term.Maker].
func New(p *ir.Problem, _ term.Kinds) term.Term {
	for r := range p.ResourceCount() {
		if load.Tabled(p, r) {
			return kindWeights{}
		}
	}
	return nil
}

func (kindWeights) Feature() term.Features             { return term.KindWeights }
func (t kindWeights) Map(graph.Grouping) term.Term     { return t }
func (kindWeights) Track(*term.Placement) term.Tracker { return nil }
func (kindWeights) Size(int) linear.Estimate           { return linear.Estimate{} }

func (kindWeights) Traits() term.Traits {
	return term.Splittable | term.Mergeable | term.Local | term.Growing
}

func (kindWeights) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	return nil
}

// Relax gives each node its least weight. A kind on which all nodes are slow keeps that
// as its speed.
func (kindWeights) Relax(p *ir.Problem) (float64, bool) {
	least.Drop(p)
	load.Lighten(p, scales(p))
	return 0, true
}

// scales returns, for each kind, the least means of the nodes that may be on it over their
// means there. Any scales above 0 would do.
func scales(p *ir.Problem) []float64 {
	scales := slices.Repeat([]float64{1}, p.Kinds())
	if !load.Tabled(p, 0) {
		return scales
	}
	lightest := slices.Repeat([]float64{math.Inf(1)}, len(p.Nodes))
	each := func(kind int, visit func(u int, mean float64)) {
		barred := load.Barred(p, kind)
		for u, node := range p.ViewOn(0, kind).Nodes {
			if !barred[u] {
				visit(u, math.Abs(node.Mean))
			}
		}
	}
	for kind := range scales {
		each(kind, func(u int, mean float64) { lightest[u] = min(lightest[u], mean) })
	}
	for kind := range scales {
		var best, own float64
		each(kind, func(u int, mean float64) { best, own = best+lightest[u], own+mean })
		if best > 1e-6*own {
			scales[kind] = float64(float32(best / own)) // Few digits keep products exact.
		}
	}
	return scales
}
