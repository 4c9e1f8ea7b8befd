package engine

import (
	"slices"

	"sgpc/internal/engine/exact/assign"
	"sgpc/internal/engine/exact/branch"
	"sgpc/internal/engine/exact/colgen"
	"sgpc/internal/engine/exact/dp"
	"sgpc/internal/engine/exact/flowbb"
	"sgpc/internal/engine/exact/frontier"
	"sgpc/internal/engine/kway"
	"sgpc/internal/engine/method"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/engine/packing"
	"sgpc/internal/engine/presolve"
	"sgpc/internal/instance"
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

// The shapes that the roster tells apart.
const (
	// tiny is the most nodes at which trying every subset is quicker than a search.
	tiny = 12
	// Column generation is at its best with clusters of up to listable nodes, and
	// flow bounds with up to fewClusters.
	listable, fewClusters = 20, 3
	// Up to small nodes, a proof comes sooner from a first search that is cut short by haste.
	small, haste = 500, 8
	// From large nodes on, a linear program takes long to give any bound.
	large = 300
	// Beyond provable nodes, column generation seldom finishes, and the search matters more.
	provable = 1500
)

// roster lists the methods in the order in which they open. Which of them may run is
// left to [dispatch]; the shape of the instance decides only how much work it gets.
func roster(in *instance.Instance, roles role) []entry {
	entries := rosterFor(in, len(in.Nodes), roles)
	switch rules := (entry{branch.Rules{}, proving, shortestTurn, 1}); {
	case in.Minimize != ir.MinimizeCut:
		return entries
	case in.Costs.Least == in.Costs.Most:
		return slices.Insert(entries, 0, rules)
	default:
		return slices.Insert(entries, 1, rules)
	}
}

// rosterFor takes the instance to have so many nodes.
func rosterFor(in *instance.Instance, nodes int, roles role) []entry {
	switch in.Minimize {
	case ir.MinimizeMoves:
		return []entry{{count{roles}, searching | proving, 3 * openingTurn, 1}}
	case ir.MinimizeClusters:
		return []entry{
			{packing.Method{}, searching | proving, 3 * openingTurn, 12},
			{count{proving}, proving, openingTurn, 1},
			{squeeze{}, searching, openingTurn, 1},
		}
	case ir.MinimizeCapacity:
		return []entry{
			{packing.Method{}, searching | proving, 3 * openingTurn, 12},
			{probe{}, proving, openingTurn, 1},
		}
	}
	exhaustive := entry{dp.Method{}, proving, 20 * openingTurn, 4}
	placements := entry{branch.Method{}, proving, openingTurn, 1}
	annealing := entry{multilevel.Search{}, searching, multilevel.FirstTurn(in), 1}
	machines := entry{assign.Method{}, proving, openingTurn, 2}
	if nodes <= tiny {
		return []entry{exhaustive, machines, placements, annealing}
	}
	if roles&proving != 0 && nodes <= small {
		annealing.opening /= haste
	}
	refinement := entry{kway.Method{}, searching, shortestTurn, 1}
	searches := []entry{annealing, refinement}
	columns, flow := entry{colgen.Method{}, proving, 10 * openingTurn, 8}, entry{flowbb.Method{}, proving, openingTurn, 1}
	trees := entry{presolve.Method{Start: startReduced}, proving, shortestTurn, 1}

	narrow := entry{frontier.Method{}, proving, 10 * openingTurn, 8}
	if in.Features&^narrow.Supports() == 0 && narrow.Applies(in) {
		columns.opening, columns.weight = openingTurn, 2
		return append(searches, narrow, exhaustive, flow, columns, trees)
	}
	if machines.Applies(in) {
		columns.opening, columns.weight, exhaustive.opening, exhaustive.weight = openingTurn, 1, openingTurn, 1
		return append(searches, machines, exhaustive, columns, flow, trees)
	}

	switch clusters := packing.FewestClusters(in); {
	case nodes <= dp.MostNodes:
		columns.opening = shortestTurn
		return append(searches, columns, exhaustive, flow, trees, placements)
	case kway.Leads(in) && nodes <= provable && float64(nodes) <= 2*listable*clusters:
		refinement.opening, refinement.weight = kway.FirstTurn(in), 2
		return []entry{refinement, trees, columns, annealing, flow}
	case kway.Leads(in):
		refinement.opening, annealing.opening, columns.opening, flow.opening = kway.FirstTurn(in), shortestTurn, shortestTurn, shortestTurn
		refinement.weight, annealing.weight, columns.weight, flow.weight = 6, 0.5, 1, 3
		return []entry{refinement, trees, flow, columns, annealing}
	case clusters <= fewClusters || float64(nodes) > listable*clusters:
		columns.opening, columns.weight, flow.weight, trees.weight = openingTurn, 2, 3, 2
		return append(searches, trees, flow, columns)
	case nodes >= large:
		return append(searches, trees, columns, flow)
	}
	return []entry{annealing, columns, refinement, flow, trees}
}
