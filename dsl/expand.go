package dsl

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/ir"
)

// Expand writes p as a model that refers to no file and loads as the same
// problem. Factors are multiplied out into cov lines. Measured runs become runs
// lines, from which their moments follow. An arc without an edge gets one of
// cost 0.
//
// Every node needs a name of its own, and so does each of several resources. If
// there are arcs, every edge needs one. Otherwise, or if p is invalid, nothing is
// written.
func Expand(w io.Writer, p *ir.Problem) error { return (&Source{Problem: p}).Expand(w) }

// Expand is like the function [Expand], and adds comments on what a confidence did.
func (s *Source) Expand(w io.Writer) error {
	e, err := newExpansion(s.Problem)
	if err != nil {
		return err
	}
	e.paragraphs = paragraphs{Writer: bufio.NewWriter(w)}
	if e.p.ResourceName != "" {
		e.line(slices.Concat([]string{"resources"}, e.resources)...)
	}
	for r := range e.views {
		e.limits(r)
		if r < len(s.Samples) && s.Samples[r].Effect != "" {
			e.line(fmt.Sprintf("# With confidence %.10g%%%s, %s.", 100*s.Samples[r].Confidence, e.ending(r), s.Samples[r].Effect))
		}
	}
	e.goal()
	e.gap = true
	e.machines()
	for r := range e.views {
		e.gap = true
		e.weights(r)
	}
	e.gap = true
	for _, edge := range e.edges {
		e.line("edge", e.nodes[edge.U], e.nodes[edge.V], number.Format(edge.Cost))
	}
	for r, v := range e.views {
		e.gap = true
		for _, c := range v.Covariances {
			e.about(r, "cov", e.nodes[c.U], e.nodes[c.V], number.Format(c.Value))
		}
	}
	e.gap = true
	for _, rule := range e.rules {
		e.line(rule)
	}
	return e.Flush()
}

// An expansion writes one problem.
type expansion struct {
	paragraphs
	p *ir.Problem
	// views holds each resource, without factors.
	views []*ir.Problem
	// nodes, resources and kinds are the names as a model spells them.
	nodes, resources, kinds []string
	// edges point the way of the arcs.
	edges []ir.Edge
	rules []string
}

// ending names resource r where that is needed. The first is named too among
// several, since a risk without "for" would hold for them all.
func (e *expansion) ending(r int) string {
	if len(e.views) == 1 {
		return ""
	}
	return " for " + e.resources[r]
}

// about writes a line on resource r.
func (e *expansion) about(r int, words ...string) {
	if r > 0 || slices.Contains(inherited, words[0]) {
		words[len(words)-1] += e.ending(r)
	}
	e.line(words...)
}

func (e *expansion) limits(r int) {
	v := e.views[r]
	if v.Capacity != 0 {
		e.about(r, "capacity", number.Format(v.Capacity))
	}
	if v.Risk != 0 {
		e.about(r, "risk", number.Format(v.Risk))
	}
	if v.Distribution != ir.Normal {
		e.about(r, "distribution", v.Distribution.String())
	}
	if v.Confidence != 0 {
		e.about(r, "confidence", number.Format(v.Confidence))
	}
}

func (e *expansion) goal() {
	if e.p.MaxClusters != 0 {
		e.line("clusters", fmt.Sprint(e.p.MaxClusters))
	}
	if e.p.Minimize != ir.MinimizeCut {
		e.line("minimize", e.p.Minimize.String())
	}
	if len(e.p.Arcs) > 0 {
		e.line("acyclic")
	}
}

func (e *expansion) machines() {
	for k, m := range e.p.Machines {
		words := []string{"machine", e.kinds[k], "count", fmt.Sprint(m.Count)}
		if m.Count == 0 {
			words[3] = "any"
		}
		if len(m.Capacities) > 0 && m.Capacities[0] != 0 {
			words = append(words, "capacity", number.Format(m.Capacities[0]))
		}
		if cmp.Or(m.Speed, 1) != 1 {
			words = append(words, "speed", number.Format(m.Speed))
		}
		if m.Cost != 0 {
			words = append(words, "cost", number.Format(m.Cost))
		}
		e.line(words...)
		for r, capacity := range m.Capacities {
			if r > 0 && capacity != 0 {
				e.about(r, "machine", e.kinds[k], "capacity", number.Format(capacity))
			}
		}
	}
}

func (e *expansion) weights(r int) {
	v := e.views[r]
	if v.Distribution == ir.Measured {
		e.runs(r)
		return
	}
	for u, node := range v.Nodes {
		if node.Variance == 0 {
			e.about(r, "node", e.nodes[u], "mean", number.Format(node.Mean))
		} else {
			e.about(r, "node", e.nodes[u], "mean", number.Format(node.Mean), "var", number.Format(node.Variance))
		}
	}
}

// runsPerLine keeps a runs line far below maxLine.
const runsPerLine = 1000

// runs writes the runs of the nodes that vary, and of the first in any case, so
// that their number is known.
func (e *expansion) runs(r int) {
	runs := e.views[r].Runs
	var listed []int
	for u, name := range e.nodes {
		if u > 0 && !slices.ContainsFunc(runs, func(run []float64) bool { return run[u] != runs[0][u] }) {
			e.about(r, "node", name, "mean", number.Format(runs[0][u]))
			continue
		}
		if listed = append(listed, u); r == 0 {
			e.line("node", name) // for the order of the nodes
		}
	}
	for _, u := range listed {
		for chunk := range slices.Chunk(runs, runsPerLine) {
			words := []string{"runs", e.nodes[u]}
			for _, run := range chunk {
				words = append(words, number.Format(run[u]))
			}
			e.about(r, words...)
		}
	}
}

// paragraphs writes lines, with a blank one wherever gap was set between two.
// The first error waits for Flush.
type paragraphs struct {
	*bufio.Writer
	gap, started bool
}

func (p *paragraphs) line(words ...string) {
	if p.gap && p.started {
		_ = p.WriteByte('\n')
	}
	p.gap, p.started = false, true
	_, _ = p.WriteString(strings.Join(words, " "))
	_ = p.WriteByte('\n')
}
