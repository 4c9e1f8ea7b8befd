package psd

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// noise is the size below which what is left of a correlation is rounding error.
const noise = 1e-13

// An elimination is a sparse Cholesky factorisation in progress. It takes the
// nodes in order of least degree, and works out a column only when its node
// is a candidate, so a hub costs nothing until its turn.
type elimination struct {
	entries  graph.Adjacency
	diagonal []float64
	done     []bool
	queue    *queue

	// factors holds the finished columns, each with its pivot first.
	factors [][]ir.Term
	// waiting counts the terms of each factor, after the pivot, that may still
	// belong to nodes that are not done. The others are moved behind them.
	waiting []int
	// uses lists, for each node, its coefficient in each factor (as Column).
	uses [][]ir.Term
	size int

	sums    []float64
	touched []bool
	buffer  []ir.Term
}

func newElimination(m *matrix, shift float64) *elimination {
	n := len(m.sd)
	e := &elimination{
		entries:  m.adjacency(),
		diagonal: slices.Repeat([]float64{1 + shift}, n),
		done:     make([]bool, n),
		uses:     make([][]ir.Term, n),
		sums:     make([]float64, n),
		touched:  make([]bool, n),
	}
	e.queue = newQueue(n, func(u int) int { return int(e.entries.Start[u+1] - e.entries.Start[u]) })
	return e
}

// column returns what is left of u's entries off the diagonal. The slice is reused.
func (e *elimination) column(u int) []ir.Term {
	column := e.buffer[:0]
	add := func(v int, value float64) {
		if !e.touched[v] {
			e.touched[v] = true
			column = append(column, ir.Term{Column: v})
		}
		e.sums[v] += value
	}
	nodes, values := e.entries.Of(u)
	for i, v := range nodes {
		add(int(v), values[i])
	}
	for _, use := range e.uses[u] {
		for _, t := range e.live(use.Column) {
			add(t.Column, -use.Coefficient*t.Coefficient)
		}
	}
	e.buffer = column[:0]
	for _, t := range column {
		v := t.Column
		if v != u && !e.done[v] && math.Abs(e.sums[v]) > noise/100 {
			e.buffer = append(e.buffer, ir.Term{Column: v, Coefficient: e.sums[v]})
		}
		e.sums[v], e.touched[v] = 0, false
	}
	return e.buffer
}

// live returns the terms of factor k whose nodes are not done.
func (e *elimination) live(k int) []ir.Term {
	terms := e.factors[k][1 : 1+e.waiting[k]]
	for i := len(terms) - 1; i >= 0; i-- {
		if last := len(terms) - 1; e.done[terms[i].Column] {
			terms[i], terms[last] = terms[last], terms[i]
			terms = terms[:last]
		}
	}
	e.waiting[k] = len(terms)
	return terms
}

// sparsest returns a node of about the least degree, with its column. The
// queue holds estimates, which are corrected as they come to the top.
func (e *elimination) sparsest() (int, []ir.Term) {
	for {
		u := e.queue.first()
		column := e.column(u)
		e.queue.update(u, len(column))
		if least := e.queue.degree[e.queue.first()]; len(column) <= least+least/4 {
			return u, column
		}
	}
}

// eliminateStably takes one step on a matrix that may be singular. It moves
// away from a pivot that is small beside its column, skips one that is only
// rounding error, and keeps such errors from driving the diagonal below 0.
func (e *elimination) eliminateStably() {
	const growth = 4
	u, column := e.sparsest()
	for e.diagonal[u] > noise {
		i := slices.IndexFunc(column, func(t ir.Term) bool {
			return math.Abs(t.Coefficient) > growth*e.diagonal[u] && e.diagonal[t.Column] > e.diagonal[u]
		})
		if i < 0 {
			break
		}
		u = column[i].Column
		column = e.column(u)
	}
	if e.diagonal[u] <= noise {
		e.retire(u)
		return
	}
	for i, t := range column {
		most := root(e.diagonal[u] * (e.diagonal[t.Column] + noise))
		column[i].Coefficient = max(-most, min(most, t.Coefficient))
	}
	e.eliminate(u, column)
}

func (e *elimination) eliminate(u int, column []ir.Term) {
	e.retire(u)
	pivot := root(e.diagonal[u])
	factor := append(make([]ir.Term, 0, 1+len(column)), ir.Term{Column: u, Coefficient: pivot})
	for _, t := range column {
		v, value := t.Column, t.Coefficient/pivot
		factor = append(factor, ir.Term{Column: v, Coefficient: value})
		e.uses[v] = append(e.uses[v], ir.Term{Column: len(e.factors), Coefficient: value})
		e.diagonal[v] -= value * value
		e.queue.update(v, max(e.queue.degree[v], len(column))-1)
	}
	e.factors = append(e.factors, factor)
	e.waiting = append(e.waiting, len(column))
	e.size += len(column)
}

func (e *elimination) retire(u int) {
	e.done[u] = true
	e.queue.remove(u)
}

// culprits explains why u's diagonal is not positive. Back substitution gives
// a vector x with xᵀCx < 0, of which the fewest largest entries that keep it
// so are returned.
func (e *elimination) culprits(u int) []int {
	x, nodes := make([]float64, len(e.done)), []int{u}
	x[u] = 1
	for _, factor := range slices.Backward(e.factors) {
		if rest := (ir.Affine{Terms: factor[1:]}).Value(x); rest != 0 {
			x[factor[0].Column] = -rest / factor[0].Coefficient
			nodes = append(nodes, factor[0].Column)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(math.Abs(x[b]), math.Abs(x[a])) })
	variance, taken := 0.0, make([]float64, len(x))
	for count, v := range nodes {
		variance += x[v] * x[v]
		neighbours, values := e.entries.Of(v)
		for i, w := range neighbours {
			variance += 2 * values[i] * x[v] * taken[w]
		}
		taken[v] = x[v]
		if variance < -tolerance {
			return nodes[:count+1]
		}
	}
	return nodes
}
