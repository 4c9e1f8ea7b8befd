package dsl

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"sgpc/internal/confidence"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// Expand writes p as a model that refers to no file and loads as the same
// problem. Factors are multiplied out into cov lines. Measured runs become runs
// lines, from which their moments follow. An arc without an edge gets one of
// cost 0.
//
// Every node needs a name of its own, and so does each of several resources. If
// there are arcs, every edge needs one. Each end of a distance must be one machine,
// kind or zone. Otherwise, or if p is invalid, nothing is written.
func Expand(w io.Writer, p *ir.Problem) error { return (&Source{Problem: p}).Expand(w) }

// Expand is like the function [Expand], and adds comments on what a confidence did.
// A distance keeps its patterns.
func (s *Source) Expand(w io.Writer) error {
	e, err := newExpansion(s)
	if err != nil {
		return err
	}
	e.paragraphs = paragraphs{Writer: bufio.NewWriter(w)}
	if e.p.ResourceName != "" {
		e.line(slices.Concat([]string{"resources"}, e.resources)...)
	}
	for r := range e.p.ResourceCount() {
		e.limits(r)
		if r < len(s.Samples) && s.Samples[r].Effect != "" {
			e.line(fmt.Sprintf("# With confidence %.10g%%%s, %s.",
				100*s.Samples[r].Confidence, e.ending(r), s.Samples[r].Effect))
		}
	}
	e.goal()
	e.gap = true
	e.machines()
	for _, v := range e.views {
		e.gap = true
		e.weights(v)
	}
	e.gap = true
	e.nodeCosts()
	e.gap = true
	for _, edge := range e.edges {
		e.line("edge", e.nodes[edge.U], e.nodes[edge.V], number.Format(edge.Cost))
	}
	for _, v := range e.views {
		e.gap = true
		for _, c := range v.Covariances {
			e.about(v.resource, "cov", e.nodes[c.U], e.nodes[c.V], number.Format(c.Value)+v.on)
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
	// views holds each resource, and then each that has weights of its own on a kind.
	views []view
	// nodes, with the set-ups last, resources and kinds are the names as a model spells them.
	nodes, resources, kinds []string
	// sets are the zones, and the patterns of distances, as a model spells them.
	sets []ir.Zone
	// edges point the way of the arcs.
	edges []ir.Edge
	rules []string
}

// A view is the weights of one resource, without factors and with the set-ups as nodes.
type view struct {
	*ir.Problem
	resource int
	// on ends a line about the weights on a kind, and is otherwise empty.
	on string
}

// ending names resource r where that is needed. The first is named too among
// several, since a risk without "for" would hold for them all.
func (e *expansion) ending(r int) string {
	if len(e.p.Resources) == 0 {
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
	v, risk := e.views[r], e.p.Risk
	if r > 0 {
		risk = e.p.Resources[r-1].Risk
	}
	if v.Capacity != 0 {
		e.about(r, "capacity", number.Format(v.Capacity))
	}
	if v.Least != 0 {
		e.about(r, "least", number.Format(v.Least))
	}
	if risk != 0 {
		e.about(r, "risk", number.Format(risk))
	}
	if v.Distribution != ir.Normal {
		e.about(r, "distribution", v.Distribution.String())
	}
	switch {
	case v.Confidence == 0:
	case v.EffectiveRuns == 0 && confidence.MeasureSerial(v.Runs).Runs >= len(v.Runs):
		e.about(r, "confidence", number.Format(v.Confidence))
	default:
		worth := cmp.Or(v.EffectiveRuns, float64(len(v.Runs)))
		e.about(r, "confidence", number.Format(v.Confidence), "runs", number.Format(worth))
	}
}

func (e *expansion) goal() {
	if e.p.OverallRisk != 0 {
		e.line("risk", number.Format(e.p.OverallRisk), "overall")
	}
	if e.p.MaxClusters != 0 {
		e.line("clusters", fmt.Sprint(e.p.MaxClusters))
	}
	if e.p.Minimize != ir.MinimizeCut {
		e.line("minimize", e.p.Minimize.String())
	}
	if len(e.p.Arcs) > 0 {
		e.line("acyclic")
	}
	if e.p.Connected {
		e.line("connected")
	}
}

func (e *expansion) machines() {
	for k, m := range e.p.Machines {
		line := []string{"machine", e.kinds[k], words.Extent(m)}
		if len(m.Capacities) > 0 && m.Capacities[0] != 0 {
			line = append(line, "capacity", number.Format(m.Capacities[0]))
		}
		if cmp.Or(m.Speed, 1) != 1 {
			line = append(line, "speed", number.Format(m.Speed))
		}
		if m.Cost != 0 {
			line = append(line, "cost", number.Format(m.Cost))
		}
		e.line(line...)
		for r, capacity := range m.Capacities {
			if r > 0 && capacity != 0 {
				e.about(r, "machine", e.kinds[k], "capacity", number.Format(capacity))
			}
		}
	}
}

func (e *expansion) nodeCosts() {
	for k, m := range e.p.Machines {
		for u, cost := range m.NodeCosts {
			if cost != 0 {
				e.line("node", e.nodes[u], "cost", number.Format(cost), "on", e.kinds[k])
			}
		}
	}
}

func (e *expansion) weights(v view) {
	if v.Distribution == ir.Measured {
		e.runs(v)
		return
	}
	for u, node := range v.Nodes {
		e.weight(v, u, node.Mean, node.Variance)
	}
}

func (e *expansion) weight(v view, u int, mean, variance float64) {
	spread := ""
	if variance != 0 || e.views[v.resource].Nodes[u].Variance != 0 && v.on != "" {
		spread = " var " + number.Format(variance)
	}
	e.about(v.resource, "node", e.nodes[u], "mean", number.Format(mean)+spread+v.on)
}

// runsPerLine keeps a runs line far below maxLine.
const runsPerLine = 1000

// runs writes the runs of the nodes that vary, and of the first in any case, so
// that their number is known.
func (e *expansion) runs(v view) {
	var listed []int
	for u, name := range e.nodes {
		if u > 0 && !slices.ContainsFunc(v.Runs, func(run []float64) bool { return run[u] != v.Runs[0][u] }) {
			e.weight(v, u, v.Runs[0][u], 0)
			continue
		}
		if listed = append(listed, u); v == e.views[0] {
			e.line("node", name) // for the order of the nodes
		}
	}
	for _, u := range listed {
		for chunk := range slices.Chunk(v.Runs, runsPerLine) {
			words := []string{"runs", e.nodes[u]}
			for _, run := range chunk {
				words = append(words, number.Format(run[u]))
			}
			words[len(words)-1] += v.on
			e.about(v.resource, words...)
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
