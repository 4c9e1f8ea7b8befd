package brute

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/ir"
)

// A scale weighs sets of nodes and set-ups, as bit masks, in one resource on one kind.
type scale struct {
	*ir.Problem
	demands []float64
}

func newScale(p *ir.Problem, r, kind int) scale {
	v := p.ViewOn(r, kind).Flat(0)
	return scale{v, Demands(v)}
}

// withSetups adds to a set of nodes the set-ups that they use.
func withSetups(p *ir.Problem, set int) int {
	for s, setup := range p.Setups {
		if set&mask(setup.Users) != 0 {
			set |= 1 << (len(p.Nodes) + s)
		}
	}
	return set
}

func (s scale) total(set int, of func(u int) float64) (total float64) {
	for u := range s.Nodes {
		total += of(u) * float64(set>>u&1)
	}
	return total
}

func (s scale) mean(set int) float64 {
	return s.total(set, func(u int) float64 { return s.Nodes[u].Mean })
}

// risk returns the chance that a set that is not measured exceeds a room.
func (s scale) risk(set int, room float64) float64 {
	sigma, spare := covarianceMatrix(s.Problem), room-s.mean(set)
	variance := s.total(set, func(u int) float64 { return s.total(set, func(v int) float64 { return sigma[u][v] }) })
	switch {
	case variance <= 1e-14*room*room && spare >= -1e-12*room:
		return 0
	case variance <= 1e-14*room*room, s.Distribution == ir.Any && spare <= 0:
		return 1
	case s.Distribution == ir.Any:
		return variance / (variance + spare*spare)
	}
	return distuv.UnitNormal.Survival(spare / math.Sqrt(variance))
}

// keepsOverall takes the capacity for one that is minimized.
func (e *enumeration) keepsOverall(capacity float64) bool {
	safe := 1.0
	for r := 0; e.OverallRisk > 0 && r < len(e.scales); r++ {
		safe *= 1 - e.anyOverflow(r, capacity)
	}
	return 1-safe <= e.OverallRisk+1e-12
}

func (e *enumeration) anyOverflow(r int, capacity float64) float64 {
	late, sum, safe, dependent := map[int]bool{}, 0.0, 1.0, false
	for c, at := range e.chosen {
		s, set, limit := e.scales[r][at.Kind], withSetups(e.Problem, e.sets[c]), room(e.Problem, r, at.Kind)
		if math.IsInf(limit, 1) {
			limit = capacity * speed(e.Problem, at.Kind)
		}
		for i, run := range s.Runs {
			if s.total(set, func(u int) float64 { return run[u] }) > limit*(1+1e-12) {
				late[i] = true
			}
		}
		risk := s.risk(set, limit)
		sum, safe = sum+risk, safe*(1-risk)
		dependent = dependent || s.Distribution == ir.Any || e.dependent(s.Problem) || e.dependent(e.Flat(r))
	}
	if runs := e.scales[r][0].Runs; len(runs) > 0 {
		return float64(len(late)) / float64(len(runs))
	}
	if dependent {
		return min(sum, 1)
	}
	return 1 - safe
}

// dependent reports whether two clusters share a source of variation.
func (e *enumeration) dependent(v *ir.Problem) bool {
	spans := func(weights int) bool {
		holders := 0
		for _, set := range e.sets {
			holders += min(withSetups(e.Problem, set)&weights, 1)
		}
		return holders > 1
	}
	for u, node := range v.Nodes {
		if node.Variance > 0 && spans(1<<u) {
			return true
		}
	}
	return len(v.Factors) > 0 || slices.ContainsFunc(v.Covariances, func(c ir.Covariance) bool { return spans(1<<c.U | 1<<c.V) })
}

// leastCapacity returns what the chosen placement needs, or +Inf if nothing will do.
func (e *enumeration) leastCapacity() (short float64) {
	for c, at := range e.chosen {
		short = max(short, e.scales[0][at.Kind].demands[withSetups(e.Problem, e.sets[c])]/speed(e.Problem, at.Kind))
	}
	ample := 1e3 * (short + 1e3)
	switch {
	case e.keepsOverall(short):
		return short
	case !e.keepsOverall(ample):
		return math.Inf(1)
	}
	for range 70 {
		if middle := (short + ample) / 2; e.keepsOverall(middle) {
			ample = middle
		} else {
			short = middle
		}
	}
	return ample
}
