package assignment

import (
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/cuts"
)

// Slots implements [term.Variables].
func (x *Assignment) Slots() []int { return x.kinds }

// On implements [term.Variables].
func (x *Assignment) On(u, c int) int {
	s := x.slots[c]
	if s.number >= x.in.pools[s.kind].choices[u] {
		return linear.Never
	}
	return x.start[s.kind][u] + s.number
}

// Numbered implements [term.Variables].
func (x *Assignment) Numbered() bool { return x.in.numbered() }

// SlotName implements [term.Variables].
func (x *Assignment) SlotName(c int) string { return x.slots[c].name }

// Open implements [term.Variables].
func (x *Assignment) Open(c int) int { return x.slots[c].use }

// Used implements [term.Variables].
func (x *Assignment) Used(c int) int {
	if x.slots[c].use == linear.Always {
		x.addUses()
	}
	return x.slots[c].use
}

func (x *Assignment) addUses() {
	m := x.Model()
	m.Comments = append(m.Comments, "use_C is 1 if cluster C has a node.")
	var row, holds linear.Expression
	for c, s := range x.slots {
		use, name := m.AddBinary(fmt.Sprint("use_", c+1), 0), "use_"+s.name
		for _, a := range x.members(c) {
			row.Add(1, a.Column).Add(-1, use).Emit(m, name, ir.AtMost, 0)
			holds.Add(1, a.Column)
		}
		holds.Add(-1, use).Emit(m, name, ir.AtLeast, 0)
		if s.number > 0 && !x.in.Unordered {
			row.Add(1, use).Add(-1, x.slots[c-1].use).Emit(m, "symmetry_"+s.name, ir.AtMost, 0)
		}
		x.slots[c].use = use
	}
	x.Define(func(part ir.Partition, values []float64) {
		for _, c := range part {
			values[x.slots[c].use] = 1
		}
	})
}

// Cut implements [term.Variables].
func (x *Assignment) Cut(a, b int) (int, error) {
	if i, found := cuts.Find(x.in.Instance, a, b); found {
		x.exact[i] = true
		return x.Cuts.Of[i], nil
	}
	return x.Apart(a, b, func(column int, name string) { x.tie(a, b, column, name, true, true) }), nil
}

// tie holds a column that says whether two nodes are apart from below, from above or both.
func (x *Assignment) tie(a, b, cut int, name string, below, above bool) {
	m, row := x.Model(), &x.row
	for c := range x.slots {
		u, v := x.On(a, c), x.On(b, c)
		if below && u != linear.Never {
			row.Add(1, u).Add(-1, v).Add(-1, cut).Emit(m, name, ir.AtMost, 0)
		}
		if below && v != linear.Never && !x.in.Led {
			row.Add(1, v).Add(-1, u).Add(-1, cut).Emit(m, name, ir.AtMost, 0)
		}
		if above && u != linear.Never && v != linear.Never {
			row.Add(1, u).Add(1, v).Add(1, cut).Emit(m, name, ir.AtMost, 2)
		}
	}
}
