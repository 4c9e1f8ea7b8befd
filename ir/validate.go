package ir

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Validate reports the first thing that makes p meaningless, such as a node
// index out of range or a number that is not finite. Whether the covariances
// are positive semidefinite is checked when the problem is formulated.
func (p *Problem) Validate() error {
	return firstError(p.validateNodes, p.validatePairs, p.validateRules, p.validateObjective, p.validateMachines,
		func() error { return p.validateLimit(p.needsCapacity(0)) }, p.validateRuns, p.validateResources)
}

// firstError runs checks in order, so that each may rely on those before it.
func firstError(checks ...func() error) error {
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (p *Problem) validateNodes() error {
	if len(p.Nodes) == 0 {
		return errors.New("the problem has no nodes")
	}
	for u, node := range p.Nodes {
		if !finite(node.Mean) || !finite(node.Variance) || node.Variance < 0 {
			return fmt.Errorf("node %d (%q) has mean %v and variance %v; both must be finite, and the variance at least 0",
				u, node.Name, node.Mean, node.Variance)
		}
	}
	for k, factor := range p.Factors {
		if len(factor) != len(p.Nodes) || slices.ContainsFunc(factor, notFinite) {
			return fmt.Errorf("factor %d must have one finite loading for each of the %d nodes", k, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validatePairs() error {
	for i, e := range p.Edges {
		if p.unknown(e.U) || p.unknown(e.V) || !finite(e.Cost) {
			return fmt.Errorf("edge %d is %v; it needs two nodes below %d and a finite cost", i, e, len(p.Nodes))
		}
	}
	for i, c := range p.Covariances {
		if p.unknown(c.U) || p.unknown(c.V) || c.U == c.V || !finite(c.Value) {
			return fmt.Errorf("covariance %d is %v; it needs two different nodes below %d and a finite value", i, c, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validateRules() error {
	if p.MaxClusters < 0 {
		return fmt.Errorf("the cluster limit is %d; use 0 for no limit", p.MaxClusters)
	}
	for _, group := range slices.Concat(p.Together, p.Apart) {
		if slices.ContainsFunc(group, p.unknown) {
			return fmt.Errorf("the rule on nodes %v needs nodes from 0 to %d", group, len(p.Nodes)-1)
		}
	}
	for i, a := range p.Arcs {
		if p.unknown(a.From) || p.unknown(a.To) {
			return fmt.Errorf("arc %d is %v; it needs two nodes below %d", i, a, len(p.Nodes))
		}
	}
	for _, group := range p.Apart {
		if len(slices.Compact(slices.Sorted(slices.Values(group)))) < len(group) {
			return fmt.Errorf("the rule that keeps nodes %v apart lists a node twice", group)
		}
	}
	return nil
}

func (p *Problem) validateLimit(needsCapacity bool) error {
	switch {
	case !finite(p.Capacity) || p.Capacity < 0 || p.Capacity == 0 && needsCapacity:
		return fmt.Errorf("the capacity is %v; it must be finite and above 0", p.Capacity)
	case p.Distribution < Normal || p.Distribution > Measured:
		return fmt.Errorf("distribution %d is neither Normal nor Any nor Measured", int(p.Distribution))
	case p.Risk == 0 && !p.Random():
		return nil
	case p.Risk > 0 && p.Risk <= 0.5:
		return nil
	}
	return fmt.Errorf("the risk is %v; it must be above 0 and at most 0.5", p.Risk)
}

func (p *Problem) validateRuns() error {
	switch {
	case p.Distribution != Measured && (len(p.Runs) > 0 || p.Confidence != 0):
		return errors.New("runs and a confidence need the distribution Measured")
	case p.Distribution != Measured:
		return nil
	case len(p.Runs) == 0:
		return errors.New("the distribution Measured needs at least one run")
	case !(p.Confidence >= 0 && p.Confidence < 1):
		return fmt.Errorf("the confidence is %v; it must be at least 0 and below 1", p.Confidence)
	case p.Overflows() < 0:
		return fmt.Errorf("%d runs are too few to show a risk of %v with a confidence of %v", len(p.Runs), p.Risk, p.Confidence)
	}
	for i, run := range p.Runs {
		if len(run) != len(p.Nodes) || slices.ContainsFunc(run, notFinite) {
			return fmt.Errorf("run %d must have one finite weight for each of the %d nodes", i, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validateResources() error {
	names := map[string]bool{p.ResourceName: true}
	for i, resource := range p.Resources {
		if resource.Name == "" || names[resource.Name] || len(resource.Weights) != len(p.Nodes) {
			return fmt.Errorf("resource %d (%q) needs a name of its own, and a weight for each of the %d nodes", i+1, resource.Name, len(p.Nodes))
		}
		names[resource.Name] = true
		v := p.View(i + 1)
		limit := func() error { return v.validateLimit(p.needsCapacity(i + 1)) }
		if err := firstError(v.validateNodes, v.validatePairs, limit, v.validateRuns); err != nil {
			return fmt.Errorf("in resource %q, %w", resource.Name, err)
		}
	}
	return nil
}

func (p *Problem) validateMachines() error {
	names := map[string]bool{}
	unfit := func(x float64) bool { return !finite(x) || x < 0 }
	for k, m := range p.Machines {
		switch {
		case m.Name == "" || names[m.Name]:
			return fmt.Errorf("machine %d (%q) needs a name of its own", k, m.Name)
		case m.Count < 0 || unfit(m.Speed) || unfit(m.Cost) || slices.ContainsFunc(m.Capacities, unfit):
			return fmt.Errorf("the count, speed, cost and capacities of machine %q must be finite and at least 0", m.Name)
		case len(m.Capacities) > p.ResourceCount():
			return fmt.Errorf("machine %q has more capacities than there are resources", m.Name)
		}
		names[m.Name] = true
	}
	for i, pin := range p.Pins {
		if p.unknown(pin.Node) || len(pin.Places) == 0 || slices.ContainsFunc(pin.Places, p.nowhere) {
			return fmt.Errorf("pin %d is %v; it needs a node below %d, and machines that exist", i, pin, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validateObjective() error {
	switch {
	case p.Minimize < MinimizeCut || p.Minimize > MinimizeCapacity:
		return fmt.Errorf("objective %d is unknown", int(p.Minimize))
	case p.Minimize != MinimizeCapacity:
		return nil
	case p.ClusterLimit() == 0:
		return errors.New("minimizing the capacity needs a limit on the clusters, or a count for every kind of machine")
	case p.Capacity != 0 || slices.ContainsFunc(p.Machines, func(m Machine) bool { return m.capacity(0) != 0 }):
		return errors.New("the capacity of the first resource is to be minimized, so none may be given")
	}
	return nil
}

// needsCapacity reports whether some cluster would be held to resource r's own capacity.
func (p *Problem) needsCapacity(r int) bool {
	if r == 0 && p.Minimize == MinimizeCapacity {
		return false
	}
	return len(p.Machines) == 0 || slices.ContainsFunc(p.Machines, func(m Machine) bool { return m.capacity(r) == 0 })
}

func (p *Problem) nowhere(at Place) bool {
	if at.Kind < 0 || at.Kind >= len(p.Machines) || at.Number < 0 {
		return true
	}
	count := p.Machines[at.Kind].Count
	return count > 0 && at.Number > count || at.Number > math.MaxInt32/len(p.Machines)
}

func (p *Problem) unknown(u int) bool { return u < 0 || u >= len(p.Nodes) }

func finite(x float64) bool    { return !math.IsNaN(x) && !math.IsInf(x, 0) }
func notFinite(x float64) bool { return !finite(x) }
