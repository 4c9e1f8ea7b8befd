package dsl

import (
	"cmp"
	"fmt"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/input/diag"
	"sgpc/internal/number"
	"sgpc/ir"
)

// settleLimits lets the options override the model, and reports the limits that
// neither gave.
func (c *checker) settleLimits() {
	c.applyOptions()
	for i, r := range c.resources {
		r.inherit(c.common)
		if i == 0 && c.problem.Minimize == ir.MinimizeCapacity {
			c.checkLeastCapacity()
		} else {
			c.checkCapacity(i)
		}
		// The overall risk stands in until the problem is assembled.
		r.view.Risk = cmp.Or(r.view.Risk, c.problem.OverallRisk)
		c.checkRisk(r)
	}
	c.checkCurrent()
}

// ownRisk returns the risk of a resource, or 0 if the overall risk only stands in for it.
func (c *checker) ownRisk(r *resource) float64 {
	if !r.has("risk") && c.options.Risk == 0 {
		return 0
	}
	return r.view.Risk
}

func (c *checker) checkRisk(r *resource) {
	if !r.has("risk") && c.overall.Text == "" && c.options.Risk == 0 && !c.broken["risk"] && r.view.Random() {
		c.add(diag.New(c.file.Name, diag.MissingRisk, "some weights%s are random, but no risk is given", c.suffix(r)).
			WithFix("%s", c.howToGive("risk 0.05")))
	}
}

// checkLeast refuses a least load that no machine has room for.
func (c *checker) checkLeast(p *ir.Problem) {
	for i, r := range c.resources {
		most := 0.0
		for kind := range p.Kinds() {
			most = max(most, p.CapacityOf(i, kind))
		}
		if r.view.Least > most {
			c.add(c.file.Errorf(r.given["least"], diag.Conflict, "the least load%s, %s, is above the capacity, %s",
				c.suffix(r), number.Format(r.view.Least), number.Format(most)).
				WithFix("lower it, or raise the capacity"))
		}
	}
}

// checkConnected refuses a graph in more pieces than there may be clusters.
func (c *checker) checkConnected(p *ir.Problem) {
	limit := p.ClusterLimit()
	if !p.Connected || limit == 0 {
		return
	}
	pieces := graph.NewSets(len(p.Nodes))
	for _, e := range p.Edges {
		pieces.Join(e.U, e.V)
	}
	var firsts []string
	for u, node := range p.Nodes {
		if pieces.Find(u) == u {
			firsts = append(firsts, node.Name)
		}
	}
	if len(firsts) > limit {
		c.add(c.file.Errorf(c.first["connected"], diag.Conflict,
			"the graph has %d components, and connected clusters cannot cover them with at most %d",
			len(firsts), limit).
			WithFix("allow %d clusters, or join %s with edges, which may cost 0", len(firsts), diag.Names(firsts)))
	}
}

func (c *checker) applyOptions() {
	p, first, o, name := &c.problem, c.resources[0], c.options, c.file.Name
	switch objective, known := spelt(o.Minimize, ir.MinimizeMoves); {
	case !known && o.Minimize != "":
		c.add(diag.New(name, diag.OutOfRange, "what to minimize must be cut, clusters, capacity or moves, not %q",
			o.Minimize))
	case objective == ir.MinimizeCapacity:
		p.Minimize, first.view.Capacity = objective, 0
		delete(first.given, "capacity")
	case known:
		p.Minimize = objective
	}
	switch {
	case validCapacity(o.Capacity):
		first.view.Capacity = o.Capacity
	case o.Capacity != 0:
		c.add(diag.New(name, diag.OutOfRange, "the capacity must be finite and above 0, not %v", o.Capacity))
	}
	switch {
	case validRisk(o.Risk):
		first.view.Risk, c.common.view.Risk = o.Risk, o.Risk
	case o.Risk != 0:
		c.add(diag.New(name, diag.OutOfRange, "the risk must be above 0 and at most 0.5, not %v", o.Risk))
	}
	switch {
	case o.Clusters > 0:
		p.MaxClusters = o.Clusters
	case o.Clusters < 0:
		c.add(diag.New(name, diag.OutOfRange, "the number of clusters must be at least 1, not %d", o.Clusters))
	}
}

// checkCapacity makes sure that every cluster has a capacity of resource i.
func (c *checker) checkCapacity(i int) {
	r, overridden := c.resources[i], i == 0 && c.options.Capacity != 0
	lacking := slices.IndexFunc(c.machines, func(m *machine) bool { return !m.has("capacity", i) })
	switch {
	case len(c.machines) > 0 && lacking < 0:
		if overridden {
			c.warn(diag.New(c.file.Name, diag.Ignored,
				"--capacity has no effect, since every machine has a capacity of its own").
				WithFix("change the machine lines"))
		}
	case r.has("capacity") || overridden || c.broken["capacity"] || c.broken["machine"] ||
		i == 0 && c.broken["minimize"]:
	case lacking >= 0:
		m := c.machines[lacking]
		c.add(c.file.Errorf(m.at, diag.MissingCapacity,
			"machine %q has no capacity%s, and the model has none to give it", m.Name, c.suffix(r)).
			WithFix("add a line such as: machine %s capacity 100%s", spelling(m.Name), c.ending(r)))
	case i == 0:
		c.add(diag.New(c.file.Name, diag.MissingCapacity, "no capacity is given%s", c.suffix(r)).
			WithFix("%s%s", c.howToGive("capacity 100"), c.scaleOfCapacity(r)))
	default:
		c.add(c.file.Errorf(r.at, diag.MissingCapacity, "no capacity is given%s", c.suffix(r)).
			WithFix(`add a line such as "capacity 100%s"%s`, c.ending(r), c.scaleOfCapacity(r)))
	}
}

// checkLeastCapacity checks what "minimize capacity" needs.
func (c *checker) checkLeastCapacity() {
	first := c.resources[0]
	const minimized = "the capacity is to be minimized, so "
	if at, ok := first.given["capacity"]; ok {
		c.add(c.file.Errorf(at, diag.Conflict, minimized+"it cannot be given").
			WithFix("remove this line, or minimize cut or clusters"))
	} else if c.options.Capacity != 0 {
		c.add(diag.New(c.file.Name, diag.Conflict, minimized+"--capacity cannot set it").
			WithFix("leave --capacity out, or pass --minimize cut or --minimize clusters"))
	}
	for _, m := range c.machines {
		if at, ok := m.given[feature{"capacity", 0}]; ok {
			c.add(c.file.Errorf(at, diag.Conflict, minimized+"machine %s cannot have one of its own",
				diag.Quote(m.Name)).
				WithFix("remove it; speed says that one machine does more than another"))
		}
	}
	if c.problem.ClusterLimit() > 0 || c.has("clusters") || c.options.Clusters != 0 || c.broken["machine"] {
		return
	}
	const message = "minimize capacity needs a limit on the clusters, or each node would get one of its own"
	d, fix := diag.New(c.file.Name, diag.MissingLimit, message), c.howToGive("clusters 8")
	if c.options.Minimize == "" {
		d = c.file.Errorf(c.first["minimize"], diag.MissingLimit, message)
	}
	if len(c.machines) > 0 {
		fix += ", or give every machine a count"
	}
	c.add(d.WithFix("%s", fix))
}

func (c *checker) howToGive(example string) string {
	if !isModel(c.file) {
		return "a graph file has none, so pass a flag such as --" + example
	}
	return `add a line such as "` + example + `", or pass --` + example
}

// scaleOfCapacity helps those who think in numbers of parts, as users of METIS do.
func (c *checker) scaleOfCapacity(r *resource) string {
	total := 0.0
	for _, node := range r.view.Nodes {
		total += node.Mean
	}
	if c.blind || !validCapacity(total) {
		return ""
	}
	scale := "; it limits a cluster's weight, and the nodes weigh " + number.Short(total) + " in all"
	if k := c.problem.MaxClusters; k > 1 {
		scale += fmt.Sprintf(", so %d clusters need at least %s each", k, number.Short(total/float64(k)))
	}
	return scale
}
