package ir

import (
	"slices"

	"sgpc/internal/graph"
)

// A Rule is a kind of condition that a partition must meet.
type Rule int

// The rules of a [Problem].
const (
	RuleCapacity Rule = iota
	RuleMaxClusters
	RuleTogether
	RuleApart
	RuleMachineCount
	RulePin
	RuleAcyclic
	RuleRequire
	RuleSpread
	RuleMoves
	RuleOverallRisk
	RuleLeast
	RuleConnected
)

// A Violation is one place where a partition breaks a rule.
type Violation struct {
	Rule Rule
	// Nodes is the cluster that does not fit or whose machine does not exist, a
	// pair wrongly parted or joined, a node off its pin, or the first node of each
	// cluster along a cycle. It is also the cluster that is too light, the nodes of a
	// spread that crowd a zone, those that move, or two that a cluster does not connect.
	// It is empty for RuleMaxClusters, RuleRequire and RuleOverallRisk.
	Nodes []int
	// Resource is the number of the one that is short, for RuleCapacity and RuleLeast.
	Resource int
	// Index is the place in Requirements or Spreads, for their rules.
	Index int
}

// Violations lists what is wrong with part, which must have an entry for
// each node.
func (p *Problem) Violations(part Partition) []Violation {
	clusters := part.Clusters()
	return slices.Concat(p.misloaded(part, clusters), p.misgrouped(part, clusters), p.misplaced(part, clusters),
		p.crowded(part), p.disconnected(part), p.exceeded(part))
}

// misloaded lists the violations that concern weights.
func (p *Problem) misloaded(part Partition, clusters [][]int) (found []Violation) {
	for r := range p.ResourceCount() {
		least := p.Least
		if r > 0 {
			least = p.Resources[r-1].Least
		}
		for c, use := range p.Uses(r, part) {
			if !use.Fits {
				found = append(found, Violation{Rule: RuleCapacity, Nodes: clusters[c], Resource: r})
			}
			if least > 0 && !(Limit{Capacity: use.Mean}).Fits(Load{Mean: least}) {
				found = append(found, Violation{Rule: RuleLeast, Nodes: clusters[c], Resource: r})
			}
		}
	}
	if p.OverallRisk > 0 {
		if _, chance := p.AnyOverflow(part); !p.withinOverall(chance) {
			found = append(found, Violation{Rule: RuleOverallRisk})
		}
	}
	return found
}

// misgrouped lists the violations that concern which nodes share a cluster.
func (p *Problem) misgrouped(part Partition, clusters [][]int) (found []Violation) {
	if p.MaxClusters > 0 && len(clusters) > p.MaxClusters {
		found = append(found, Violation{Rule: RuleMaxClusters})
	}
	for _, group := range p.Together {
		for _, u := range group {
			if part[u] != part[group[0]] {
				found = append(found, Violation{Rule: RuleTogether, Nodes: []int{group[0], u}})
			}
		}
	}
	for _, group := range p.Apart {
		first := make(map[int]int, len(group))
		for _, u := range group {
			if v, taken := first[part[u]]; taken {
				found = append(found, Violation{Rule: RuleApart, Nodes: []int{v, u}})
			} else {
				first[part[u]] = u
			}
		}
	}
	if _, cycle := part.Order(p.Arcs); cycle != nil {
		for i, c := range cycle {
			cycle[i] = clusters[c][0]
		}
		found = append(found, Violation{Rule: RuleAcyclic, Nodes: cycle})
	}
	return found
}

// misplaced lists the violations that concern machines.
func (p *Problem) misplaced(part Partition, clusters [][]int) (found []Violation) {
	if len(p.Machines) == 0 {
		return nil
	}
	for _, nodes := range clusters {
		at := p.PlaceOf(part[nodes[0]])
		if count := p.Machines[at.Kind].Count; count > 0 && at.Number > count {
			found = append(found, Violation{Rule: RuleMachineCount, Nodes: nodes})
		}
	}
	for _, pin := range p.Pins {
		if part[pin.Node] >= 0 && !pin.Allows(p.PlaceOf(part[pin.Node])) {
			found = append(found, Violation{Rule: RulePin, Nodes: []int{pin.Node}})
		}
	}
	return found
}

// SpreadLimit returns the most that one zone may hold of a spread of n nodes.
func (p *Problem) SpreadLimit(n int) int { return (n + len(p.Zones) - 1) / len(p.Zones) }

// crowded lists the zones that hold too much of a spread.
func (p *Problem) crowded(part Partition) (found []Violation) {
	for i, group := range p.Spreads {
		held := make([][]int, len(p.Zones))
		for _, u := range group {
			if z := p.ZoneOf(p.PlaceOf(part[u])); z >= 0 && part[u] >= 0 {
				held[z] = append(held[z], u)
			}
		}
		for _, nodes := range held {
			if len(nodes) > p.SpreadLimit(len(group)) {
				found = append(found, Violation{Rule: RuleSpread, Nodes: nodes, Index: i})
			}
		}
	}
	return found
}

// disconnected lists two nodes of each cluster that falls apart, if that is a rule.
func (p *Problem) disconnected(part Partition) (found []Violation) {
	if !p.Connected {
		return nil
	}
	pieces := graph.NewSets(len(part))
	for _, e := range p.Edges {
		if part[e.U] == part[e.V] {
			pieces.Join(e.U, e.V)
		}
	}
	for _, nodes := range part.Clusters() {
		if i := slices.IndexFunc(nodes, func(u int) bool { return pieces.Find(u) != nodes[0] }); i >= 0 {
			found = append(found, Violation{Rule: RuleConnected, Nodes: []int{nodes[0], nodes[i]}})
		}
	}
	return found
}

// exceeded lists the user's rows that do not hold, and too many moves.
func (p *Problem) exceeded(part Partition) (found []Violation) {
	for i, r := range p.Requirements {
		if !r.Allows(p.Activity(r, part)) {
			found = append(found, Violation{Rule: RuleRequire, Index: i})
		}
	}
	if moved := p.Moved(part); p.MoveLimit != nil && len(moved) > *p.MoveLimit {
		found = append(found, Violation{Rule: RuleMoves, Nodes: moved})
	}
	return found
}

// Feasible reports whether part places every node and breaks no rule.
func (p *Problem) Feasible(part Partition) bool {
	return len(part) == len(p.Nodes) &&
		!slices.ContainsFunc(part, func(c int) bool { return c < 0 }) &&
		len(p.Violations(part)) == 0
}
