package answer

import (
	"slices"

	"sgpc/internal/words"
	"sgpc/ir"
)

// A Move takes a node from today's cluster to another. A new node has no From.
type Move struct {
	Node string `json:"node"`
	From string `json:"from,omitempty"`
	To   string `json:"to"`
}

// A Standing is what a placement comes to, to be held against another.
type Standing struct {
	Cost float64 `json:"cost"`
	// Risk is the highest of any cluster and resource.
	Risk float64 `json:"risk"`
	// Violations counts what is wrong with it.
	Violations int `json:"violations"`
}

// ListMoves sets the Moves and the Placed nodes, by the labels that the clusters have.
func (r *Report) ListMoves(p *ir.Problem) {
	if p.Current == nil || r.Partition == nil {
		return
	}
	r.Moves, r.Placed = []Move{}, nil
	label := words.Labeller(p)
	for u, from := range p.Current {
		if r.Index[u] < 0 || r.Partition[u] == from {
			continue
		}
		if move := (Move{Node: p.Nodes[u].Name, To: r.Clusters[r.Index[u]].Label}); from < 0 {
			r.Placed = append(r.Placed, move)
		} else {
			move.From = label(from)
			r.Moves = append(r.Moves, move)
		}
	}
}

// standing leaves out the nodes that are in no cluster, with their edges.
func standing(p *ir.Problem, part ir.Partition) *Standing {
	missing := func(u int) bool { return part[u] < 0 }
	placed := *p
	placed.Edges = slices.DeleteFunc(slices.Clone(p.Edges),
		func(e ir.Edge) bool { return missing(e.U) || missing(e.V) })
	placed.Nets = nil
	for _, net := range p.Nets {
		if !missing(net.Nodes[0]) {
			placed.Nets = append(placed.Nets, ir.Net{Cost: net.Cost,
				Nodes: slices.DeleteFunc(slices.Clone(net.Nodes), missing)})
		}
	}
	whole := Whole(part)
	s, members := &Standing{Cost: placed.Cost(whole)}, whole.Clusters()
	for resource := range p.ResourceCount() {
		for c, use := range p.Uses(resource, whole) {
			if !missing(members[c][0]) {
				s.Risk = max(s.Risk, use.Risk)
			}
		}
	}
	s.Violations = len(Violations(p, part))
	return s
}

// Violations lists what is wrong with the nodes of part that are in a cluster.
func Violations(p *ir.Problem, part ir.Partition) []ir.Violation {
	missing := func(u int) bool { return part[u] < 0 }
	whole := Whole(part)
	clusters := slices.DeleteFunc(whole.Clusters(), func(nodes []int) bool { return missing(nodes[0]) })
	return slices.DeleteFunc(p.Violations(whole), func(v ir.Violation) bool {
		return slices.ContainsFunc(v.Nodes, missing) || v.Rule == ir.RuleMaxClusters && len(clusters) <= p.MaxClusters
	})
}
