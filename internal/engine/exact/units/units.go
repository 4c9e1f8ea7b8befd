// Package units turns costs into integers, in which a search adds and compares
// without rounding.
//
// A unit is a power of two, and each cost is rounded down to whole units, so no
// partition costs less than its units say. A cost that no better partition can
// pay is lowered first, which keeps the unit small beside the costs that matter.
// Whole costs lose nothing while their sum fits the bits allowed.
package units

import (
	"math"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// A Scale converts between costs and units.
type Scale struct {
	in            *instance.Instance
	unit, ceiling float64
}

// New returns the finest scale on which the sizes of all costs add up to less than
// 2^bits units. It serves for partitions that cost at most the cutoff.
func New(in *instance.Instance, cutoff float64, bits int) Scale {
	s := Scale{in: in, ceiling: 2*max(cutoff-in.Costs.Least, 0) + 2*in.Costs.Smallest}
	total := in.Costs.Smallest
	for _, e := range in.Original.Edges {
		if in.Group[e.U] != in.Group[e.V] {
			total += math.Abs(min(e.Cost, s.ceiling))
		}
	}
	dearest := 0.0
	for _, m := range in.Machines {
		dearest = max(dearest, min(m.Cost, s.ceiling))
	}
	for _, t := range in.TermsBut(term.Cut | term.MachineCosts) {
		costs := t.Costs()
		total += 2 * (costs.Most - costs.Least)
	}
	_, exponent := math.Frexp((total + dearest*float64(in.MostClusters())) * (1 + 1e-6))
	s.unit = max(math.Ldexp(1, exponent-bits), math.SmallestNonzeroFloat64)
	return s
}

// Finer reports whether s has a smaller unit than another scale.
func (s Scale) Finer(other Scale) bool { return s.unit < other.unit }

// Floor returns the whole units in a cost, or a lower number for a very high cost.
func (s Scale) Floor(cost float64) int64 { return s.Units(min(cost, s.ceiling)) }

// Units returns the whole units in what terms other than edges and machines add to a cost.
func (s Scale) Units(cost float64) int64 { return int64(math.Floor(cost / s.unit)) }

// Price returns the units of using one machine of a kind.
func (s Scale) Price(kind int) int64 {
	if !s.in.Features.Has(term.MachineCosts) {
		return 0
	}
	return s.Floor(s.in.Price(kind))
}

// Cost returns the value of so many units.
func (s Scale) Cost(units int64) float64 { return float64(units) * s.unit }

// Limit returns the most units that a partition has if it costs at most the cutoff.
func (s Scale) Limit(cutoff float64) int64 {
	return int64(max(min(math.Floor(cutoff/s.unit), 0x1p62), -0x1p62))
}

// Edges calls visit for each edge between two merged nodes, which may be parallel
// to others. They are the original's edges, because merging rounds their costs.
func (s Scale) Edges(visit func(u, v int, units int64)) {
	for _, e := range s.in.Original.Edges {
		if u, v := s.in.Group[e.U], s.in.Group[e.V]; u != v && s.in.Features.Has(term.Cut) {
			visit(u, v, s.Floor(e.Cost))
		}
	}
}

// Of returns the units of a partition of the merged nodes.
func (s Scale) Of(part ir.Partition) (total int64) {
	s.Edges(func(u, v int, units int64) {
		if part[u] != part[v] {
			total += units
		}
	})
	for _, nodes := range part.Clusters() {
		total += s.Price(s.in.PlaceOf(part[nodes[0]]).Kind)
	}
	return total
}
