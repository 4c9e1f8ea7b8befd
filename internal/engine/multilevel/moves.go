package multilevel

// smallCluster is the number of nodes below which a full cluster seldom has
// room for a newcomer unless another node leaves in the same step.
const smallCluster = 16

const (
	// A node on no boundary is offered a move in one sweep out of interiorPeriod.
	interiorPeriod = 16
	// maxRestless bounds an annealer's restless, so that edges steer about half the moves.
	maxRestless = 8
)

// sweep offers a move to each node on a boundary, and to some of the others.
func (a *annealer) sweep() {
	const block = 4096
	a.sweeps++
	for from := 0; from < len(a.ties) && !a.stopped(); from += block {
		ties := a.ties[from:min(from+block, len(a.ties))]
		for i := range ties {
			if ties[i].pulls > 0 || (i+a.sweeps)%interiorPeriod == 0 {
				a.offer(from + i)
			}
		}
		a.work += len(ties) / 4
	}
}

// offer proposes one move of u, and makes it by the Metropolis rule. Each test
// is a cheaper bound on the next.
func (a *annealer) offer(u int) {
	a.work += 2
	own, from := &a.ties[u], a.part[u]
	allowance := a.temperature*a.exponential() + a.clusters[from].penalty()
	if own.loss() > allowance {
		return
	}
	to := a.destination(u)
	if to < 0 || to == from {
		return
	}
	source, target := &a.clusters[from], &a.clusters[to]
	allowance += target.penalty() - own.inside + a.total(&a.edges, u, to)
	if allowance < 0 {
		return
	}
	m := a.plan(u, to)
	a.work += a.weighing(u)
	allowance -= source.price * a.excessOf(m.source)
	switch penalty := target.price * a.excessOf(m.target); {
	case penalty <= allowance:
		a.commit(&m)
		a.remember()
	case penalty > 0 && (len(target.members) < smallCluster || source.excess > 0):
		a.eject(&m, allowance)
	}
}

// destination picks a cluster for u: mostly a neighbour's, else any. It may
// return u's own, or -1.
func (a *annealer) destination(u int) int32 {
	neighbours, _ := a.edges.Of(u)
	a.work += 4 + len(neighbours)
	roll := a.bits()
	own, restless := &a.ties[u], min(a.restless, maxRestless)
	if own.inside < 0 {
		restless = maxRestless
	}
	if int(roll&15) > restless && own.pulls > 0 {
		i := int(roll >> 32 * uint64(len(neighbours)) >> 32)
		for range neighbours {
			if c := a.part[neighbours[i]]; c != a.part[u] {
				return c
			}
			if i++; i == len(neighbours) {
				i = 0
			}
		}
	}
	return a.anywhere(u)
}

// anywhere picks a cluster where u might fit: one with room, an empty one, one
// with a node that offsets u's risk, or just any.
func (a *annealer) anywhere(u int) int32 {
	switch a.below(4) {
	case 0:
		if len(a.roomy) > 0 {
			return a.roomy[a.below(len(a.roomy))]
		}
	case 1:
		if c := a.vacant(a.floor); c >= 0 {
			return c
		}
	case 2:
		if partners, covariances := a.correlated.Of(u); len(partners) > 0 {
			if i := a.below(len(partners)); covariances[i] < 0 {
				return a.part[partners[i]]
			}
		}
	}
	return int32(a.below(len(a.clusters)))
}

// eject tries to make room for the move first by moving a member of its target
// on, either to where the first node came from or to a third cluster. The
// allowance is what is left before the target's penalty is paid.
func (a *annealer) eject(first *move, allowance float64) {
	members := a.clusters[first.to].members
	if len(members) == 0 {
		return
	}
	v, to := int(members[a.below(len(members))]), first.from
	a.work += 4
	if a.ties[v].loss() > allowance+a.clusters[to].price*a.excessOf(first.source) {
		return
	}
	if a.below(4) == 0 {
		if to = a.destination(v); to < 0 || to == first.to {
			to = first.from
		}
	}
	source, target, third := &a.clusters[first.from], &a.clusters[first.to], &a.clusters[to]
	oldSource, oldTarget := source.contents, target.contents
	source.contents, target.contents = first.source, first.target
	a.relabel(first.node, first.to)

	a.work += 6 + 2*int(a.edges.Start[v+1]-a.edges.Start[v])
	allowance += third.price*a.excessOf(third.contents) + a.total(&a.edges, v, to) - a.total(&a.edges, v, first.to)
	var second move
	if allowance >= 0 {
		second = a.plan(v, to)
		a.work += a.weighing(v)
		allowance -= target.price*a.excessOf(second.source) + third.price*a.excessOf(second.target)
	}

	a.relabel(first.node, first.from)
	source.contents, target.contents = oldSource, oldTarget
	if allowance >= 0 {
		a.commit(first)
		a.commit(&second)
		a.remember()
	}
}

// weighing is the work of planning a move of u.
func (a *annealer) weighing(u int) int {
	return 8 + int(a.correlated.Start[u+1]-a.correlated.Start[u]) + a.rank + 16*len(a.apartGroups(u))
}

func (a *annealer) commit(m *move) {
	a.apply(m)
	a.work += 8 + 2*int(a.edges.Start[m.node+1]-a.edges.Start[m.node])
	if len(a.moved) < cap(a.moved) {
		a.moved = append(a.moved, int32(m.node))
	}
}
