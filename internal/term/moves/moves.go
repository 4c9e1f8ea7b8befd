// Package moves is the term of the nodes that leave their current cluster: what that
// costs, and how many may. Each current cluster is a kind of its own, with one machine.
package moves

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Unlimited is the limit of a problem in which every node may move.
const Unlimited = math.MaxInt32

// Moves is the term.
type Moves struct {
	// Limit is the most nodes that may move, or [Unlimited].
	Limit int

	// The homes of node u are those from start[u] up to start[u+1].
	start []int32
	homes []Home
}

// A Home is where some of those that were merged into a node are today.
type Home struct {
	Kind, Nodes int32
	// Cost is that of moving them all.
	Cost float64
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if p.MoveLimit == nil && len(p.MoveCosts) == 0 {
		return nil
	}
	t, costly := &Moves{Limit: Unlimited, start: []int32{0}}, false
	for u, c := range p.Current {
		if c >= 0 {
			home := Home{Kind: int32(kinds.Of(p.PlaceOf(c))), Nodes: 1}
			if len(p.MoveCosts) > 0 {
				home.Cost = p.MoveCosts[u]
			}
			t.homes = append(t.homes, home)
			costly = costly || home.Cost > 0
		}
		t.start = append(t.start, int32(len(t.homes)))
	}
	if p.MoveLimit != nil && *p.MoveLimit < len(t.homes) {
		t.Limit = *p.MoveLimit
	} else if !costly {
		return nil
	}
	return t
}

// Homes lists those of node u. A new node has none, nor has any if the term is nil.
func (t *Moves) Homes(u int) []Home {
	if t == nil {
		return nil
	}
	return t.homes[t.start[u]:t.start[u+1]]
}

// Of returns how many nodes move if u is on a kind of machine, and what that costs. The
// term may be nil.
func (t *Moves) Of(u, kind int) (nodes int, cost float64) {
	for _, home := range t.Homes(u) {
		if int(home.Kind) != kind {
			nodes += int(home.Nodes)
			cost += home.Cost
		}
	}
	return nodes, cost
}

// Feature implements [term.Term].
func (*Moves) Feature() term.Features { return term.Moves }

// Traits implements [term.Term].
func (t *Moves) Traits() term.Traits {
	if t.Limit == Unlimited {
		return term.Mergeable | term.Growing | term.Local
	}
	return term.Mergeable | term.Growing
}

// Costs implements [term.Term].
func (t *Moves) Costs() (costs term.Costs) {
	for _, home := range t.homes {
		costs.Add(home.Cost, 1)
	}
	return costs
}

// Map implements [term.Term].
func (t *Moves) Map(groups graph.Grouping) term.Term {
	mapped := &Moves{Limit: t.Limit, start: make([]int32, 1, len(groups.Members)+1)}
	var gathered []Home
	for _, members := range groups.Members {
		gathered = gathered[:0]
		for _, u := range members {
			gathered = append(gathered, t.Homes(int(u))...)
		}
		slices.SortStableFunc(gathered, func(a, b Home) int { return cmp.Compare(a.Kind, b.Kind) })
		for i, home := range gathered {
			if i == 0 || home.Kind != gathered[i-1].Kind {
				mapped.homes = append(mapped.homes, Home{Kind: home.Kind})
			}
			last := &mapped.homes[len(mapped.homes)-1]
			last.Nodes += home.Nodes
			last.Cost += home.Cost
		}
		mapped.start = append(mapped.start, int32(len(mapped.homes)))
	}
	return mapped
}

// Relax forgets the current placement, unless moves are what is minimized.
func (*Moves) Relax(p *ir.Problem) (float64, bool) {
	p.MoveLimit, p.MoveCosts = nil, nil
	if p.Minimize != ir.MinimizeMoves {
		p.Current, p.Labels = nil, nil
	}
	return 0, true
}

// Size implements [term.Term].
func (t *Moves) Size(int) linear.Estimate {
	return linear.Estimate{Rows: 1, Nonzeros: float64(len(t.homes))}
}

// Encode charges for every move, and refunds each node that stays.
func (t *Moves) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	slotOf := map[int32]int{}
	for slot, kind := range v.Slots() {
		slotOf[int32(kind)] = slot
	}
	var moved linear.Expression
	for u := range len(t.start) - 1 {
		for _, home := range t.Homes(u) {
			stays := linear.Never
			if slot, found := slotOf[home.Kind]; found {
				stays = v.On(u, slot)
			}
			moved.Add(float64(home.Nodes), linear.Always).Add(-float64(home.Nodes), stays)
			if v.Priced() {
				linear.AddCost(v.Model(), home.Cost, linear.Always)
				linear.AddCost(v.Model(), -home.Cost, stays)
			}
		}
	}
	if t.Limit != Unlimited {
		moved.Merge().Emit(v.Model(), "moves", ir.AtMost, float64(t.Limit))
	}
	return nil
}

type tracker struct {
	moves *Moves
	at    *term.Placement
	moved int
	cost  float64
}

// Track implements [term.Term].
func (t *Moves) Track(at *term.Placement) term.Tracker { return &tracker{moves: t, at: at} }

func (t *tracker) excess(moved int) float64 { return float64(max(moved-t.moves.Limit, 0)) }
func (t *tracker) Score() term.Score        { return term.Score{Cost: t.cost, Violation: t.excess(t.moved)} }

func (t *tracker) Delta(m term.Move) term.Score {
	nodes, cost := t.change(m)
	return term.Score{Cost: cost, Violation: t.excess(t.moved+nodes) - t.excess(t.moved)}
}

func (t *tracker) Apply(m term.Move) {
	nodes, cost := t.change(m)
	t.moved += nodes
	t.cost += cost
}

func (t *tracker) change(m term.Move) (nodes int, cost float64) {
	if m.To != term.None {
		nodes, cost = t.moves.Of(m.Node, int(t.at.Kind[m.To]))
	}
	if m.From != term.None {
		before, paid := t.moves.Of(m.Node, int(t.at.Kind[m.From]))
		nodes, cost = nodes-before, cost-paid
	}
	return nodes, cost
}
