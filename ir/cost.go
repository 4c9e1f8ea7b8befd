package ir

import "slices"

// A Net is something that its first node sends once to each other cluster that holds
// one of its Nodes. Each of these pays Cost, which is at least 0, times the distance.
type Net struct {
	Cost  float64
	Nodes []int
}

// Cut returns what the edges and nets between different clusters of part pay, each at
// its distance.
func (p *Problem) Cut(part Partition) float64 { return p.cut(part).value() }

func (p *Problem) cut(part Partition) (cut sum) {
	network := p.Network()
	pay := func(cost float64, a, b int) {
		if network != nil && min(a, b) >= 0 {
			cost *= network.Between(p.PlaceOf(a), p.PlaceOf(b))
		}
		cut.add(cost)
	}
	for _, e := range p.Edges {
		if part[e.U] != part[e.V] {
			pay(e.Cost, part[e.U], part[e.V])
		}
	}
	var clusters []int
	for _, net := range p.Nets {
		source := part[net.Nodes[0]]
		clusters = part.holding(net.Nodes, clusters[:0])
		for _, c := range clusters {
			if c != source {
				pay(net.Cost, source, c)
			}
		}
	}
	return cut
}

// Cost returns the cut of part plus what its machines, placements and moves cost.
func (p *Problem) Cost(part Partition) float64 {
	cost := p.cut(part)
	if len(p.Machines) > 0 {
		for _, nodes := range part.Clusters() {
			if c := part[nodes[0]]; c >= 0 {
				cost.add(p.Machines[p.PlaceOf(c).Kind].Cost)
			}
		}
	}
	if slices.ContainsFunc(p.Machines, func(m Machine) bool { return len(m.NodeCosts) > 0 }) {
		for u, c := range part {
			if costs := p.Machines[p.PlaceOf(c).Kind].NodeCosts; len(costs) > 0 && c >= 0 {
				cost.add(costs[u])
			}
		}
	}
	if len(p.MoveCosts) > 0 {
		for _, u := range p.Moved(part) {
			cost.add(p.MoveCosts[u])
		}
	}
	return cost.value()
}

// Moved lists the nodes that part takes out of their cluster in Current.
func (p *Problem) Moved(part Partition) (nodes []int) {
	for u, c := range p.Current {
		if c >= 0 && part[u] >= 0 && part[u] != c {
			nodes = append(nodes, u)
		}
	}
	return nodes
}
