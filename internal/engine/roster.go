package engine

import (
	"slices"

	"sgpc/internal/engine/exact/assign"
	"sgpc/internal/engine/exact/branch"
	"sgpc/internal/engine/exact/colgen"
	"sgpc/internal/engine/exact/dp"
	"sgpc/internal/engine/exact/flowbb"
	"sgpc/internal/engine/exact/frontier"
	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/engine/presolve"
	"sgpc/internal/engine/search"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// A role is what a method is for. Only those that search run at an effort of 0.
type role int

const (
	searching role = 1 << iota
	proving
)

// An entry is a method with its place in a schedule.
type entry struct {
	method.Method
	role role
	// opening is the work of its first turn, and weight its share of the later ones.
	opening int64
	weight  float64
}

func (e entry) with(opening int64, weight float64) entry {
	e.opening, e.weight = opening, weight
	return e
}

// The shapes that the roster tells apart.
const (
	// tiny is the most nodes at which trying every subset is quicker than a search.
	tiny = 12
	// Column generation is at its best with clusters of up to listable nodes, and
	// flow bounds with up to fewClusters.
	listable, fewClusters = 20, 3
	// Up to small nodes, a proof comes sooner from a first search that is cut short by haste.
	small, haste = 500, 16
	// From large nodes on, a linear program takes long to give any bound.
	large = 300
	// Up to branchable nodes, branching on machines may finish though there are edges.
	branchable = 24
	// Beyond provable nodes, column generation seldom finishes, and the search matters more.
	provable = 1500
)

// roster lists the methods in the order in which they open. Which of them may run is
// left to [dispatch]; the shape of the instance decides only how much work it gets.
func roster(in *instance.Instance, roles role) []entry {
	entries := rosterFor(in, len(in.Nodes), roles)
	if in.Minimize == ir.MinimizeCut && in.Features.Has(term.Moves) {
		entries = slices.Insert(entries, 0, entry{assign.Leaving{}, proving, openingTurn, 1})
	}
	switch rules := (entry{branch.Rules{}, proving, shortestTurn, 1}); {
	case in.Minimize != ir.MinimizeCut:
		return entries
	case in.Costs.Least == in.Costs.Most:
		return append(slices.Insert(entries, 0, rules), chain)
	default:
		return append(slices.Insert(entries, 1, rules), chain)
	}
}

// firstStage lists the methods for an objective other than the cost.
func firstStage(in *instance.Instance, nodes int, roles role) []entry {
	packs := entry{packing.Method{}, searching | proving, 3 * openingTurn, 12}
	if !packing.Leads(in) {
		packs = packs.with(openingTurn, 0.5)
	}
	if nodes <= tiny && roles&proving != 0 {
		packs.opening = method.Millisecond
	}
	entries := []entry{packs}
	if in.Features.Has(term.Setups) {
		entries = append(entries, entry{descent{searching, copies}, searching, openingTurn, 6})
	}
	switch in.Minimize {
	case ir.MinimizeClusters:
		counts := entry{count{proving}, proving, openingTurn, 1}
		return append(entries, counts, chain, entry{descent{searching, instance.Costless}, searching, openingTurn, 1})
	case ir.MinimizeCapacity:
		return append(entries, entry{descent{roles, instance.Costless}, searching | proving, openingTurn, 1})
	}
	return []entry{{count{roles}, searching | proving, 3 * openingTurn, 1}}
}

// chain ends at once where the cost comes first and there is a partition.
var chain = entry{packing.Chain{}, proving, 3 * openingTurn, 8}

// rosterFor takes the instance to have so many nodes.
func rosterFor(in *instance.Instance, nodes int, roles role) []entry {
	if in.Minimize != ir.MinimizeCut {
		return firstStage(in, nodes, roles)
	}
	searches := entry{search.Method{}, searching, search.FirstTurn(in), 1.5}
	exhaustive := entry{dp.Method{}, proving, 20 * openingTurn, 4}
	placements := entry{branch.Method{}, proving, openingTurn, 1}
	machines := entry{assign.Method{}, proving, openingTurn, 2}
	narrow := entry{frontier.Method{}, proving, 10 * openingTurn, 8}
	columns := entry{colgen.Method{}, proving, 10 * openingTurn, 8}
	flow := entry{flowbb.Method{}, proving, openingTurn, 1}
	trees := entry{presolve.Method{Start: startReduced}, proving, shortestTurn, 1}
	switch {
	case nodes <= tiny:
		return []entry{exhaustive, machines, placements, searches}
	case roles&proving == 0:
		return []entry{searches}
	case nodes <= small:
		searches.opening /= haste
	}

	switch clusters, largeClusters := packing.FewestClusters(in), search.LargeClusters(in); {
	case in.Features&^narrow.Supports() == 0 && narrow.Applies(in):
		return []entry{searches, narrow, exhaustive, flow, columns.with(openingTurn, 2), trees}
	case machines.Applies(in):
		if nodes <= branchable || len(in.Edges) == 0 {
			machines.weight = 8
		}
		return []entry{searches.with(searches.opening, 8), machines, exhaustive.with(openingTurn, 1), columns.with(openingTurn, 1), flow, trees}
	case nodes <= dp.MostNodes:
		return []entry{searches, columns.with(shortestTurn, 8), exhaustive, flow, trees, placements}
	case largeClusters && nodes <= provable && float64(nodes) <= 2*listable*clusters:
		return []entry{searches.with(searches.opening, 3), trees, columns, flow}
	case largeClusters:
		return []entry{searches.with(searches.opening, 6.5), trees, flow.with(shortestTurn, 3), columns.with(shortestTurn, 1)}
	case clusters <= fewClusters || float64(nodes) > listable*clusters:
		return []entry{searches, trees.with(shortestTurn, 2), flow.with(openingTurn, 3), columns.with(openingTurn, 2)}
	case nodes >= large:
		return []entry{searches, trees, columns, flow}
	}
	return []entry{searches, columns, flow, trees}
}
