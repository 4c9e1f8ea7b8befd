package colgen

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// shape returns a mesh, a star or a clique that needs about this many clusters.
func shape(name string, n, clusters int) *instance.Instance {
	p := &ir.Problem{Capacity: 1.05 * 1.5 * float64(n) / float64(clusters)}
	link := func(u, v int) { p.Edges = append(p.Edges, ir.Edge{U: u, V: v, Cost: float64(1 + (u+v)%3)}) }
	const width = 40
	for v := range n {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", v), Mean: 1 + float64(v%101)/100})
		for u := range v {
			if name == "clique" || name == "star" && u == 0 ||
				name == "mesh" && (u == v-width || u == v-1 && v%width > 0) {
				link(u, v)
			}
		}
	}
	return instance.New(p.Normalized())
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// An exact listing is started at once, since it would come only after seconds of other work.
// The memory is measured while the method is paused, and so is the longest step without a pause.
func TestMemoryAndStepsStayBounded(t *testing.T) {
	for _, c := range []struct {
		shape           string
		nodes, clusters int
	}{
		{"mesh", 800, 2}, {"mesh", 1600, 8}, {"mesh", 3000, 1000},
		{"star", 800, 2}, {"star", 1600, 8}, {"star", 2000, 1000}, {"clique", 300, 2}, {"clique", 300, 8},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			in := shape(c.shape, c.nodes, c.clusters)
			require.True(t, Method{}.Applies(in))
			before, best := liveBytes(), method.NewIncumbent(in, nil)
			task := method.Start(t.Context(), procedure{run: func(task *method.Task) {
				r := newRun(task, in, best, nil)
				g := newGenerator(r)
				r.regions, g.margin, g.allowance = []*generator{g}, r.scale(), 1000*method.Second
				g.enumerate()
			}}, in, best)
			defer task.Close()
			for task.Spent() < 60*method.Millisecond {
				spent := task.Spent()
				require.True(t, task.Turn(method.Millisecond))
				require.Less(t, task.Spent()-spent, 100*method.Millisecond)
			}
			assert.Less(t, liveBytes()-before, int64(listingBytes+1000*len(in.Edges)))
		})
	}
}

func TestWhatWouldNotFitIsRefused(t *testing.T) {
	assert.False(t, Method{}.Applies(shape("mesh", 2500, 2)))
	assert.False(t, Method{}.Applies(shape("star", 5000, 8)))
	assert.False(t, Method{}.Applies(shape("clique", 1500, 1000)))
}
