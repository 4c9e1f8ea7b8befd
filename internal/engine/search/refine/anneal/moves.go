package anneal

import (
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term"
)

const (
	// smallCluster is the number of nodes below which a full cluster seldom has
	// room for a newcomer unless another node leaves in the same step.
	smallCluster = 16
	// A node on no boundary is proposed a move in one sweep out of interiorPeriod.
	interiorPeriod = 16
	// maxRandomness bounds an annealer's randomness, so that edges steer about half the
	// moves. It is at least termRandomness while terms may gain by a move.
	maxRandomness, termRandomness = 8, 2
	// With arcs, the clusters are put in a new order every rankPeriod sweeps.
	rankPeriod = 4
	// A local sweep offers one random node a far cluster for every jumpShare on the boundary.
	jumpShare = 8
	// One in swapPeriod of the moves that the terms reject is tried as half of a swap.
	swapPeriod = 4
	// The time is checked after each block of nodes.
	sweepBlock = 4096
	// The work of drawing a move on a boundary, of drawing any move, and of judging one.
	drawWork, proposalWork, offerWork = 12, 24, 12
)

// sweep proposes a move to each node on a boundary, and to some of the others.
func (a *annealer) sweep() {
	a.prepareSweep()
	if a.plan.Local {
		a.sweepBoundary()
		return
	}
	all := a.hope > 0 || a.Negative
	for from := 0; from < len(a.Nodes) && !a.Stopped(); from += sweepBlock {
		nodes := a.Nodes[from:min(from+sweepBlock, len(a.Nodes))]
		for i := range nodes {
			if nodes[i].Links > 0 || nodes[i].Inside <= 0 || all || (i+a.sweeps)%interiorPeriod == 0 {
				a.propose(from + i)
			}
		}
		a.Work += 2 * len(nodes)
	}
}

// prepareSweep makes the changes that concern whole clusters.
func (a *annealer) prepareSweep() {
	a.sweeps++
	if a.sweeps%rankPeriod == 0 {
		a.Rank()
	}
	if len(a.Supply) > 1 {
		a.sweepMachines()
	}
}

// sweepBoundary offers each node on a boundary a neighbouring cluster.
func (a *annealer) sweepBoundary() {
	s, offers := a.State, len(a.Boundary)
	for i := 0; i < offers && i < len(s.Boundary); i++ {
		u := int(s.Boundary[i])
		links := s.LinksOf(u)
		link := &links[s.Below(len(links))]
		margin := a.temperature*s.Exponential() + link.Cost - s.Nodes[u].Inside
		if margin+a.hope > 0 || s.Overfull > 0 && s.Clusters[s.Part[u]].Excess > 0 {
			a.offer(u, link.Cluster, margin)
		}
	}
	s.Work += drawWork * offers
	// Leaves and loose nodes can make room without being on the boundary.
	for jumps := 1 + offers/jumpShare; jumps > 0 && (s.Overfull > 0 || a.hope > 0); jumps-- {
		u, to := s.Below(s.Size()), int32(s.Below(len(s.Clusters)))
		if from := s.Part[u]; s.Clusters[from].Excess+a.hope > 0 && to != from && len(s.Clusters[to].Members) > 0 {
			a.offer(u, to, s.Gain(u, to))
		}
		s.Work += drawWork
	}
}

// propose draws one move of u.
func (a *annealer) propose(u int) {
	a.Work += proposalWork
	if to, gain := a.draw(u); to >= 0 && to != a.Part[u] {
		a.offer(u, to, a.temperature*a.Exponential()+gain)
	}
}

func penalty(c *refine.Cluster) float64 { return c.Price * c.Excess }

// offer makes a move if all but the cut rises by no more than the allowance. Each test
// is a cheaper bound on the next.
func (a *annealer) offer(u int, to int32, allowance float64) {
	source, target := &a.Clusters[a.Part[u]], &a.Clusters[to]
	allowance += penalty(source) + penalty(target)
	if a.restricted {
		allowance += a.priceIf(source, 1)
	}
	if allowance+a.hope < 0 {
		return
	}
	a.Work += offerWork
	if a.restricted {
		if !a.Admits(u, to) {
			return
		}
		allowance -= a.priceIf(target, 0)
	}
	if a.Tracking != nil {
		allowance -= a.termCost(u, to, allowance)
		if allowance < 0 && (a.plan.Local || a.Below(swapPeriod) > 0) {
			return
		}
	}
	left := a.ExcessWithout(u)
	allowance -= source.Price * left
	switch excess := a.ExcessAfter(to, u, refine.None); {
	case target.Price*excess <= allowance:
		a.commit(u, to)
		a.remember()
	case a.plan.Local || len(target.Members) == 0:
	case excess == 0 && a.Tracking == nil:
	case len(target.Members) < smallCluster || source.Excess > 0 || a.plan.Chill < 1 || a.hope > 0:
		a.eject(u, to, left, allowance)
	}
}

// termCost returns what a move adds to the terms' costs and penalties. If that is over the
// allowance, it may be only a lower bound.
func (a *annealer) termCost(u int, to int32, allowance float64) (cost float64) {
	a.Work += a.TrackWork(u)
	move, searchPrice := term.Move{Node: u, From: a.Part[u], To: to}, 0.0
	for i, tracker := range a.Tracking.Trackers {
		if a.Searching != nil && tracker == a.Searching {
			searchPrice = a.rulePrices[i]
			continue
		}
		delta := tracker.Delta(move)
		cost += delta.Cost + a.rulePrices[i]*delta.Violation
	}
	if a.Searching != nil && (cost <= allowance || !a.plan.Local || a.Searching.MayMend(move)) {
		cost += searchPrice * a.Searching.Delta(move).Violation
	}
	return cost
}

// priceIf returns the cost of a cluster's machine if it has so many members, or 0.
func (a *annealer) priceIf(c *refine.Cluster, members int) float64 {
	if len(c.Members) != members {
		return 0
	}
	return a.Prices[c.Kind]
}

func (a *annealer) member(c int32) int {
	members := a.Clusters[c].Members
	return int(members[a.Pick(members)])
}

// draw picks a cluster for u, mostly a neighbour's, and returns what the cut gains by
// it. The cluster may be u's own, or [refine.None].
func (a *annealer) draw(u int) (to int32, gain float64) {
	roll, own, randomness := a.Bits(), &a.Nodes[u], min(a.randomness, maxRandomness)
	if own.Inside < 0 {
		randomness = maxRandomness
	} else if a.hope > 0 {
		randomness = max(randomness, termRandomness)
	}
	steered, lent := int(roll&15) > randomness, a.Tracking != nil && a.Ties.Degree(u) > a.Edges.Degree(u)
	switch {
	case steered && lent:
		ties, _ := a.Ties.Of(u)
		to = a.Part[ties[a.Pick(ties)]]
	case steered && own.Links > 0:
		links := a.LinksOf(u)
		link := &links[a.Below(len(links))]
		if other := &links[roll>>32*uint64(len(links))>>32]; other.Cost > link.Cost {
			link = other // The stronger of two is more often worth the judging.
		}
		return link.Cluster, link.Cost - own.Inside
	case steered && a.hope > 0 && own.Inside > 0 && a.Clusters[a.Part[u]].Excess == 0:
		return refine.None, 0
	default:
		to = a.anywhere(u)
	}
	return to, a.Gain(u, max(to, 0))
}

func (a *annealer) destination(u int) int32 {
	to, _ := a.draw(u)
	return to
}

// anywhere picks a cluster where u might fit: one with room, an empty one, one
// with a node that offsets u's risk, or just any.
func (a *annealer) anywhere(u int) int32 {
	switch choice := a.Below(4); {
	case choice == 0 && len(a.roomy) > 0:
		return a.roomy[a.Pick(a.roomy)]
	case choice == 1:
		if c := a.vacant(); c >= 0 {
			return c
		}
	case choice == 2 && !a.Linear:
		resources := a.Weights.Resources
		if partners, covariances := resources[a.sweeps%len(resources)].Correlated.Of(u); len(partners) > 0 {
			if i := a.Pick(partners); covariances[i] < 0 {
				return a.Part[partners[i]]
			}
		}
	}
	return int32(a.Below(len(a.Clusters)))
}

func (a *annealer) vacant() int32 {
	c := a.Vacant()
	if c >= 0 {
		a.Clusters[c].Price = max(a.Clusters[c].Price, a.floor)
	}
	return c
}

// eject tries to make way for a move of u by moving a member of its target on, either
// to where u came from or to a third cluster. That move leaves this excess behind, and
// the allowance is what remains before the target's penalty is paid.
func (a *annealer) eject(u int, via int32, left, allowance float64) {
	v, from := a.member(via), a.Part[u]
	to := from
	if a.Below(4) == 0 {
		if third := a.destination(v); third >= 0 && third != via {
			to = third
		}
	}
	a.Work += proposalWork
	// In a swap, v's new cluster is judged without u, and the edge between them stays cut.
	third, excess, leaves, members, parted := &a.Clusters[to], a.Clusters[to].Excess, refine.None, 0, 1.0
	if to == from {
		excess, leaves, members, parted = left, u, 1, 2
	}
	allowance += third.Price*excess + a.Gain(v, to)
	if allowance < 0 && !a.Negative && a.Tracking == nil {
		return
	}
	allowance -= parted*a.between(u, v) + a.Clusters[via].Price*a.ExcessAfter(via, u, v)
	if a.Nets != nil {
		allowance -= a.SharedNets(u, v, to == from)
	}
	if allowance < 0 && a.Tracking == nil {
		return
	}
	if a.restricted {
		a.Part[u] = via
		admitted := a.Admits(v, to)
		a.Part[u] = from
		if !admitted {
			return
		}
		allowance -= a.priceIf(third, members)
	}
	allowance -= third.Price * a.ExcessAfter(to, v, leaves)
	if a.Tracking != nil {
		a.Tracking.Move(u, via)
		allowance -= a.termCost(v, to, allowance)
		a.Tracking.Move(u, from)
		a.Work += 3 * a.TrackWork(u)
	}
	if allowance >= 0 {
		a.commit(u, via)
		a.commit(v, to)
		a.remember()
	}
}

// between returns the cost of the edge between two nodes, or 0.
func (a *annealer) between(u, v int) float64 {
	if a.Edges.Degree(v) < a.Edges.Degree(u) {
		u, v = v, u
	}
	neighbours, costs := a.Edges.Of(u)
	a.Work += len(neighbours)
	for i, other := range neighbours {
		if int(other) == v {
			return costs[i]
		}
	}
	return 0
}
