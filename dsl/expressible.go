package dsl

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// newExpansion does all that can fail before [Expand] writes.
func newExpansion(p *ir.Problem) (e *expansion, err error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	e = &expansion{p: p.Normalized()}
	for _, step := range []func() error{e.spellNames, e.directEdges, e.spellRules, e.multiplyOut} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (e *expansion) spellNames() (err error) {
	p := e.p
	if e.nodes, err = spellAll("node", len(p.Nodes), maxLine/3, func(u int) string { return p.Nodes[u].Name }); err != nil {
		return err
	}
	if e.kinds, err = spellAll("machine", len(p.Machines), maxLine/4, func(k int) string { return p.Machines[k].Name }); err != nil {
		return err
	}
	if p.ResourceCount() > maxResources {
		return fmt.Errorf("%d resources are too many to write; the limit is %d", p.ResourceCount(), maxResources)
	}
	if p.ResourceName != "" || len(p.Resources) > 0 {
		e.resources, err = spellAll("resource", p.ResourceCount(), maxLine/2/maxResources, func(r int) string { return p.View(r).ResourceName })
	}
	return err
}

// spellAll returns n names as a model spells them.
func spellAll(what string, n, longest int, nameOf func(int) string) ([]string, error) {
	names, seen := make([]string, n), make(map[string]bool, n)
	for i := range names {
		name := textfile.Name(nameOf(i))
		if names[i] = spelling(name); name == "" || seen[name] || !utf8.ValidString(name) || len(names[i]) > longest {
			return nil, fmt.Errorf("%s %d cannot be written: its name %s is empty, taken, too long or not UTF-8", what, i, diag.Quote(name))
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
	for _, edge := range p.Edges {
		unpaid[[2]int{edge.U, edge.V}] = edge.Cost
	}
	for _, a := range p.Arcs {
		pair := [2]int{min(a.From, a.To), max(a.From, a.To)}
		e.edges = append(e.edges, ir.Edge{U: a.From, V: a.To, Cost: unpaid[pair]})
		delete(unpaid, pair)
	}
	for _, edge := range p.Edges {
		if _, ok := unpaid[[2]int{edge.U, edge.V}]; ok {
			return fmt.Errorf("the edge between %s and %s cannot be written: it has no arc, and acyclic would give it one", e.nodes[edge.U], e.nodes[edge.V])
		}
	}
	return nil
}

func (e *expansion) spellRules() error {
	var lines [][]string
	for i, group := range slices.Concat(e.p.Together, e.p.Apart) {
		words := []string{"together"}
		if i >= len(e.p.Together) {
			words[0] = "apart"
		}
		for _, u := range group {
			words = append(words, e.nodes[u])
		}
		if len(group) > 1 {
			lines = append(lines, words)
		}
	}
	for _, pin := range e.p.Pins {
		words := []string{"pin", e.nodes[pin.Node]}
		for _, at := range pin.Places {
			if at.Number == 0 {
				words = append(words, e.kinds[at.Kind])
			} else {
				words = append(words, spelling(e.p.MachineName(e.p.ClusterOn(at))))
			}
		}
		lines = append(lines, words)
	}
	for _, words := range lines {
		if e.rules = append(e.rules, strings.Join(words, " ")); len(e.rules[len(e.rules)-1]) > maxLine {
			return fmt.Errorf("a %s rule with %d names is too long for a line", words[0], len(words)-1)
		}
	}
	return nil
}

func (e *expansion) multiplyOut() error {
	for r := range e.p.ResourceCount() {
		v := e.p.View(r)
		if v.Distribution == ir.Measured {
			v.Covariances, v.Factors = nil, nil
		}
		v, err := withoutFactors(v)
		if err != nil {
			return err
		}
		e.views = append(e.views, v)
	}
	return nil
}

// withoutFactors returns p in normal form, with its factors multiplied out.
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
	if len(loaded) > samples.MaxDense {
		return nil, fmt.Errorf("%d correlated nodes are too many to write as cov lines; the limit is %d", len(loaded), samples.MaxDense)
	}
	q.Covariances = slices.Concat(p.Covariances, samples.Covariances(p.Factors, loaded))
	return q.Normalized(), nil
}
