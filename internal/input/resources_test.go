package input_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
)

const twoResources = "resources cpu memory\ncapacity 99 for memory\n"

func TestColumnsCalledAfterResources(t *testing.T) {
	const graphs, runs = "graph f\ngraph f for memory", "samples f\nsamples f for memory"
	for _, e := range []struct{ model, text, cpu, memory, warning string }{
		{graphs, "name,cpu_mean,cpu_sd,memory_mean,memory_sd\na,3,1,40,2\n", "a=3/1", "a=40/4", ""},
		{graphs, "pod,Memory (MB),CPU\na,40,3\nb,41,4\n", "a=3 b=4", "a=40 b=41", ""},
		{graphs, "name,mean (cpu),sd (cpu),mean (memory)\na,3,1,40\n", "a=3/1", "a=40", ""},
		{graphs, "name,mean,sd,memory\na,3,1,40\n", "a=3/1", "a=40", ""},
		{graphs, "digraph { a [cpu=3, memory=40] }", "a=3", "a=40", ""},
		{graphs, "name,cpu,sd,memory\na,3,1,40\n", "a=3", "a=40", `"sd" is not used`},
		{graphs, "name,cpu_mean\na,3\n", "a=3", "a=0", `no weight for "memory"`},
		{"graph f\ngraph f mean gb for memory", "name,mean,sd,gb\na,3,1,40\n", "a=3/1", "a=40", ""},
		{"graph f mean memory\ngraph f mean cpu for memory", "name,cpu,memory\na,3,40\n", "a=40", "a=3", ""},
		{runs, "timestamp,pod,cpu,memory\n1,a,1,20\n1,b,2,30\n2,a,3,20\n2,b,2,34\n", "a=2/2 b=2", "a=20 b=32/8", ""},
		{runs, "node,value,memory\na,1,20\na,3,20\n", "a=2/2", "a=20", ""},
		{runs, "run,cpu,memory\nx,2,20\ny,2,20\n", "cpu=2 memory=20", "cpu=2 memory=20", ""},
	} {
		t.Run(e.text, func(t *testing.T) {
			path := save(t, "m.sgp", twoResources+e.model, "f", e.text)
			source, err := dsl.Load(path, loose)
			require.NoError(t, err)
			assert.Equal(t, e.cpu, describe(source))
			assert.Equal(t, e.memory, describe(&dsl.Source{Problem: source.Problem.View(1)}))
			if _, said := load(path); e.warning == "" {
				assert.Empty(t, said)
			} else {
				assert.ErrorContains(t, said, e.warning)
			}
		})
	}
}

func TestHeldOutRunsOfEachResource(t *testing.T) {
	path := save(t, "m.sgp", twoResources+"node a mean 1", "f", "node,cpu,memory\na,1,20\na,3,21\n")
	source, err := dsl.Load(path, loose)
	require.NoError(t, err)
	for resource, want := range [][][]float64{{{1}, {3}}, {{20}, {21}}} {
		runs, _, err := source.HeldOut(resource, filepath.Join(filepath.Dir(path), "f"))
		require.NoError(t, err)
		assert.Equal(t, want, runs)
	}
}
