package dsl_test

import (
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// everything gives a value to each field of a problem and of its parts.
const everything = `resources cpu memory "disk i/o"
	capacity 10
	capacity 20 for memory
	capacity 30 for "disk i/o"
	risk 40%
	risk 1% for "disk i/o"
	distribution measured
	distribution any for "disk i/o"
	confidence 60%
	clusters 3
	minimize clusters
	acyclic
	node c mean 1
	runs a 1 2
	runs b 4 3
	runs a 1 2 for memory
	runs b 4 3 for memory
	default mean 1 sd 1 for "disk i/o"
	cov a b 0.5 for "disk i/o"
	edge b a 2
	edge a b 3
	edge c a 0
	together a b
	apart a c
	machine big count 2 capacity 5 speed 2 cost 7
	machine "very small" any capacity 6 for memory
	pin a big.2 "very small"
	pin b "very small.7"`

// furthermore has the statements that everything lacks.
const furthermore = `resources cpu memory
	capacity 100
	capacity 100 for memory
	least 1
	least 2 for memory
	risk 40% overall
	distribution measured
	confidence 50% runs 2
	connected
	minimize moves
	machine tile torus 2 2
	machine gpu
	zone east tile.1 tile.2
	zone "far west" tile.3 tile.4 gpu
	distance east gpu 5
	runs a 1 2 2
	runs b 4 3 3
	runs lib 1 1 2
	runs a 2 1 1 on gpu
	runs b 1 2 4 for memory
	default mean 1 for memory
	node c mean 1
	node c cost -2 on gpu
	net 3 b a c
	setup lib a b
	spread a b
	require 2 cut(a, b) - on(a, "far west") >= -1
	current a b on tile.2
	moves limit 0
	moves cost 2 b`

// markFields notes, for each field in v or below it, whether it ever has a value.
func markFields(v reflect.Value, filled map[string]bool) {
	switch v.Kind() {
	case reflect.Pointer:
		markFields(v.Elem(), filled)
	case reflect.Slice:
		for i := range v.Len() {
			markFields(v.Index(i), filled)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			name := v.Type().Name() + "." + v.Type().Field(i).Name
			filled[name] = filled[name] || !v.Field(i).IsZero()
			markFields(v.Field(i), filled)
		}
	default:
	}
}

// When this fails after a field was added to ir.Problem or to one of its parts,
// make the language read it and Expand write it, and use it in a model here.
func TestExpandWritesEveryField(t *testing.T) {
	filled := map[string]bool{}
	for _, model := range []string{
		everything, furthermore,
		"capacity 1\nrisk 1%\ndefault sd 1\nedge a b\ncov a b 0.5\ncurrent a on left",
		"capacity 1\nrisk 1%\nmachine m\ndefault sd 1\nedge a b\ncov a b 0.5\nnode a mean 2 sd 2 on m\ncurrent on m",
	} {
		p := read(t, "m.sgp", model, dsl.Options{}).Problem
		assert.Equal(t, p, read(t, "m.sgp", expand(t, p), dsl.Options{}).Problem)
		markFields(reflect.ValueOf(*p), filled)
	}
	for name, ok := range filled {
		assert.True(t, ok, "no model here sets %s", name)
	}
}

// mixture returns a problem with any statements, in a form that a model can give.
func mixture(seed uint64) *ir.Problem {
	p := brute.Mixture(seed, 7, brute.Further)
	for _, a := range p.Arcs {
		p.Edges = append(p.Edges, ir.Edge{U: a.From, V: a.To})
	}
	if used := slices.Compact(slices.Sorted(slices.Values(append([]int{-1}, p.Current...)))); len(p.Machines) == 0 {
		for u, c := range p.Current { // Labels are numbered with no gaps.
			p.Current[u] = slices.Index(used, c) - 1
		}
	}
	p.Requirements = slices.DeleteFunc(p.Requirements, func(r ir.Requirement) bool { return len(p.Nodes) == 1 && len(r.Ons) == 0 })
	// Its means are not those of its runs.
	if p.Distribution == ir.Measured {
		p.Least = 0
	}
	for r, resource := range p.Resources {
		if resource.Distribution == ir.Measured {
			p.Resources[r].Least = 0
		}
	}
	return p
}

func TestExpandKeepsEveryVerdict(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(1200) {
		p := brute.Placement(seed, 7)
		if seed >= 400 {
			p = mixture(seed)
		}
		source, err := dsl.Read("m.sgp", strings.NewReader(expand(t, p)), dsl.Options{})
		if err != nil { // The language refuses some problems that are plainly infeasible.
			require.ErrorContains(t, err, "[conflict]")
			require.Nil(t, brute.Best(p).Partition, "seed %d", seed)
			continue
		}
		q := source.Problem
		require.NoError(t, q.Validate())
		for range 20 {
			part := make(ir.Partition, len(p.Nodes))
			for u := range part {
				part[u] = random.IntN(1 + random.IntN(5))
			}
			if slices.ContainsFunc(p.Violations(part), func(v ir.Violation) bool { return v.Rule == ir.RuleMachineCount }) {
				require.False(t, q.Feasible(part), "seed %d", seed)
				continue
			}
			require.Equal(t, p.Violations(part), q.Violations(part), "seed %d", seed)
			require.InDelta(t, p.Objective(part), q.Objective(part), 1e-6, "seed %d", seed)
			require.InDelta(t, p.Cost(part), q.Cost(part), 1e-9, "seed %d", seed)
		}
	}
}

func TestExpandSplitsLongRuns(t *testing.T) {
	p := read(t, randomRuns(t, 70_000, 2), "samples runs.csv\ndistribution measured", loose).Problem
	assert.True(t, reflect.DeepEqual(p, read(t, "m.sgp", expand(t, p), dsl.Options{}).Problem))
}

func TestExpandRefusesWhatNoModelCanSay(t *testing.T) {
	p := read(t, "m.sgp", everything, dsl.Options{}).Problem
	undirected, nameless := *p, *p
	undirected.Arcs, nameless.ResourceName = p.Arcs[:1], ""
	require.ErrorContains(t, dsl.Expand(io.Discard, &undirected), "no arc")
	require.ErrorContains(t, dsl.Expand(io.Discard, &nameless), "resource 0")
}
