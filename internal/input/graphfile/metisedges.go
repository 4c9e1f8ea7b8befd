package graphfile

import (
	"cmp"
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// readNode sets the weights of node u, and appends its edges by their other ends.
func (r *metisReader) readNode(u int) error {
	f, lead, first := r.file, r.skip+r.weights, len(r.Edges)
	words := uncommented(r.lines[u]).Fields(r.words[:0])
	for _, more := range r.continued[u] {
		words = append(words, uncommented(more).Fields(nil)[1:]...)
	}
	r.words = words
	if len(words) < lead || (len(words)-lead)%r.step != 0 {
		return f.Errorf(r.lines[u].End(), diag.WrongCount,
			"the line of node %d lacks a weight that the header's fmt code promises", u+1)
	}
	for _, word := range words[:lead] {
		if _, err := f.Number(word, textfile.LikelyPoint); err != nil {
			return err
		}
	}
	for role, k := range r.position {
		if k == 0 {
			continue
		}
		if err := r.Weights[u].Set(Role(role), f, words[r.skip+k-1], textfile.LikelyPoint); err != nil {
			return err
		}
	}
	for rest := words[lead:]; len(rest) > 0; rest = rest[r.step:] {
		v, err := f.Whole(rest[0], "a neighbour", 1, r.nodes)
		if err != nil {
			return diag.First(err).WithFix("this is the line of node %d; nodes are numbered from 1, "+
				"and the header's fmt code says which numbers are weights", u+1)
		}
		cost := 1.0
		if r.step == 2 {
			if cost, err = f.Number(rest[1], textfile.LikelyPoint); err != nil {
				return err
			}
		}
		r.Connect(u, v-1, cost)
	}
	slices.SortFunc(r.Edges[first:], func(a, b ir.Edge) int { return cmp.Or(a.V-b.V, cmp.Compare(a.Cost, b.Cost)) })
	return nil
}

// pairUp reads the nodes, checks that both ends agree on every edge, and keeps each edge once.
func (r *metisReader) pairUp() error {
	// Going by node, the edges into v come in the order in which v lists them.
	unmatched, loops, open := make([]int32, r.nodes), 0, 0
	for u := range r.nodes {
		kept := len(r.Edges)
		if err := r.readNode(u); err != nil {
			return err
		}
		unmatched[u] = int32(kept)
		listed := r.Edges[kept:]
		r.Edges = r.Edges[:kept]
		for _, e := range listed {
			switch back := int(unmatched[e.V]); {
			case e.V == u:
				loops++
			case e.V > u:
				r.Edges = append(r.Edges, e)
				open++
			case back < kept && r.Edges[back] == ir.Edge{U: e.V, V: u, Cost: e.Cost}:
				unmatched[e.V]++
				open--
			default:
				return errUnpaired
			}
		}
	}
	if r.complete = open == 0; !r.complete {
		return errUnpaired
	}
	if r.edges < len(r.Edges) || r.edges > len(r.Edges)+loops {
		return r.file.Errorf(r.header[1], diag.WrongCount, "the header declares %s, but the file lists %d",
			number.Count(r.edges, "edge"), len(r.Edges)).
			WithFix("count each edge once, although both its ends list it")
	}
	return nil
}

// firstDisagreement reads the nodes again, and finds the first edge that its two ends list differently.
func (r *metisReader) firstDisagreement() error {
	starts := make([]int, r.nodes+1)
	r.Edges = r.Edges[:0]
	for u := range r.nodes {
		if err := r.readNode(u); err != nil {
			return err
		}
		starts[u+1] = len(r.Edges)
	}
	r.complete = true
	listed := func(u int) []ir.Edge { return r.Edges[starts[u]:starts[u+1]] }
	for i := 0; ; {
		e := r.Edges[i]
		forth, back := edgesTo(listed(e.U), e.V), edgesTo(listed(e.V), e.U)
		if !slices.EqualFunc(forth, back, func(a, b ir.Edge) bool { return a.Cost == b.Cost }) {
			return r.disagreement(e, len(back))
		}
		i += len(forth)
	}
}

// edgesTo returns those of a node's sorted edges that lead to v.
func edgesTo(edges []ir.Edge, v int) []ir.Edge {
	from, _ := slices.BinarySearchFunc(edges, v, func(e ir.Edge, v int) int { return e.V - v })
	to := from
	for to < len(edges) && edges[to].V == v {
		to++
	}
	return edges[from:to]
}

func (r *metisReader) disagreement(e ir.Edge, listedBack int) error {
	u, v, at := e.U+1, e.V+1, r.lines[e.U]
	words := at.Fields(nil)
	for pair := range slices.Chunk(words[min(r.skip+r.weights, len(words)):], r.step) {
		if pair[0].Text == strconv.Itoa(v) {
			at = pair[0]
		}
	}
	other := r.file.LineNumber(r.lines[e.V])
	if listedBack == 0 {
		return r.file.Errorf(at, diag.OneWayEdge, "node %d lists node %d, but node %d does not list node %d",
			u, v, v, u).
			WithFix("add %d to line %d: a METIS file lists each edge from both ends", u, other)
	}
	return r.file.Errorf(at, diag.OneWayEdge,
		"nodes %d and %d give their edge different weights, or list it a different number of times", u, v).
		WithFix("make this line and line %d agree", other)
}
