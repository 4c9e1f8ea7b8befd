package engine

import (
	"sgpc/internal/engine/bounds/flows"
	"sgpc/internal/engine/bounds/subsets"
	"sgpc/internal/engine/colgen"
	"sgpc/internal/engine/kway"
	"sgpc/internal/engine/method"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/engine/packing"
	"sgpc/internal/engine/reduce"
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

// tiny is the most nodes at which trying every subset is quicker than a search.
const tiny = 12

// roster lists the methods in the order in which they open. Each decides for itself
// whether it applies; the shape of the instance decides only how much work it gets.
func roster(in *instance.Instance) []entry {
	if in.Minimize != ir.MinimizeCut {
		return []entry{
			{packing.Method{}, searching | proving, 3 * openingTurn, 1},
			{count{}, proving, openingTurn, 1},
			{squeeze{}, searching, openingTurn, 1},
			{probe{}, proving, openingTurn, 1},
		}
	}
	if len(in.Nodes) <= tiny {
		return []entry{{subsets.Method{}, proving, method.Second, 1}, {multilevel.Search{}, searching, multilevel.FirstTurn(in), 1}}
	}
	searches := []entry{{multilevel.Search{}, searching, multilevel.FirstTurn(in), 1}, {kway.Method{}, searching, kway.FirstTurn(in), 1}}
	if kway.Leads(in) {
		searches[0], searches[1] = searches[1], searches[0]
		searches[0].weight = 6
	}
	return append(searches, []entry{
		{flows.Method{}, proving, openingTurn, 2},
		{colgen.Method{}, proving, 5 * openingTurn, 2},
		{reduce.Method{Start: startReduced}, proving, openingTurn, 2},
		{subsets.Method{}, proving, 5 * openingTurn, 4},
	}...)
}
