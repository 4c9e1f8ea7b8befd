package net

// Let 0 = δ₀ < δ₁ < … be the distances from a slot m to the slots, and R(j) those at δⱼ, with
// m itself in R(0). The binary z(j) says that the net comes to m from δⱼ or farther, and
// costs δⱼ − δⱼ₋₁ times the net's cost. With s the source, and for each other node u,
//
//	z(1) ≥ x(u, m) − Σ_{c ∈ R(0)} x(s, c),      z(j + 1) ≥ z(j) − Σ_{c ∈ R(j)} x(s, c).
//
// That is as tight as a column for each pair of slots, and without distances only z(1) is
// there. Without slots, the i-th node after the source pays if it is cut from all before it:
//
//	z(i) ≥ Σ_{j < i} cut(j, i) − (i − 1)

import (
	"cmp"
	"fmt"
	"slices"

	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Size implements [term.Term].
func (t *Nets) Size(slots int) (size linear.Estimate) {
	k, rings, nearest := float64(slots), 1.0, 1.0
	if t.distances != nil {
		if rings = min(float64(t.levels()), k); t.distances.Least == 0 {
			nearest = k
		}
	}
	for _, pins := range t.Pins {
		receivers := float64(len(pins) - 1)
		net := linear.Estimate{Columns: rings, Rows: receivers + rings - 1, Nonzeros: receivers * (2 + nearest)}
		if rings > 1 {
			net.Nonzeros += 2*rings + k
		}
		if net = net.Times(k); slots == 0 {
			net = linear.Estimate{Columns: receivers, Rows: receivers, Nonzeros: receivers}
			net.Nonzeros += linear.Choose2(receivers + 1)
		}
		size = size.Plus(net)
	}
	return size
}

// levels counts the different distances.
func (t *Nets) levels() int {
	var kinds []int
	for kind, class := range t.distances.Class {
		if int(class) == len(kinds) {
			kinds = append(kinds, kind)
		}
	}
	seen := map[float64]bool{}
	for i, a := range kinds {
		for _, b := range kinds[:i+1] {
			seen[t.distances.Between(a, b)] = true
		}
	}
	return len(seen)
}

// Encode implements [term.Term].
func (t *Nets) Encode(v term.Variables) error {
	switch {
	case !v.Priced():
		return nil
	case len(v.Slots()) > 0:
		t.encodeSlots(v)
		return nil
	case t.distances != nil:
		return term.ErrNoSlots
	}
	return t.encodePairs(v)
}

func (t *Nets) name(v term.Variables, e int) string {
	return fmt.Sprint("net", e+1, "_", v.NodeName(t.Pins[e][0]), "_to_")
}

// A ring has the slots at one distance from some slot.
type ring struct {
	distance float64
	slots    []int
}

// rings returns those around a slot, from the one at distance 0 outwards.
func (t *Nets) rings(kinds []int, centre int) []ring {
	rings := []ring{{0, []int{centre}}}
	for slot, kind := range kinds {
		if slot == centre {
			continue
		}
		distance := t.distances.Between(kind, kinds[centre])
		i, found := slices.BinarySearchFunc(rings, distance, func(r ring, d float64) int {
			return cmp.Compare(r.distance, d)
		})
		if !found {
			rings = slices.Insert(rings, i, ring{distance: distance})
		}
		rings[i].slots = append(rings[i].slots, slot)
	}
	return rings
}

// A delivery is a column z, with the net, slot and distance that it is about.
type delivery struct {
	column, net, slot int
	distance          float64
}

func (t *Nets) encodeSlots(v term.Variables) {
	m, kinds := v.Model(), v.Slots()
	m.Comments = append(m.Comments, "netN_A_to_C is 1 if the Nth net, which starts at A, is sent to cluster C.")
	var row linear.Expression
	var deliveries []delivery
	for slot := range kinds {
		rings := t.rings(kinds, slot)
		for e, pins := range t.Pins {
			var needs []int
			for _, u := range pins[1:] {
				if on := v.On(u, slot); on != linear.Never {
					needs = append(needs, on)
				}
			}
			for j := 1; j < len(rings) && len(needs) > 0; j++ {
				name := t.name(v, e) + v.SlotName(slot)
				if j > 1 {
					name += fmt.Sprint("_far", j-1)
				}
				sent := m.AddBinary(name, t.Cost[e]*rings[j].distance-t.Cost[e]*rings[j-1].distance)
				for _, need := range needs {
					for _, near := range rings[j-1].slots {
						row.Add(1, v.On(pins[0], near))
					}
					row.Add(1, sent).Add(-1, need).Merge().Emit(m, name, ir.AtLeast, 0)
				}
				needs = append(needs[:0], sent)
				deliveries = append(deliveries, delivery{sent, e, slot, rings[j].distance})
			}
		}
	}
	v.Define(func(part ir.Partition, values []float64) {
		for _, d := range deliveries {
			pins := t.Pins[d.net]
			source := part[pins[0]]
			far := source != d.slot && t.distances.Between(kinds[source], kinds[d.slot]) >= d.distance
			if values[d.column] = 0; far && slices.ContainsFunc(pins, func(u int) bool { return part[u] == d.slot }) {
				values[d.column] = 1
			}
		}
	})
}

func (t *Nets) encodePairs(v term.Variables) error {
	m := v.Model()
	m.Comments = append(m.Comments,
		"netN_A_to_B is 1 if B is the first in its cluster to need the Nth net, which starts at A.")
	var row linear.Expression
	for e, pins := range t.Pins {
		columns := make([]int, len(pins))
		for i := 1; i < len(pins); i++ {
			for _, earlier := range pins[:i] {
				cut, err := v.Cut(earlier, pins[i])
				if err != nil {
					return err
				}
				row.Add(-1, cut)
			}
			name := t.name(v, e) + v.NodeName(pins[i])
			columns[i] = m.AddBinary(name, t.Cost[e])
			row.Add(1, columns[i]).Merge().Emit(m, name, ir.AtLeast, float64(1-i))
		}
		v.Define(func(part ir.Partition, values []float64) {
			for i := 1; i < len(pins); i++ {
				values[columns[i]] = 1
				if slices.ContainsFunc(pins[:i], func(u int) bool { return part[u] == part[pins[i]] }) {
					values[columns[i]] = 0
				}
			}
		})
	}
	return nil
}
