package ir

import (
	"slices"
	"strconv"
)

// A Machine is a kind of machine.
type Machine struct {
	Name string
	// Count is how many there are; 0 means any number.
	Count int
	// Capacities are by resource number. Where one is 0 or missing, the
	// resource's own capacity holds.
	Capacities []float64
	// Speed divides the weights of the first resource; 0 means 1.
	Speed float64
	// Cost is paid for each machine in use.
	Cost float64

	// Mesh, if it has rows, sets the distances within the kind. Count is its size.
	Mesh Mesh
	// Weights are by resource number. One that is neither nil nor missing replaces
	// the resource's own on this kind, and Speed does not divide it.
	Weights []*Weights
	// NodeCosts has what placing each node on this kind costs, or is empty.
	NodeCosts []float64
}

// Weights are those of every node and set-up in one resource, on one kind of machine.
// The fields mean what they do in [Problem], and there are as many Runs.
type Weights struct {
	Loads       []Load
	Covariances []Covariance
	Factors     [][]float64
	Runs        [][]float64
}

func (m Machine) weights(r int) *Weights {
	if r < len(m.Weights) {
		return m.Weights[r]
	}
	return nil
}

func (m Machine) capacity(r int) float64 {
	if r < len(m.Capacities) {
		return m.Capacities[r]
	}
	return 0
}

// A Place is one machine: an index into Machines, and which of that kind it is,
// from 1. In a list of places, the Number 0 stands for all of the kind.
type Place struct {
	Kind, Number int
}

// In reports whether the machine, or all of its kind, is among the places.
func (at Place) In(places []Place) bool {
	return slices.Contains(places, at) || slices.Contains(places, Place{Kind: at.Kind})
}

// A Pin allows a node only in these places.
type Pin struct {
	Node   int
	Places []Place
}

// Allows reports whether the pin's node may be on this machine.
func (pin Pin) Allows(at Place) bool { return at.In(pin.Places) }

// Kinds returns the number of kinds of machine, which is 1 if none is given.
func (p *Problem) Kinds() int { return max(len(p.Machines), 1) }

// ClusterOn returns the number that the cluster on a machine has in a
// [Partition]. The kinds take turns, so that each can have any count.
func (p *Problem) ClusterOn(at Place) int { return (at.Number-1)*p.Kinds() + at.Kind }

// PlaceOf is the inverse of [Problem.ClusterOn].
func (p *Problem) PlaceOf(cluster int) Place {
	cluster = max(cluster, 0)
	return Place{Kind: cluster % p.Kinds(), Number: cluster/p.Kinds() + 1}
}

// MachineName returns the name of the machine that a cluster is on: NAME if it
// is the only one of its kind, and otherwise NAME.1, NAME.2 and so on. It is
// empty in a problem without machines.
func (p *Problem) MachineName(cluster int) string {
	if len(p.Machines) == 0 {
		return ""
	}
	at := p.PlaceOf(cluster)
	m := p.Machines[at.Kind]
	if m.Count == 1 && at.Number == 1 {
		return m.Name
	}
	return m.Name + "." + strconv.Itoa(at.Number)
}

// ClusterLimit returns the most clusters that MaxClusters and the machines'
// counts allow, or 0 if there is no limit.
func (p *Problem) ClusterLimit() int {
	machines := 0
	for _, m := range p.Machines {
		if m.Count == 0 {
			return p.MaxClusters
		}
		machines += m.Count
	}
	if p.MaxClusters > 0 && (machines == 0 || p.MaxClusters < machines) {
		return p.MaxClusters
	}
	return machines
}

// Named returns the machines that some statement tells apart from the rest of their
// kind. Without machines, they are the clusters of Current, as [Problem.PlaceOf] has them.
func (p *Problem) Named() map[Place]bool {
	named := map[Place]bool{}
	name := func(places ...Place) {
		for _, at := range places {
			if at.Number > 0 {
				named[at] = true
			}
		}
	}
	for _, pin := range p.Pins {
		name(pin.Places...)
	}
	for _, z := range p.Zones {
		name(z.Places...)
	}
	for _, d := range p.Distances {
		name(d.A...)
		name(d.B...)
	}
	for _, r := range p.Requirements {
		for _, t := range r.Ons {
			name(t.Places...)
		}
	}
	for _, c := range p.Current {
		if c >= 0 {
			name(p.PlaceOf(c))
		}
	}
	for kind, m := range p.Machines {
		for i := range m.Mesh.Rows * m.Mesh.Columns {
			name(Place{kind, i + 1})
		}
	}
	return named
}

// Canonical returns the same partition with the machines of each kind taken from 1,
// in the order of their clusters' first nodes. One that is [Problem.Named] keeps its
// cluster. Without machines or a current placement it is [Partition.Canonical].
func (p *Problem) Canonical(part Partition) Partition {
	if len(p.Machines) == 0 && p.Current == nil {
		return part.Canonical()
	}
	named := p.Named()
	taken, numbers := make([]int, p.Kinds()), map[int]int{}
	canonical := make(Partition, len(part))
	for u, c := range part {
		if _, seen := numbers[c]; !seen {
			at := p.PlaceOf(c)
			for free := named[at]; !free; free = !named[at] {
				taken[at.Kind]++
				at.Number = taken[at.Kind]
			}
			numbers[c] = p.ClusterOn(at)
		}
		canonical[u] = numbers[c]
	}
	return canonical
}
