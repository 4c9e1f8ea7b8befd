package transforms

// The cone bound of a sum cᵀx is its maximum over x in [0, 1]ⁿ within the cone.
//
// Any tangent gᵀx ≤ r of the cone and any price θ ≥ 0 prove that
//
//	cᵀx ≤ θ·r + Σ max(0, c(u) − θ·g(u))
//
// so a bound is valid whenever the search for g and θ stops. The search keeps a
// point, and moves it to the best one within an ellipsoid that touches the cone
// there from the inside. The tangent and price at the optimum give the maximum.

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/linear"
	"sgpc/ir"
)

const (
	// climbGap is how close to the maximum a bound must be proved, as a fraction.
	climbGap = 1e-4
	// climbWork, over the cone's coefficients, is the most moves spent on one bound.
	climbWork = 50_000
	// climbSteps is the least that this may come to.
	climbSteps = 20
)

// coneRange returns the cone bounds. Sums that follow each other are alike, so
// each search starts where the last one of its sign ended.
func coneRange(c *cone) rangeFunc {
	down, up := newClimber(c), newClimber(c)
	return func(sum []ir.Term) (low, high float64) {
		return 0 - down.maximum(sum, -1), up.maximum(sum, 1)
	}
}

// A climber maximises sums over a cone.
type climber struct {
	*cone
	// curvature is a diagonal matrix that is at least BᵀB.
	curvature []float64
	steps     int

	cost, x, next, slope, stride, direction []float64
	// excess is by how much x is outside the ellipsoid.
	excess float64
	// gain is 1/θ.
	gain float64
}

func newClimber(c *cone) *climber {
	vector := func() []float64 { return make([]float64, len(c.head)) }
	s := &climber{
		cone: c, curvature: vector(), direction: make([]float64, len(c.constants)),
		cost: vector(), x: vector(), next: vector(), slope: vector(), stride: vector(),
	}
	coefficients := 1 + len(c.head)
	for _, entry := range c.byEntry {
		coefficients += len(entry)
		low, high := linear.Range(entry)
		for _, t := range entry {
			s.curvature[t.Column] += math.Abs(t.Coefficient) * (high - low)
		}
	}
	s.steps = max(climbSteps, climbWork/coefficients)
	return s
}

// maximum returns a number that is at least 0 and at least the maximum of sign·sum.
func (s *climber) maximum(sum []ir.Term, sign float64) float64 {
	clear(s.cost)
	plain := 0.0
	for _, t := range sum {
		s.cost[t.Column] = sign * t.Coefficient
		plain += max(0, sign*t.Coefficient)
	}
	bound := plain
	for step := 0; step < s.steps && bound > 0; step++ {
		rhs := s.touch()
		inside := s.move(s.size / plain)
		bound = min(bound, s.proved(rhs))
		s.x, s.next = s.next, s.x
		if inside && bound-floats.Dot(s.cost, s.x) <= climbGap*bound {
			break
		}
	}
	// The allowance is for rounding. It also keeps a bound near 0 from being
	// dropped by a solver as too small a coefficient.
	return min(plain, max(bound, 0)*(1+1e-9)+1e-6)
}

// touch finds the tangent at x, and the ellipsoid of the points x + d with
//
//	excess + slopeᵀd + Σ d(u)² / (2·stride(u)) ≤ 0
//
// which is inside the cone because ‖y‖ ≤ ‖y‖²/2t + t/2 for every t > 0.
func (s *climber) touch() (rhs float64) {
	s.body(s.direction, s.x)
	norm := math.Sqrt(floats.Dot(s.direction, s.direction))
	t := max(norm, 1e-6*s.size)
	floats.Scale(1/t, s.direction)
	s.excess = norm*norm/(2*t) + t/2 - s.room - floats.Dot(s.head, s.x)
	for u, curvature := range s.curvature {
		s.stride[u] = t / max(curvature, 1e-6*t*s.size)
	}
	return s.tangent(s.slope, s.direction)
}

// proved returns the bound that the tangent and the price prove.
func (s *climber) proved(rhs float64) float64 {
	price := 1 / s.gain
	bound := price * (rhs + 1e-10*s.size)
	for u, c := range s.cost {
		bound += max(0, c-price*s.slope[u])
	}
	return bound
}

// move sets next to the best point of the ellipsoid, and reports whether that
// has any. It seeks the gain at which next is on the boundary, within many
// orders of magnitude of typical.
func (s *climber) move(typical float64) bool {
	const span, tries = 1e9, 60
	low, high, leap := typical/span, typical*span, 1.05
	if !(s.gain > 2*low && s.gain < high/2) {
		s.gain = typical
	}
	for range tries {
		excess, rate := s.try()
		if math.Abs(excess) <= 1e-7*s.size || high <= low*(1+1e-12) {
			return excess <= 1e-7*s.size
		}
		// Until the set of columns at a bound changes, excess is linear in gain².
		guess := math.Sqrt(s.gain*s.gain - excess/rate)
		if excess < 0 {
			low, guess = s.gain, min(guess, s.gain*leap)
		} else if high = s.gain; !(guess > s.gain/leap) {
			guess = s.gain / leap
		}
		if leap = min(leap*leap, span); !(guess > low && guess < high) {
			guess = math.Sqrt(low) * math.Sqrt(high)
		}
		s.gain = guess
	}
	return false
}

// try sets next for the present gain. It returns how far outside the ellipsoid
// that is, and how fast this grows with gain².
func (s *climber) try() (excess, rate float64) {
	excess = s.excess
	for u, c := range s.cost {
		next := s.x[u] + s.stride[u]*(s.gain*c-s.slope[u])
		switch {
		case next <= 0:
			next = 0
		case next >= 1:
			next = 1
		default:
			rate += s.stride[u] * c * c / 2
		}
		s.next[u] = next
		if d := next - s.x[u]; d != 0 {
			excess += d * (s.slope[u] + d/(2*s.stride[u]))
		}
	}
	return excess, rate
}
