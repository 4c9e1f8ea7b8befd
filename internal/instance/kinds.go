package instance

import (
	"fmt"
	"slices"

	"sgpc/ir"
)

// splitKinds makes a kind of its own of each machine that a statement names by number.
// Without machines, the clusters of a current placement become such kinds.
func (in *Instance) splitKinds() {
	machines := in.Machines
	if len(machines) == 0 && in.Original.Current == nil {
		in.Places.Add(ir.Place{}, 0)
		return
	}
	if len(machines) == 0 {
		machines = []ir.Machine{{Name: "cluster"}}
	}
	named := make([][]int, len(machines))
	for at := range in.Original.Named() {
		named[at.Kind] = append(named[at.Kind], at.Number)
	}
	in.Machines = nil
	for kind, m := range machines {
		m.Mesh, m.NodeCosts = ir.Mesh{}, nil
		for _, number := range slices.Sorted(slices.Values(named[kind])) {
			single := m
			single.Count = 1
			if m.Count != 1 {
				single.Name = fmt.Sprint(m.Name, ".", number)
			}
			in.addKind(single, ir.Place{Kind: kind, Number: number})
		}
		if m.Count == 0 || m.Count > len(named[kind]) {
			m.Count = max(m.Count-len(named[kind]), 0)
			in.addKind(m, ir.Place{Kind: kind})
		}
	}
}

func (in *Instance) addKind(m ir.Machine, at ir.Place) {
	in.Machines = append(in.Machines, m)
	in.Places.Add(at, m.Count)
}

// intersectPins gives each merged node one pin at most, on whole kinds.
func (in *Instance) intersectPins() {
	in.Pins = nil
	for u := 0; in.pins != nil && u < len(in.Nodes); u++ {
		var places []ir.Place
		for kind := range in.Machines {
			if in.Allows(u, kind) {
				places = append(places, ir.Place{Kind: kind})
			}
		}
		if len(places) < len(in.Machines) {
			in.Pins = append(in.Pins, ir.Pin{Node: u, Places: places})
			in.Contradictory = in.Contradictory || len(places) == 0
		}
	}
}

// Expand turns a partition of the merged nodes into a canonical one of the
// original problem.
func (in *Instance) Expand(part ir.Partition) ir.Partition {
	// Numbers past every one that is named stand in until Canonical picks free ones.
	past := 0
	for _, at := range in.Places.Places {
		past = max(past, at.Number)
	}
	part = in.Canonical(part)
	expanded := make(ir.Partition, len(in.Group))
	for u, merged := range in.Group {
		at := in.PlaceOf(part[merged])
		origin := in.Places.Places[at.Kind]
		if origin.Number == 0 || at.Number > 1 {
			origin.Number = past + 1 + part[merged]
		}
		expanded[u] = in.Original.ClusterOn(origin)
	}
	return in.Original.Canonical(expanded)
}

// Contract is the inverse of [Instance.Expand], for a partition that keeps every
// group together.
func (in *Instance) Contract(part ir.Partition) ir.Partition {
	contracted := make(ir.Partition, len(in.Nodes))
	for u, merged := range in.Group {
		at := in.Original.PlaceOf(part[u])
		if len(in.Places.Places) > 1 {
			at.Kind = in.Places.Of(at)
		}
		contracted[merged] = in.ClusterOn(at)
	}
	return in.Canonical(contracted)
}
