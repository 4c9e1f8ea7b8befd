package transforms

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/ir"
	"sgpc/transforms/internal/assignment"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
)

// An Encoding is a model of a problem, with the means to translate between
// the problem's partitions and the model's points.
type Encoding struct {
	Model *ir.Model
	// Formulation is the one that was written, never [Auto].
	Formulation Formulation
	// Reason says why [Auto] chose it, and is otherwise empty.
	Reason string
	// Known is the best partition found while formulating, or nil.
	Known ir.Partition
	// Bound is a value of the objective that no partition is below, or -Inf.
	Bound float64
	// Helped is true if the model has help: rows and columns, after all others,
	// that hold what [Auto] has proved.
	Helped bool
	// Note says, for the user, what help [Auto] put in the model, and what to do
	// if a solver may be slow on it. It is otherwise empty.
	Note string

	in    *instance.Instance
	codec build.Codec
	// cuts is nil in a formulation that has no cut columns.
	cuts *cuts.Columns
	// columns is how many the model had before any help.
	columns int
	// unordered is true if a user's rows may have chosen among identical machines.
	unordered bool
}

func newEncoding(j *job, f Formulation, m *ir.Model, c build.Codec) *Encoding {
	return &Encoding{
		Model: m, Formulation: f, Bound: math.Inf(-1),
		in: j.Instance, codec: c, columns: len(m.Columns), unordered: j.options.Unordered,
	}
}

// Encode returns a feasible point of the model, with a value for every column,
// that stands for a feasible partition.
//
// Where the model relies on it, clusters are first split into their connected
// pieces, or small ones are merged. Neither makes the objective any worse.
func (e *Encoding) Encode(part ir.Partition) ([]float64, error) {
	if !e.in.Original.Feasible(part) {
		return nil, errors.New("the partition is not feasible, so no point of the model stands for it")
	}
	decisions, err := e.codec.Encode(e.in.Contract(part))
	if err != nil {
		return nil, err
	}
	return e.Model.Complete(decisions), nil
}

// Decode returns the partition that a solution stands for. It needs no value
// for the help, and ignores columns that were appended. It does not check that the
// clusters fit: a solver's tolerance can let one through, for [Encoding.Exclude] to forbid.
func (e *Encoding) Decode(values []float64) (ir.Partition, error) {
	if len(values) < e.columns {
		return nil, fmt.Errorf("the solution has %s, but the model has %s",
			number.Count(len(values), "value"), number.Count(e.columns, "column"))
	}
	const tolerance = 1e-3
	for j, c := range e.Model.Columns[:e.columns] {
		if x := values[j]; c.Binary() && !(math.Abs(x) <= tolerance || math.Abs(x-1) <= tolerance) {
			return nil, fmt.Errorf("column %q is %v in the solution, but must be 0 or 1", c.Name, x)
		}
	}
	if x, slotted := e.codec.(*assignment.Assignment); slotted && e.unordered && len(e.in.Machines) > 0 {
		return x.Machines(values)
	}
	part, err := e.codec.Decode(values)
	if err != nil {
		return nil, err
	}
	return e.in.Expand(part), nil
}

// Exclude adds rows to the model that forbid a cluster on each kind of machine that
// it does not fit, and no feasible partition. It does nothing for any other set of nodes.
func (e *Encoding) Exclude(cluster []int) {
	n := len(e.in.Group)
	if len(cluster) == 0 || slices.ContainsFunc(cluster, func(u int) bool { return u < 0 || u >= n }) {
		return
	}
	listed, merged := make([]bool, n), make([]int, 0, len(cluster))
	for _, u := range cluster {
		listed[u] = true
		merged = append(merged, e.in.Group[u])
	}
	slices.Sort(merged)
	merged = slices.Compact(merged)
	for u, group := range e.in.Group {
		if _, touched := slices.BinarySearch(merged, group); touched && !listed[u] {
			return // The model cannot part u from its group in the first place.
		}
	}
	nodes := make([]int32, len(merged))
	for i, u := range merged {
		nodes[i] = int32(u)
	}
	for kind := range e.in.Kinds() {
		if !e.in.Fits(nodes, kind) {
			e.codec.Exclude(e.Model, merged, kind)
		}
	}
}
