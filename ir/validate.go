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
	return firstError(p.validateGraph, p.validateRules, p.validateObjective, p.validateMachines,
		func() error { return p.View(0).validateWeights(p.needsCapacity(0)) }, p.validateResources,
		p.validateKindWeights, p.validateZones, p.validateDistances, p.validateCurrent, p.validateRequirements)
}

// validateWeights checks the view of a resource.
func (p *Problem) validateWeights(needsCapacity bool) error {
	flat := p.Flat(0)
	limit := func() error { return flat.validateLimit(needsCapacity) }
	return firstError(flat.validateNodes, flat.validateCovariances, limit, flat.validateRuns)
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
	for u, node := range p.Nodes {
		if !finite(node.Mean) || !finite(node.Variance) || node.Variance < 0 {
			return fmt.Errorf("node %d (%q) has mean %v and variance %v; "+
				"both must be finite, and the variance at least 0",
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

func (p *Problem) validateGraph() error {
	if len(p.Nodes) == 0 {
		return errors.New("the problem has no nodes")
	}
	for i, e := range p.Edges {
		if p.unknown(e.U) || p.unknown(e.V) || !finite(e.Cost) {
			return fmt.Errorf("edge %d is %v; it needs two nodes below %d and a finite cost", i, e, len(p.Nodes))
		}
	}
	for i, net := range p.Nets {
		if len(net.Nodes) < 2 || slices.ContainsFunc(net.Nodes, p.unknown) || unfit(net.Cost) {
			return fmt.Errorf("net %d needs two or more nodes below %d, and a finite cost of at least 0",
				i, len(p.Nodes))
		}
	}
	for s, setup := range p.Setups {
		if len(setup.Users) == 0 || slices.ContainsFunc(setup.Users, p.unknown) {
			return fmt.Errorf("set-up %d (%q) needs users, which are nodes below %d", s, setup.Name, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validateCovariances() error {
	for i, c := range p.Covariances {
		if p.unknown(c.U) || p.unknown(c.V) || c.U == c.V || !finite(c.Value) {
			return fmt.Errorf("covariance %d is %v; it needs two different nodes below %d and a finite value",
				i, c, len(p.Nodes))
		}
	}
	return nil
}

func (p *Problem) validateRules() error {
	if !(p.OverallRisk >= 0 && p.OverallRisk <= 0.5) {
		return fmt.Errorf("the overall risk is %v; it must be at most 0.5, or 0 for none", p.OverallRisk)
	}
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
		if p.notASet(group) {
			return fmt.Errorf("the rule that keeps nodes %v apart lists a node twice", group)
		}
	}
	return nil
}

func (p *Problem) validateLimit(needsCapacity bool) error {
	switch {
	case !finite(p.Capacity) || p.Capacity < 0 || p.Capacity == 0 && needsCapacity:
		return fmt.Errorf("the capacity is %v; it must be finite and above 0", p.Capacity)
	case unfit(p.Least) || unfit(p.EffectiveRuns):
		return errors.New("the least load and the effective number of runs must be finite and at least 0")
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
		return fmt.Errorf("%d runs are too few to show a risk of %v with a confidence of %v",
			len(p.Runs), p.Risk, p.Confidence)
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
		if resource.Name == "" || names[resource.Name] || len(resource.Weights) != p.weighed() {
			return fmt.Errorf("resource %d (%q) needs a name of its own, and a weight for each of the %d nodes",
				i+1, resource.Name, p.weighed())
		}
		names[resource.Name] = true
		if err := p.View(i + 1).validateWeights(p.needsCapacity(i + 1)); err != nil {
			return fmt.Errorf("in resource %q, %w", resource.Name, err)
		}
	}
	return nil
}

func (p *Problem) validateObjective() error {
	switch {
	case p.Minimize < MinimizeCut || p.Minimize > MinimizeMoves:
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

// notASet reports whether a group has a node that does not exist, or one twice.
func (p *Problem) notASet(group []int) bool {
	return slices.ContainsFunc(group, p.unknown) ||
		len(slices.Compact(slices.Sorted(slices.Values(group)))) < len(group)
}

func (p *Problem) unknown(u int) bool { return u < 0 || u >= len(p.Nodes) }

func finite(x float64) bool    { return !math.IsNaN(x) && !math.IsInf(x, 0) }
func unfit(x float64) bool     { return !finite(x) || x < 0 }
func notFinite(x float64) bool { return !finite(x) }
