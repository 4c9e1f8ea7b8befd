package ir

import (
	"math"
	"slices"
	"strconv"
)

// LiftCones returns a model in which every entry of every cone is one
// continuous column that no other entry uses, and every head is at least 0.
// That is the only shape in which solvers recognise a cone in an LP or MPS
// file. Each new column comes after those of m, with a row that defines it;
// [Model.Complete] fills it in. A cone with no body becomes a linear row.
//
// A model that already has this shape is returned as it is.
func (m *Model) LiftCones() *Model {
	if m.lifted() {
		return m
	}
	lifted := m.Clone()
	lifted.Cones = nil
	for _, cone := range m.Cones {
		if len(cone.Body) == 0 {
			lifted.Rows.Add(cone.Name, MergeTerms(cone.Head.Terms), AtLeast, -cone.Head.Constant)
			continue
		}
		head := lifted.lift(cone.Name+"_head", 0, cone.Head)
		body := make([]Affine, len(cone.Body))
		for k, entry := range cone.Body {
			body[k] = lifted.lift(cone.Name+"_"+strconv.Itoa(k+1), math.Inf(-1), entry)
		}
		lifted.Cones = append(lifted.Cones, Cone{cone.Name, head, body})
	}
	return lifted
}

// lift adds a column that equals entry, and returns it as an expression.
func (m *Model) lift(name string, lower float64, entry Affine) Affine {
	j := m.AddColumn(Column{Name: name, Lower: lower, Upper: math.Inf(1)})
	m.Rows.Add(name, append(slices.Clip(MergeTerms(entry.Terms)), Term{j, -1}), Equal, -entry.Constant)
	m.Define(func(values []float64) { values[j] = entry.Value(values) })
	return Affine{Terms: []Term{{j, 1}}}
}

func (m *Model) lifted() bool {
	taken := make(map[int]bool)
	claim := func(entry Affine) bool {
		if entry.Constant != 0 || len(entry.Terms) != 1 || entry.Terms[0].Coefficient != 1 {
			return false
		}
		j := entry.Terms[0].Column
		free := !taken[j] && !m.Columns[j].Integer
		taken[j] = true
		return free
	}
	for _, cone := range m.Cones {
		if len(cone.Body) == 0 || !claim(cone.Head) || m.Columns[cone.Head.Terms[0].Column].Lower < 0 {
			return false
		}
		for _, entry := range cone.Body {
			if !claim(entry) {
				return false
			}
		}
	}
	return true
}
