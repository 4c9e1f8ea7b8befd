// Package connected is the term of the rule that each cluster is connected by its own edges.
//
// A merged node need not be connected inside. The term therefore keeps a graph of atoms,
// which are the connected pieces of the nodes, with the original problem's edges between them.
package connected

import (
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
	// original is the problem that the term was made for.
	original *ir.Problem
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
		original: p,
		atoms:    graph.NewGrouping(labels, n),
		edges: graph.NewAdjacency(n, len(edges), func(i int) (int, int, float64) {
			return edges[i].U, edges[i].V, 1
		}),
	}
}

func (*connected) Feature() term.Features { return term.Connected }

// Traits include Splittable because a cluster that keeps the rule is its own only piece.
func (*connected) Traits() term.Traits { return term.Splittable | term.Local }

// Map reads only the edges of nodes that have a group.
func (t *connected) Map(groups graph.Grouping) term.Term {
	// An atom's label is 0 until it has been reached.
	merged := graph.Grouping{Label: make([]int32, len(t.atoms.Label)), First: 1}
	var owners, reached []int32
	for g, members := range groups.Members {
		for _, u := range members {
			for _, a := range t.atoms.Members[u] {
				if merged.Label[a] == 0 {
					first := len(reached)
					owners = append(owners, int32(g))
					merged.Label[a] = int32(len(owners))
					reached = t.flood(append(reached, a), merged.Label, groups)
					merged.Members = append(merged.Members, reached[first:])
				}
			}
		}
	}
	mapped := &connected{original: t.original, atoms: graph.NewGrouping(owners, len(groups.Members))}
	mapped.edges, _ = merged.Contract(&t.edges)
	return mapped
}

// flood appends all atoms that the last one reaches within its group, and gives them its label.
func (t *connected) flood(reached, labels []int32, groups graph.Grouping) []int32 {
	start := reached[len(reached)-1]
	group := groups.Of(t.atoms.Of(int(start)))
	for i := len(reached) - 1; i < len(reached); i++ {
		neighbours, _ := t.edges.Of(int(reached[i]))
		for _, b := range neighbours {
			if labels[b] == 0 && groups.Of(t.atoms.Of(int(b))) == group {
				labels[b], reached = labels[start], append(reached, b)
			}
		}
	}
	return reached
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
	// sizes counts the nodes of each cluster, and extra its pieces beyond the first.
	sizes, extra []int32
	steps        int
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
	t.score = t.score.Plus(t.Delta(m))
	if m.From != term.None {
		t.extra[m.From] -= int32(t.adds(m.Node, m.From, 1))
		t.sizes[m.From]--
	}
	if m.To != term.None {
		t.extra[m.To] += int32(t.adds(m.Node, m.To, 0))
		t.sizes[m.To]++
	}
	t.known = unknown
}

func (t *tracker) Delta(m term.Move) term.Score {
	for int(m.To) >= len(t.sizes) {
		t.sizes, t.extra = append(t.sizes, 0), append(t.extra, 0)
	}
	return term.Score{Violation: float64(t.adds(m.Node, m.To, 0) - t.adds(m.Node, m.From, 1))}
}

// Steps implements [term.Searching].
func (t *tracker) Steps() (steps int) {
	steps, t.steps = t.steps, 0
	return steps
}

// MayMend implements [term.Searching].
func (t *tracker) MayMend(m term.Move) bool {
	broken := func(c int32) bool { return c != term.None && int(c) < len(t.extra) && t.extra[c] > 0 }
	return broken(m.From) || broken(m.To)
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

// fewNeighbours are within the work that a search counts for any move.
const fewNeighbours = 16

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
		t.steps += max(len(neighbours)-fewNeighbours, 0)
		for _, b := range neighbours {
			if within(b) && t.search[b] < t.first {
				t.search[b] = t.first + len(t.met)
				t.met, t.waiting, t.queue = append(t.met, len(t.met)), append(t.waiting, 1), append(t.queue, b)
			}
		}
	}
	running := len(t.met)
	if t.extra[cluster] == 0 && t.at.Cluster[u] != cluster {
		clear(t.met) // The cluster is in one piece.
		running = 1
	}
	for i := 0; running > 1; i++ {
		own := t.met.Find(t.search[t.queue[i]] - t.first)
		neighbours, _ := t.edges.Of(int(t.queue[i]))
		t.steps += len(neighbours)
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
