// Package psd checks that a problem's covariance matrix is positive
// semidefinite, and factors it.
//
// Both work on the correlation matrix, so the answer does not depend on the
// unit of any node's weight.
package psd

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/ir"
)

// tolerance is how far below 0 an eigenvalue of the correlation matrix may
// be, so that a singular matrix survives being printed and read back.
const tolerance = 1e-9

// maxFill bounds the entries that elimination may add to those of the matrix.
const maxFill = 4_000_000

// ErrTooDense is returned when the matrix cannot be factored in reasonable time.
var ErrTooDense = errors.New("the covariances link too many nodes too strongly to be checked; " +
	"leave out the weak ones, or give measured runs with `samples`")

// An Error says that the covariances among some nodes contradict each other.
type Error struct {
	// Nodes, in rising order, have a weighted sum with a negative variance.
	Nodes []int

	names []string
}

func newError(p *ir.Problem, nodes []int) *Error {
	const shown = 8
	slices.Sort(nodes)
	err := &Error{Nodes: nodes}
	for _, u := range nodes[:min(len(nodes), shown)] {
		err.names = append(err.names, fmt.Sprintf("%q", p.Nodes[u].Name))
	}
	if len(nodes) > shown {
		err.names = append(err.names, fmt.Sprintf("and %d more", len(nodes)-shown))
	}
	return err
}

func (e *Error) Error() string {
	return "the covariance matrix is not positive semidefinite: no random weights have the covariances given among " +
		strings.Join(e.names, ", ")
}

// Check returns an [*Error] if the covariance matrix of the valid problem p is
// not positive semidefinite. It takes linear time when the matrix is
// diagonally dominant. Otherwise it may also return [ErrTooDense].
func Check(p *ir.Problem) error {
	m, err := newMatrix(p)
	if err != nil {
		return err
	}
	return m.check()
}

// CheckAll checks each resource that is given by its moments, with its set-ups, and on each
// kind of machine that has weights of its own.
func CheckAll(p *ir.Problem) error {
	for r := range p.ResourceCount() {
		views := []*ir.Problem{p.Flat(r)}
		for kind, m := range p.Machines {
			if r < len(m.Weights) && m.Weights[r] != nil {
				views = append(views, p.ViewOn(r, kind).Flat(0))
			}
		}
		for _, v := range views {
			if v.Distribution == ir.Measured {
				continue
			}
			if err := Check(v); err != nil {
				return err
			}
		}
	}
	return nil
}

// Factor returns sparse vectors f, in which a term's Column is a node, such
// that the covariance matrix is the sum of f·fᵀ. They include p.Factors. It
// fails where [Check] does.
func Factor(p *ir.Problem) ([][]ir.Term, error) {
	m, err := newMatrix(p)
	if err != nil {
		return nil, err
	}
	if err := m.check(); err != nil {
		return nil, err
	}
	factors, err := m.factor()
	if err != nil {
		return nil, err
	}
	for _, loadings := range p.Factors {
		var factor []ir.Term
		for u, loading := range loadings {
			if loading != 0 {
				factor = append(factor, ir.Term{Column: u, Coefficient: loading})
			}
		}
		if len(factor) > 0 {
			factors = append(factors, factor)
		}
	}
	return factors, nil
}

// check eliminates the matrix with the tolerance added to its diagonal, which
// is stable in any order and succeeds just when the sum is positive definite.
func (m *matrix) check() error {
	if m.dominantWeights() != nil {
		return nil
	}
	e := newElimination(m, tolerance)
	for e.queue.left > 0 {
		u, column := e.sparsest()
		e.eliminate(u, column)
		for _, t := range column {
			if e.diagonal[t.Column] <= 0 {
				return newError(m.problem, e.culprits(t.Column))
			}
		}
		if e.size > maxFill+len(m.pairs) {
			return ErrTooDense
		}
	}
	return nil
}

// factor returns the Cholesky factor's columns, unless the matrix is dominant
// and they are much longer than those of [matrix.pairFactors].
func (m *matrix) factor() ([][]ir.Term, error) {
	weights, limit := m.dominantWeights(), 2*maxFill+len(m.pairs)
	if weights != nil {
		limit = 3 * len(m.pairs)
	}
	e := newElimination(m, 0)
	for e.queue.left > 0 && e.size <= limit {
		e.eliminateStably()
	}
	switch {
	case e.size <= limit:
		return m.inUnits(e.factors), nil
	case weights != nil:
		return m.inUnits(m.pairFactors(weights)), nil
	}
	return nil, ErrTooDense
}

// inUnits turns factors of the correlation matrix into those of the covariances.
func (m *matrix) inUnits(factors [][]ir.Term) [][]ir.Term {
	for k, factor := range factors {
		for i, t := range factor {
			factor[i].Coefficient *= m.sd[t.Column]
		}
		factors[k] = slices.DeleteFunc(factor, func(t ir.Term) bool { return t.Coefficient == 0 })
		slices.SortFunc(factors[k], func(a, b ir.Term) int { return a.Column - b.Column })
	}
	return slices.DeleteFunc(factors, func(factor []ir.Term) bool { return len(factor) == 0 })
}

func root(x float64) float64 { return math.Sqrt(max(x, 0)) }
