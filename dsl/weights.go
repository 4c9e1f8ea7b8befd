package dsl

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// weigh settles each node's mean and spread. Each comes from the first that
// gives it of the node's line, the samples, the graph files and the default.
func (c *checker) weigh(r *resource) {
	weights, first := c.weightsFromFiles(r), r == c.resources[0]
	measured := make(map[int]graphfile.Weight, len(r.sampled))
	for k, u := range r.sampled {
		measured[u] = r.measured.Weight(k)
	}
	overrides := func(u int) graphfile.Weight { return r.declared[u].weight.Or(measured[u]) }
	c.stateOnKinds(r, overrides)
	// Under the least normal number a variance loses its digits, and then becomes 0.
	const leastVariance = 0x1p-1022
	underflowed := false
	assumed := make([]string, 0, len(weights))
	r.view.Nodes = make([]ir.Node, len(weights))
	for u, name := range c.graph.Names {
		d, declared := r.declared[u]
		w := d.weight.Or(measured[u]).Or(weights[u])
		if !w.HasMean && !r.fallback.HasMean {
			if standIn := c.standIn(r, u, w); standIn.HasMean {
				w, r.standsIn[u] = standIn, true
			}
		}
		w = w.Or(r.fallback)
		if !w.HasMean {
			at, needed := d.name, declared
			if first {
				at, needed = c.declaredAnywhere(u)
				needed, w.Mean = needed && !c.inFiles(u), 1
			}
			if needed && !c.blind && !c.faulty[name] && (first || d.weight.SpreadIs != graphfile.None) {
				c.add(c.missingMean(r, name, at, declared))
			} else {
				assumed = append(assumed, name)
			}
		}
		variance := w.Variance()
		if math.IsInf(variance, 0) || math.IsNaN(variance) {
			c.add(c.about(r, u, diag.BadNumber, "the variance of node %s is too large a number").
				WithFix("use larger units"))
			variance, c.unsure[name] = 0, true
		}
		if spread := w.SpreadIs == graphfile.SD || w.SpreadIs == graphfile.CV && w.Mean != 0; spread && w.Spread > 0 &&
			variance < leastVariance && !c.unsure[name] && !underflowed {
			underflowed = true
			c.add(c.about(r, u, diag.BadNumber, "the variance of node %s is too small a number").
				WithFix("use smaller units, so that the weights are larger numbers"))
		}
		r.view.Nodes[u] = ir.Node{Name: name, Mean: w.Mean, Variance: variance}
	}
	c.warnOfAssumed(r, assumed)
}

func (c *checker) weightsFromFiles(r *resource) []graphfile.Weight {
	if r == c.resources[0] {
		return c.graph.Weights
	}
	weights := make([]graphfile.Weight, len(c.graph.Names))
	for k, name := range r.files.Names {
		u, _ := c.graph.Find(name)
		weights[u] = r.files.Weights[k]
	}
	return weights
}

// declaredAnywhere returns the name of u in a node line for any resource.
func (c *checker) declaredAnywhere(u int) (textfile.Word, bool) {
	for _, r := range c.weighed() {
		if d, ok := r.declared[u]; ok {
			return d.name, true
		}
	}
	return textfile.Word{}, false
}

func (c *checker) missingMean(r *resource, name string, at textfile.Word, onThisLine bool) Diagnostic {
	fix := `add "mean M" here`
	if !onThisLine {
		fix = `add a node line without "for"`
		if len(r.layers) > 0 {
			fix += ` or "on"`
		}
	}
	return c.file.Errorf(at, diag.MissingMean, "node %q has no mean%s", name, c.suffix(r)).
		WithFix(`%s, or a line "default mean M%s"`, fix, c.ending(r))
}

// warnOfAssumed names the nodes that nothing gave a mean.
func (c *checker) warnOfAssumed(r *resource, names []string) {
	switch n := len(c.graph.Names); {
	case len(names) == 0:
	case r != c.resources[0]:
		c.warn(c.file.Errorf(r.at, diag.AssumedWeight, "no weight%s is given to %s, so 0 is assumed",
			c.suffix(r), diag.Names(names)).
			WithFix(`add node lines, or a line "default mean 0%s"`, c.ending(r)))
	// Unit weights are the rule in a bare graph, but a likely slip beside measured ones.
	case len(names)+len(r.declared) < n || len(c.resources) > 1 && len(names) < n:
		c.warn(diag.New(c.file.Name, diag.AssumedWeight,
			"other nodes have weights%s, but none is given for %s, so 1 is assumed", c.suffix(r), diag.Names(names)).
			WithFix(`add node lines, or a line "default mean M"`))
	case c.graph.MissingMeans:
		c.warn(diag.New(c.file.Name, diag.AssumedWeight,
			"a graph file has gaps for weights%s, and none is given for %s, so 1 is assumed",
			c.suffix(r), diag.Names(names)).
			WithFix(`fill them in, or add a line "default mean M"`))
	}
}

// about returns an error on node u, at its line if it has one. The format takes
// the node's name.
func (c *checker) about(r *resource, u int, code diag.Code, format string) Diagnostic {
	name := diag.Quote(c.graph.Names[u]) + c.suffix(r)
	if d, declared := r.declared[u]; declared {
		return c.file.Errorf(d.name, code, format, name)
	}
	return diag.New(c.file.Name, code, format, name)
}

// checkTotals refuses numbers that are finite one by one but overflow when added.
func (c *checker) checkTotals(p *ir.Problem) {
	var costs float64
	for _, e := range p.Edges {
		costs += math.Abs(e.Cost)
	}
	for _, net := range p.Nets {
		costs += net.Cost * float64(len(net.Nodes))
	}
	farthest, slowest := 1.0, 1.0
	for _, d := range p.Distances {
		farthest = max(farthest, d.Value)
	}
	costs = costs*farthest + floats.Norm(p.MoveCosts, 1)
	for _, m := range p.Machines {
		costs += m.Cost*float64(len(p.Nodes)) + floats.Norm(m.NodeCosts, 1)
		slowest = min(slowest, m.Speed)
	}
	totals := []float64{costs}
	for _, row := range p.Requirements {
		least, most := row.Range()
		totals = append(totals, min(math.Abs(least), math.Abs(most)))
	}
	for _, r := range c.weighed() {
		var means, spreads float64
		for u, node := range r.view.Nodes {
			means += math.Abs(node.Mean) / slowest
			spreads += math.Sqrt(r.view.Variance(u)) / slowest
		}
		totals, slowest = append(totals, means, spreads*spreads), 1
	}
	for _, total := range totals {
		if math.IsInf(total, 0) || math.IsNaN(total) {
			c.add(diag.New(c.file.Name, diag.BadNumber, "the weights or the costs add up to too large a number").
				WithFix("use larger units"))
			return
		}
	}
}
