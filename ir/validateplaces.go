package ir

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

func (p *Problem) validateMachines() error {
	names := map[string]bool{}
	for k, m := range p.Machines {
		switch {
		case m.Name == "" || names[m.Name]:
			return fmt.Errorf("machine %d (%q) needs a name of its own", k, m.Name)
		case m.Count < 0 || unfit(m.Speed) || unfit(m.Cost) || slices.ContainsFunc(m.Capacities, unfit):
			return fmt.Errorf("the count, speed, cost and capacities of machine %q must be finite and at least 0",
				m.Name)
		case max(len(m.Capacities), len(m.Weights)) > p.ResourceCount():
			return fmt.Errorf("machine %q has more capacities or weights than there are resources", m.Name)
		case m.Mesh != Mesh{} && (m.Mesh.Rows < 1 || m.Mesh.Columns < 1 || m.Mesh.Rows*m.Mesh.Columns != m.Count):
			return fmt.Errorf("the mesh of machine %q needs rows times columns to be its count", m.Name)
		case len(m.NodeCosts) > 0 && (len(m.NodeCosts) != len(p.Nodes) || slices.ContainsFunc(m.NodeCosts, notFinite)):
			return fmt.Errorf("machine %q needs a finite cost for each of the %d nodes, or for none",
				m.Name, len(p.Nodes))
		}
		names[m.Name] = true
	}
	for i, pin := range p.Pins {
		if p.unknown(pin.Node) || p.nowhere(pin.Places) {
			return fmt.Errorf("pin %d is %v; it needs a node below %d, and machines that exist", i, pin, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validateKindWeights() error {
	for kind, m := range p.Machines {
		for r, w := range m.Weights {
			if w == nil {
				continue
			}
			if len(w.Loads) != p.weighed() || len(w.Runs) != len(p.View(r).Runs) {
				return fmt.Errorf("machine %q needs a weight for each node and set-up, "+
					"and as many runs as its resource", m.Name)
			}
			if err := p.ViewOn(r, kind).validateWeights(false); err != nil {
				return fmt.Errorf("on machine %q, %w", m.Name, err)
			}
		}
	}
	return nil
}

func (p *Problem) validateZones() error {
	for i, z := range p.Zones {
		if z.Name == "" || p.nowhere(z.Places) {
			return fmt.Errorf("zone %d (%q) needs a name, and machines that exist", i, z.Name)
		}
		for _, other := range p.Zones[:i] {
			if slices.ContainsFunc(z.Places, func(at Place) bool { return at.In(other.Places) }) ||
				slices.ContainsFunc(other.Places, func(at Place) bool { return at.In(z.Places) }) {
				return fmt.Errorf("the zones %q and %q overlap", other.Name, z.Name)
			}
		}
	}
	for _, group := range p.Spreads {
		if p.notASet(group) {
			return fmt.Errorf("the spread of nodes %v needs different nodes below %d", group, len(p.Nodes))
		}
	}
	if _, found := p.Unzoned(); len(p.Spreads) > 0 && (found || len(p.Zones) == 0) {
		return errors.New("a spread needs every machine to be in a zone")
	}
	return nil
}

// Unzoned returns a machine that is in no zone, if there is one.
func (p *Problem) Unzoned() (Place, bool) {
	for kind, m := range p.Machines {
		if p.ZoneOf(Place{Kind: kind}) >= 0 {
			continue
		}
		for at := (Place{kind, 1}); m.Count == 0 || at.Number <= m.Count; at.Number++ {
			if p.ZoneOf(at) < 0 {
				return at, true
			}
		}
	}
	return Place{}, false
}

func (p *Problem) validateDistances() error {
	for i, d := range p.Distances {
		if p.nowhere(d.A) || p.nowhere(d.B) || unfit(d.Value) {
			return fmt.Errorf("distance %d is %v; it needs machines that exist, and a finite value of at least 0", i, d)
		}
	}
	if n := p.Network(); n != nil && n.Tie != nil {
		return fmt.Errorf("distance %d ties for a pair of machines with another, or with a mesh", n.Tie[1])
	}
	return nil
}

func (p *Problem) validateCurrent() error {
	switch {
	case p.Current == nil && (p.MoveLimit != nil || len(p.MoveCosts) > 0 || p.Minimize == MinimizeMoves):
		return errors.New("moves can be limited, priced or minimized only from a current placement")
	case p.Current == nil:
		return nil
	case len(p.Current) != len(p.Nodes) || slices.Max(p.Current) > math.MaxInt32/2:
		return fmt.Errorf("the current placement needs a cluster, or -1, for each of the %d nodes", len(p.Nodes))
	case p.MoveLimit != nil && *p.MoveLimit < 0:
		return fmt.Errorf("the limit on moves is %d; it must be at least 0", *p.MoveLimit)
	case len(p.MoveCosts) > 0 && (len(p.MoveCosts) != len(p.Nodes) || slices.ContainsFunc(p.MoveCosts, unfit)):
		return fmt.Errorf("moves need a finite cost of at least 0 for each of the %d nodes, or for none", len(p.Nodes))
	}
	for u, c := range p.Current {
		if c >= 0 && len(p.Machines) > 0 && p.absent(p.PlaceOf(c)) {
			return fmt.Errorf("node %d (%q) is currently on a machine that does not exist", u, p.Nodes[u].Name)
		}
	}
	return nil
}

func (p *Problem) validateRequirements() error {
	badCut := func(t CutTerm) bool { return p.unknown(t.U) || p.unknown(t.V) || !finite(t.Coefficient) }
	badOn := func(t OnTerm) bool { return p.unknown(t.Node) || p.nowhere(t.Places) || !finite(t.Coefficient) }
	for i, r := range p.Requirements {
		if r.Sense > Equal || !finite(r.RHS) || slices.ContainsFunc(r.Cuts, badCut) ||
			slices.ContainsFunc(r.Ons, badOn) {
			return fmt.Errorf("requirement %d needs a sense, finite numbers, nodes below %d and machines that exist",
				i, len(p.Nodes))
		}
	}
	return nil
}

// nowhere reports whether places are none, or include one that does not exist.
func (p *Problem) nowhere(places []Place) bool {
	return len(places) == 0 || slices.ContainsFunc(places, p.absent)
}

func (p *Problem) absent(at Place) bool {
	if at.Kind < 0 || at.Kind >= len(p.Machines) || at.Number < 0 {
		return true
	}
	count := p.Machines[at.Kind].Count
	return count > 0 && at.Number > count || at.Number > math.MaxInt32/len(p.Machines)
}
