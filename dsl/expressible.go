package dsl

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// newExpansion does all that can fail before [Expand] writes.
func newExpansion(s *Source) (e *expansion, err error) {
	if err := s.Problem.Validate(); err != nil {
		return nil, err
	}
	e = &expansion{p: s.Problem.Normalized()}
	for _, z := range e.p.Zones {
		e.sets = append(e.sets, ir.Zone{Name: spelling(z.Name), Places: z.Places})
	}
	e.sets = append(e.sets, s.patterns...)
	for _, step := range []func() error{e.spellNames, e.directEdges, e.spellPlaces, e.spellRules, e.multiplyOut} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (e *expansion) spellNames() (err error) {
	p, nodes := e.p, e.p.Flat(0).Nodes
	if e.nodes, err = spellAll("node", len(nodes), maxLine/3, func(u int) string { return nodes[u].Name }); err != nil {
		return err
	}
	if e.kinds, err = spellAll("machine", len(p.Machines), maxLine/4,
		func(k int) string { return p.Machines[k].Name }); err != nil {
		return err
	}
	if p.ResourceCount() > maxResources {
		return fmt.Errorf("%d resources are too many to write; the limit is %d", p.ResourceCount(), maxResources)
	}
	if p.ResourceName != "" || len(p.Resources) > 0 {
		e.resources, err = spellAll("resource",
			p.ResourceCount(), maxLine/2/maxResources, func(r int) string { return p.View(r).ResourceName })
	}
	return err
}

// spellAll returns n names as a model spells them.
func spellAll(what string, n, longest int, nameOf func(int) string) ([]string, error) {
	names, seen := make([]string, n), make(map[string]bool, n)
	for i := range names {
		name := textfile.Name(nameOf(i))
		if names[i] = spelling(name); name == "" || seen[name] || !utf8.ValidString(name) || len(names[i]) > longest {
			return nil, fmt.Errorf("%s %d cannot be written: its name %s is empty, taken, too long or not UTF-8",
				what, i, diag.Quote(name))
		}
		seen[name] = true
	}
	return names, nil
}

// directEdges makes an edge of each arc. Of two arcs between the same nodes, the
// first carries the cost.
func (e *expansion) directEdges() error {
	p := e.p
	if len(p.Arcs) == 0 {
		e.edges = p.Edges
		return nil
	}
	unpaid := make(map[[2]int]float64, len(p.Edges))
	joined := make(map[[2]int]bool, len(p.Edges))
	for _, edge := range p.Edges {
		unpaid[[2]int{edge.U, edge.V}], joined[[2]int{edge.U, edge.V}] = edge.Cost, true
	}
	for _, a := range p.Arcs {
		pair := [2]int{min(a.From, a.To), max(a.From, a.To)}
		if p.Connected && !joined[pair] {
			return fmt.Errorf("the arc from %s to %s cannot be written: it has no edge, and one would connect them",
				e.nodes[a.From], e.nodes[a.To])
		}
		e.edges = append(e.edges, ir.Edge{U: a.From, V: a.To, Cost: unpaid[pair]})
		delete(unpaid, pair)
	}
	for _, edge := range p.Edges {
		if _, ok := unpaid[[2]int{edge.U, edge.V}]; ok {
			return fmt.Errorf("the edge between %s and %s cannot be written: it has no arc, "+
				"and acyclic would give it one", e.nodes[edge.U], e.nodes[edge.V])
		}
	}
	return nil
}

func (e *expansion) multiplyOut() error {
	for r := range e.p.ResourceCount() {
		if err := e.addView(view{e.p.View(r), r, ""}); err != nil {
			return err
		}
	}
	for k, m := range e.p.Machines {
		for r, weights := range m.Weights {
			if weights == nil {
				continue
			}
			if err := e.addView(view{e.p.ViewOn(r, k), r, " on " + e.kinds[k]}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *expansion) addView(v view) (err error) {
	if v.Problem, err = withoutFactors(v.Flat(0)); err != nil {
		return err
	}
	if v.on != "" { // A pair with no line on the kind would keep its plain correlation.
		own := make(map[[2]int]bool, len(v.Covariances))
		for _, c := range v.Covariances {
			own[[2]int{c.U, c.V}] = true
		}
		for _, c := range e.views[v.resource].Covariances {
			if !own[[2]int{c.U, c.V}] {
				v.Covariances = append(v.Covariances, ir.Covariance{U: c.U, V: c.V})
			}
		}
	}
	e.views = append(e.views, v)
	return nil
}

// withoutFactors returns p in normal form, with its factors multiplied out. Measured
// runs need no covariances, and lose them.
func withoutFactors(p *ir.Problem) (*ir.Problem, error) {
	q := *p
	q.Nodes, q.Factors = slices.Clone(p.Nodes), nil
	var loaded []int
	for u := range q.Nodes {
		q.Nodes[u].Variance = p.Variance(u)
		if slices.ContainsFunc(p.Factors, func(factor []float64) bool { return factor[u] != 0 }) {
			loaded = append(loaded, u)
		}
	}
	if p.Distribution == ir.Measured {
		q.Covariances = nil
		return &q, nil
	}
	if len(loaded) > samples.MaxDense {
		return nil, fmt.Errorf("%d correlated nodes are too many to write as cov lines; the limit is %d",
			len(loaded), samples.MaxDense)
	}
	q.Covariances = slices.Concat(p.Covariances, samples.Covariances(p.Factors, loaded))
	return q.Normalized(), nil
}
