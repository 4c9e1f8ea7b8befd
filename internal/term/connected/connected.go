// Package connected is the term of the rule that each cluster is connected by its own edges.
//
// A merged node need not be connected inside. The term therefore keeps a graph of atoms,
// which are the connected pieces of the nodes, with the original problem's edges between them.
package connected

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/term"
	"sgpc/ir"
)

type connected struct {
	term.Rule
	// atoms groups the atoms by their node.
	atoms graph.Grouping
	// edges holds each pair of neighbouring atoms once from either end. They are never of one node.
	edges graph.Adjacency
}

// New is a [term.Maker].
func New(p *ir.Problem, _ term.Kinds) term.Term {
	if !p.Connected {
		return nil
	}
	n, labels := len(p.Nodes), make([]int32, len(p.Nodes))
	for u := range labels {
		labels[u] = int32(u)
	}
	edges := (&ir.Problem{Edges: p.Edges}).Normalized().Edges
	return &connected{
		atoms: graph.NewGrouping(labels, n),
		edges: graph.NewAdjacency(n, len(edges), func(i int) (int, int, float64) { return edges[i].U, edges[i].V, 1 }),
	}
}

func (*connected) Feature() term.Features { return term.Connected }

// Traits include Splittable because a cluster that keeps the rule is its own only piece.
func (*connected) Traits() term.Traits { return term.Splittable | term.Local }

func (t *connected) Map(groups graph.Grouping) term.Term {
	groupOf := func(atom int) int { return groups.Of(t.atoms.Of(atom)) }
	sets := graph.NewSets(len(t.atoms.Label))
	t.eachEdge(func(a, b int) {
		if groupOf(a) == groupOf(b) {
			sets.Join(a, b)
		}
	})
	merged := graph.Grouping{Label: slices.Repeat([]int32{-1}, len(sets))}
	var owners []int32
	for a := range sets {
		if groupOf(a) < 0 {
			continue
		}
		root := sets.Find(a)
		if root == a {
			merged.Label[a] = int32(len(owners))
			merged.Members, owners = append(merged.Members, nil), append(owners, int32(groupOf(a)))
		}
		atom := merged.Label[root]
		merged.Label[a], merged.Members[atom] = atom, append(merged.Members[atom], int32(a))
	}
	mapped := &connected{atoms: graph.NewGrouping(owners, len(groups.Members))}
	mapped.edges, _ = merged.Contract(&t.edges)
	return mapped
}

// eachEdge visits each pair of neighbouring atoms, with a below b.
func (t *connected) eachEdge(visit func(a, b int)) {
	for a := range t.atoms.Label {
		neighbours, _ := t.edges.Of(a)
		for _, b := range neighbours {
			if a < int(b) {
				visit(a, int(b))
			}
		}
	}
}

func (*connected) Relax(p *ir.Problem) (float64, bool) {
	p.Connected = false
	return 0, true
}

// A tracker counts the pieces of each cluster beyond its first. To learn which of a node's
// neighbours are connected without it, it searches from all of them in step. That ends when
// one search is left, so it seldom goes far, and never through the largest piece.
type tracker struct {
	*connected
	at    *term.Placement
	score term.Score
	// sizes counts the nodes of each cluster.
	sizes []int32
	// known has the last answers of bridges, for leaving and for joining.
	known [2]answer

	// An atom has been reached if its entry in search is first or more. The rest is the search's number.
	search []int
	first  int
	// met joins the searches that have met, and waiting counts the queued atoms of each such set.
	met     graph.Sets
	waiting []int32
	queue   []int32
}

type answer struct {
	node    int
	cluster int32
	pieces  int
}

var unknown = [2]answer{{node: -1}, {node: -1}}

func (t *connected) Track(at *term.Placement) term.Tracker {
	return &tracker{connected: t, at: at, known: unknown, search: make([]int, len(t.atoms.Label)), first: 1}
}

func (t *tracker) Score() term.Score { return t.score }

func (t *tracker) Apply(m term.Move) {
	t.score, t.known = t.score.Plus(t.Delta(m)), unknown
	if m.From != term.None {
		t.sizes[m.From]--
	}
	if m.To != term.None {
		t.sizes[m.To]++
	}
}

func (t *tracker) Delta(m term.Move) term.Score {
	if missing := int(m.To) + 1 - len(t.sizes); missing > 0 {
		t.sizes = append(t.sizes, make([]int32, missing)...)
	}
	return term.Score{Violation: float64(t.adds(m.Node, m.To, 0) - t.adds(m.Node, m.From, 1))}
}

// adds returns what node u adds to a cluster's violation. Inside is 1 if it is there, and 0 if not.
func (t *tracker) adds(u int, cluster, inside int32) int {
	switch {
	case cluster == term.None:
		return 0
	case t.sizes[cluster] == inside:
		return len(t.atoms.Members[u]) - 1
	}
	known := &t.known[inside]
	if known.node != u || known.cluster != cluster {
		*known = answer{u, cluster, t.bridges(u, cluster)}
	}
	return known.pieces
}

// bridges returns how many more pieces a cluster has with node u than without it.
func (t *tracker) bridges(u int, cluster int32) (pieces int) {
	t.first += len(t.met)
	t.met, t.waiting, t.queue = t.met[:0], t.waiting[:0], t.queue[:0]
	within := func(atom int32) bool {
		v := t.atoms.Label[atom]
		return t.at.Cluster[v] == cluster && int(v) != u
	}
	for _, a := range t.atoms.Members[u] {
		neighbours, _ := t.edges.Of(int(a))
		for _, b := range neighbours {
			if within(b) && t.search[b] < t.first {
				t.search[b] = t.first + len(t.met)
				t.met, t.waiting, t.queue = append(t.met, len(t.met)), append(t.waiting, 1), append(t.queue, b)
			}
		}
	}
	for i, running := 0, len(t.met); running > 1; i++ {
		own := t.met.Find(t.search[t.queue[i]] - t.first)
		neighbours, _ := t.edges.Of(int(t.queue[i]))
		for _, b := range neighbours {
			if !within(b) {
				continue
			}
			if t.search[b] < t.first {
				t.search[b], t.queue = t.first+own, append(t.queue, b)
				t.waiting[own]++
			} else if other := t.met.Find(t.search[b] - t.first); other != own {
				t.met.Join(own, other)
				t.waiting[min(own, other)] = t.waiting[own] + t.waiting[other]
				own = min(own, other)
				running--
			}
		}
		if t.waiting[own]--; t.waiting[own] == 0 {
			running--
		}
	}
	// Each atom is one piece more, and each time that it joins two pieces there is one fewer.
	for _, a := range t.atoms.Members[u] {
		own := len(t.met)
		t.met = append(t.met, own)
		pieces++
		neighbours, _ := t.edges.Of(int(a))
		for _, b := range neighbours {
			if within(b) && t.met.Find(t.search[b]-t.first) != t.met.Find(own) {
				t.met.Join(t.search[b]-t.first, own)
				pieces--
			}
		}
	}
	return pieces
}
