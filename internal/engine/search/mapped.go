package search

import (
	"slices"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/mapping"
	"sgpc/internal/term"
	"sgpc/internal/term/distance"
	"sgpc/internal/term/moves"
)

// The clusters of a mapped cycle are made of so many nodes of its coarsest level. Those
// are too heavy to be balanced with less slack than leastSlack.
const leastGrain, mostGrain, leastSlack = 2, 6, 0.6

// arrangingWork is that of finding a cluster its machine.
const arrangingWork = 10_000

// mappedRecipes returns those for a problem in which it matters which machine a cluster is on.
// Today's placement is mended node by node, as coarse nodes would blur who moves.
func mappedRecipes(l *refine.Level, s shape) []recipe {
	plan := refine.Plan{Mapped: true, Sweeps: 55, Heat: 0.5, Rounds: 1}
	flat, coarse := recipe{Plan: plan, ripens: true, flat: true}, recipe{Plan: plan, ripens: true}
	coarse.Local = s.large()
	limited := slices.ContainsFunc(l.Terms, func(t term.Term) bool {
		own, found := t.(*moves.Moves)
		return found && own.Limit != moves.Unlimited
	})
	recipes := []recipe{flat, coarse}
	switch {
	case len(l.Ties.Node) == 0 || limited:
		recipes = []recipe{flat}
	case coarse.Local && l.Features.Has(term.Distances):
		recipes = []recipe{coarse}
	case coarse.Local:
		recipes = append([]recipe{coarse, flat}, localRecipes...)
	}
	if l.Features.Has(term.MachineCosts) || !l.Costly && !limited {
		return append(recipes, generalRecipes[1]) // It is better at choosing which machines to use.
	}
	return recipes
}

// embed partitions the coarsest level by recursive bisection, and lays the clusters out so that
// those with ties are near each other. Machines of different sizes stay where they were lined up.
func (c cycle) embed(l *refine.Level) refine.Placement {
	i := slices.IndexFunc(l.Terms, func(t term.Term) bool { return t.Feature() == term.Distances })
	table, p := l.Terms[i].(*distance.Distances), refine.Placement{Kinds: slices.Clone(c.kinds)}
	table.Arrange(p.Kinds, nil)
	var holds []float64
	for _, kind := range p.Kinds {
		holds = append(holds, l.Holds[kind])
	}
	p.Part = c.divide(l.Outline(holds...), max(c.tries, 1), true)
	if slices.Min(holds) == slices.Max(holds) {
		links, _ := p.Clusters().Contract(&l.Ties)
		table.Arrange(p.Kinds, &links)
	}
	c.Work += arrangingWork * len(holds)
	return p
}

// refinersOf returns those that a plan hands a level to.
func refinersOf(s *refine.State, plan *refine.Plan) []refine.Refiner {
	if mapper := (mapping.Refiner{}); mapper.Worth(s, plan) {
		return []refine.Refiner{mapper}
	}
	return refiners
}
