package build

import (
	"fmt"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Variables are the part of [term.Variables] that all formulations share. Each adds
// Cut, and one that has slots replaces the methods about those.
type Variables struct {
	model *ir.Model
	in    *instance.Instance
	words []string
	fills []func(part ir.Partition, values []float64)
	// pairs has the cut columns that were made for terms.
	pairs map[[2]int]int
}

// NewVariables names the nodes.
func NewVariables(m *ir.Model, in *instance.Instance) *Variables {
	return &Variables{model: m, in: in, words: NodeWords(m, in), pairs: map[[2]int]int{}}
}

// Model implements [term.Variables].
func (v *Variables) Model() *ir.Model { return v.model }

// Priced implements [term.Variables].
func (v *Variables) Priced() bool { return v.in.Minimize == ir.MinimizeCut }

// Slots implements [term.Variables].
func (*Variables) Slots() []int { return nil }

// On implements [term.Variables].
func (*Variables) On(int, int) int { return linear.Never }

// Used implements [term.Variables].
func (*Variables) Used(int) int { return linear.Never }

// Open implements [term.Variables].
func (*Variables) Open(int) int { return linear.Never }

// Numbered implements [term.Variables].
func (*Variables) Numbered() bool { return false }

// NodeName implements [term.Variables].
func (v *Variables) NodeName(node int) string { return v.words[node] }

// SlotName implements [term.Variables].
func (*Variables) SlotName(int) string { return "" }

// Define implements [term.Variables].
func (v *Variables) Define(fill func(part ir.Partition, values []float64)) {
	v.fills = append(v.fills, fill)
}

// Apart returns a binary that is 1 if two nodes are in different clusters, for a pair
// that has no cut column. It calls tie when it first makes one, for the rows that say so.
func (v *Variables) Apart(a, b int, tie func(column int, name string)) int {
	pair := [2]int{min(a, b), max(a, b)}
	if a == b {
		return linear.Never
	}
	if column, made := v.pairs[pair]; made {
		return column
	}
	name := "split_" + v.words[pair[0]] + "_" + v.words[pair[1]]
	column := v.model.AddBinary(name, 0)
	v.pairs[pair] = column
	tie(column, name)
	v.Define(func(part ir.Partition, values []float64) {
		if part[a] != part[b] {
			values[column] = 1
		}
	})
	return column
}

// AddTerms encodes each term that the formulation has not built in. It is given the
// formulation's own variables, and how to read the partition that Define is about.
func (v *Variables) AddTerms(own term.Variables, builtIn term.Features, read func(values []float64) (ir.Partition, error)) error {
	v.model.Define(func(values []float64) {
		if len(v.fills) == 0 {
			return
		}
		part, err := read(values)
		for i := 0; err == nil && i < len(v.fills); i++ {
			v.fills[i](part, values)
		}
	})
	for _, t := range v.in.TermsBut(builtIn) {
		if err := t.Encode(own); err != nil {
			return &TermError{t.Feature(), err}
		}
	}
	return nil
}

// A TermError says that a term could not be written.
type TermError struct {
	Feature term.Features
	Err     error
}

func (e *TermError) Error() string { return fmt.Sprintf("%s: %v", e.Feature, e.Err) }
func (e *TermError) Unwrap() error { return e.Err }

// TermsSize is the most that the terms which are not built in add, with so many slots.
func TermsSize(in *instance.Instance, builtIn term.Features, slots int) (size linear.Estimate) {
	for _, t := range in.TermsBut(builtIn) {
		size = size.Plus(t.Size(slots))
	}
	return size
}
