package require

import (
	"math"

	"sgpc/internal/term"
)

// grain is the share of a move in which violations are counted, so that they add up exactly.
const grain = 0x1p-10

// A tracker keeps, for each row, the activities that the nodes not yet placed leave possible.
type tracker struct {
	rows []Row
	at   *term.Placement
	// entries has each node's terms, in the order of their rows.
	entries [][]entry
	spans   []Span
	score   term.Score
}

// An entry is a cut to the other node or, if among is not nil, an [On].
type entry struct {
	row, other  int32
	coefficient float64
	among       []bool
}

// Track implements [term.Term].
func (t *Term) Track(at *term.Placement) term.Tracker {
	tr := &tracker{rows: t.Rows, at: at, entries: make([][]entry, len(at.Cluster))}
	for i, r := range t.Rows {
		row := int32(i)
		for _, c := range r.Cuts {
			tr.entries[c.U] = append(tr.entries[c.U], entry{row, int32(c.V), c.Coefficient, nil})
			tr.entries[c.V] = append(tr.entries[c.V], entry{row, int32(c.U), c.Coefficient, nil})
		}
		for _, on := range r.Ons {
			tr.entries[on.Node] = append(tr.entries[on.Node], entry{row, 0, on.Coefficient, on.Among})
		}
		tr.spans = append(tr.spans, r.Span())
		tr.score.Violation += r.violation(r.Span())
	}
	return tr
}

// violation is half a move for breaking the row at all, and half for each typical term too many.
func (r *Row) violation(s Span) float64 {
	excess := r.Excess(s)
	if excess == 0 {
		return 0
	}
	return 0.5 + grain*math.Ceil(excess/r.typical/2/grain)
}

func (t *tracker) Score() term.Score            { return t.score }
func (t *tracker) Delta(m term.Move) term.Score { return t.move(m, false) }
func (t *tracker) Apply(m term.Move)            { t.score = t.score.Plus(t.move(m, true)) }

func (t *tracker) move(m term.Move, apply bool) (delta term.Score) {
	for entries := t.entries[m.Node]; len(entries) > 0; {
		row := entries[0].row
		span := t.spans[row]
		for ; len(entries) > 0 && entries[0].row == row; entries = entries[1:] {
			span = span.minus(t.share(&entries[0], m.From)).plus(t.share(&entries[0], m.To))
		}
		if span != t.spans[row] {
			delta.Violation += t.rows[row].violation(span) - t.rows[row].violation(t.spans[row])
		}
		if apply {
			t.spans[row] = span
		}
	}
	return delta
}

// share returns an entry's part of the span, with its node in a cluster.
func (t *tracker) share(e *entry, cluster int32) Span {
	switch {
	case cluster == term.None || e.among == nil && t.at.Cluster[e.other] == term.None:
		return open(e.coefficient)
	case e.among == nil && t.at.Cluster[e.other] != cluster, e.among != nil && e.among[t.at.Kind[cluster]]:
		return Span{e.coefficient, e.coefficient}
	}
	return Span{}
}
