package load_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func mixture(seed uint64) *ir.Problem {
	features := []term.Features{0, term.Setups, term.KindWeights, term.Setups | term.KindWeights}
	return brute.Mixture(seed, 7, features[seed%4]).Normalized()
}

// uses returns what the nodes that are inside, if any, take of each resource on a kind.
func uses(p *ir.Problem, kind int, inside func(u int) bool) (all []ir.Use) {
	part, first := make(ir.Partition, len(p.Nodes)), -1
	for u := range part {
		if part[u] = kind + p.Kinds(); inside(u) {
			part[u], first = kind, u
		}
	}
	for r := 0; first >= 0 && r < p.ResourceCount(); r++ {
		all = append(all, p.Uses(r, part)[part.Canonical()[first]])
	}
	return all
}

func allFit(uses []ir.Use) bool {
	return !slices.ContainsFunc(uses, func(use ir.Use) bool { return !use.Fits })
}

// Half of the time nodes are merged in pairs, so this checks Contract too.
func TestSumsAgreeWithTheProblem(t *testing.T) {
	for seed := range uint64(800) {
		p, rng := mixture(seed), rand.New(rand.NewPCG(seed, 1))
		group := make([]int32, len(p.Nodes))
		for u := range group {
			group[u] = int32(u >> (seed / 4 % 2))
		}
		n := int(group[len(group)-1]) + 1
		sums := load.New(p).Contract(graph.NewGrouping(group, n)).NewSums()
		for range 30 {
			sums.Move(rng.IntN(n), rng.IntN(3)-1)
			joins, leaves, kind := rng.IntN(n), rng.IntN(n), rng.IntN(p.Kinds())
			if sums.Cluster[joins] == load.None {
				sums.Push(joins, 0)
				sums.Fits(rng.IntN(p.Kinds()), 0, load.None, load.None)
				sums.Pop()
			}
			if sums.Cluster[joins] == 0 {
				joins = load.None
			}
			if sums.Cluster[leaves] != 0 {
				leaves = load.None
			}
			want := uses(p, kind, func(u int) bool {
				g := int(group[u])
				return g == joins || sums.Cluster[g] == 0 && g != leaves
			})
			for r, use := range want {
				noise := 1e7*sums.On(kind).Resources[r].Noise.Mean + 1e-6
				demand := sums.Demand(r, kind, 0, joins, leaves)
				require.InDelta(t, use.Demand*p.SpeedOf(r, kind), demand, noise, "seed %d", seed)
			}
			fits := allFit(want)
			require.Equal(t, fits, sums.Fits(kind, 0, joins, leaves), "seed %d", seed)
			require.Equal(t, fits, sums.Overflow(kind, 0, joins, leaves) == 0, "seed %d", seed)
			require.True(t, !fits || sums.MayFit(kind, 0, joins, leaves), "seed %d", seed)
			require.True(t, fits || !sums.SurelyFits(kind, 0, joins, leaves), "seed %d", seed)
		}
	}
}

func TestLinearSizesHoldForEveryCluster(t *testing.T) {
	for seed := range uint64(400) {
		p := mixture(seed)
		if p.Minimize == ir.MinimizeCapacity {
			continue
		}
		w, kind := load.New(p), int(seed/4)%p.Kinds()
		sufficient, found := w.Sufficient(kind)
		barred := load.Barred(p, kind)
		for set := 1; set < 1<<len(p.Nodes); set++ {
			inside := func(u int) bool { return set>>u&1 == 1 }
			total := func(size func(u int) float64) (total float64) {
				for u := range p.Nodes {
					if inside(u) {
						total += size(u)
					}
				}
				return total
			}
			sum := func(l load.Linear) float64 { return total(func(u int) float64 { return l.Of[u] }) }
			all, allowed := uses(p, kind, inside), true
			for u := range p.Nodes {
				allowed = allowed && (!inside(u) || !barred[u])
			}
			require.True(t, !found || sum(sufficient) > sufficient.Limit || allFit(all), "seed %d, set %b", seed, set)
			for r, resource := range w.Resources {
				ceiling := total(func(u int) float64 { return w.Ceiling(r, u) })
				require.LessOrEqual(t, all[r].Demand*p.SpeedOf(r, kind), ceiling*(1+1e-7)+1e-9,
					"seed %d, set %b", seed, set)
				if necessary := w.Necessary(r, resource.Roomiest()); allowed && allFit(all) {
					require.LessOrEqual(t, sum(necessary), necessary.Within(resource.Room[kind]),
						"seed %d, set %b", seed, set)
				}
			}
		}
	}
}

// More set-ups than have a counter in every cluster, and one that every node uses.
func TestManySetupsAndManyUsers(t *testing.T) {
	const n, clusters = 100_000, 10_000
	p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, n), Capacity: 100}
	for s := range 1000 {
		p.Setups = append(p.Setups, ir.Setup{Node: ir.Node{Mean: 2}, Users: []int{s, s + 1, s + clusters}})
	}
	everyone, part := ir.Setup{Node: ir.Node{Mean: 50}}, make(ir.Partition, n)
	for u := range n {
		everyone.Users = append(everyone.Users, u)
	}
	p.Setups = append(p.Setups, everyone)
	w := load.New(p)
	sums := w.NewSums()
	for u := range 2 * n {
		part[u%n] = (u + u/n) % clusters
		sums.Move(u%n, part[u%n])
	}
	for c, want := range p.Loads(part) {
		require.Equal(t, want, sums.Load(0, 0, c, load.None, load.None))
	}
	sizes := w.Necessary(0, p.Capacity)
	require.GreaterOrEqual(t, math.Ceil(sizes.Total()/sizes.Limit), float64(n/50))
}
