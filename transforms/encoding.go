package transforms

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/number"
	"sgpc/ir"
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
	// Bound is a cut that no partition is below, or -Inf.
	Bound float64

	in    *formulator
	codec codec
	// columns is how many the model had when it was built.
	columns int
}

// A codec is a formulation's part of an Encoding. Its nodes are the instance's.
type codec interface {
	// encode returns the decisions, for [ir.Model.Complete], of a feasible and
	// canonical partition.
	encode(part ir.Partition) ([]float64, error)
	// decode is given at least one value for each column that was built.
	decode(values []float64) (ir.Partition, error)
	// exclude forbids a sorted set of nodes that does not fit.
	exclude(m *ir.Model, cluster []int)
}

func newEncoding(in *formulator, f Formulation, m *ir.Model, c codec) *Encoding {
	return &Encoding{Model: m, Formulation: f, Bound: math.Inf(-1), in: in, codec: c, columns: len(m.Columns)}
}

// Encode returns a feasible point of the model, with a value for every column,
// that stands for a feasible partition.
//
// Where the model relies on it, clusters are first split into their connected
// pieces, or small ones are merged. Neither makes the cut any dearer.
func (e *Encoding) Encode(part ir.Partition) ([]float64, error) {
	if !e.in.original.Feasible(part) {
		return nil, errors.New("the partition is not feasible, so no point of the model stands for it")
	}
	decisions, err := e.codec.encode(e.in.Contract(part))
	if err != nil {
		return nil, err
	}
	return e.Model.Complete(decisions), nil
}

// Decode returns the partition that a solution stands for. It ignores columns
// that were appended to the model. It does not check that the clusters fit: a
// solver's tolerance can let one through, for [Encoding.Exclude] to forbid.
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
	part, err := e.codec.decode(values)
	if err != nil {
		return nil, err
	}
	return e.in.Expand(part), nil
}

// Exclude adds rows to the model that forbid a cluster which does not fit, and
// no feasible partition. It does nothing for any other set of nodes.
func (e *Encoding) Exclude(cluster []int) {
	p := e.in.original
	if slices.ContainsFunc(cluster, func(u int) bool { return u < 0 || u >= len(p.Nodes) }) ||
		p.Limit().Fits(p.Load(cluster)) {
		return
	}
	listed, merged := make([]bool, len(p.Nodes)), make([]int, 0, len(cluster))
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
	e.codec.exclude(e.Model, merged)
}

// isSet reads a binary's value, which a solver may have left a little off.
func isSet(value float64) bool { return value > 0.5 }
