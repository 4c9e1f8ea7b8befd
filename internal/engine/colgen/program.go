package colgen

import (
	"slices"

	"sgpc/internal/engine/colgen/ipm"
	"sgpc/internal/engine/colgen/pricing"
)

// A program is a master's active clusters as a linear program. Its rows are
// those of the nodes, then the triples, then the cluster limit if there is one.
// Its columns are the clusters, then stand-ins with one entry each, which bound
// the prices.
type program struct {
	ipm.Problem
	master     *master
	nodeRows   int
	prices     []float64 // the master's, by row
	artificial []int     // the stand-ins that are not slacks
}

func newProgram(m *master, active []int) *program {
	lp := &program{master: m, nodeRows: int(slices.Max(m.row)) + 1}
	lp.prices = make([]float64, lp.nodeRows)
	first := make([]int32, lp.nodeRows)
	for u, row := range slices.Backward(m.row) {
		lp.prices[row] += m.prices.Node[u]
		first[row] = int32(u)
	}
	triplesOf := make([][]int32, len(m.row))
	for k, triple := range m.prices.Triples {
		lp.prices = append(lp.prices, -m.prices.Penalty[k])
		for _, u := range triple {
			triplesOf[u] = append(triplesOf[u], int32(lp.nodeRows+k))
		}
	}
	lp.RHS = slices.Repeat([]float64{1}, len(lp.prices))
	if m.space.Limited {
		lp.RHS, lp.prices = append(lp.RHS, float64(m.space.MaxClusters)), append(lp.prices, -m.prices.Opening)
	}

	ones := slices.Repeat([]float64{1}, len(lp.RHS))
	hits, used := make([]int, len(lp.RHS)), make([]float64, len(lp.RHS))
	fall := make([]float64, len(lp.RHS))
	var rows []int32
	for i, j := range active {
		rows = rows[:0]
		for _, u := range m.pool[j].Nodes {
			if first[m.row[u]] == u {
				rows = append(rows, m.row[u])
			}
			for _, row := range triplesOf[u] {
				if hits[row] = max(hits[row], 3*i) + 1; hits[row] == 3*i+2 {
					rows = append(rows, row)
				}
			}
		}
		if m.space.Limited {
			rows = append(rows, int32(len(lp.RHS)-1))
		}
		for _, row := range rows {
			used[row] += m.values[j]
		}
		if m.reduced[j] < 0 {
			lp.share(fall, rows, -m.reduced[j])
		}
		lp.AddColumn(m.pool[j].Cost, m.values[j], rows, ones[:len(rows)])
	}
	lp.addStandIns(used, fall)
	return lp
}

// share raises fall so that, if the price of each node row fell by that much,
// a cluster with these rows would gain more than its deficit.
func (lp *program) share(fall []float64, rows []int32, deficit float64) {
	count := 0.0
	for _, row := range rows {
		if int(row) < lp.nodeRows {
			count++
		}
	}
	for _, row := range rows {
		fall[row] = max(fall[row], 1.5*deficit/count)
	}
}

// addStandIns lets each price move by the master's box, and fall further if it
// must: otherwise no prices might be feasible.
func (lp *program) addStandIns(used, fall []float64) {
	add := func(row int, sign, cost float64) int {
		return lp.AddColumn(cost, max(0, sign*(lp.RHS[row]-used[row])), []int32{int32(row)}, []float64{sign})
	}
	box := lp.master.box
	for row, price := range lp.prices {
		if row < lp.nodeRows {
			lp.artificial = append(lp.artificial, add(row, 1, price+box))
		} else {
			add(row, 1, 0)
		}
		if row < lp.nodeRows || row >= lp.nodeRows+len(lp.master.prices.Triples) {
			lp.artificial = append(lp.artificial, add(row, -1, max(box, fall[row])-price))
		}
	}
}

// read turns the price of each row into prices for nodes and triples. Nodes
// that share a row share the change in its price.
func (lp *program) read(solved []float64) *pricing.Prices {
	m := lp.master
	sharers := make([]float64, lp.nodeRows)
	for _, row := range m.row {
		sharers[row]++
	}
	node := slices.Clone(m.prices.Node)
	for u, row := range m.row {
		node[u] += (solved[row] - lp.prices[row]) / sharers[row]
	}
	penalty := make([]float64, len(m.prices.Triples))
	for k := range penalty {
		penalty[k] = max(0, -solved[lp.nodeRows+k])
	}
	opening := 0.0
	if m.space.Limited {
		opening = max(0, -solved[len(solved)-1])
	}
	return pricing.NewPrices(node, opening, m.prices.Triples, penalty)
}
