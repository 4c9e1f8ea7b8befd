package colgen

import (
	"slices"

	"sgpc/internal/engine/colgen/pricing"
)

// maxShortlist is the most clusters worth handing to a solver. Some take
// minutes to presolve a hundred thousand.
const maxShortlist = 30_000

// A Shortlist holds the clusters of the best known partition, and of every
// better one. Its nodes are those of [sgpc/internal/instance.New].
type Shortlist struct {
	Clusters []pricing.Cluster
	// Triples are valid rows that tighten the relaxation.
	Triples []pricing.Triple
}

// shortlist adds the best partition's clusters to those still in question.
func (r *run) shortlist(rest *master) *Shortlist {
	if len(rest.pool) > maxShortlist {
		return nil
	}
	list := &Shortlist{Clusters: r.best}
	best := map[int32]pricing.Cluster{}
	for _, c := range r.best {
		best[c.Nodes[0]] = c
	}
	for _, c := range rest.pool {
		if !slices.Equal(best[c.Nodes[0]].Nodes, c.Nodes) {
			list.Clusters = append(list.Clusters, c)
		}
	}
	if rest.prices != nil {
		list.Triples = rest.prices.Triples
	}
	return list
}
