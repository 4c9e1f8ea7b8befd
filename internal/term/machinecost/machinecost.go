// Package machinecost is the term of what the machines in use cost.
package machinecost

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

type machineCost struct {
	// prices are by kind.
	prices []float64
	nodes  int
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if !slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return m.Cost > 0 }) {
		return nil
	}
	t := &machineCost{nodes: len(p.Nodes)}
	for _, at := range kinds.Places {
		t.prices = append(t.prices, p.Machines[at.Kind].Cost)
	}
	return t
}

func (*machineCost) Feature() term.Features         { return term.MachineCosts }
func (*machineCost) Traits() term.Traits            { return term.Mergeable | term.Local | term.Growing }
func (t *machineCost) Map(graph.Grouping) term.Term { return t }
func (*machineCost) Size(int) linear.Estimate       { return linear.Estimate{} }

func (t *machineCost) Costs() (costs term.Costs) {
	for _, price := range t.prices {
		costs.Add(price, float64(t.nodes))
	}
	return costs
}

func (*machineCost) Relax(p *ir.Problem) (float64, bool) {
	for kind := range p.Machines {
		p.Machines[kind].Cost = 0
	}
	return 0, true
}

func (t *machineCost) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	for slot, kind := range v.Slots() {
		if v.Priced() && t.prices[kind] != 0 {
			linear.AddCost(v.Model(), t.prices[kind], v.Used(slot))
		}
	}
	return nil
}

type tracker struct {
	*machineCost
	at      *term.Placement
	members map[int32]int
	score   term.Score
}

func (t *machineCost) Track(at *term.Placement) term.Tracker {
	return &tracker{machineCost: t, at: at, members: map[int32]int{}}
}

func (t *tracker) Score() term.Score { return t.score }

func (t *tracker) Delta(m term.Move) (delta term.Score) {
	if m.From != term.None && t.members[m.From] == 1 {
		delta.Cost -= t.prices[t.at.Kind[m.From]]
	}
	if m.To != term.None && t.members[m.To] == 0 {
		delta.Cost += t.prices[t.at.Kind[m.To]]
	}
	return delta
}

func (t *tracker) Apply(m term.Move) {
	t.score = t.score.Plus(t.Delta(m))
	t.members[m.From]--
	t.members[m.To]++
}
