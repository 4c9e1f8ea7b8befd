// Package verify checks anyone's partition against a problem: the rules that it
// breaks, and how likely and how often its clusters overflow.
package verify

import (
	"fmt"
	"slices"
	"strings"

	"sgpc/internal/answer"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// Partition reports on part, in which a missing node has a negative number.
func Partition(p *ir.Problem, part ir.Partition) *answer.Report {
	r := answer.New(p, answer.Feasible, part)
	label := words.Labeller(p)
	for i, c := range r.Clusters {
		r.Clusters[i].Label = label(c.Number)
	}
	r.AddAnyOverflow(p)
	listViolations(p, r)
	return r
}

// Relabel gives the clusters the labels of a file, which are by cluster number, and
// rewords the violations with them. Nil keeps the labels that they have.
func Relabel(p *ir.Problem, r *answer.Report, labels []string) {
	if labels == nil {
		return
	}
	for i, c := range r.Clusters {
		r.Clusters[i].Label = labels[c.Number]
	}
	r.ListMoves(p)
	if len(r.Violations) > 0 {
		listViolations(p, r)
	}
}

// Repeated adds to r that a partition file listed these nodes more than once.
func Repeated(p *ir.Problem, r *answer.Report, nodes []int) {
	if len(nodes) > 0 {
		violate(p, r, "repeated", nodes, "listed twice: "+words.Some(words.Names(p, nodes)))
	}
}

func listViolations(p *ir.Problem, r *answer.Report) {
	r.Violations = nil
	var missing []int
	for u := range r.Index {
		if r.Index[u] < 0 {
			missing = append(missing, u)
		}
	}
	if len(missing) > 0 {
		violate(p, r, "missing", missing, "in no cluster: "+words.Some(words.Names(p, missing)))
	}
	views := viewsOf(p)
	for _, v := range answer.Violations(p, r.Partition) {
		describe(p, r, v, views)
		r.Violations[len(r.Violations)-1].Index = v.Index
	}
}

func describe(p *ir.Problem, r *answer.Report, v ir.Violation, views []*ir.Problem) {
	names := words.Some(words.Names(p, v.Nodes))
	var c answer.Cluster
	if len(v.Nodes) > 0 {
		c = r.Clusters[r.Index[v.Nodes[0]]]
	}
	switch v.Rule {
	case ir.RuleCapacity:
		violate(p, r, "capacity", v.Nodes, overfull(p, views[v.Resource], c, v.Resource))
	case ir.RuleMaxClusters:
		violate(p, r, "clusters", nil, fmt.Sprintf("there are %d clusters and the limit is %d",
			len(r.Clusters), p.MaxClusters))
	case ir.RuleTogether:
		violate(p, r, "together", v.Nodes, names+" must be together and are in different clusters")
	case ir.RuleApart:
		violate(p, r, "apart", v.Nodes, names+" must be apart and share a cluster")
	case ir.RuleMachineCount:
		kind := p.Machines[p.PlaceOf(c.Number).Kind]
		violate(p, r, "machine", v.Nodes, fmt.Sprintf("there is no machine %s, as the count of %s is %d",
			words.Quote(c.Machine), words.Quote(kind.Name), kind.Count))
	case ir.RulePin:
		violate(p, r, "pin", v.Nodes, fmt.Sprintf("%s is on %s and is pinned to %s",
			names, words.Quote(c.Machine), pinnedTo(p, v.Nodes[0], c.Number)))
	case ir.RuleAcyclic:
		violate(p, r, "acyclic", v.Nodes, "the clusters wait for each other in a cycle: "+describeCycle(r, v.Nodes))
	case ir.RuleRequire:
		row := p.Requirements[v.Index]
		sense := map[ir.Sense]string{ir.AtMost: "at most ", ir.AtLeast: "at least "}[row.Sense]
		violate(p, r, "require", nil, fmt.Sprintf("required row %d comes to %s and must be %s%s",
			v.Index+1, words.Cost(p.Activity(row, answer.Whole(r.Partition))), sense, number.Format(row.RHS)))
	case ir.RuleSpread:
		violate(p, r, "spread", v.Nodes, fmt.Sprintf("zone %s holds %s, and their spread allows it %d",
			words.Quote(c.Zone), names, p.SpreadLimit(len(p.Spreads[v.Index]))))
	case ir.RuleMoves:
		violate(p, r, "moves", v.Nodes, fmt.Sprintf("it takes %s and the limit is %d",
			number.Count(len(v.Nodes), "move"), *p.MoveLimit))
	case ir.RuleOverallRisk:
		violate(p, r, "overall", nil,
			fmt.Sprintf("the chance that any cluster overflows is %s%% and the overall risk allows %s",
				shownAbove(100*r.AnyOverflow.High, 100*p.OverallRisk), words.Percent(p.OverallRisk)))
	case ir.RuleLeast:
		violate(p, r, "least", v.Nodes, fmt.Sprintf("cluster %s has a mean load of %s%s and needs at least %s",
			words.Quote(c.Label), words.Cost(c.Uses[v.Resource].Mean), words.Of(p, v.Resource),
			number.Format(views[v.Resource].Least)))
	case ir.RuleConnected:
		violate(p, r, "connected", v.Nodes, fmt.Sprintf("cluster %s is not connected: its edges do not link %s",
			words.Quote(c.Label), names))
	default:
		violate(p, r, "other", v.Nodes, fmt.Sprintf("rule number %d is broken", v.Rule))
	}
}

func overfull(p, view *ir.Problem, c answer.Cluster, resource int) string {
	use := c.Uses[resource]
	needs := "a capacity of " + shownAbove(use.Demand, use.Capacity)
	if len(p.Resources) > 0 {
		needs = shownAbove(use.Demand, use.Capacity) + words.Of(p, resource)
	}
	message := fmt.Sprintf("cluster %s needs %s and has %s", words.Quote(c.Label), needs, number.Format(use.Capacity))
	switch {
	case view.Distribution == ir.Measured:
		runs := len(view.Runs)
		message += fmt.Sprintf("; it overflows in %.0f of %s and the risk allows %d",
			use.Risk*float64(runs), number.Count(runs, "run"), view.Overflows())
	case use.SD > 0:
		message += fmt.Sprintf("; its chance of overflow is %s and the risk allows %s",
			words.Percent(use.Risk), words.Percent(view.Risk))
	}
	return message
}

// shownAbove prints x briefly, unless that would hide that it is above the limit.
func shownAbove(x, limit float64) string {
	if number.Round(x, 6) > limit {
		return number.Short(x)
	}
	return number.Format(x)
}

// pinnedTo lists the places of node u's first pin that rules out the cluster.
func pinnedTo(p *ir.Problem, u, cluster int) string {
	i := slices.IndexFunc(p.Pins, func(pin ir.Pin) bool { return pin.Node == u && !pin.Allows(p.PlaceOf(cluster)) })
	var names []string
	for _, at := range p.Pins[i].Places {
		name := p.Machines[at.Kind].Name
		if at.Number > 0 {
			name = p.MachineName(p.ClusterOn(at))
		}
		names = append(names, words.Quote(name))
	}
	return words.Join(names, "or")
}

// Cycle describes a cycle that the report's clusters form over the arcs, as in
// "1 -> 3 -> 1". It is empty if they can run in some order.
func Cycle(r *answer.Report, arcs []ir.Arc) string {
	arcs = slices.DeleteFunc(slices.Clone(arcs),
		func(a ir.Arc) bool { return r.Index[a.From] < 0 || r.Index[a.To] < 0 })
	_, cycle := r.Index.Order(arcs)
	if cycle == nil {
		return ""
	}
	members := r.Index.Clusters()
	for i, c := range cycle {
		cycle[i] = members[c][0]
	}
	return describeCycle(r, cycle)
}

// describeCycle takes one node of each cluster along the cycle.
func describeCycle(r *answer.Report, nodes []int) string {
	const most = 8
	var labels []string
	for _, u := range nodes[:min(len(nodes), most)] {
		labels = append(labels, words.Quote(r.Clusters[r.Index[u]].Label))
	}
	if len(nodes) > most {
		labels = append(labels, fmt.Sprintf("(%d more)", len(nodes)-most))
	}
	return strings.Join(append(labels, labels[0]), " -> ")
}

func violate(p *ir.Problem, r *answer.Report, rule string, nodes []int, message string) {
	r.Status = answer.Violated
	r.Violations = append(r.Violations, answer.Violation{Rule: rule, Nodes: words.Names(p, nodes), Message: message})
}

func viewsOf(p *ir.Problem) []*ir.Problem {
	views := make([]*ir.Problem, p.ResourceCount())
	for resource := range views {
		views[resource] = p.View(resource)
	}
	return views
}
