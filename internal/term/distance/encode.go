package distance

// For an edge uv of cost c, x(u, R) is 1 if u is on a machine of the region R.
//
// Where the distance is a base plus a step for each level that parts two machines, each
// region of a level has a column p at c × step, and the cut column pays c × (base − 1):
//
//	p ≥ x(u, R) − x(v, R)   if c > 0          p ≤ x(u, R),  p ≤ 1 − x(v, R)   if c < 0
//
// Otherwise the regions are the classes, with a column y(A, B) at c × (d(A, B) − 1) for
// ends on different machines of A and B, and s(A) for ends on the same one:
//
//	s(A) + Σ_B y(A, B) = x(u, A)     s(B) + Σ_A y(A, B) = x(v, B)     Σ s + cut(uv) = 1

import (
	"fmt"
	"slices"

	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Size implements [term.Term].
func (t *Distances) Size(slots int) linear.Estimate {
	classes := float64(t.Classes)
	regions, memberships := classes, float64(slots)
	edge := linear.Estimate{Columns: classes * (classes + 1), Rows: 2*classes + 1, Nonzeros: classes*(2*classes+5) + 1}
	if _, levels, ok := t.levels(); ok {
		regions, memberships = 0, float64(slots*len(levels))
		for _, l := range levels {
			regions += float64(l.regions)
		}
		edge = linear.Estimate{Columns: regions, Rows: 2*regions + 1, Nonzeros: 5*regions + 1}
	}
	node := linear.Estimate{Columns: regions, Rows: regions, Nonzeros: regions + memberships}
	return edge.Times(float64(len(t.edges.Node) / 2)).Plus(node.Times(float64(len(t.edges.Start) - 1)))
}

// A region is some of the slots.
type region struct {
	name  string
	slots []int
	// holds has, for each node that has been asked for, the column of its being here.
	holds map[int]int
}

// A product is a column that is 1 just if u is in one region, and v in another or not.
type product struct {
	column, u, v int
	// is takes whether u and v are in their regions, and whether they share a slot.
	is       func(hasU, hasV, together bool) bool
	from, to *region
}

type encoder struct {
	*Distances
	term.Variables
	row      linear.Expression
	products []product
}

// Encode implements [term.Term].
func (t *Distances) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	if !v.Priced() {
		return nil
	}
	e := &encoder{Distances: t, Variables: v}
	encode := e.byClasses()
	if base, levels, ok := t.levels(); ok {
		encode = e.byLevels(base, levels)
	}
	for edge := range t.costly {
		cut, err := v.Cut(edge.U, edge.V)
		if err != nil {
			return err
		}
		if cut != linear.Never {
			encode(edge, cut, v.NodeName(edge.U)+"_"+v.NodeName(edge.V))
		}
	}
	v.Define(func(part ir.Partition, values []float64) {
		for _, p := range e.products {
			values[p.column] = 0
			if p.is(p.from.has(part[p.u]), p.to.has(part[p.v]), part[p.u] == part[p.v]) {
				values[p.column] = 1
			}
		}
	})
	return nil
}

func (r *region) has(slot int) bool {
	_, found := slices.BinarySearch(r.slots, slot)
	return found
}

// divide gathers the slots into regions by their classes. Each is named for its first.
func (e *encoder) divide(prefix string, count int, of func(class int32) int32) []region {
	regions := make([]region, count)
	for i := range regions {
		regions[i].holds = map[int]int{}
	}
	for slot, kind := range e.Slots() {
		r := &regions[of(e.Class[kind])]
		if r.slots == nil {
			r.name = prefix + e.SlotName(slot)
		}
		r.slots = append(r.slots, slot)
	}
	return regions
}

// in returns the column or stand-in that is 1 if node u is in a region.
func (e *encoder) in(u int, r *region) int {
	if column, known := r.holds[u]; known {
		return column
	}
	var sum linear.Expression
	for _, slot := range r.slots {
		sum.Add(1, e.On(u, slot))
	}
	column := linear.Never
	switch {
	case sum.Constant > 0:
		column = linear.Always
	case len(sum.Terms) == 1:
		column = sum.Terms[0].Column
	case len(sum.Terms) > 1:
		name := "near_" + e.NodeName(u) + "_" + r.name
		column = e.add(name, 0, product{u: u, v: u, is: first, from: r, to: r})
		sum.Add(-1, column).Emit(e.Model(), name, ir.Equal, 0)
	}
	r.holds[u] = column
	return column
}

func first(hasU, _, _ bool) bool           { return hasU }
func leaving(hasU, hasV, _ bool) bool      { return hasU && !hasV }
func parted(hasU, hasV, joined bool) bool  { return hasU && hasV && !joined }
func sharing(hasU, hasV, joined bool) bool { return hasU && hasV && joined }

func (e *encoder) add(name string, cost float64, p product) int {
	p.column = e.Model().AddColumn(ir.Column{Name: name, Upper: 1, Cost: cost})
	e.products = append(e.products, p)
	return p.column
}

func (e *encoder) byLevels(base float64, levels []level) func(ir.Edge, int, string) {
	regions := make([][]region, len(levels))
	for i, l := range levels {
		regions[i] = e.divide(fmt.Sprint(i+1, "_"), l.regions, func(class int32) int32 { return l.region[class] })
	}
	return func(edge ir.Edge, cut int, pair string) {
		linear.AddCost(e.Model(), edge.Cost*(base-1), cut)
		var length linear.Expression
		for i, l := range levels {
			for r := range regions[i] {
				length.Add(l.step, e.crossing(edge, pair, &regions[i][r], l.step))
			}
		}
		if base < e.Least && edge.Cost > 0 {
			length.Add(base-e.Least, cut).Emit(e.Model(), "distance_"+pair, ir.AtLeast, 0)
		}
	}
}

// crossing returns the column of an edge's leaving a region.
func (e *encoder) crossing(edge ir.Edge, pair string, r *region, step float64) int {
	u, v := e.in(edge.U, r), e.in(edge.V, r)
	if u == linear.Never || v == linear.Always {
		return linear.Never
	}
	name := "cross_" + pair + "_" + r.name
	p := e.add(name, edge.Cost*step, product{u: edge.U, v: edge.V, is: leaving, from: r, to: r})
	if edge.Cost > 0 {
		e.row.Add(1, p).Add(-1, u).Add(1, v).Merge().Emit(e.Model(), name, ir.AtLeast, 0)
	} else {
		e.row.Add(1, p).Add(-1, u).Emit(e.Model(), name, ir.AtMost, 0)
		e.row.Add(1, p).Add(1, v).Emit(e.Model(), name, ir.AtMost, 1)
	}
	return p
}

func (e *encoder) byClasses() func(ir.Edge, int, string) {
	classes := e.divide("", e.Classes, func(class int32) int32 { return class })
	from, to := make([]linear.Expression, len(classes)), make([]linear.Expression, len(classes))
	return func(edge ir.Edge, cut int, pair string) {
		for a := range classes {
			from[a].Add(-1, e.in(edge.U, &classes[a]))
			to[a].Add(-1, e.in(edge.V, &classes[a]))
		}
		for a := range classes {
			for b := range classes {
				p := product{u: edge.U, v: edge.V, is: parted, from: &classes[a], to: &classes[b]}
				if e.in(p.u, p.from) == linear.Never || e.in(p.v, p.to) == linear.Never {
					continue
				}
				if a != b || len(p.from.slots) > 1 {
					name := "route_" + pair + "_" + p.from.name + "_" + p.to.name
					y := e.add(name, edge.Cost*(e.apart(int32(a), int32(b))-1), p)
					from[a].Add(1, y)
					to[b].Add(1, y)
				}
				if a == b && cut != linear.Always {
					p.is = sharing
					s := e.add("local_"+pair+"_"+p.from.name, 0, p)
					from[a].Add(1, s)
					to[a].Add(1, s)
					e.row.Add(1, s)
				}
			}
		}
		e.row.Add(1, cut).Emit(e.Model(), "distance_"+pair, ir.Equal, 1)
		for a, class := range classes {
			from[a].Emit(e.Model(), "from_"+pair+"_"+class.name, ir.Equal, 0)
			to[a].Emit(e.Model(), "to_"+pair+"_"+class.name, ir.Equal, 0)
		}
	}
}
