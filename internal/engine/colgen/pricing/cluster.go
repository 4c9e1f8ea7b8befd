package pricing

import (
	"slices"

	"sgpc/ir"
)

// A cluster is a set of nodes under construction. It keeps what adding or
// dropping any one node would change, at a cost of that node's degree.
type cluster struct {
	*Space
	prices *Prices
	work   int64 // an estimate of the nanoseconds spent on it

	members []int32
	inside  []bool
	key     uint64
	touches []int32 // each node's number of edges to members
	holds   []int8  // each triple's number of members
	shuns   []int32 // each apart group's number of members

	totals
	link     []float64 // each node's cost of edges to members
	covaries []float64 // each node's covariance with the members, factors aside
	exposure []float64 // the members' total loading on each factor

	// The three slices above are parts of cells. The trail restores them
	// exactly, where subtracting again would let rounding errors build up.
	cells []float64
	trail []overwritten
}

type totals struct {
	load          ir.Load
	cost, reduced float64
}

type overwritten struct {
	cell  int
	value float64
}

func newCluster(s *Space) *cluster {
	n := s.Size()
	cells := make([]float64, 2*n+len(s.Factors))
	return &cluster{
		Space: s, inside: make([]bool, n), touches: make([]int32, n), shuns: make([]int32, len(s.Apart)),
		cells: cells, link: cells[:n], covaries: cells[n : 2*n], exposure: cells[2*n:],
	}
}

// use sets the prices of an empty cluster. The zero Prices pay nothing.
func (c *cluster) use(prices *Prices) {
	c.prices, c.reduced = prices, prices.Opening
	if len(c.holds) < len(prices.Triples) {
		c.holds = make([]int8, 2*len(prices.Triples))
	}
}

// barred reports whether a member must be kept apart from u, which is not one.
func (c *cluster) barred(u int32) bool {
	if len(c.shuns) == 0 {
		return false
	}
	return slices.ContainsFunc(c.ApartGroups[u], func(group int32) bool { return c.shuns[group] > 0 })
}

// covariance returns the covariance of u with the members, itself left out
// but for the factors.
func (c *cluster) covariance(u int32) float64 {
	covariance := c.covaries[u]
	for k, exposure := range c.exposure {
		covariance += exposure * c.loadings[u][k]
	}
	return covariance
}

// flipped returns the load after adding u, or dropping it if it is a member.
func (c *cluster) flipped(u int32) ir.Load {
	if !c.inside[u] {
		return ir.Load{Mean: c.load.Mean + c.mean[u], Variance: c.load.Variance + c.variance[u] + 2*c.covariance(u)}
	}
	// The factors' part of u's variance is counted twice in its covariance.
	own := 2*c.Nodes[u].Variance - c.variance[u]
	return ir.Load{Mean: c.load.Mean - c.mean[u], Variance: c.load.Variance - own - 2*c.covariance(u)}
}

// change returns what adding u, or dropping it, adds to the reduced cost.
func (c *cluster) change(u int32) float64 {
	joining, pivotal := c.alone[u]-c.link[u]-c.prices.Node[u], int8(1)
	if c.inside[u] {
		pivotal = 2
	}
	for _, k := range c.prices.triplesOf[u] {
		if c.holds[k] == pivotal {
			joining += c.prices.Penalty[k]
		}
	}
	if c.inside[u] {
		return -joining
	}
	return joining
}

// flip adds u, or drops it if it is a member.
func (c *cluster) flip(u int32) {
	sign := 1.0
	if c.inside[u] {
		sign = -1
	}
	if c.prices.Node != nil {
		c.reduced += c.change(u)
	}
	c.load = c.flipped(u)
	c.cost += sign * (c.alone[u] - c.link[u])
	nodes, costs := c.Neighbours.Of(int(u))
	for i, v := range nodes {
		c.increase(int(v), sign*costs[i])
	}
	nodes, covariances := c.Correlated.Of(int(u))
	for i, v := range nodes {
		c.increase(len(c.link)+int(v), sign*covariances[i])
	}
	for k, loading := range c.loadings[u] {
		c.increase(2*len(c.link)+k, sign*loading)
	}
	c.toggle(u)
	c.work += int64(40 + 6*(len(costs)+len(covariances)+len(c.exposure)))
}

func (c *cluster) increase(cell int, by float64) {
	c.trail = append(c.trail, overwritten{cell, c.cells[cell]})
	c.cells[cell] += by
}

// toggle does the part of a flip that counts members, which is its own inverse.
func (c *cluster) toggle(u int32) {
	step := int32(1)
	if c.inside[u] {
		step = -1
		last := len(c.members) - 1
		if c.members[last] != u {
			c.members[slices.Index(c.members, u)] = c.members[last]
		}
		c.members = c.members[:last]
	} else {
		c.members = append(c.members, u)
	}
	c.inside[u] = !c.inside[u]
	c.key ^= NodeKey(u)
	nodes, _ := c.Neighbours.Of(int(u))
	for _, v := range nodes {
		c.touches[v] += step
	}
	for _, group := range c.ApartGroups[u] {
		c.shuns[group] += step
	}
	if c.prices.Node != nil {
		for _, k := range c.prices.triplesOf[u] {
			c.holds[k] += int8(step)
		}
	}
}

// A mark is a state to which a cluster that has only grown can go back.
type mark struct {
	totals
	members, trail int
}

func (c *cluster) mark() mark { return mark{c.totals, len(c.members), len(c.trail)} }

func (c *cluster) restore(m mark) {
	for len(c.members) > m.members {
		c.toggle(c.members[len(c.members)-1])
	}
	for i := len(c.trail) - 1; i >= m.trail; i-- {
		c.cells[c.trail[i].cell] = c.trail[i].value
	}
	c.trail, c.totals = c.trail[:m.trail], m.totals
}

func (c *cluster) clear() { c.restore(mark{totals: totals{reduced: c.prices.Opening}}) }

// mayFit is true of every load that fits, however it was rounded.
func (c *cluster) mayFit(load ir.Load) bool {
	return c.limit.Fits(ir.Load{Mean: load.Mean - c.meanNoise, Variance: load.Variance - c.varNoise})
}

// fits leaves the close calls to the original problem's own arithmetic.
func (c *cluster) fits() bool {
	if c.limit.Fits(ir.Load{Mean: c.load.Mean + c.meanNoise, Variance: c.load.Variance + c.varNoise}) {
		return true
	}
	if c.whole || !c.mayFit(c.load) {
		return c.limit.Fits(c.load)
	}
	c.work += int64(10 * (len(c.original.Nodes) + len(c.original.Covariances)))
	return c.limit.Fits(c.original.Load(c.Members(c.members)))
}

func (c *cluster) snapshot() Cluster {
	nodes := slices.Clone(c.members)
	slices.Sort(nodes)
	return Cluster{Nodes: nodes, Cost: c.cost}
}
