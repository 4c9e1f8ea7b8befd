// Package ipm solves the master problem of the column generation,
//
//	minimise c·x  subject to  A·x = b, x ≥ 0,
//
// by Mehrotra's predictor-corrector interior-point method.
//
// It is not a general solver. It expects small coefficients, and unit columns
// that keep every dual bounded, so that the problem is never infeasible or
// unbounded. In return it starts warm, stops as early as it is asked to, and
// gives duals from the middle of the optimal face, which leave far fewer
// columns tied than a simplex method's do. Callers check the duals
// themselves, so nothing depends on its accuracy but speed.
package ipm

import "slices"

// A Problem is a linear program, stored by column.
type Problem struct {
	RHS []float64

	cost, start []float64
	end         []int
	row         []int32
	value       []float64
}

// AddColumn appends a column, with the value from which to start it, and returns
// its index. No row may occur twice.
func (p *Problem) AddColumn(cost, start float64, rows []int32, values []float64) int {
	p.cost, p.start = append(p.cost, cost), append(p.start, start)
	p.row, p.value = append(p.row, rows...), append(p.value, values...)
	p.end = append(p.end, len(p.row))
	return len(p.end) - 1
}

// bytes estimates the memory of the problem, its permuted copy and the solver's vectors.
func (p *Problem) bytes() int64 { return int64(28*len(p.row) + 140*len(p.cost) + 60*len(p.RHS)) }

func (p *Problem) column(j int) ([]int32, []float64) {
	from := 0
	if j > 0 {
		from = p.end[j-1]
	}
	return p.row[from:p.end[j]], p.value[from:p.end[j]]
}

// permuted returns p with each row moved to its position, the rows of each
// column in ascending order, and empty rows added to fill the last tile.
func (p *Problem) permuted(position []int32) *Problem {
	q := *p
	q.RHS = make([]float64, (len(p.RHS)+side-1)/side*side)
	for i, at := range position {
		q.RHS[at] = p.RHS[i]
	}
	q.row, q.value = make([]int32, len(p.row)), make([]float64, len(p.value))
	dense := make([]float64, len(q.RHS))
	for j := range p.cost {
		rows, values := p.column(j)
		newRows, newValues := q.column(j)
		for k, i := range rows {
			newRows[k], dense[position[i]] = position[i], values[k]
		}
		slices.Sort(newRows)
		for k, i := range newRows {
			newValues[k] = dense[i]
		}
	}
	return &q
}

// addTimes adds A·x to y.
func (p *Problem) addTimes(y, x []float64) {
	for j, xj := range x {
		rows, values := p.column(j)
		for k, i := range rows {
			y[i] += values[k] * xj
		}
	}
}

// subtractDuals sets to to from − Aᵀ·y.
func (p *Problem) subtractDuals(to, from, y []float64) {
	for j, total := range from {
		rows, values := p.column(j)
		for k, i := range rows {
			total -= values[k] * y[i]
		}
		to[j] = total
	}
}
