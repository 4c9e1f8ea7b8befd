package connected_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/internal/term"
	"sgpc/internal/term/connected"
	"sgpc/ir"
)

// The nodes are merged twice at random, so that most are not connected inside.
func TestTheTrackerCountsThePiecesOfMergedNodes(t *testing.T) {
	for seed := range uint64(40) {
		rng, n := rand.New(rand.NewPCG(seed, 2)), 60
		p := &ir.Problem{Nodes: make([]ir.Node, n), Connected: true}
		for range n + rng.IntN(3*n) {
			u := rng.IntN(n)
			p.Edges = append(p.Edges, ir.Edge{U: u, V: (u + rng.IntN(6)) % n})
		}
		rule, owner, size := connected.New(p, term.Kinds{}), make([]int32, n), n
		for u := range owner {
			owner[u] = int32(u)
		}
		for _, count := range []int{50, 35}[:seed%3] {
			labels := make([]int32, size)
			for i, u := range rng.Perm(size) {
				labels[u] = int32(i % count)
			}
			for u := range owner {
				owner[u] = labels[owner[u]]
			}
			rule, size = rule.Map(graph.NewGrouping(labels, count)), count
		}
		at := &term.Placement{Cluster: slices.Repeat([]int32{term.None}, size)}
		tracker := rule.Track(at)
		for range 300 {
			u, to := rng.IntN(size), rng.Int32N(4)-1
			if to == at.Cluster[u] {
				continue
			}
			tracker.Apply(term.Move{Node: u, From: at.Cluster[u], To: to})
			at.Cluster[u] = to
			want := extraPieces(p, func(u int) int32 { return at.Cluster[owner[u]] })
			require.Equal(t, want, tracker.Score().Violation)
		}
	}
}

func extraPieces(p *ir.Problem, cluster func(u int) int32) (extra float64) {
	sets, seen := graph.NewSets(len(p.Nodes)), map[int32]bool{}
	for _, e := range p.Edges {
		if cluster(e.U) == cluster(e.V) {
			sets.Join(e.U, e.V)
		}
	}
	for u := range sets {
		if c := cluster(u); c != term.None && sets.Find(u) == u {
			if seen[c] {
				extra++
			}
			seen[c] = true
		}
	}
	return extra
}
