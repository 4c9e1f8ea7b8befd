// Package draw shows a problem's graph and a partition of it, as SVG or DOT.
//
// Clusters have the order and the labels of their report. Each has a colour and
// a shape as well, so that no reader depends on colour.
package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/number"
	"sgpc/internal/output/report"
	"sgpc/internal/words"
	"sgpc/ir"
)

// A Scene is what is to be drawn.
type Scene struct {
	Problem *ir.Problem
	// Report is on a partition of the problem, or nil for the graph alone.
	Report *answer.Report
	// Runs may be nil. A resource that has some is drawn as their histogram.
	Runs verify.Runs
}

// longestClusterLabel is in characters.
const longestClusterLabel = 18

// A subject is a scene made ready to draw.
type subject struct {
	*ir.Problem
	report *answer.Report
	runs   verify.Runs
	views  []*ir.Problem
	// part is negative for a node in no cluster, as all are without a partition.
	part     ir.Partition
	clusters [][]int
	// clusterLabels are short and distinct.
	clusterLabels []string
	precedes      map[ir.Arc]bool
	// edgeCount leaves out the edges that stand for nets.
	edgeCount int
	feasible  bool
}

func newSubject(scene Scene) (*subject, error) {
	p, r := scene.Problem, scene.Report
	if err := p.Validate(); err != nil {
		return nil, err
	}
	s := &subject{Problem: p.Normalized(), report: r, runs: scene.Runs, precedes: map[ir.Arc]bool{}}
	s.part, s.edgeCount = slices.Repeat(ir.Partition{-1}, len(p.Nodes)), len(s.Edges)
	for _, net := range p.Nets { // A net is drawn as edges from its source.
		for _, u := range net.Nodes[1:] {
			s.Edges = append(s.Edges, ir.Edge{U: net.Nodes[0], V: u, Cost: net.Cost})
		}
	}
	if len(p.Nets) > 0 {
		s.Problem = s.Normalized()
	}
	for resource := range p.ResourceCount() {
		s.views = append(s.views, p.View(resource))
	}
	for _, a := range p.Arcs {
		s.precedes[a] = true
	}
	if r == nil || r.Partition == nil {
		return s, nil
	}
	if len(r.Index) != len(p.Nodes) {
		return nil, fmt.Errorf("the partition has %s, and the problem %d",
			number.Count(len(r.Index), "node"), len(p.Nodes))
	}
	s.feasible = p.Feasible(r.Partition)
	s.part, s.clusters = r.Index, make([][]int, len(r.Clusters))
	s.clusterLabels = shortenAll(r.Labels(), longestClusterLabel)
	for u, c := range s.part {
		if c >= 0 {
			s.clusters[c] = append(s.clusters[c], u)
		}
	}
	return s, nil
}

func (s *subject) cut(e ir.Edge) bool { return s.part[e.U] != s.part[e.V] }

func (s *subject) moved(u int) bool {
	return s.Current != nil && s.Current[u] >= 0 && s.part[u] >= 0 && s.report.Partition[u] != s.Current[u]
}

// links counts the edges and the nets.
func (s *subject) links() string {
	if len(s.Nets) == 0 {
		return number.Count(s.edgeCount, "edge")
	}
	return number.Count(s.edgeCount, "edge") + " and " + number.Count(len(s.Nets), "net")
}

// directions reports whether an arc runs along the edge from U to V, and from V to U.
func (s *subject) directions(e ir.Edge) (forwards, backwards bool) {
	return s.precedes[ir.Arc{From: e.U, To: e.V}], s.precedes[ir.Arc{From: e.V, To: e.U}]
}

// headline says what the picture comes to.
func (s *subject) headline() string {
	if len(s.clusters) == 0 {
		return number.Count(len(s.Nodes), "node") + ", " + s.links()
	}
	return (*report.Report)(s.report).Headline()
}

// terms states the problem, and what of it the partition fails.
func (s *subject) terms() string {
	var terms, risks []string
	if len(s.clusters) > 0 {
		terms = append(terms, number.Count(len(s.Nodes), "node"), s.links())
	}
	if s.Capacity > 0 && len(s.Machines)+len(s.Resources) == 0 {
		terms = append(terms, "capacity "+number.Short(s.Capacity))
	}
	for _, view := range s.views {
		if view.Random() {
			risks = append(risks, number.Short(100*view.Risk)+"%")
		}
	}
	if risks != nil {
		terms = append(terms, "risk "+words.Join(slices.Compact(risks), "and"))
	}
	if s.OverallRisk > 0 {
		terms = append(terms, number.Short(100*s.OverallRisk)+"% overall")
	}
	if s.report != nil && len(s.report.Moves) > 0 {
		terms = append(terms, "ringed nodes move")
	}
	if len(s.Arcs) > 0 {
		terms = append(terms, "acyclic")
	}
	switch {
	case len(s.clusters) == 0:
	case slices.Contains(s.part, -1):
		terms = append(terms, "hollow nodes are in no cluster")
	case !s.feasible:
		terms = append(terms, "this partition is not feasible")
	}
	return strings.Join(terms, " · ")
}

// describe sums up a cluster in one line.
func (s *subject) describe(c int) string {
	cluster := s.report.Clusters[c]
	return "Cluster " + cluster.Label + ": " + s.perResource(func(r int) string {
		use := cluster.Uses[r]
		return fmt.Sprintf("mean %s, sd %s, overflow %s",
			number.Short(use.Mean), number.Short(use.SD), overflow(use, s.views[r].Distribution))
	})
}

func (s *subject) describeNode(u int) string {
	return s.Nodes[u].Name + ": " + s.perResource(func(r int) string {
		return fmt.Sprintf("mean %s, sd %s",
			number.Short(s.views[r].Nodes[u].Mean), number.Short(math.Sqrt(s.views[r].Variance(u))))
	})
}

// perResource joins some words on each resource, and names them if there are several.
func (s *subject) perResource(say func(resource int) string) string {
	if len(s.views) == 1 {
		return say(0)
	}
	all := make([]string, len(s.views))
	for r := range all {
		all[r] = words.ResourceName(s.Problem, r) + " " + say(r)
	}
	return strings.Join(all, "; ")
}

// overflow gives a cluster's chance of overflow.
func overflow(use answer.Use, distribution ir.Distribution) string {
	switch percent := 100 * use.Risk; {
	case percent == 0 && distribution == ir.Measured, use.SD == 0 && distribution != ir.Measured:
		return number.Short(percent) + "%"
	case percent < 0.01:
		return "< 0.01%"
	case distribution == ir.Any:
		return "≤ " + number.Short(math.Ceil(percent*100)/100) + "%"
	default:
		return number.Short(math.Round(percent*100)/100) + "%"
	}
}
