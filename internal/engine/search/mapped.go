package search

import (
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/mapping"
	"sgpc/internal/term"
)

// The clusters of a mapped cycle are made of so many nodes of its coarsest level.
const leastGrain, mostGrain = 2, 6

// mappedRecipes returns those for a problem in which it matters which machine a cluster is on.
// Today's placement is mended node by node, as coarse nodes would blur who moves.
func mappedRecipes(l *refine.Level, s shape) []recipe {
	plan := refine.Plan{Mapped: true, Sweeps: 55, Heat: 0.5}
	flat, coarse := recipe{Plan: plan, ripens: true, flat: true}, recipe{Plan: plan, ripens: true}
	coarse.Local = s.large()
	recipes := []recipe{flat, coarse}
	switch {
	case len(l.Ties.Node) == 0 || mapping.Limited(l):
		recipes = []recipe{flat}
	case coarse.Local && l.Features.Has(term.Distances):
		recipes = []recipe{coarse}
	case coarse.Local:
		recipes = append([]recipe{coarse, flat}, localRecipes...)
	}
	if l.Features.Has(term.MachineCosts) || !l.Costly && !mapping.Limited(l) {
		return append(recipes, generalRecipes[1]) // It is better at choosing which machines to use.
	}
	return recipes
}

// refinersOf returns those that a plan hands a level to.
func refinersOf(s *refine.State, plan *refine.Plan) []refine.Refiner {
	if mapper := (mapping.Refiner{}); mapper.Worth(s, plan) {
		return []refine.Refiner{mapper}
	}
	return refiners
}
