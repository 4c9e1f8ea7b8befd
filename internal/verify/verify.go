// Package verify checks anyone's partition against a problem: the rules that it
// breaks, and how likely and how often its clusters overflow.
package verify

import (
	"fmt"
	"slices"

	"sgpc/internal/number"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

// Partition reports on part, in which clusters are numbered from 0 without gaps
// and a missing node has a negative number. labels, if not nil, are the
// clusters' names.
func Partition(p *ir.Problem, part ir.Partition, labels []string) *report.Report {
	r := report.New(p, report.Feasible, part)
	for c, label := range labels {
		r.Clusters[c].Label = label
	}
	r.AnyOverflow = anyOverflow(p, r)

	// A missing node is taken to be alone, which cuts all its edges.
	var missing []int
	whole := slices.Clone(part)
	for u, c := range part {
		if c < 0 {
			whole[u] = len(part) + len(missing)
			missing = append(missing, u)
		}
	}
	r.Cut = new(p.Cut(whole))
	if len(missing) > 0 {
		violate(p, r, "missing", missing, "in no cluster: "+report.Some(report.Names(p, missing)))
	}
	for _, v := range p.Violations(whole) {
		if !slices.ContainsFunc(v.Nodes, func(u int) bool { return part[u] < 0 }) {
			describe(p, r, v)
		}
	}
	return r
}

// Repeated adds to r that a partition file listed these nodes more than once.
func Repeated(p *ir.Problem, r *report.Report, nodes []int) {
	if len(nodes) > 0 {
		violate(p, r, "repeated", nodes, "listed twice: "+report.Some(report.Names(p, nodes)))
	}
}

func describe(p *ir.Problem, r *report.Report, v ir.Violation) {
	names := report.Some(report.Names(p, v.Nodes))
	switch v.Rule {
	case ir.RuleCapacity:
		c := r.Clusters[r.Partition[v.Nodes[0]]]
		demand := p.Limit().Demand(ir.Load{Mean: c.Mean, Variance: c.SD * c.SD})
		message := fmt.Sprintf("cluster %s needs a capacity of %s and has %s",
			report.Quote(c.Label), shownAbove(demand, p.Capacity), number.Format(p.Capacity))
		if c.SD > 0 {
			message += fmt.Sprintf("; its chance of overflow is %s and the risk allows %s", report.Percent(c.Risk), report.Percent(p.Risk))
		}
		violate(p, r, "capacity", v.Nodes, message)
	case ir.RuleMaxClusters:
		if len(r.Clusters) > p.MaxClusters {
			violate(p, r, "clusters", nil, fmt.Sprintf("there are %d clusters and the limit is %d", len(r.Clusters), p.MaxClusters))
		}
	case ir.RuleTogether:
		violate(p, r, "together", v.Nodes, names+" must be together and are in different clusters")
	case ir.RuleApart:
		violate(p, r, "apart", v.Nodes, names+" must be apart and share a cluster")
	}
}

// shownAbove prints x briefly, unless that would hide that it is above the limit.
func shownAbove(x, limit float64) string {
	if number.Round(x, 6) > limit {
		return number.Short(x)
	}
	return number.Format(x)
}

func violate(p *ir.Problem, r *report.Report, rule string, nodes []int, message string) {
	r.Status = report.Violated
	r.Violations = append(r.Violations, report.Violation{Rule: rule, Nodes: report.Names(p, nodes), Message: message})
}
