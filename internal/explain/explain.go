// Package explain says why a problem has no feasible partition, where a quick
// look can tell.
package explain

import (
	"fmt"
	"math"
	"strings"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

// Infeasible returns a reason that proves p infeasible, or "" if it sees none.
// It takes about linear time.
func Infeasible(p *ir.Problem) string {
	groups := Finest(p)
	if reason := contradiction(p, groups); reason != "" {
		return reason
	}
	// Unless the problem is monotone, other nodes could make room for a misfit.
	if reason := misfit(p, groups); reason != "" && (p.Monotone() || instance.New(p).Monotone) {
		return reason
	}
	return tooFewClusters(p)
}

// Likely returns the best guess at why p, known to be infeasible, is so.
func Likely(p *ir.Problem) string {
	if reason := Infeasible(p); reason != "" {
		return reason
	}
	if reason := misfit(p, Finest(p)); reason != "" {
		return reason
	}
	// Each group fits alone and no rule contradicts another, so the limit is to blame.
	rules := ""
	if len(p.Apart) > 0 {
		rules = ` under the "apart" rules`
	}
	return fmt.Sprintf("the nodes cannot be packed into %s of capacity %s%s; allow more clusters or raise the capacity",
		number.Count(p.MaxClusters, "cluster"), number.Short(p.Capacity), rules)
}

// Finest returns the finest partition that the "together" rules allow.
func Finest(p *ir.Problem) ir.Partition {
	sets := graph.NewSets(len(p.Nodes))
	for _, group := range p.Together {
		for _, u := range group {
			sets.Join(group[0], u)
		}
	}
	return sets.Partition()
}

func contradiction(p *ir.Problem, groups ir.Partition) string {
	for _, apart := range p.Apart {
		first := make(map[int]int, len(apart))
		for _, u := range apart {
			if v, taken := first[groups[u]]; taken {
				return fmt.Sprintf(`%s must be both together and apart; drop a "together" or an "apart" rule`, list(p, []int{v, u}))
			}
			first[groups[u]] = u
		}
		if p.MaxClusters > 0 && len(apart) > p.MaxClusters {
			return fmt.Sprintf("keeping %s apart takes %d clusters, and the limit is %d", list(p, apart), len(apart), p.MaxClusters)
		}
	}
	return ""
}

// misfit describes the most demanding node or group that does not fit alone.
func misfit(p *ir.Problem, groups ir.Partition) string {
	limit, loads := p.Limit(), p.Loads(groups)
	worst, misfits := 0, 0
	for g, load := range loads {
		if !limit.Fits(load) {
			misfits++
		}
		if limit.Demand(load) > limit.Demand(loads[worst]) {
			worst = g
		}
	}
	if misfits == 0 {
		return ""
	}
	nodes := groups.Clusters()[worst]
	subject := "node " + list(p, nodes)
	if len(nodes) > 1 {
		subject = `the "together" group of ` + list(p, nodes)
	}
	reason := fmt.Sprintf("%s does not fit the capacity of %s even alone (mean %s, sd %s); it would fit a capacity of %s",
		subject, number.Format(p.Capacity), number.Short(loads[worst].Mean), number.Short(loads[worst].SD()),
		enough(limit, loads[worst], 1))
	if misfits > 1 {
		reason += fmt.Sprintf(", as would the %s that do not fit now", number.Count(misfits-1, "other"))
	}
	return strings.Replace(reason, "1 other that do ", "other one that does ", 1)
}

// tooFewClusters rests on the standard deviation of a sum being at most the sum
// of the standard deviations: K clusters that fit hold a total that fits K times
// the capacity.
func tooFewClusters(p *ir.Problem) string {
	if p.MaxClusters == 0 {
		return ""
	}
	limit, total := p.Limit(), p.Loads(make(ir.Partition, len(p.Nodes)))[0]
	pooled := ir.Limit{Capacity: p.Capacity * float64(p.MaxClusters), Gamma: limit.Gamma}
	if pooled.Fits(total) {
		return ""
	}
	needed := max(math.Ceil(limit.Demand(total)/p.Capacity-1e-9), float64(p.MaxClusters+1))
	return fmt.Sprintf("too few clusters: the total weight (mean %s, sd %s) does not fit %s of capacity %s; "+
		"it takes at least %s clusters, or a capacity of at least %s",
		number.Short(total.Mean), number.Short(total.SD()), number.Count(p.MaxClusters, "cluster"),
		number.Format(p.Capacity), number.Short(needed), enough(limit, total, p.MaxClusters))
}

// enough returns the capacity that each of so many clusters needs for the load,
// rounded up, so that the printed number does work.
func enough(limit ir.Limit, load ir.Load, clusters int) string {
	const digits = 6
	capacity := number.Round(limit.Demand(load)/float64(clusters), digits)
	if limit.Capacity = capacity * float64(clusters); !limit.Fits(load) {
		lastDigit := math.Pow(10, math.Floor(math.Log10(capacity))-digits+1)
		capacity = number.Round(capacity+lastDigit, digits)
	}
	return number.Format(capacity)
}

func list(p *ir.Problem, nodes []int) string { return report.Some(report.Names(p, nodes)) }
