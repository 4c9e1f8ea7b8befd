// Package draw shows a problem's graph and a partition of it, as SVG or DOT.
//
// Clusters are numbered from 1 in the order of their first nodes. Each has a
// colour and a shape as well, so that no reader depends on colour.
package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/ir"
)

// A subject is what is to be drawn.
type subject struct {
	*ir.Problem
	// part is negative for a node in no cluster, as all are without a partition.
	part     ir.Partition
	clusters [][]int
	loads    []ir.Load
}

func newSubject(p *ir.Problem, part ir.Partition) (*subject, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if part != nil && len(part) != len(p.Nodes) {
		return nil, fmt.Errorf("the partition has %s, and the problem %d", number.Count(len(part), "node"), len(p.Nodes))
	}
	s := &subject{Problem: p.Normalized(), part: slices.Repeat(ir.Partition{-1}, len(p.Nodes))}
	for _, nodes := range part.Clusters() {
		if part[nodes[0]] < 0 {
			continue
		}
		for _, u := range nodes {
			s.part[u] = len(s.clusters)
		}
		s.clusters = append(s.clusters, nodes)
	}
	s.loads = s.Loads(s.part)
	return s, nil
}

func (s *subject) cut(e ir.Edge) bool { return s.part[e.U] != s.part[e.V] }

// headline says what the picture comes to.
func (s *subject) headline() string {
	if len(s.clusters) == 0 {
		return number.Count(len(s.Nodes), "node") + ", " + number.Count(len(s.Edges), "edge")
	}
	return number.Count(len(s.clusters), "cluster") + ", cut " + number.Short(s.Cut(s.part))
}

// terms states the problem, and what of it the partition fails.
func (s *subject) terms() string {
	terms := []string{"capacity " + number.Short(s.Capacity)}
	if s.Random() {
		terms = append(terms, "risk "+number.Short(100*s.Risk)+"%")
	}
	if len(s.clusters) > 0 {
		terms = slices.Insert(terms, 0, number.Count(len(s.Nodes), "node"), number.Count(len(s.Edges), "edge"))
		if slices.Contains(s.part, -1) {
			terms = append(terms, "hollow nodes are in no cluster")
		} else if !s.Feasible(s.part) {
			terms = append(terms, "this partition is not feasible")
		}
	}
	return strings.Join(terms, " · ")
}

// describe sums up a cluster in one line.
func (s *subject) describe(c int) string {
	load := s.loads[c]
	return fmt.Sprintf("Cluster %d: mean %s, sd %s, overflow %s", c+1, number.Short(load.Mean), number.Short(load.SD()), s.overflow(c))
}

// overflow gives a cluster's chance of overflow.
func (s *subject) overflow(c int) string {
	switch percent := 100 * s.Overflow(s.loads[c]); {
	case s.loads[c].Variance == 0:
		return number.Short(percent) + "%"
	case percent < 0.01:
		return "< 0.01%"
	case s.Distribution == ir.Any:
		return "≤ " + number.Short(math.Ceil(percent*100)/100) + "%"
	default:
		return number.Short(math.Round(percent*100)/100) + "%"
	}
}
