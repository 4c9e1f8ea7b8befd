package explain_test

import (
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/explain"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestAReasonIsAProof(t *testing.T) {
	explained := 0
	for seed := range uint64(3000) {
		p := brute.Problem(seed, 6)
		if reason := explain.Infeasible(p); reason != "" {
			explained++
			best, _ := brute.Optimum(p)
			require.Nil(t, best, "seed %d: %s", seed, reason)
		}
	}
	assert.Greater(t, explained, 100)
}

func TestAMisfitMayBeHedged(t *testing.T) {
	p := &ir.Problem{
		Nodes:       []ir.Node{{Name: "a", Mean: 1, Variance: 100}, {Name: "b", Mean: 1, Variance: 100}},
		Covariances: []ir.Covariance{{U: 0, V: 1, Value: -100}},
		Capacity:    5, Risk: 0.05,
	}
	assert.Empty(t, explain.Infeasible(p))
	p.Apart = [][]int{{0, 1}}
	assert.Contains(t, explain.Likely(p), "node a does not fit")
}

func TestTheSuggestedCapacityFits(t *testing.T) {
	suggestion, tried := regexp.MustCompile(`would fit a capacity of ([^\s,]+)`), 0
	for seed := range uint64(1000) {
		p := brute.Problem(seed, 6)
		p.MaxClusters, p.Apart = 0, nil
		if match := suggestion.FindStringSubmatch(explain.Infeasible(p)); match != nil {
			var err error
			p.Capacity, err = strconv.ParseFloat(match[1], 64)
			require.NoError(t, err)
			require.True(t, p.Feasible(explain.Finest(p)), "seed %d", seed)
			tried++
		}
	}
	assert.Greater(t, tried, 20)
}
