package dsl

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/samples"
	"sgpc/ir"
)

// settlePlain is [checker.settleDistribution] for a resource whose runs may all be on
// kinds of machine. Its own weights are then the same in each of those runs.
func (c *checker) settlePlain(r *resource) {
	v, layers := &r.view, r.onKinds()
	i := slices.IndexFunc(layers, func(layer *resource) bool { return layer.measured != nil })
	for _, layer := range layers {
		layer.inherit(r)
	}
	if r.measured != nil || i < 0 || v.Distribution == ir.Measured && v.Random() {
		c.settleDistribution(r)
		return
	}
	if v.Distribution != ir.Measured {
		v.Confidence = 0
		c.settleDistribution(r)
		return
	}
	c.refuseDependence(r)
	run := make([]float64, len(v.Nodes))
	for u, node := range v.Nodes {
		run[u] = node.Mean
	}
	for range layers[i].measured.Runs {
		v.Runs = append(v.Runs, slices.Clone(run))
	}
}

// speedOf returns what divides the plain weights on a layer's kind.
func (c *checker) speedOf(layer *resource) float64 {
	if layer.plain != c.resources[0] {
		return 1
	}
	return c.machines[layer.kind].Speed
}

// weighLayer settles each node's mean and whole variance on a kind: those that are
// stated for it, or else the plain ones at its speed.
func (c *checker) weighLayer(layer *resource) {
	plain, speed := layer.plain, c.speedOf(layer)
	var certain []string
	for u, node := range plain.view.Nodes {
		node.Mean, node.Variance = node.Mean/speed, plain.view.Variance(u)/(speed*speed)
		if w := layer.stated[u]; w != (graphfile.Weight{}) {
			w = w.Or(graphfile.Weight{Mean: node.Mean, HasMean: true}).Or(plain.fallback)
			if w.SpreadIs == graphfile.None && node.Variance > 0 && !plain.standsIn[u] {
				certain = append(certain, node.Name)
			}
			node.Mean, node.Variance = w.Mean, w.Variance()
		}
		layer.view.Nodes = append(layer.view.Nodes, node)
	}
	if len(certain) > 0 {
		c.warn(c.file.Errorf(layer.at, diag.AssumedWeight,
			"no spread%s is given to %s, so there it is 0, unlike the plain one", c.suffix(layer), diag.Names(certain)).
			WithFix(`add sd, var or cv; "sd 0" says that the weight is certain`))
	}
}

// settleLayer gives a kind of machine its weights in one resource, if it has any.
func (c *checker) settleLayer(layer *resource) {
	v, plain := &layer.view, &layer.plain.view
	if len(layer.pairs) == 0 && !slices.ContainsFunc(layer.stated,
		func(w graphfile.Weight) bool { return w != graphfile.Weight{} }) {
		return
	}
	c.checkRisk(layer)
	if layer.measured != nil {
		c.warnings = append(c.warnings, layer.measured.Doubts(v.Risk, v.Confidence, v.Distribution)...)
	}
	if v.Distribution = plain.Distribution; v.Distribution == ir.Measured {
		c.settleLayerRuns(layer)
	} else {
		c.settleLayerMoments(layer)
	}
	m, r := &c.problem.Machines[layer.kind], slices.Index(c.resources, layer.plain)
	if m.Weights == nil {
		m.Weights = make([]*ir.Weights, len(c.resources))
	}
	m.Weights[r] = &ir.Weights{Loads: v.AsResource().Weights, Covariances: v.Covariances, Factors: v.Factors,
		Runs: v.Runs}
}

// settleLayerMoments lets the nodes keep their plain correlations, unless they are
// measured on the kind, or a line gives them others there.
func (c *checker) settleLayerMoments(layer *resource) {
	v, kept := &layer.view, keptDependence(layer)
	if len(layer.pairs) > 0 {
		multiplied, err := withoutFactors(kept)
		if err != nil {
			c.add(c.file.Errorf(layer.at, diag.TooLarge, "%v", err))
			return
		}
		pairs := make(map[[2]int]figure)
		for _, cov := range multiplied.Covariances {
			pairs[[2]int{cov.U, cov.V}] = figure{value: cov.Value}
		}
		maps.Copy(pairs, layer.pairs)
		layer.pairs, kept = pairs, new(ir.Problem)
	}
	if layer.measured == nil {
		v.Confidence = 0
	}
	c.settleDistribution(layer)
	v.Covariances, v.Factors = append(v.Covariances, kept.Covariances...), append(v.Factors, kept.Factors...)
	for u, node := range kept.Nodes {
		if slices.ContainsFunc(kept.Factors, func(factor []float64) bool { return factor[u] != 0 }) {
			v.Nodes[u].Variance = node.Variance
		}
	}
}

// keptDependence returns the plain covariance matrix, scaled to the variances on a
// kind, and without the nodes that are measured there.
func keptDependence(layer *resource) *ir.Problem {
	plain := &layer.plain.view
	scales := make([]float64, len(plain.Nodes))
	for u := range scales {
		if variance := plain.Variance(u); variance > 0 {
			scales[u] = math.Sqrt(layer.view.Nodes[u].Variance / variance)
		}
	}
	for _, u := range layer.sampled {
		scales[u] = 0
	}
	kept := new(ir.Problem)
	for u, node := range plain.Nodes {
		kept.Nodes = append(kept.Nodes, ir.Node{Variance: node.Variance * scales[u] * scales[u]})
	}
	for _, cov := range plain.Covariances {
		cov.Value *= scales[cov.U] * scales[cov.V]
		kept.Covariances = append(kept.Covariances, cov)
	}
	for _, factor := range plain.Factors {
		scaled := floats.MulTo(make([]float64, len(factor)), factor, scales)
		if slices.ContainsFunc(scaled, func(loading float64) bool { return loading != 0 }) {
			kept.Factors = append(kept.Factors, scaled)
		}
	}
	return kept
}

// settleLayerRuns takes the plain runs for the nodes that are not measured on the kind.
func (c *checker) settleLayerRuns(layer *resource) {
	plain, speed := &layer.plain.view, c.speedOf(layer)
	if layer.measured != nil && len(layer.measured.Runs) != len(plain.Runs) {
		c.add(c.file.Errorf(layer.given["samples"], diag.WrongCount, "the number of runs is %d%s, but %d elsewhere",
			len(layer.measured.Runs), c.suffix(layer), len(plain.Runs)).
			WithFix("distribution measured needs the same runs on every kind of machine; normal and any do not"))
		return
	}
	runs := make([][]float64, len(plain.Runs))
	for i, run := range plain.Runs {
		for _, x := range run {
			runs[i] = append(runs[i], x/speed)
		}
		for k, u := range layer.sampled {
			runs[i][u] = layer.measured.Runs[i][k]
		}
	}
	layer.measured, layer.sampled = samples.Of(c.file.Name, c.graph.Names, runs), nil
	for u := range plain.Nodes {
		layer.sampled = append(layer.sampled, u)
		if layer.stated[u] == (graphfile.Weight{}) { // so that rounding does not stretch its runs
			w := layer.measured.Weight(u)
			layer.view.Nodes[u].Mean, layer.view.Nodes[u].Variance = w.Mean, w.Variance()
		}
	}
	c.settleDistribution(layer)
}
