package flowbb

// A cover says that a set T, which holds the sources and no sink, has a size of at
// least need. Its boundary δ(T) then has, for each price λ ≥ 0, the bound
//
//	min over T of δ(T) + λ · (need − size(T)),
//
// which is a minimum cut: each node supplies λ times its size. The bound is concave in
// λ, and each T gives a line over it. The next λ is where the latest line that rises
// meets the latest that falls.

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// unreachable is the bound where no set will do. Eight of them fit an int64.
	unreachable int64 = 1 << 59
	// mostSupply limits the sum of the supplies.
	mostSupply = 1 << 61
	// rounding is more than the relative error of a sum of sizes.
	rounding = 1e-9
	// mostPrices limits the prices that are tried for one bound.
	mostPrices = 12
	// closeEnough is the share of a bound that is given up when it is too low to prune.
	closeEnough = 0.2
)

// A cover is about a cluster or, if outside is true, about all the other nodes.
type cover struct {
	sizes   []float64
	need    float64
	outside bool
}

// share returns the need as a share of all nodes.
func (c cover) share() float64 { return c.need / floats.Sum(c.sizes) }

// A line is a set, with its boundary and the size of its free nodes.
type line struct {
	holds          []bool
	boundary, size float64
}

// A pricer finds the best price for covers.
type pricer struct {
	*preflow
	proceed func() bool
	// short is a set that is too small, and ample one that is large enough.
	short, ample, latest line
	sizes                []float64
	// price is that of the supplies in the flow.
	price float64
}

func newPricer(g *network) *pricer {
	n := g.size()
	blank := func() line { return line{holds: make([]bool, n)} }
	return &pricer{preflow: newPreflow(g), short: blank(), ample: blank(), latest: blank(), sizes: make([]float64, n)}
}

// bound returns a bound on the boundary, and its price. It starts from a guess at the
// price, which is negative for none, and stops once the bound is over enough. The roles
// must be set. At a price of 0 the ample set meets the bound.
func (p *pricer) bound(c *cover, guess float64, enough int64) (best int64, price float64) {
	need := p.open(c)
	if p.ample.size < need {
		return unreachable, 0
	}
	p.price, best = math.Inf(1), -1
	highest := mostSupply / max(p.ample.size, 1e-280)
	for range mostPrices {
		next, upper := 0.0, p.ample.boundary
		if need > 0 && p.ample.boundary > p.short.boundary {
			next = (p.ample.boundary - p.short.boundary) / (p.ample.size - p.short.size)
			upper = p.short.boundary + next*(need-p.short.size)
		}
		gain := upper - float64(best)
		if best >= 0 && next > 0 && (gain < upper*1e-7 || upper <= float64(enough) && gain < closeEnough*upper) {
			return best, next
		}
		if guess >= 0 && need > 0 {
			next, guess = guess, -1
		}
		next = min(next, highest)
		best, price = max(best, p.cut(next, need), 0), next
		if p.latest.size >= need {
			p.ample, p.latest = p.latest, p.ample
			if next == 0 {
				break
			}
		} else {
			p.short, p.latest = p.latest, p.short
		}
		if best > enough {
			break
		}
	}
	return best, price
}

// open starts from the smallest set and the largest, and returns what the free nodes must
// add. No node counts for more than that.
func (p *pricer) open(c *cover) (need float64) {
	held := 0.0
	for u, r := range p.role {
		if r == source {
			held += c.sizes[u]
		}
	}
	need = max(c.need-held*(1+rounding), 0)
	p.ample.size, p.short.size = 0, 0
	var least, most int64
	for u, r := range p.role {
		p.short.holds[u], p.ample.holds[u], p.sizes[u] = r == source, r != sink, 0
		if r == free {
			p.sizes[u] = min(c.sizes[u], need)
			p.ample.size += p.sizes[u]
			continue
		}
		for a := p.start[u]; a < p.start[u+1]; a++ {
			if other := p.role[p.head[a]]; other != r && r == source {
				least += p.cost[a]
			} else if other != r {
				most += p.cost[a]
			}
		}
	}
	p.short.boundary, p.ample.boundary = float64(least), float64(most)
	p.work += nodeWork * int64(len(p.role))
	return need * (1 - rounding)
}

// cut returns the bound at one price, and makes its set the latest. Supplies are rounded
// up and their worth down, and the bound holds for any preflow.
func (p *pricer) cut(price, need float64) int64 {
	if price < p.price {
		p.reset()
	}
	p.price = price
	for u, size := range p.sizes {
		supply := int64(math.Ceil(price * size))
		p.excess[u], p.supply[u] = p.excess[u]+supply-p.supply[u], supply
	}
	p.maximize(p.proceed)

	var arrived, supplied, outside int64
	p.latest.size = 0
	for u, r := range p.role {
		supplied += p.supply[u]
		if p.latest.holds[u] = int(p.label[u]) == len(p.role); p.latest.holds[u] {
			p.latest.size += p.sizes[u]
		} else if outside += p.supply[u]; r == sink {
			arrived += p.excess[u]
		}
	}
	p.latest.boundary = float64(arrived - outside)
	p.work += nodeWork * int64(len(p.role))
	return arrived - supplied + int64(price*need*(1-rounding))
}
