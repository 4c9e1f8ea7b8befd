package ir

import "slices"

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
)

// A Violation is one place where a partition breaks a rule.
type Violation struct {
	Rule Rule
	// Nodes is the cluster that does not fit or whose machine does not exist, a
	// pair wrongly parted or joined, a node off its pin, or the first node of each
	// cluster along a cycle. It is empty for RuleMaxClusters.
	Nodes []int
	// Resource is the number of the one that is short, for RuleCapacity.
	Resource int
}

// Violations lists what is wrong with part, which must have an entry for
// each node.
func (p *Problem) Violations(part Partition) []Violation {
	clusters := part.Clusters()
	var found []Violation
	for r := range p.ResourceCount() {
		for c, use := range p.Uses(r, part) {
			if !use.Fits {
				found = append(found, Violation{Rule: RuleCapacity, Nodes: clusters[c], Resource: r})
			}
		}
	}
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
	return append(found, p.misplaced(part, clusters)...)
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

// Feasible reports whether part places every node and breaks no rule.
func (p *Problem) Feasible(part Partition) bool {
	return len(part) == len(p.Nodes) &&
		!slices.ContainsFunc(part, func(c int) bool { return c < 0 }) &&
		len(p.Violations(part)) == 0
}
