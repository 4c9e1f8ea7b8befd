// Package net is the term of the nets. Each pays once for every cluster that holds one
// of its nodes, other than its source's, at the distance from the source's machine.
package net

import (
	"slices"
	"sync"

	"sgpc/internal/term"
	"sgpc/internal/term/distance"
	"sgpc/ir"
)

// Nets is the term. Each net has a cost above 0, and two or more different nodes.
type Nets struct {
	Cost []float64
	// Pins has each net's nodes, its source first.
	Pins [][]int

	// distances is nil if all are 1.
	distances *distance.Table
	nodes     int
	// index has the nets of each node, and no node placed.
	index func() *term.Counts
}

func newNets(nodes, room int, distances *distance.Table) *Nets {
	t := &Nets{Cost: make([]float64, 0, room), Pins: make([][]int, 0, room), distances: distances, nodes: nodes}
	t.index = sync.OnceValue(func() *term.Counts { return term.NewCounts(nodes, t.Pins) })
	return t
}

// Counts returns those of the nets' pins, of which none is placed.
func (t *Nets) Counts() *term.Counts { return t.index().Fresh() }

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if len(p.Nets) == 0 {
		return nil
	}
	t, seen := newNets(len(p.Nodes), len(p.Nets), nil), make([]int, len(p.Nodes))
	if table := distance.NewTable(p, kinds); table != nil && (table.Least != 1 || table.Most != 1) {
		t.distances = table
	}
	for i, net := range p.Nets {
		t.add(net.Cost, distinct(slices.Clone(net.Nodes), seen, i+1))
	}
	return t
}

func (t *Nets) add(cost float64, pins []int) {
	if cost > 0 && len(pins) > 1 {
		t.Cost, t.Pins = append(t.Cost, cost), append(t.Pins, pins)
	}
}

// distinct drops repeats in place. It marks the nodes in seen with a stamp not yet used.
func distinct(nodes, seen []int, stamp int) []int {
	return slices.DeleteFunc(nodes, func(u int) bool {
		repeated := seen[u] == stamp
		seen[u] = stamp
		return repeated
	})
}

// Feature implements [term.Term].
func (*Nets) Feature() term.Features { return term.Nets }

// Traits implements [term.Term]. Without distances, each cluster pays for the nets that
// it touches, and the sum of all costs comes off.
func (t *Nets) Traits() term.Traits {
	if t.distances != nil {
		return term.Mergeable | term.Growing
	}
	return term.Mergeable | term.Growing | term.Local
}

// Costs implements [term.Term].
func (t *Nets) Costs() (costs term.Costs) {
	farthest := 1.0
	if costs.Units = t.distances.Units(t.Cost); t.distances != nil {
		farthest = t.distances.Most
	}
	for e, pins := range t.Pins {
		costs.Most += t.Cost[e] * farthest * float64(len(pins)-1)
	}
	return costs
}

// A tracker counts each net's nodes by cluster. With distances, a net pays nothing until
// its source is placed.
type tracker struct {
	*Nets
	counts *term.Counts
	at     *term.Placement
	score  term.Score
}

// Track implements [term.Term].
func (t *Nets) Track(at *term.Placement) term.Tracker {
	return &tracker{Nets: t, counts: t.Counts(), at: at}
}

func (t *tracker) Score() term.Score { return t.score }

func (t *tracker) Apply(m term.Move) {
	t.score = t.score.Plus(t.Delta(m))
	t.counts.Apply(m)
}

func (t *tracker) Delta(m term.Move) (delta term.Score) {
	for _, share := range t.counts.Shares(m.Node) {
		e := share.Set
		leaves := m.From != term.None && t.counts.In(e, m.From) == 1
		enters := m.To != term.None && t.counts.In(e, m.To) == 0
		if t.distances != nil {
			delta.Cost += t.Cost[e] * t.lengthens(e, m, leaves, enters)
			continue
		}
		before := len(t.counts.Holdings(e))
		after := before
		if leaves {
			after--
		}
		if enters {
			after++
		}
		delta.Cost += t.Cost[e] * float64(max(after, 1)-max(before, 1))
	}
	return delta
}

// lengthens returns what a move adds to the distances of a net, which it may take out
// of one cluster and into another.
func (t *tracker) lengthens(e int32, m term.Move, leaves, enters bool) (length float64) {
	if source := t.Pins[e][0]; source != m.Node {
		if leaves {
			length -= t.between(t.at.Cluster[source], m.From)
		}
		if enters {
			length += t.between(t.at.Cluster[source], m.To)
		}
		return length
	}
	for _, held := range t.counts.Holdings(e) {
		if held.Cluster != m.From || !leaves {
			length += t.between(m.To, held.Cluster) - t.between(m.From, held.Cluster)
		}
	}
	return length
}

func (t *tracker) between(source, cluster int32) float64 {
	if source == term.None || source == cluster {
		return 0
	}
	return t.distances.Between(int(t.at.Kind[source]), int(t.at.Kind[cluster]))
}
