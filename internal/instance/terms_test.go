package instance_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// eachMixture runs a check on problems with each further feature alone, and with mixtures.
func eachMixture(t *testing.T, seeds uint64, check func(t *testing.T, p *ir.Problem, rng *rand.Rand)) {
	sets := map[string]term.Features{
		"Placement": 0, "Require": term.Require, "Distances": term.Distances, "Spread": term.Spread, "KindWeights": term.KindWeights,
		"NodeCosts": term.NodeCosts, "Moves": term.Moves, "FewestMoves": term.FewestMoves, "Nets": term.Nets, "Setups": term.Setups,
		"OverallRisk": term.OverallRisk, "Least": term.Least, "Connected": term.Connected,
		"NetsAtDistances": term.Nets | term.Distances, "Mixed": brute.Further,
	}
	for name, features := range sets {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			seed, last := uint64(0), seeds
			if features == brute.Further {
				last *= 5
			}
			defer func() {
				if t.Failed() {
					t.Logf("brute.Mixture(%d, 5, %d)", seed, features)
				}
			}()
			for ; seed < last; seed++ {
				check(t, brute.Mixture(seed, 5, features), rand.New(rand.NewPCG(seed, 2)))
			}
		})
	}
}

func TestTheProblemJudgesAsTheOracleDoes(t *testing.T) {
	eachMixture(t, 60, func(t *testing.T, p *ir.Problem, rng *rand.Rand) {
		require.NoError(t, p.Validate())
		in, answers := instance.New(p), map[string]bool{}
		for a := range brute.Answers(p) {
			if answers[fmt.Sprint(a.Partition)] = true; len(answers) > 30 && rng.IntN(20) > 0 {
				continue
			}
			require.False(t, in.Contradictory)
			require.Empty(t, p.Violations(a.Partition), a.Partition)
			require.InDelta(t, a.Objective, p.Objective(a.Partition), 1e-9+1e-7*max(a.Objective, 0))
			merged := in.Contract(a.Partition)
			require.True(t, in.Feasible(merged))
			require.InDelta(t, a.Cost, in.Cost(merged), 1e-9)
			require.Equal(t, a.Partition, in.Expand(merged))
			require.True(t, in.Costs.Least <= a.Cost+1e-9 && a.Cost <= in.Costs.Most+1e-9, "%v is outside %+v", a.Cost, in.Costs)
			if step := in.Costs.Step; step > 0 {
				require.InDelta(t, math.Round(a.Cost/step), a.Cost/step, 1e-6, "the step is %v", step)
			}
			if in.Splittable {
				require.True(t, in.Feasible(in.Pieces(merged)), "splitting %v", a.Partition)
				require.LessOrEqual(t, in.Cost(in.Pieces(merged)), a.Cost+1e-9)
			}
		}
		for range 30 {
			kinds := someMachines(in, rng)
			part := in.Expand(numbered(in, scatter(len(in.Nodes), len(kinds), rng), kinds))
			require.Equal(t, answers[fmt.Sprint(part)], p.Feasible(part), part)
		}
	})
}

// someMachines returns the kinds of a few clusters for which there are machines.
func someMachines(in *instance.Instance, rng *rand.Rand) (kinds []int32) {
	for kind, count := range in.Places.Counts {
		if count == 0 {
			count = 3
		}
		kinds = append(kinds, slices.Repeat([]int32{int32(kind)}, count)...)
	}
	rng.Shuffle(len(kinds), func(i, j int) { kinds[i], kinds[j] = kinds[j], kinds[i] })
	return kinds[:min(len(kinds), 2+rng.IntN(3))]
}

func scatter(n, clusters int, rng *rand.Rand) []int32 {
	labels := make([]int32, n)
	for u := range labels {
		labels[u] = rng.Int32N(int32(clusters))
	}
	return labels
}

// numbered gives each cluster the next machine of its kind.
func numbered(in *instance.Instance, clusters, kinds []int32) (part ir.Partition) {
	for _, c := range clusters {
		at := ir.Place{Kind: int(kinds[c])}
		for _, kind := range kinds[:c+1] {
			if kind == kinds[c] {
				at.Number++
			}
		}
		part = append(part, in.ClusterOn(at))
	}
	return part
}

func scoreOf(in *instance.Instance, terms []term.Term, clusters, kinds []int32) term.Score {
	tracking := term.Track(terms, in.Weights, kinds)
	for u, c := range clusters {
		tracking.Move(u, c)
	}
	return tracking.Score()
}

// keepsTerms reports whether part breaks nothing but what the searches see to themselves.
// A capacity that is minimized or exceeded leaves the overall risk open.
func keepsTerms(p *ir.Problem, part ir.Partition) (keeps, known bool) {
	keeps, known = true, p.OverallRisk == 0 || p.Minimize != ir.MinimizeCapacity
	for _, v := range p.Violations(part) {
		keeps = keeps && (v.Rule == ir.RuleCapacity || v.Rule == ir.RuleMaxClusters)
		known = known && (p.OverallRisk == 0 || v.Rule != ir.RuleCapacity)
	}
	return keeps, known
}

// The walk is on a coarser copy, so that it tests Map too.
func TestTrackersKeepTheScoreOfTheProblem(t *testing.T) {
	eachMixture(t, 60, func(t *testing.T, p *ir.Problem, rng *rand.Rand) {
		in := instance.New(p)
		var labels []int32
		shuffled := rng.Perm(len(in.Nodes) + 2)[:len(in.Nodes)]
		for u := range shuffled {
			shuffled[u] %= max(len(shuffled), 2)
		}
		for _, g := range ir.Partition(shuffled).Canonical() {
			labels = append(labels, int32(g))
		}
		groups := graph.NewGrouping(labels, int(slices.Max(labels))+1)
		var terms []term.Term
		for _, each := range in.Terms {
			terms = append(terms, each.Map(groups))
		}
		kinds := someMachines(in, rng)
		tracking := term.Track(terms, in.Weights.Contract(groups), kinds)
		for range 60 {
			u, to := rng.IntN(len(groups.Members)), rng.Int32N(int32(len(kinds)))
			if rng.IntN(12) == 0 {
				to = term.None
			}
			if to != tracking.Cluster[u] {
				checkMove(t, tracking, u, to)
			}
			if slices.Contains(tracking.Cluster, term.None) {
				continue
			}
			var clusters []int32
			for _, g := range labels {
				clusters = append(clusters, tracking.Cluster[g])
			}
			part := in.Expand(numbered(in, clusters, kinds))
			require.InDelta(t, p.Cost(part), tracking.Score().Cost, 1e-6*(1+in.Costs.Most-in.Costs.Least), part)
			if keeps, known := keepsTerms(p, part); known {
				require.Equal(t, keeps, tracking.Score().Violation == 0, "%v breaks %v", part, p.Violations(part))
			}
		}
	})
}

func checkMove(t *testing.T, tracking *term.Tracking, u int, to int32) {
	move := term.Move{Node: u, From: tracking.Cluster[u], To: to}
	var before, deltas []term.Score
	for _, tracker := range tracking.Trackers {
		before, deltas = append(before, tracker.Score()), append(deltas, tracker.Delta(move))
	}
	tracking.Move(u, to)
	for i, tracker := range tracking.Trackers {
		name, after := tracking.Terms[i].Feature().String(), tracker.Score()
		require.InDelta(t, after.Cost, before[i].Cost+deltas[i].Cost, 1e-6*(1+math.Abs(before[i].Cost)), name)
		require.InDelta(t, after.Violation, before[i].Violation+deltas[i].Violation, 1e-6*(1+before[i].Violation), name)
		if tracking.Terms[i].Traits().Has(term.Growing) && move.From == term.None {
			require.GreaterOrEqual(t, deltas[i].Cost, -1e-9, "%s is not growing", name)
			require.False(t, before[i].Violation > 0 && after.Violation == 0, "%s is not growing", name)
		}
	}
}

func TestTermsHaveTheTraitsThatTheyGrant(t *testing.T) {
	eachMixture(t, 40, func(t *testing.T, p *ir.Problem, rng *rand.Rand) {
		in := instance.New(p)
		for range 10 {
			kinds := someMachines(in, rng)
			clusters := scatter(len(in.Nodes), len(kinds), rng)
			relabel := func(label func(c int32) int32) (labels []int32) {
				for _, c := range clusters {
					labels = append(labels, label(c))
				}
				return labels
			}
			for _, each := range in.Terms {
				score := func(clusters []int32) term.Score { return scoreOf(in, []term.Term{each}, clusters, kinds) }
				whole, name := score(clusters), each.Feature().String()
				if each.Traits().Has(term.Mergeable) && len(kinds) > 1 && kinds[0] == kinds[1] {
					merged := score(relabel(func(c int32) int32 { return max(c, 1) }))
					require.LessOrEqual(t, merged.Cost, whole.Cost+1e-9, "%s is not mergeable", name)
					require.False(t, whole.Violation == 0 && merged.Violation > 0, "%s is not mergeable", name)
				}
				if each.Traits().Has(term.Local) && len(kinds) > 3 {
					// Merging the first two clusters gains the same whether or not the last two are merged.
					merge := func(first, last int32) float64 {
						return score(relabel(func(c int32) int32 { return []int32{0, first, 2, last}[c] })).Cost
					}
					require.InDelta(t, whole.Cost-merge(0, 3), merge(1, 2)-merge(0, 2), 1e-6, "%s is not local", name)
				}
			}
		}
	})
}

func TestARelaxationKeepsEveryAnswerAtNoHigherCost(t *testing.T) {
	eachMixture(t, 30, func(t *testing.T, p *ir.Problem, rng *rand.Rand) {
		in, answers := instance.New(p), slices.Collect(brute.Answers(p))
		drops := []term.Features{in.Features & brute.Further &^ term.Objectives}
		for _, each := range in.Terms {
			drops = append(drops, each.Feature())
		}
		for _, features := range drops {
			relaxed, offset := in.Without(features)
			for i := 0; relaxed != nil && i < min(len(answers), 20); i++ {
				a := answers[rng.IntN(len(answers))]
				require.NoError(t, relaxed.Original.Validate(), "without %v", features)
				require.Empty(t, relaxed.Original.Violations(a.Partition), "without %v", features)
				require.LessOrEqual(t, relaxed.Original.Objective(a.Partition)+offset, a.Objective+1e-7*(1+math.Abs(a.Objective)), "without %v", features)
			}
		}
	})
}
