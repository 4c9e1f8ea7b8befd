// Package nodecost is the term of what placing a node on a kind of machine costs.
package nodecost

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// NodeCosts is the term.
type NodeCosts struct {
	// costs are by the problem's own kinds and then by node, or empty for a kind without any.
	costs  [][]float64
	places []ir.Place
	// cheapest is what each node pays at least, where its pins allow it.
	cheapest []float64
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	t, costly := &NodeCosts{places: kinds.Places}, false
	for _, m := range p.Machines {
		t.costs = append(t.costs, m.NodeCosts)
		costly = costly || slices.ContainsFunc(m.NodeCosts, func(cost float64) bool { return cost != 0 })
	}
	if !costly {
		return nil
	}
	t.cheapest = make([]float64, len(p.Nodes))
	for u := range t.cheapest {
		t.cheapest[u], _ = t.extremes(u)
	}
	for _, pin := range p.Pins {
		least := math.Inf(1)
		for _, at := range pin.Places {
			least = min(least, t.on(pin.Node, at.Kind))
		}
		t.cheapest[pin.Node] = max(t.cheapest[pin.Node], least)
	}
	return t
}

// Of returns what node u costs on a kind of machine. The term may be nil.
func (t *NodeCosts) Of(u, kind int) float64 {
	if t == nil {
		return 0
	}
	return t.on(u, t.places[kind].Kind)
}

// on takes one of the problem's own kinds.
func (t *NodeCosts) on(u, kind int) float64 {
	if len(t.costs[kind]) == 0 {
		return 0
	}
	return t.costs[kind][u]
}

func (t *NodeCosts) extremes(u int) (least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	for kind := range t.costs {
		least, most = min(least, t.on(u, kind)), max(most, t.on(u, kind))
	}
	return least, most
}

// Feature implements [term.Term].
func (*NodeCosts) Feature() term.Features { return term.NodeCosts }

// Traits implements [term.Term].
func (t *NodeCosts) Traits() term.Traits {
	for _, costs := range t.costs {
		if len(costs) > 0 && slices.Min(costs) < 0 {
			return term.Splittable | term.Mergeable | term.Local
		}
	}
	return term.Splittable | term.Mergeable | term.Local | term.Growing
}

// Costs implements [term.Term].
func (t *NodeCosts) Costs() (costs term.Costs) {
	for u := range t.cheapest {
		least, most := t.extremes(u)
		costs.Least += min(least, 0)
		costs.Most += max(most, 0)
		for kind := range t.costs {
			costs.Add(t.on(u, kind), 0)
		}
	}
	return costs
}

// Map implements [term.Term].
func (t *NodeCosts) Map(groups graph.Grouping) term.Term {
	add := func(costs []float64) []float64 {
		if len(costs) == 0 {
			return nil
		}
		sums := make([]float64, len(groups.Members))
		for g, members := range groups.Members {
			for _, u := range members {
				sums[g] += costs[u]
			}
		}
		return sums
	}
	mapped := &NodeCosts{places: t.places, cheapest: add(t.cheapest)}
	for _, costs := range t.costs {
		mapped.costs = append(mapped.costs, add(costs))
	}
	return mapped
}

// Relax charges each node what it pays at least.
func (t *NodeCosts) Relax(p *ir.Problem) (float64, bool) {
	for kind := range p.Machines {
		p.Machines[kind].NodeCosts = nil
	}
	return floats.SumCompensated(t.cheapest), true
}

// Size implements [term.Term].
func (*NodeCosts) Size(int) linear.Estimate { return linear.Estimate{} }

// Encode implements [term.Term].
func (t *NodeCosts) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	for u := 0; v.Priced() && u < len(t.cheapest); u++ {
		for slot, kind := range v.Slots() {
			linear.AddCost(v.Model(), t.Of(u, kind), v.On(u, slot))
		}
	}
	return nil
}

type tracker struct {
	costs *NodeCosts
	at    *term.Placement
	score term.Score
}

// Track implements [term.Term].
func (t *NodeCosts) Track(at *term.Placement) term.Tracker { return &tracker{costs: t, at: at} }

func (t *tracker) Score() term.Score { return t.score }
func (t *tracker) Apply(m term.Move) { t.score = t.score.Plus(t.Delta(m)) }

func (t *tracker) Delta(m term.Move) term.Score {
	return term.Score{Cost: t.paid(m.Node, m.To) - t.paid(m.Node, m.From)}
}

func (t *tracker) paid(u int, c int32) float64 {
	if c == term.None {
		return 0
	}
	return t.costs.Of(u, int(t.at.Kind[c]))
}
