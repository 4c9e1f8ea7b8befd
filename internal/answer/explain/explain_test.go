package explain_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/answer/explain"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestAReasonIsAProof(t *testing.T) {
	explained := 0
	for seed := range uint64(3000) {
		p := brute.Problem(seed, 6)
		if reason := explain.Infeasible(instance.New(p)); reason != "" {
			explained++
			best, _ := brute.Optimum(p)
			require.Nil(t, best, "seed %d: %s", seed, reason)
		}
	}
	assert.Greater(t, explained, 100)
}

func TestAReasonIsAProofWithEveryStatement(t *testing.T) {
	unseen := []string{
		"together and apart", "lie on a cycle", "apart takes", "no machine in common", "even alone (",
		"fits no machine even", "pinned to", "a cycle joins", "too few clusters", "too few machines",
		"their pins allow", "the pins put",
	}
	for seed := range uint64(6000) {
		p := brute.Placement(seed, 5)
		for u := 0; seed%3 == 0 && len(p.Machines) > 0 && u < len(p.Nodes)-1; u++ {
			p.Pins = append(p.Pins, ir.Pin{Node: u, Places: []ir.Place{{Kind: 0}, {Kind: u % len(p.Machines)}}})
		}
		in := instance.New(p)
		reason := explain.Infeasible(in)
		if reason != "" {
			require.Nil(t, brute.Best(p).Partition, "seed %d: %s", seed, reason)
		}
		require.True(t, reason != "" || !in.Contradictory, "seed %d", seed)
		require.NotRegexp(t, `Inf|NaN|%!|capacity of 0\b[^.]`, explain.Likely(in), "seed %d", seed)
		unseen = slices.DeleteFunc(unseen, func(words string) bool { return strings.Contains(reason, words) })
	}
	assert.Empty(t, unseen)
}

func TestAReasonIsAProofInEveryMixture(t *testing.T) {
	unseen := []string{"no path joins", "up to the least load", "leave no machine"}
	for seed := range uint64(3000) {
		p := brute.Mixture(seed, 5, term.Every)
		if seed%3 == 0 {
			p.Least = 0.8 * p.Capacity
		}
		reason := explain.Infeasible(instance.New(p))
		if reason != "" {
			require.Nil(t, brute.Best(p).Partition, "seed %d: %s", seed, reason)
		}
		unseen = slices.DeleteFunc(unseen, func(words string) bool { return strings.Contains(reason, words) })
	}
	assert.Empty(t, unseen)
}

func TestAMisfitMayBeHedged(t *testing.T) {
	p := &ir.Problem{
		Nodes:       []ir.Node{{Name: "a", Mean: 1, Variance: 100}, {Name: "b", Mean: 1, Variance: 100}},
		Covariances: []ir.Covariance{{U: 0, V: 1, Value: -100}},
		Capacity:    5, Risk: 0.05,
	}
	assert.Empty(t, explain.Infeasible(instance.New(p)))
	p.Apart = [][]int{{0, 1}}
	assert.Contains(t, explain.Likely(instance.New(p)), "node a does not fit")
}

func TestTheSuggestedCapacityFits(t *testing.T) {
	suggestion, tried := regexp.MustCompile(`would fit a capacity of ([^\s,]+)`), 0
	for seed := range uint64(1000) {
		p := brute.Problem(seed, 6)
		p.MaxClusters, p.Apart = 0, nil
		if match := suggestion.FindStringSubmatch(explain.Infeasible(instance.New(p))); match != nil {
			var err error
			p.Capacity, err = strconv.ParseFloat(match[1], 64)
			require.NoError(t, err)
			require.True(t, p.Feasible(instance.Finest(p)), "seed %d", seed)
			tried++
		}
	}
	assert.Greater(t, tried, 20)
}
