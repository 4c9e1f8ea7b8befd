// Package explain says why a problem has no feasible partition, where a quick
// look can tell.
package explain

import (
	"fmt"
	"strings"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/internal/term"
	"sgpc/internal/words"
	"sgpc/ir"
)

// Infeasible returns a reason that proves the instance infeasible, or "" if it sees
// none. It takes about linear time.
func Infeasible(in *instance.Instance) string {
	q := newInquiry(in)
	finders := []func() string{q.contradiction, q.disconnected}
	if q.weighs() {
		finders = append(finders, q.provenMisfit, q.tooLight, q.tooFewClusters, q.crowdedPins)
	}
	for _, find := range finders {
		if reason := find(); reason != "" {
			return reason
		}
	}
	return ""
}

// Likely returns the best guess at why an instance, known to be infeasible, is so.
func Likely(in *instance.Instance) string {
	if reason := Infeasible(in); reason != "" {
		return reason
	}
	const rules = "no partition keeps all the rules"
	if in.Features&^(term.Placing|term.Acyclic|term.Objectives) != 0 {
		return rules
	}
	q := newInquiry(in)
	if reason := q.misfit(func(int) bool { return true }); reason != "" {
		return reason
	}
	if in.Features.Has(term.Apart | term.Pins | term.Acyclic) {
		return rules
	}
	// Each group fits alone, so the limit is to blame.
	if len(q.p.Machines) > 0 {
		return fmt.Sprintf("the nodes cannot be packed onto %s; %s", q.supply(), q.remedy())
	}
	return fmt.Sprintf("the nodes cannot be packed into %s; %s", q.supply(), q.remedy())
}

// An inquiry examines one instance. Reasons speak of the original problem p,
// in which the instance's nodes are groups.
type inquiry struct {
	in     *instance.Instance
	p      *ir.Problem
	groups ir.Partition
	// views has each resource of p, and monotone the answers of isMonotone.
	views    []*ir.Problem
	monotone map[int]bool
}

func newInquiry(in *instance.Instance) *inquiry {
	q := &inquiry{in: in, p: in.Original, groups: in.Group, monotone: map[int]bool{}}
	for r := range in.ResourceCount() {
		q.views = append(q.views, q.p.View(r))
	}
	return q
}

// weighs reports whether the arguments about weights hold. They do beside statements that
// only rule more partitions out, or only cost.
func (q *inquiry) weighs() bool {
	supported := term.Placing | term.Acyclic | term.Objectives | term.Require | term.Distances | term.Spread |
		term.NodeCosts | term.Moves | term.Nets | term.OverallRisk | term.Least | term.Connected
	if q.in.Monotone {
		supported |= term.Setups
	}
	return q.in.Features&^supported == 0
}

// isMonotone reports whether adding a group to a cluster never makes room in resource r.
func (q *inquiry) isMonotone(r int) bool {
	if _, known := q.monotone[r]; !known {
		q.monotone[r] = q.in.Monotone || q.views[r].Monotone() || q.in.View(r).Monotone()
	}
	return q.monotone[r]
}

// supply describes the clusters that a partition may have.
func (q *inquiry) supply() string {
	limit := q.p.ClusterLimit()
	switch {
	case len(q.p.Machines) > 0 && limit > 0 && limit == q.p.MaxClusters:
		return fmt.Sprintf("%d of the machines", limit)
	case len(q.p.Machines) > 0:
		return "the machines"
	case len(q.p.Resources) > 0 || q.p.Minimize == ir.MinimizeCapacity:
		return number.Count(limit, "cluster")
	}
	return number.Count(limit, "cluster") + " of capacity " + number.Short(q.p.Capacity)
}

func (q *inquiry) remedy() string {
	more := "allow more clusters"
	if limit := q.p.ClusterLimit(); len(q.p.Machines) > 0 && (limit == 0 || limit != q.p.MaxClusters) {
		more = "add machines"
	}
	if q.p.Minimize == ir.MinimizeCapacity && len(q.p.Resources) == 0 {
		return more
	}
	return more + " or raise the capacity"
}

// subject names a group, and says what holds it together.
func (q *inquiry) subject(group int) string {
	nodes := q.members(func(g int) bool { return g == group })
	switch {
	case len(nodes) == 1:
		return "node " + q.list(nodes)
	case q.byTogether(nodes...):
		return `the "together" group of ` + q.list(nodes)
	case len(q.p.Requirements) > 0:
		return "the group of " + q.list(nodes) + ", which the rules keep together,"
	}
	return "the group of " + q.list(nodes) + `, which a cycle joins under "acyclic",`
}

// byTogether reports whether the "together" rules alone put the nodes in one cluster.
func (q *inquiry) byTogether(nodes ...int) bool {
	groups := instance.Finest(&ir.Problem{Nodes: q.p.Nodes, Together: q.p.Together})
	for _, u := range nodes {
		if groups[u] != groups[nodes[0]] {
			return false
		}
	}
	return true
}

// members returns the nodes of the groups that pass the test.
func (q *inquiry) members(wanted func(group int) bool) []int {
	nodes := make([]int, 0, len(q.groups))
	for u, g := range q.groups {
		if wanted(g) {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func (q *inquiry) list(nodes []int) string { return words.Some(words.Names(q.p, nodes)) }

func (q *inquiry) contradiction() string {
	limit := q.p.ClusterLimit()
	for _, apart := range q.p.Apart {
		first := make(map[int]int, len(apart))
		for _, u := range apart {
			switch v, taken := first[q.groups[u]]; {
			case taken && q.byTogether(v, u):
				return fmt.Sprintf(`%s must be both together and apart; drop a "together" or an "apart" rule`,
					q.list([]int{v, u}))
			case taken && len(q.p.Requirements) > 0:
				return q.list([]int{v, u}) + " must be apart, but other rules keep them together"
			case taken:
				return fmt.Sprintf(`%s must be apart, but lie on a cycle, whose nodes "acyclic" keeps together; `+
					`drop the "apart" rule or an edge`, q.list([]int{v, u}))
			}
			first[q.groups[u]] = u
		}
		if limit > 0 && len(apart) > limit {
			return fmt.Sprintf("keeping %s apart takes %d clusters, and the limit is %d",
				q.list(apart), len(apart), limit)
		}
	}
	for _, pin := range q.in.Pins {
		switch {
		case len(pin.Places) > 0:
		case len(q.p.Requirements) > 0 || q.in.Features.Has(term.KindWeights):
			return "the rules leave no machine for " + strings.TrimSuffix(q.subject(pin.Node), ",")
		default:
			return fmt.Sprintf(`the pins of %s have no machine in common; drop one, `+
				`or list all the choices in one "pin" line`,
				q.subject(pin.Node))
		}
	}
	return ""
}

// disconnected looks for a group with nodes in two components of the graph.
func (q *inquiry) disconnected() string {
	if !q.p.Connected {
		return ""
	}
	components, first := graph.NewSets(len(q.p.Nodes)), map[int]int{}
	for _, e := range q.p.Edges {
		components.Join(e.U, e.V)
	}
	for u, g := range q.groups {
		if v, seen := first[g]; !seen {
			first[g] = u
		} else if components.Find(u) != components.Find(v) {
			return q.list([]int{v, u}) + ` must share a cluster, but no path joins them, as "connected" demands`
		}
	}
	return ""
}
