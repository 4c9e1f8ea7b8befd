package colgen

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// wideProblem has 14 to 18 nodes, small costs, and some of up to 2⁵³ of either sign.
func wideProblem(seed uint64) *ir.Problem {
	random := rand.New(rand.NewPCG(seed, 53))
	p := &ir.Problem{Capacity: float64(12 + random.IntN(8))}
	for u := range 14 + int(seed%5) {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: float64(1 + random.IntN(8))})
		for v := range u {
			if random.IntN(4) == 0 {
				p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: float64(1 + random.IntN(30))})
			}
		}
	}
	for i := range p.Edges {
		switch e := &p.Edges[i]; {
		case seed%4 == 0: // every size at once
			e.Cost += float64(int64(1) << random.IntN(50))
		case seed%4 == 1: // all large, and nearly equal
			e.Cost += 1e12
		case i%13 == 0 && seed%4 == 2:
			e.Cost = -0x1p50 - e.Cost
		case i%13 == 0:
			e.Cost = 0x1p53 - e.Cost
		}
	}
	return p.Normalized()
}

// leastWholeCut is dynamic programming over sets of nodes, in integers.
func leastWholeCut(p *ir.Problem) (cut int64) {
	n := len(p.Nodes)
	inner, weight, clusters := make([]int64, 1<<n), make([]float64, 1<<n), make([][]int, n)
	for set := 1; set < 1<<n; set++ {
		u := bits.TrailingZeros(uint(set))
		if weight[set] = weight[set&(set-1)] + p.Nodes[u].Mean; weight[set] > p.Capacity {
			continue
		}
		clusters[u] = append(clusters[u], set)
		for _, e := range p.Edges {
			inner[set] += int64(e.Cost) * int64(set>>e.U&(set>>e.V)&1)
		}
	}
	known := map[int]int64{0: 0}
	var mostKept func(set int) int64
	mostKept = func(set int) int64 {
		most, seen := known[set]
		if seen {
			return most
		}
		most = math.MinInt64
		for _, c := range clusters[bits.TrailingZeros(uint(set))] {
			if c&^set == 0 {
				most = max(most, inner[c]+mostKept(set&^c))
			}
		}
		known[set] = most
		return most
	}
	for _, e := range p.Edges {
		cut += int64(e.Cost)
	}
	return cut - mostKept(1<<n-1)
}

func TestProofsHoldForCostsOfEverySize(t *testing.T) {
	const problems = 40
	proved := 0
	for seed := range uint64(problems) {
		p := wideProblem(seed)
		best, want := alone(t, p, 200*method.Millisecond), float64(leastWholeCut(p))
		require.LessOrEqual(t, best.Bound(), want, "seed %d", seed)
		if best.Proved() {
			require.Equal(t, want, best.Value(), "seed %d", seed)
			proved++
		}
	}
	assert.Greater(t, proved, problems*9/10)
}

func randomDuals(random *rand.Rand, in *instance.Instance) *pricing.Duals {
	n, size := len(in.Nodes), math.Pow(10, 2*random.Float64()-0.5)
	d := pricing.Duals{Counts: validCounts(in)}
	for range n {
		d.Node = append(d.Node, size*(random.NormFloat64()+0.5))
	}
	for range d.Counts {
		d.Charge = append(d.Charge, size*random.Float64())
	}
	for _, row := range pricing.NewSpace(in, math.Inf(1)).Rows {
		dual := size * random.Float64()
		if math.IsInf(row.Most, 1) || row.Least == row.Most && random.IntN(2) == 0 {
			dual = -dual
		}
		d.Row = append(d.Row, dual)
	}
	for n >= 3 && random.IntN(4) > 0 {
		nodes := random.Perm(n)
		d.Triples = append(d.Triples, pricing.Triple{int32(nodes[0]), int32(nodes[1]), int32(nodes[2])})
		d.Penalty = append(d.Penalty, size*random.Float64())
	}
	return d.Indexed()
}

// cheapestCover returns the least cost of a feasible partition made from the clusters.
func cheapestCover(space *pricing.Space, clusters []Cluster, chosen []*Cluster) float64 {
	part, least := space.Partition(chosen), math.Inf(1)
	next := int32(slices.Index(part, -1))
	if next < 0 && space.Feasible(part) {
		least = space.Cost(part)
	}
	for i, c := range clusters {
		if c.Nodes[0] == next && !slices.ContainsFunc(c.Nodes, func(u int32) bool { return part[u] >= 0 }) {
			least = min(least, cheapestCover(space, clusters, append(chosen, &clusters[i])))
		}
	}
	return least
}

// The branching is stopped at once, or part of the way, and what is left must hold the optimum.
func TestRandomDualsAndAPoorIncumbentKeepTheOptimum(t *testing.T) {
	unfinished := 0
	for seed, p := range placements(500, 6) {
		in, worst := instance.New(p), brute.Answer{Cost: math.Inf(-1)}
		for a := range brute.Answers(p) {
			if a.Cost > worst.Cost {
				worst = a
			}
		}
		if worst.Partition == nil {
			continue
		}
		best := method.NewIncumbent(in, nil)
		require.True(t, best.Offer(in.Contract(worst.Partition)))
		var rest *master
		prepared := false
		task := method.Start(t.Context(), procedure{run: func(task *method.Task) {
			r := newRun(task, in, best, nil)
			g := newGenerator(r)
			r.regions, g.duals = []*generator{g}, randomDuals(rand.New(rand.NewPCG(seed, 1)), in)
			all := r.list(g.duals, pricing.Query{Threshold: 1e9}, math.MaxInt64)
			clusters := all.Clusters()
			threshold := max(0, r.cutoff()-g.fork(clusters, nil).bound) + 1e-6
			listing := r.list(g.duals, pricing.Query{Threshold: threshold}, math.MaxInt64)
			prepared = true
			rest = g.exhaust(listing.Clusters(), threshold)
			r.publish()
		}}, in, best)
		for !prepared && task.Turn(1000) {
			require.NoError(t, best.Fault())
		}
		task.Turn([]int64{0, 3e4, 2e5}[seed%3])
		task.Close()

		list, optimum := shortlist(in, best, rest), brute.Best(p).Cost
		require.NotNil(t, list, "seed %d", seed)
		requireSame(t, optimum, cheapestCover(pricing.NewSpace(in, math.Inf(1)), list.Clusters, nil), seed)
		require.LessOrEqual(t, best.Bound(), optimum+1e-9, "seed %d", seed)
		if !best.Proved() {
			unfinished++
		}
	}
	assert.Greater(t, unfinished, 60)
}

func TestScaledDualsBoundTheOptimum(t *testing.T) {
	raised := 0
	for seed, p := range placements(300, 6) {
		in := instance.New(p)
		best, optimum := method.NewIncumbent(in, nil), brute.Best(p).Cost
		if in.Contradictory {
			continue
		}
		first := best.Bound()
		method.Run(t.Context(), procedure{run: func(task *method.Task) {
			r := newRun(task, in, best, nil)
			g := newGenerator(r)
			r.regions = []*generator{g}
			g.converge(g.distance())
			g.climb(g.allowance)
		}}, in, best, method.Second)
		require.NoError(t, best.Fault(), "seed %d", seed)
		require.LessOrEqual(t, best.Bound(), optimum+1e-9, "seed %d", seed)
		if best.Bound() > first {
			raised++
		}
	}
	assert.Greater(t, raised, 100)
}

func TestADualThatIsNotANumberIsAFault(t *testing.T) {
	in := instance.New(wideProblem(1))
	best := method.NewIncumbent(in, nil)
	method.Run(t.Context(), procedure{run: func(task *method.Task) {
		r := newRun(task, in, best, nil)
		g := newGenerator(r)
		r.regions, g.duals.Node[3] = []*generator{g}, math.NaN()
		g.reprice()
		g.attempt()
	}}, in, best, method.Second)
	require.ErrorContains(t, best.Fault(), "not a number")
	assert.False(t, best.Proved())
}
