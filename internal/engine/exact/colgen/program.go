package colgen

import (
	"math"
	"slices"

	"sgpc/internal/engine/exact/colgen/ipm"
	"sgpc/internal/engine/exact/colgen/pricing"
)

// overshoot is how many times a cluster's negative reduced cost the duals of its nodes
// may fall in all, whatever the box.
const overshoot = 1.5

// A program is a master's active clusters as a linear program. Its rows are those of
// the nodes, then the triples, the counts and the user's. Its columns are the clusters, then
// slacks, and artificial columns that keep each dual within its box.
type program struct {
	ipm.Problem
	master                          *master
	nodeRows, firstCount, firstUser int
	duals                           []float64 // the master's, by row
	artificial                      []int     // two for each node row, then those of the counts and the user's rows
}

func newProgram(m *master, active []int) *program {
	lp := &program{master: m, nodeRows: int(slices.Max(m.row)) + 1}
	lp.duals = make([]float64, lp.nodeRows)
	first := make([]int32, lp.nodeRows)
	for u, row := range slices.Backward(m.row) {
		lp.duals[row] += m.duals.Node[u]
		first[row] = int32(u)
	}
	triplesOf := make([][]int32, len(m.row))
	for t, triple := range m.duals.Triples {
		lp.duals = append(lp.duals, -m.duals.Penalty[t])
		for _, u := range triple {
			triplesOf[u] = append(triplesOf[u], int32(lp.nodeRows+t))
		}
	}
	lp.RHS, lp.firstCount = slices.Repeat([]float64{1}, len(lp.duals)), len(lp.duals)
	for i, count := range m.duals.Counts {
		lp.RHS, lp.duals = append(lp.RHS, count.Most), append(lp.duals, -m.duals.Charge[i])
	}
	lp.firstUser = len(lp.duals)
	for k, row := range m.space.Rows {
		rhs := row.Most
		if math.IsInf(rhs, 1) {
			rhs = row.Least
		}
		lp.RHS, lp.duals = append(lp.RHS, rhs), append(lp.duals, -m.duals.Row[k])
	}

	largest := make([]float64, len(m.space.Rows))
	hits, used, fall := make([]int, len(lp.RHS)), make([]float64, len(lp.RHS)), make([]float64, len(lp.RHS))
	var rows []int32
	var entries []float64
	for i, j := range active {
		c, nodeRows := m.pool[j], 0.0
		rows, entries = rows[:0], entries[:0]
		for _, u := range c.Nodes {
			if first[m.row[u]] == u {
				rows, entries, nodeRows = append(rows, m.row[u]), append(entries, 1), nodeRows+1
			}
			// hits is 3i+1 once this cluster has shown one node of the triple.
			for _, row := range triplesOf[u] {
				if hits[row] = max(hits[row], 3*i) + 1; hits[row] == 3*i+2 {
					rows, entries = append(rows, row), append(entries, 1)
				}
			}
		}
		for k, count := range m.duals.Counts {
			if weight := count.Weight[c.Kind]; weight != 0 {
				rows, entries = append(rows, int32(lp.firstCount+k)), append(entries, weight)
			}
		}
		for _, a := range c.Activities {
			rows, entries = append(rows, int32(lp.firstUser)+a.Row), append(entries, a.Value)
			largest[a.Row] = max(largest[a.Row], math.Abs(a.Value))
		}
		for k, row := range rows {
			used[row] += entries[k] * m.values[j]
			fall[row] = max(fall[row], -overshoot*m.reduced[j]/max(nodeRows, 1))
		}
		lp.AddColumn(c.Cost, m.values[j], rows, entries)
	}
	lp.addUnitColumns(used, fall, largest)
	return lp
}

// addUnitColumns lets each dual move by the master's box, and fall further if it must:
// otherwise no duals might be feasible. It takes the largest activity in each user's row.
func (lp *program) addUnitColumns(used, fall, largest []float64) {
	add := func(row int, sign, cost float64) int {
		return lp.AddColumn(cost, max(0, sign*(lp.RHS[row]-used[row])), []int32{int32(row)}, []float64{sign})
	}
	m := lp.master
	// A dual of the later rows may weigh on a cluster as all its nodes' do.
	clusterBox := m.box * max(1, float64(lp.nodeRows)/m.parts())
	side := func(row int, sign, limit, box float64) {
		if math.IsInf(limit, 0) {
			add(row, sign, 0)
		} else {
			lp.artificial = append(lp.artificial, add(row, sign, box+sign*lp.duals[row]))
		}
	}
	for row, dual := range lp.duals {
		switch {
		case row < lp.nodeRows:
			box := m.box
			if m.stretch != nil {
				box *= math.Abs(m.stretch[row])
			}
			lp.artificial = append(lp.artificial, add(row, 1, dual+box), add(row, -1, max(box, fall[row])-dual))
		case row < lp.firstCount:
			add(row, 1, 0)
		case row < lp.firstUser:
			add(row, 1, 0)
			side(row, -1, lp.RHS[row], clusterBox)
		default:
			k := row - lp.firstUser
			box := clusterBox / max(largest[k], 1)
			side(row, 1, m.space.Rows[k].Least, box)
			side(row, -1, m.space.Rows[k].Most, box)
		}
	}
}

// read turns the dual of each row into the master's. Nodes that share a row share the
// change in its dual.
func (lp *program) read(solved []float64) *pricing.Duals {
	m := lp.master
	sharers := make([]float64, lp.nodeRows)
	for _, row := range m.row {
		sharers[row]++
	}
	node := slices.Clone(m.duals.Node)
	for u, row := range m.row {
		node[u] += (solved[row] - lp.duals[row]) / sharers[row]
	}
	for row := lp.nodeRows; row < len(solved); row++ {
		solved[row] = -solved[row]
		k := row - lp.firstUser
		if k < 0 || math.IsInf(m.space.Rows[k].Least, -1) {
			solved[row] = max(solved[row], 0)
		} else if math.IsInf(m.space.Rows[k].Most, 1) {
			solved[row] = min(solved[row], 0)
		}
	}
	return pricing.Duals{
		Node: node, Triples: m.duals.Triples, Penalty: solved[lp.nodeRows:lp.firstCount],
		Counts: m.duals.Counts, Charge: solved[lp.firstCount:lp.firstUser], Row: solved[lp.firstUser:],
	}.Indexed()
}
