package dsl

import (
	"cmp"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// layerOf returns what gathers the statements on one resource and one kind of machine.
func (c *checker) layerOf(r *resource, kind int, at textfile.Word) *resource {
	if r.layers == nil {
		r.layers = make([]*resource, len(c.machines))
	}
	if r.layers[kind] == nil {
		layer := newResource(r.view.ResourceName)
		layer.plain, layer.kind, layer.at = r, kind, at
		r.layers[kind] = layer
	}
	return r.layers[kind]
}

// onKind narrows a resource to the kind that the line names, if any. It returns nil
// after a mistake.
func (c *checker) onKind(l *line, r *resource) *resource {
	kinds := l.kinds()
	if len(kinds) == 0 || c.listsOptions(l) {
		return r
	}
	t := l.at(kinds[0])
	name, ok := c.name(t)
	kind, known := c.kinds[name]
	switch at, numbered := c.numbered(name); {
	case len(kinds) > 1:
		c.add(c.errorf(l.at(kinds[1]), diag.Duplicate, "the kind of machine is given twice").
			WithFix("write a line for each kind"))
	case known:
		return c.layerOf(r, kind, t.Word)
	case numbered:
		c.add(c.errorf(t, diag.UnknownMachine, `"on" takes a kind of machine, and %q is one machine`, name).
			WithFix("write %q, or give this machine a machine line of its own", c.machines[at.Kind].Name))
	case slices.ContainsFunc(c.problem.Zones, func(z ir.Zone) bool { return z.Name == name }):
		c.add(c.errorf(t, diag.UnknownMachine, `"on" takes a kind of machine, and %q is a zone`, name).
			WithFix("write a line for each kind in it"))
	case ok:
		c.unknownMachine(t, name)
	}
	c.salvage(l)
	return nil
}

// weighed lists the resources, and then their layers.
func (c *checker) weighed() []*resource {
	all := slices.Clone(c.resources)
	for _, r := range c.resources {
		all = append(all, r.onKinds()...)
	}
	return all
}

// onKinds lists the layers that a resource has.
func (r *resource) onKinds() []*resource {
	return slices.DeleteFunc(slices.Clone(r.layers), func(layer *resource) bool { return layer == nil })
}

// nodeCost reads what placing u on a kind costs. The first resource's layer keeps it.
func (c *checker) nodeCost(l *line, r *resource, u int) {
	for _, s := range l.Weight {
		if s.Key.Value != "cost" {
			continue
		}
		if r.plain == nil || l.keyword != "node" {
			c.add(c.errorf(l.at(s.Key), diag.Syntax, "this cost needs a node and a kind of machine").
				WithFix("write: node NAME cost C on KIND"))
			return
		}
		t, costs := l.at(s.Value), c.layerOf(c.resources[0], r.kind, r.at).costs
		cost, _ := c.number(t)
		if earlier, again := costs[u]; again && earlier.value != cost {
			c.add(c.errorf(t, diag.Duplicate, "%s gives node %q another cost on %q",
				c.lineOf(earlier.at), c.graph.Names[u], c.machines[r.kind].Name).
				WithFix(keepOne))
		}
		costs[u] = figure{t.Word, cost}
	}
}

// settleNodeCosts gives each kind the costs of placing nodes on it.
func (c *checker) settleNodeCosts() {
	for _, layer := range c.resources[0].onKinds() {
		if len(layer.costs) == 0 {
			continue
		}
		costs := make([]float64, c.placed())
		for u, cost := range layer.costs {
			if u < len(costs) {
				costs[u] = cost.value
				continue
			}
			c.add(c.file.Errorf(cost.at, diag.Conflict, "the set-up %q has a weight, but cannot have a cost",
				c.graph.Names[u]))
		}
		c.problem.Machines[layer.kind].NodeCosts = costs
	}
}

// addProcessors gives each kind of machine the weights of the processor type of its name.
func (c *checker) addProcessors(g *graphfile.Graph, r *resource, at textfile.Word) {
	for _, processor := range g.Processors {
		layer := c.layerOf(r, c.kinds[processor.Type], at)
		for k, name := range g.Names {
			layer.processor[name] = processor.Weights[k]
		}
	}
}

// stateOnKinds settles what each layer says of each node. It comes from the first that
// gives it of the node's line, the samples, the graph files and the default. A processor
// type gives way to a plain mean that does not come from a graph file.
func (c *checker) stateOnKinds(r *resource, overrides func(u int) graphfile.Weight) {
	for _, layer := range r.onKinds() {
		layer.stated = c.weightsFromFiles(layer)
		for k, u := range layer.sampled {
			layer.stated[u] = layer.measured.Weight(k).Or(layer.stated[u])
		}
		for u, name := range c.graph.Names {
			w := layer.declared[u].weight.Or(layer.stated[u])
			if time, listed := layer.processor[name]; listed && !overrides(u).HasMean {
				if w = w.Or(time); w.HasMean {
					w = w.Or(overrides(u))
				} else if !layer.fallback.HasMean && r == c.resources[0] {
					c.bar(u, layer.kind)
				}
			}
			layer.stated[u] = w.Or(layer.fallback)
		}
	}
}

// standIn returns a plain weight for a node that has weights on kinds alone: the
// lightest of these. In the first resource, it bars the node from the other kinds.
// A plain spread of such a node holds on each kind that gives none.
func (c *checker) standIn(r *resource, u int, spread graphfile.Weight) (w graphfile.Weight) {
	var lacking []int
	for kind, layer := range r.layers {
		switch {
		case layer == nil || !layer.stated[u].HasMean:
			lacking = append(lacking, kind)
		case !w.HasMean || layer.stated[u].Mean < w.Mean:
			w = layer.stated[u]
		}
	}
	if r != c.resources[0] && len(lacking) > 0 || !w.HasMean {
		return graphfile.Weight{}
	}
	for _, kind := range lacking {
		c.bar(u, kind)
	}
	for _, layer := range r.onKinds() {
		if layer.stated[u].HasMean {
			layer.stated[u] = layer.stated[u].Or(spread)
		}
	}
	w = w.Or(spread)
	// A spread that no plain runs show would be refused.
	if c.distributionOf(r) == ir.Measured {
		w.Spread, w.SpreadIs = 0, graphfile.SD
	}
	return w
}

func (c *checker) distributionOf(r *resource) ir.Distribution {
	if r.has("distribution") {
		return r.view.Distribution
	}
	return c.common.view.Distribution
}

// bar keeps a node, or a set-up's users, off a kind of machine.
func (c *checker) bar(u, kind int) {
	nodes := []int{u}
	if u >= c.placed() {
		nodes = c.problem.Setups[u-c.placed()].Users
	}
	for _, v := range nodes {
		if c.barred[v] == nil {
			c.barred[v] = make([]bool, len(c.machines))
		}
		c.barred[v][kind] = true
	}
}

// pinToWeights pins each node that is barred from some kinds to the others.
func (c *checker) pinToWeights() {
	if len(c.barred) == 0 {
		return
	}
	pins := map[int][]ir.Pin{}
	for _, pin := range c.problem.Pins {
		pins[pin.Node] = append(pins[pin.Node], pin)
	}
	for u, name := range c.graph.Names {
		allowed := ir.Pin{Node: u}
		for kind, barred := range c.barred[u] {
			if !barred {
				allowed.Places = append(allowed.Places, ir.Place{Kind: kind})
			}
		}
		misses := func(pin ir.Pin) bool { return !slices.ContainsFunc(pin.Places, allowed.Allows) }
		switch {
		case c.barred[u] == nil:
		case len(allowed.Places) > 0 && !slices.ContainsFunc(pins[u], misses):
			c.problem.Pins = append(c.problem.Pins, allowed)
		case !c.blind && !c.faulty[name]:
			c.add(c.nowhere(allowed))
		}
	}
}

func (c *checker) nowhere(allowed ir.Pin) Diagnostic {
	name := diag.Quote(c.graph.Names[allowed.Node])
	at, declared := c.declaredAnywhere(allowed.Node)
	if !declared {
		at = c.machines[0].at
	}
	why := "no kind of machine has a weight for it"
	if len(c.setups) > 0 {
		why += " and its set-ups"
	}
	if len(allowed.Places) > 0 {
		kinds := diag.NamesOf(allowed.Places, c.placeName)
		at, why = cmp.Or(c.pinned[allowed.Node], at), "its weights allow only "+kinds+", and it is pinned elsewhere"
	}
	return c.file.Errorf(at, diag.Conflict, "node %s may go nowhere: %s", name, why).
		WithFix(`give it a plain weight, or one "on" a kind where it may go`)
}
