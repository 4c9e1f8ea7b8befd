package dsl

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// Expand writes p as a model that refers to no file and loads as the same
// problem. Factors are multiplied out into cov lines. Every node needs a name of
// its own; if one lacks it, or p is invalid, nothing is written.
func Expand(w io.Writer, p *ir.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	names, err := spellNames(p)
	if err != nil {
		return err
	}
	rules, err := ruleLines(p, names)
	if err != nil {
		return err
	}
	if p, err = withoutFactors(p); err != nil {
		return err
	}

	out := paragraphs{Writer: bufio.NewWriter(w)}
	out.line("capacity", number.Format(p.Capacity))
	if p.Risk != 0 {
		out.line("risk", number.Format(p.Risk))
	}
	if p.Distribution != ir.Normal {
		out.line("distribution", p.Distribution.String())
	}
	if p.MaxClusters != 0 {
		out.line("clusters", fmt.Sprint(p.MaxClusters))
	}
	out.gap = true
	for u, node := range p.Nodes {
		if node.Variance == 0 {
			out.line("node", names[u], "mean", number.Format(node.Mean))
		} else {
			out.line("node", names[u], "mean", number.Format(node.Mean), "var", number.Format(node.Variance))
		}
	}
	out.gap = true
	for _, e := range p.Edges {
		out.line("edge", names[e.U], names[e.V], number.Format(e.Cost))
	}
	out.gap = true
	for _, c := range p.Covariances {
		out.line("cov", names[c.U], names[c.V], number.Format(c.Value))
	}
	out.gap = true
	for _, rule := range rules {
		out.line(rule)
	}
	return out.Flush()
}

// spellNames returns each node's name as a model spells it.
func spellNames(p *ir.Problem) ([]string, error) {
	names := make([]string, len(p.Nodes))
	seen := make(map[string]bool, len(names))
	for u, node := range p.Nodes {
		name := textfile.Name(node.Name)
		if names[u] = name; strings.ContainsFunc(name, needsQuotes) {
			names[u] = quote(name)
		}
		if name == "" || seen[name] || !utf8.ValidString(name) || len(names[u]) > maxLine/3 {
			return nil, fmt.Errorf("node %d cannot be written: its name %s is empty, taken, too long or not UTF-8", u, diag.Quote(name))
		}
		seen[name] = true
	}
	return names, nil
}

func ruleLines(p *ir.Problem, names []string) ([]string, error) {
	var lines []string
	for i, group := range slices.Concat(p.Together, p.Apart) {
		words := []string{"together"}
		if i >= len(p.Together) {
			words[0] = "apart"
		}
		for _, u := range group {
			words = append(words, names[u])
		}
		text := strings.Join(words, " ")
		if len(text) > maxLine {
			return nil, fmt.Errorf("a %s rule on %d nodes is too long for a line", words[0], len(group))
		}
		if len(group) > 1 {
			lines = append(lines, text)
		}
	}
	return lines, nil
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

// paragraphs writes lines, with a blank one wherever gap was set between two.
// The first error waits for Flush.
type paragraphs struct {
	*bufio.Writer
	gap bool
}

func (p *paragraphs) line(words ...string) {
	if p.gap {
		_ = p.WriteByte('\n')
	}
	p.gap = false
	_, _ = p.WriteString(strings.Join(words, " "))
	_ = p.WriteByte('\n')
}
