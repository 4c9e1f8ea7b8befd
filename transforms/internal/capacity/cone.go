package capacity

// For a risk of at most 1/2, the chance constraint on a cluster x is the cone
//
//	‖γ Lᵀx‖ ≤ W − wᵀx,   where L Lᵀ is the covariance matrix.

import (
	"math"
	"slices"

	"sgpc/internal/linear"
	"sgpc/internal/psd"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// A Cone is one resource's constraint, scaled and factored once to be added for one
// cluster after another.
type Cone struct {
	means []float64
	// factors are the rows of γ Lᵀ, over nodes.
	factors [][]ir.Term
}

// NewCone adds up the weights of p's nodes by group, into n nodes. It factors
// first, because sums of covariances that cancel are mere rounding error.
func NewCone(p *ir.Problem, group []int, n int, unit build.Unit) (*Cone, error) {
	factors, err := psd.Factor(p)
	if err != nil {
		return nil, err
	}
	cone, gamma := &Cone{means: make([]float64, n)}, p.Limit().Gamma
	for u, node := range p.Nodes {
		cone.means[group[u]] += unit.Of(node.Mean)
	}
	for _, factor := range factors {
		for i, t := range factor {
			factor[i] = ir.Term{Column: group[t.Column], Coefficient: gamma * unit.Of(t.Coefficient)}
		}
		low, high := linear.Range(factor)
		cancelled := func(t ir.Term) bool { return math.Abs(t.Coefficient) <= 1e-14*(high-low) }
		if factor = slices.DeleteFunc(ir.MergeTerms(factor), cancelled); len(factor) > 0 {
			cone.factors = append(cone.factors, factor)
		}
	}
	return cone, nil
}

// Add requires that the members whose columns are 1 fit this capacity together.
func (c *Cone) Add(m *ir.Model, name string, members []linear.Member, capacity float64) {
	coneWriter{c, m}.add(Cluster{Name: name, Members: members}, room{capacity, linear.Always})
}

type coneWriter struct {
	*Cone
	m *ir.Model
}

func (w coneWriter) add(c Cluster, has room) {
	columns := slices.Repeat([]int{linear.Never}, len(w.means))
	head := linear.Expression{Affine: ir.Affine{Terms: make([]ir.Term, 0, len(c.Members))}}
	head.Add(has.size, has.column)
	for _, a := range c.Members {
		columns[a.Node] = a.Column
		head.Add(-w.means[a.Node], a.Column)
	}
	body, fixed := make([]ir.Affine, 0, len(w.factors)+1), 0.0
	for _, factor := range w.factors {
		entry := linear.Expression{Affine: ir.Affine{Terms: make([]ir.Term, 0, len(factor))}}
		for _, t := range factor {
			entry.Add(t.Coefficient, columns[t.Column])
		}
		if len(entry.Terms) > 0 {
			body = append(body, entry.Affine)
		} else {
			fixed = math.Hypot(fixed, entry.Constant)
		}
	}
	if len(body) == 0 {
		var row linear.Expression
		for _, a := range c.Members {
			row.Add(w.means[a.Node], a.Column)
		}
		row.Add(-has.size, has.column).Emit(w.m, "capacity_"+c.Name, ir.AtMost, 0-fixed)
		return
	}
	if fixed > 0 {
		body = append(body, ir.Affine{Constant: fixed})
	}
	w.m.Cones = append(w.m.Cones, ir.Cone{Name: "fits_" + c.Name, Head: head.Affine, Body: body})
}
