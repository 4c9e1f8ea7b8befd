// Package overall is the term of the risk that any cluster overflows in any resource.
// Its rows are written with those of the capacities.
package overall

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Risk is the term.
type Risk struct {
	term.Rule
	Dependences []Dependence

	distributions []ir.Distribution
	limit         float64
	traits        term.Traits
}

// A Dependence is a way in which the clusters' loads in a normal resource come to depend
// on each other, so that their risks add up.
type Dependence struct {
	Resource int
	// Kinds are those of which one must be in use for it to count. If nil, it always does.
	Kinds []bool
	// Ties are sets of nodes of which one must be cut. With factors there are none, and
	// the loads depend on each other as they are.
	Ties [][]int
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if p.OverallRisk == 0 {
		return nil
	}
	t := &Risk{limit: p.OverallRisk, traits: term.Growing}
	for r := range p.ResourceCount() {
		t.distributions = append(t.distributions, p.View(r).Distribution)
		t.consider(r, p.View(r), nil)
		for kind := 0; load.Tabled(p, r) && kind < p.Kinds(); kind++ {
			t.consider(r, p.ViewOn(r, kind), kinds.Among([]ir.Place{{Kind: kind}}))
		}
	}
	if t.traits.Has(term.Growing) && t.splittable() {
		t.traits |= term.Splittable
	}
	return t
}

// consider takes in the view of a resource on some kinds of machine.
func (t *Risk) consider(r int, v *ir.Problem, kinds []bool) {
	if !raisesRisk(v.Flat(0)) {
		t.traits = 0
	}
	if v.Distribution != ir.Normal {
		return
	}
	if len(v.Factors) > 0 {
		t.Dependences = append(t.Dependences, Dependence{Resource: r, Kinds: kinds})
	} else if ties := ties(v); len(ties) > 0 {
		t.Dependences = append(t.Dependences, Dependence{r, kinds, ties})
	}
}

// raisesRisk reports whether no node lowers a cluster's mean, variance or runs.
func raisesRisk(v *ir.Problem) bool {
	negative := func(vector []float64) bool { return slices.Min(vector) < 0 }
	return !slices.ContainsFunc(slices.Concat(v.Factors, v.Runs), negative) &&
		!slices.ContainsFunc(v.Nodes, func(node ir.Node) bool { return node.Mean < 0 }) &&
		!slices.ContainsFunc(v.Covariances, func(c ir.Covariance) bool { return c.Value < 0 })
}

// ties joins the ends of each covariance, and the users of each set-up that varies or covaries.
func ties(v *ir.Problem) [][]int {
	n := len(v.Nodes)
	sets, tied := graph.NewSets(n+len(v.Setups)), make([]bool, n+len(v.Setups))
	for _, c := range v.Covariances {
		sets.Join(c.U, c.V)
		tied[c.U], tied[c.V] = true, true
	}
	for s, setup := range v.Setups {
		for i := 0; (tied[n+s] || setup.Variance > 0) && i < len(setup.Users); i++ {
			sets.Join(n+s, setup.Users[i])
		}
	}
	joined := ir.Partition(sets.Partition()[:n]).Clusters()
	return slices.DeleteFunc(joined, func(tie []int) bool { return len(tie) < 2 })
}

// Feature implements [term.Term].
func (*Risk) Feature() term.Features { return term.OverallRisk }

// Traits implements [term.Term].
func (t *Risk) Traits() term.Traits { return t.traits }

// Map implements [term.Term].
func (t *Risk) Map(groups graph.Grouping) term.Term {
	mapped := *t
	mapped.Dependences = nil
	for _, d := range t.Dependences {
		own := Dependence{Resource: d.Resource, Kinds: d.Kinds}
		for _, tie := range d.Ties {
			own.Ties = append(own.Ties, slices.Compact(slices.Sorted(slices.Values(groups.OfEach(tie)))))
		}
		mapped.Dependences = append(mapped.Dependences, own)
	}
	return &mapped
}

// Relax holds each cluster to the overall risk alone, where that is stricter than its own.
func (*Risk) Relax(p *ir.Problem) (float64, bool) {
	holdEach(p, p.OverallRisk)
	return 0, true
}

// Shared is a change that gives each of so many clusters, in each resource, an equal part of
// the overall risk in its place. By the union bound, a partition with no more keeps that risk.
func Shared(clusters float64) func(p *ir.Problem) {
	return func(p *ir.Problem) { holdEach(p, p.OverallRisk/clusters/float64(p.ResourceCount())) }
}

// holdEach takes out the overall risk, and holds each cluster to a limit where that is stricter.
func holdEach(p *ir.Problem, limit float64) {
	for r := range p.ResourceCount() {
		risk, confidence, v := &p.Risk, &p.Confidence, p.View(r)
		if r > 0 {
			risk, confidence = &p.Resources[r-1].Risk, &p.Resources[r-1].Confidence
		}
		stricter := limit < v.Risk
		if v.Distribution == ir.Measured {
			stricter = LateRuns(limit, len(v.Runs)) < v.Overflows()
		}
		if *risk = v.Risk; stricter {
			*risk, *confidence = limit, 0
		}
	}
	p.OverallRisk = 0
}

// LateRuns returns in how many of so many measured runs some cluster may overflow.
func LateRuns(risk float64, runs int) int {
	return int(ir.Limit{Capacity: risk * float64(runs)}.Most())
}

// Size implements [term.Term].
func (*Risk) Size(int) linear.Estimate { return linear.Estimate{} }

// Encode implements [term.Term].
func (*Risk) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	return nil
}
