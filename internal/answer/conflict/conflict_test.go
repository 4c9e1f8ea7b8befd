package conflict_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/answer/conflict"
	"sgpc/internal/answer/explain"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func load(t *testing.T, lines []string) *dsl.Source {
	t.Helper()
	source, err := dsl.Read("m.sgp", strings.NewReader(strings.Join(lines, "\n")+"\n"), dsl.Options{})
	require.NoError(t, err, lines)
	return source
}

func feasible(p *ir.Problem) bool {
	for range brute.Answers(p) {
		return true
	}
	return false
}

func randomModel(seed uint64) []string {
	const n = 5
	r := rand.New(rand.NewPCG(seed, 0))
	lines := []string{fmt.Sprint("capacity ", 8+r.IntN(12)), fmt.Sprint("clusters ", 2+r.IntN(2)), "risk 5%"}
	for u := range n {
		lines = append(lines, fmt.Sprintf("node n%d mean %d sd %d", u, 1+r.IntN(5), r.IntN(2)),
			fmt.Sprintf("edge n%d n%d", u, (u+1)%n))
	}
	rules := []string{"apart n%d n%d", "apart n%d n%d", "together n%d n%d", "require cut(n%d, n%d) + cut(n0, n1) <= 1"}
	if seed%2 == 0 {
		lines = append(lines, "machine a count 2", "machine b count 1 capacity 7", "zone east a", "zone west b")
		rules = append(rules, "spread n%d n%d", "require on(n%d, east) + on(n%d, east) <= 0")
	}
	if seed%3 == 0 {
		lines = append(lines, "least 4")
	}
	for range 4 {
		pair := r.Perm(n)
		if rule := fmt.Sprintf(rules[r.IntN(len(rules))], pair[0], pair[1]); !slices.Contains(lines, rule) {
			lines = append(lines, rule)
		}
	}
	return lines
}

func TestConflictsAreTrueAndIrreducible(t *testing.T) {
	conflicts, remedies := 0, 0
	for seed := range uint64(150) {
		lines := randomModel(seed)
		source := load(t, lines)
		if feasible(source.Problem) {
			continue
		}
		found := conflict.Find(t.Context(), len(source.Rules), source.Without, 1)
		var others []int
		for i := range source.Rules {
			if !slices.Contains(found.Statements, i) {
				others = append(others, i)
			}
		}
		require.False(t, found.MayShrink, "seed %d", seed)
		require.False(t, feasible(source.Without(others...)), "seed %d", seed)
		for _, i := range found.Statements {
			require.True(t, feasible(source.Without(append(slices.Clone(others), i)...)), "seed %d: %v",
				seed, source.Rules[i])
		}
		conflicts++
		for _, remedy := range found.Remedies {
			remedy, setting := remedy.Text, strings.TrimSuffix(remedy.Text, remedy.Value)
			i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, setting) })
			if i >= 0 && setting != "machine b count " {
				require.True(t, feasible(load(t, slices.Replace(slices.Clone(lines), i, i+1, remedy)).Problem),
					"seed %d: %s", seed, remedy)
				remedies++
			}
		}
	}
	assert.Greater(t, conflicts, 50)
	assert.Greater(t, remedies, 10)
}

func oddCycleAmong(nodes int) []string {
	lines := []string{"capacity 10000", "clusters 2", "default mean 1"}
	for u := range nodes {
		lines = append(lines, fmt.Sprintf("edge n%d n%d", u, (u+1)%nodes), fmt.Sprintf("apart n%d n%d", u, (u+1)%nodes))
	}
	return append(lines, "apart n500 n504")
}

func TestAShortCycleIsFoundAmongAThousandRules(t *testing.T) {
	source := load(t, slices.DeleteFunc(oddCycleAmong(1000), func(line string) bool { return line == "apart n0 n1" }))
	found := conflict.Find(t.Context(), len(source.Rules), source.Without, 1)
	var texts []string
	for _, i := range found.Statements {
		texts = append(texts, source.Rules[i].Text)
	}
	assert.Equal(t, []string{"clusters 2", "apart n500 n501", "apart n501 n502", "apart n502 n503", "apart n503 n504",
		"apart n500 n504"}, texts)
	assert.Equal(t, []conflict.Remedy{{Statement: 1, Keyword: "clusters", Value: "3", Text: "clusters 3"}},
		found.Remedies)
	assert.False(t, found.MayShrink)
}

func TestTheConflictIsThatOfTheReason(t *testing.T) {
	source := load(t, []string{"capacity 3", "clusters 1", "default mean 2", "edge a b", "apart a b"})
	require.Contains(t, explain.Infeasible(instance.New(source.Problem)), "apart")
	assert.Equal(t, []int{1, 2}, conflict.Find(t.Context(), len(source.Rules), source.Without, 1).Statements)
}

func TestWithNoWorkLeftEveryStatementStays(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	source := load(t, oddCycleAmong(1000))
	found := conflict.Find(ctx, len(source.Rules), source.Without, 1)
	assert.Len(t, found.Statements, len(source.Rules))
	assert.True(t, found.MayShrink)
}
