package instance

import (
	"slices"

	"sgpc/ir"
)

// splitKinds makes a kind of its own of each machine that a pin names by number,
// and gives each merged node one pin, on whole kinds.
func (in *Instance) splitKinds() {
	p := in.Original
	if len(p.Machines) == 0 {
		in.origins = []ir.Place{{}}
		return
	}
	named := make([][]int, len(p.Machines))
	for _, pin := range p.Pins {
		for _, at := range pin.Places {
			if at.Number > 0 {
				named[at.Kind] = append(named[at.Kind], at.Number)
			}
		}
	}
	in.Machines = nil
	for kind, m := range p.Machines {
		numbers := slices.Compact(slices.Sorted(slices.Values(named[kind])))
		for _, number := range numbers {
			at, single := ir.Place{Kind: kind, Number: number}, m
			single.Name, single.Count = p.MachineName(p.ClusterOn(at)), 1
			in.Machines, in.origins = append(in.Machines, single), append(in.origins, at)
		}
		if m.Count == 0 || m.Count > len(numbers) {
			m.Count = max(m.Count-len(numbers), 0)
			in.Machines, in.origins = append(in.Machines, m), append(in.origins, ir.Place{Kind: kind})
		}
	}
	in.intersectPins()
}

func (in *Instance) intersectPins() {
	in.Pins = nil
	if len(in.Original.Pins) == 0 {
		return
	}
	in.allowed = make([][]bool, len(in.Nodes))
	for _, pin := range in.Original.Pins {
		u := in.Group[pin.Node]
		if in.allowed[u] == nil {
			in.allowed[u] = slices.Repeat([]bool{true}, len(in.origins))
		}
		for kind, origin := range in.origins {
			in.allowed[u][kind] = in.allowed[u][kind] && pin.Allows(origin)
		}
	}
	for u, kinds := range in.allowed {
		pin := ir.Pin{Node: u}
		for kind, allowed := range kinds {
			if allowed {
				pin.Places = append(pin.Places, ir.Place{Kind: kind})
			}
		}
		if len(pin.Places) < len(kinds) {
			in.Pins = append(in.Pins, pin)
			in.Contradictory = in.Contradictory || len(pin.Places) == 0
		}
	}
}
