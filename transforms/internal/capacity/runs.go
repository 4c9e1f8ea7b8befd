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
	"slices"

	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/term/overall"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// A runWriter adds the rows of a measured resource.
type runWriter struct {
	*Writer
	table    *load.Weights
	resource int
	unit     build.Unit
	// implied are the weights of the linear row.
	implied []float64
	// heaviest holds, for each room met so far, the most that a cluster weighs in each run.
	heaviest map[float64][]float64
	// shared is true if the overall risk is the stricter, so that its binaries serve every cluster.
	shared bool
	row    linear.Expression
}

func newRunWriter(all *Writer, table *load.Weights, r int) *runWriter {
	w := &runWriter{Writer: all, table: table, resource: r, unit: all.units[r], heaviest: map[float64][]float64{}}
	s := &table.Resources[r]
	w.shared = w.in.OverallRisk > 0 && overall.LateRuns(w.in.OverallRisk, s.Runs) <= s.Overflows
	if s.Overflows > 0 {
		w.implied = table.TrimmedMeans(r)
	}
	if s.Overflows > 0 && !w.shared {
		build.Comment(w.m, "over_C_R is 1 if cluster C may exceed the capacity in run R.")
	}
	return w
}

func (w *runWriter) weight(u, run int) float64 { return w.unit.Of(w.table.Vector(w.resource, u)[run]) }

// heaviestRuns returns, for each run, a total that no cluster exceeds if it fits the room.
func (w *runWriter) heaviestRuns(room float64) (totals []float64) {
	sizes, weights := w.table.Necessary(w.resource, room), make([]float64, w.table.Size())
	for run := range w.table.Resources[w.resource].Runs {
		for u := range weights {
			weights[u] = w.table.Vector(w.resource, u)[run]
		}
		totals = append(totals, sizes.Most(weights))
	}
	return totals
}

// excuse returns the binary that lets a cluster overflow in a run.
func (w *runWriter) excuse(c Cluster, run int) int {
	late := w.late[w.resource]
	if w.shared {
		return late[run]
	}
	over := w.m.AddBinary(fmt.Sprintf("over_%s_%d", c.Name, run+1), 0)
	if late != nil {
		new(linear.Expression).Add(1, over).Add(-1, late[run]).Emit(w.m, "late_"+c.Name, ir.AtMost, 0)
	}
	return over
}

func (w *runWriter) add(c Cluster, has room) {
	s := &w.table.Resources[w.resource]
	size := s.Room[c.Kind]
	if w.heaviest[size] == nil {
		w.heaviest[size] = w.heaviestRuns(size)
	}
	// A capacity that is being minimized is at least 0, and no more is known of it.
	assured := has.size
	if math.IsInf(size, 1) {
		assured = 0
	}
	var excused linear.Expression
	var runs []int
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
			over := w.excuse(c, run)
			// The floor keeps the coefficient from being dropped as too small.
			w.row.Add(-max(excess, 1e-3), over)
			excused.Add(1, over)
			runs = append(runs, run)
		}
		w.row.Add(-has.size, has.column).Emit(w.m, fmt.Sprint("run", run+1, "_", c.Name), ir.AtMost, 0)
	}
	if s.Overflows == 0 {
		return
	}
	if excuses := slices.Clone(excused.Terms); !w.shared {
		excused.Emit(w.m, "overflows_"+c.Name, ir.AtMost, float64(s.Overflows))
		w.m.Define(func(values []float64) { w.fillExcuses(c, has, runs, excuses, values) })
	}
	for _, a := range c.Members {
		w.row.Add(w.unit.Of(w.implied[a.Node]), a.Column)
	}
	w.row.Add(-has.size, has.column).Emit(w.m, "capacity_"+c.Name, ir.AtMost, 0)
}

// fillExcuses sets the binaries of these runs.
func (w *runWriter) fillExcuses(c Cluster, has room, runs []int, excuses []ir.Term, values []float64) {
	for i, run := range runs {
		total, magnitude := 0.0, 0.0
		for _, a := range c.Members {
			weight := w.weight(a.Node, run) * linear.ValueOf(a.Column, values)
			total, magnitude = total+weight, magnitude+math.Abs(weight)
		}
		if total > has.size*linear.ValueOf(has.column, values)+1e-11*magnitude {
			values[excuses[i].Column] = 1
		}
	}
}

// runSize is the most that one run adds to a cluster.
func runSize(members float64) linear.Estimate {
	return linear.Estimate{Columns: 1, Rows: 1, Nonzeros: members + 2}
}
