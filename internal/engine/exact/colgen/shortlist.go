package colgen

import (
	"context"
	"math"
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

// maxShortlist is the most clusters worth handing to a solver. Some take minutes to
// presolve a hundred thousand.
const maxShortlist = 30_000

// A Shortlist holds the clusters of the incumbent, and of every better partition. Where
// the instance is Splittable, they are the connected pieces of those. Each fits, but with
// arcs some choices of them form cycles, and some may break a user's row.
type Shortlist struct {
	Clusters []Cluster
	// Triples are valid rows that tighten the relaxation.
	Triples []pricing.Triple
}

// NewShortlist runs the method for this much work, unless the incumbent is proved
// already. It returns nil if too many clusters are still in question by then, or if the
// method does not support the instance.
func NewShortlist(ctx context.Context, in *instance.Instance, best *method.Incumbent, work int64) *Shortlist {
	if !supports(in) {
		return nil
	}
	var rest *master
	if !best.Proved() && (Method{}).Applies(in) {
		method.Run(ctx, procedure{run: func(task *method.Task) { rest = solve(task, best, nil) }}, in, best, work)
	}
	return shortlist(in, best, rest)
}

// shortlist adds the incumbent's clusters to those still in question, which may be nil.
func shortlist(in *instance.Instance, best *method.Incumbent, rest *master) *Shortlist {
	if best.Proved() {
		rest = &master{duals: &pricing.Duals{}}
	}
	if rest == nil || best.Fault() != nil || len(rest.pool) > maxShortlist {
		return nil
	}
	var clusters clusterSet
	clusters.add(pricing.NewSpace(in, math.Inf(1)).Clusters(best.Partition()))
	clusters.add(rest.pool)
	return &Shortlist{Clusters: clusters.export(in), Triples: rest.duals.Triples}
}

// A clusterSet holds each cluster once, in the order in which they came.
type clusterSet struct {
	clusters []*Cluster
	byKey    map[uint64][]*Cluster
}

func (s *clusterSet) has(c *Cluster) bool {
	same := func(other *Cluster) bool { return other.Kind == c.Kind && slices.Equal(other.Nodes, c.Nodes) }
	return slices.ContainsFunc(s.byKey[c.Key()], same)
}

func (s *clusterSet) add(clusters []*Cluster) {
	if s.byKey == nil {
		s.byKey = map[uint64][]*Cluster{}
	}
	for _, c := range clusters {
		if !s.has(c) {
			s.clusters, s.byKey[c.Key()] = append(s.clusters, c), append(s.byKey[c.Key()], c)
		}
	}
}

// export returns the clusters with the true costs of their machines and edges, in place of pricing's.
func (s *clusterSet) export(in *instance.Instance) (clusters []Cluster) {
	for _, c := range s.clusters {
		cost := in.Price(c.Kind)
		for _, u := range c.Nodes {
			nodes, costs := in.Neighbours.Of(int(u))
			for i, v := range nodes {
				if !holds(c, v) {
					cost += costs[i] / 2
				}
			}
		}
		clusters = append(clusters, Cluster{Nodes: c.Nodes, Kind: c.Kind, Cost: cost})
	}
	return clusters
}
