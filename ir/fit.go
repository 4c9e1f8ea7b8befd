package ir

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// roundoff is the relative error put down to floating-point arithmetic, so
// that weights of 0.1 and 0.2 fit a capacity of 0.3.
const roundoff = 1e-12

// A Load is the mean and variance of a cluster's total weight.
type Load struct {
	Mean, Variance float64
}

// SD returns the load's standard deviation.
func (l Load) SD() float64 { return math.Sqrt(max(l.Variance, 0)) }

// A Limit is the chance constraint in its deterministic form,
//
//	mean + Gamma · sd ≤ Capacity.
//
// It is the one judge of whether a load fits. [Problem.Uses] puts the question
// for every resource and machine, and for measured runs.
type Limit struct {
	Capacity float64
	Gamma    float64
}

// Limit returns the constraint that each of p's clusters must meet. Gamma is
// the normal quantile of 1 − Risk, or Cantelli's bound for [Any].
func (p *Problem) Limit() Limit {
	limit := Limit{Capacity: p.Capacity}
	switch risk := p.risk(); {
	case !(risk > 0 && risk < 1):
	case p.Distribution == Any:
		limit.Gamma = math.Sqrt(1-risk) / math.Sqrt(risk)
	case risk < 0.5:
		limit.Gamma = -mathext.NormalQuantile(risk)
	}
	return limit
}

// Demand returns the least capacity that the load would fit.
func (l Limit) Demand(load Load) float64 { return load.Mean + l.Gamma*load.SD() }

// Most returns the capacity with the allowance for rounding. That stays well under 1
// as far as whole numbers are exact, so it never hides a whole unit.
func (l Limit) Most() float64 {
	const widest, exact = 0.25, 1 << 53
	if l.Capacity > widest/roundoff && l.Capacity <= exact {
		return l.Capacity + widest
	}
	return l.Capacity * (1 + roundoff)
}

// Fits reports whether a cluster with this load keeps the risk.
func (l Limit) Fits(load Load) bool {
	room := l.Most() - load.Mean
	return room >= 0 && l.Gamma*l.Gamma*load.Variance <= room*room
}

// Overflow returns the chance that a cluster with this load exceeds the
// capacity. For [Any] it is the worst chance over all distributions.
func (p *Problem) Overflow(load Load) float64 {
	room := p.Capacity - load.Mean
	switch {
	case load.Variance <= 0 && p.Limit().Fits(load):
		return 0
	case load.Variance <= 0, p.Distribution == Any && room <= 0:
		return 1
	case p.Distribution == Any:
		return load.Variance / (load.Variance + room*room)
	}
	return math.Erfc(room/load.SD()/math.Sqrt2) / 2
}

// Loads returns the load of each cluster of part, indexed by cluster number, set-ups included.
// Nodes with a negative cluster number count nowhere.
func (p *Problem) Loads(part Partition) []Load {
	h := p.holders(part)
	count := h.count
	means, variances := make([]sum, count), make([]sum, count)
	for u := range p.weighed() {
		for _, c := range h.of(u) {
			means[c].add(p.weight(u).Mean)
			variances[c].add(p.weight(u).Variance)
		}
	}
	for _, cov := range p.Covariances {
		for _, c := range h.of(min(cov.U, cov.V)) {
			if _, both := slices.BinarySearch(h.of(max(cov.U, cov.V)), c); both {
				variances[c].add(2 * cov.Value)
			}
		}
	}
	loadings := make([]sum, count)
	for _, factor := range p.Factors {
		clear(loadings)
		h.add(loadings, factor)
		for c, loading := range loadings {
			variances[c].add(loading.value() * loading.value())
		}
	}
	loads := make([]Load, count)
	for c := range loads {
		loads[c].Mean = means[c].value()
		// Where variances cancel, the square root would magnify what rounding leaves.
		if v := variances[c]; v.value() > 1e-15*v.magnitude {
			loads[c].Variance = v.value()
		}
	}
	return loads
}

// Load returns the load of one set of nodes. It takes time in proportion to
// the whole problem, so prefer [Problem.Loads] for a partition.
func (p *Problem) Load(nodes []int) Load {
	if len(nodes) == 0 {
		return Load{}
	}
	part := slices.Repeat(Partition{-1}, len(p.Nodes))
	for _, u := range nodes {
		part[u] = 0
	}
	return p.Loads(part)[0]
}

// A sum adds numbers with Neumaier's compensation, so that its error does not
// grow with their count.
type sum struct {
	total, lost, magnitude float64
}

func (s *sum) add(x float64) {
	next := s.total + x
	if math.Abs(s.total) >= math.Abs(x) {
		s.lost += (s.total - next) + x
	} else {
		s.lost += (x - next) + s.total
	}
	s.total = next
	s.magnitude += math.Abs(x)
}

func (s sum) value() float64 { return s.total + s.lost }
