package capacity

// A cluster x fits measured runs if it exceeds its room W in at most k of them. Each
// run r that could overflow has a binary o(r), which excuses it:
//
//	w(r)ᵀx ≤ W + M(r)·o(r),   Σ o(r) ≤ k
//
// M(r) is the most by which a cluster that fits can exceed W in that run. With k = 0
// there are no binaries. Otherwise a linear row that the runs imply tightens the
// relaxation.

import (
	"fmt"
	"math"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// A runWriter adds the rows of a measured resource.
type runWriter struct {
	m        *ir.Model
	in       *instance.Instance
	resource int
	unit     build.Unit
	// implied are the weights of the linear row.
	implied []float64
	// heaviest holds, for each room met so far, the most that a cluster weighs in each run.
	heaviest map[float64][]float64
	row      linear.Expression
}

func newRunWriter(m *ir.Model, in *instance.Instance, r int, unit build.Unit) *runWriter {
	w := &runWriter{m: m, in: in, resource: r, unit: unit, heaviest: map[float64][]float64{}}
	if in.Weights.Resources[r].Overflows > 0 {
		w.implied = in.Weights.TrimmedMeans(r)
		comment(m, "over_C_R is 1 if cluster C may exceed the capacity in run R.")
	}
	return w
}

func (w *runWriter) weight(u, run int) float64 {
	return w.unit.Of(w.in.Weights.Vector(w.resource, u)[run])
}

func (w *runWriter) add(c Cluster, has room) {
	s := &w.in.Weights.Resources[w.resource]
	size := s.Room[c.Kind]
	if w.heaviest[size] == nil {
		w.heaviest[size] = w.in.Weights.HeaviestRuns(w.resource, size)
	}
	// A capacity that is being minimized is at least 0, and no more is known of it.
	assured := has.size
	if math.IsInf(size, 1) {
		assured = 0
	}
	var excused linear.Expression
	var runs []int
	first := len(w.m.Columns)
	for run, heaviest := range w.heaviest[size] {
		total := 0.0
		for _, a := range c.Members {
			total += max(0, w.weight(a.Node, run))
		}
		if total <= assured {
			continue
		}
		for _, a := range c.Members {
			w.row.Add(w.weight(a.Node, run), a.Column)
		}
		if excess := min(total, w.unit.Of(heaviest)) - assured; s.Overflows > 0 && excess > 0 {
			over := w.m.AddBinary(fmt.Sprintf("over_%s_%d", c.Name, run+1), 0)
			// The floor keeps the coefficient from being dropped as too small.
			w.row.Add(-max(excess, 1e-3), over)
			excused.Add(1, over)
			runs = append(runs, run)
		}
		w.row.Add(-has.size, has.column).Emit(w.m, "run", ir.AtMost, 0)
	}
	if s.Overflows == 0 {
		return
	}
	excused.Emit(w.m, "overflows", ir.AtMost, float64(s.Overflows))
	for _, a := range c.Members {
		w.row.Add(w.unit.Of(w.implied[a.Node]), a.Column)
	}
	w.row.Add(-has.size, has.column).Emit(w.m, "capacity", ir.AtMost, 0)
	w.m.Define(func(values []float64) { w.fillExcuses(c, has, runs, values, values[first:]) })
}

// fillExcuses sets the binaries of these runs, which are the first of excuses.
func (w *runWriter) fillExcuses(c Cluster, has room, runs []int, values, excuses []float64) {
	for i, run := range runs {
		total, magnitude := 0.0, 0.0
		for _, a := range c.Members {
			weight := w.weight(a.Node, run) * linear.ValueOf(a.Column, values)
			total, magnitude = total+weight, magnitude+math.Abs(weight)
		}
		if total > has.size*linear.ValueOf(has.column, values)+1e-11*magnitude {
			excuses[i] = 1
		}
	}
}

// runSize is the most that one run adds to a cluster.
func runSize(members float64) linear.Estimate {
	return linear.Estimate{Columns: 1, Rows: 1, Nonzeros: members + 2}
}
