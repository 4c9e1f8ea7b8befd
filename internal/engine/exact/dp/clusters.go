package dp

import (
	"math/bits"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
)

// The work of trying a set on one kind of machine, and for each number of a node's weights.
const fitWork, widthWork = 30, 2

// A set has a bit for each node.
type set = uint32

func lowest(s set) int { return bits.TrailingZeros32(s) }

// A family has a bit for each set.
type family []uint64

func newFamily(n int) family    { return make(family, 1<<n/64+1) }
func (f family) add(s set)      { f[s/64] |= 1 << (s % 64) }
func (f family) remove(s set)   { f[s/64] &^= 1 << (s % 64) }
func (f family) has(s set) bool { return f[s/64]>>(s%64)&1 != 0 }

// clusters says which sets can be a cluster.
type clusters struct {
	in  *instance.Instance
	all set
	// fits has the sets that may be on each kind of machine.
	fits []family
	// within has the subsets of those.
	within family
	// after has, for each node, the heads of its arcs.
	after []set

	terms terms
	// A partition pays the terms that are not built in at least base, plus the extra of each of
	// its clusters. That is by kind of machine and then by set, or nil.
	base  float64
	extra [][]float64
}

// listClusters returns nil if the task stops.
func listClusters(task *method.Task) *clusters {
	in := task.Instance
	n := len(in.Nodes)
	c := &clusters{in: in, all: 1<<n - 1, within: newFamily(n), after: make([]set, n), terms: sortTerms(in)}
	for _, arc := range in.Arcs {
		c.after[arc.From] |= 1 << arc.To
	}
	l := lister{clusters: c, task: task, tally: in.Weights.NewSums()}
	l.apart, l.barred = make([]set, n), make([]set, in.Kinds())
	for _, group := range in.Apart {
		for _, u := range group {
			for _, v := range group {
				l.apart[u] |= 1 << v
			}
		}
	}
	for kind := range in.Kinds() {
		c.fits = append(c.fits, newFamily(n))
		for u := range n {
			if !in.Allows(u, kind) {
				l.barred[kind] |= 1 << u
			}
		}
	}
	if !l.extend(0, 0) {
		return nil
	}
	for s := c.all; s > 0; s-- {
		for rest := s; rest != 0 && c.within.has(s); rest &= rest - 1 {
			c.within.add(s &^ (rest & -rest))
		}
	}
	if !c.assess(task) {
		return nil
	}
	return c
}

type lister struct {
	*clusters
	task  *method.Task
	tally *load.Sums
	// apart is by node, and barred by kind of machine.
	apart, barred []set
}

// extend tries the sets that add nodes from first on to s, which the tally holds.
func (l *lister) extend(s set, first int) bool {
	for u := first; u < len(l.apart); u++ {
		if l.apart[u]&s != 0 {
			continue
		}
		grown := s | 1<<u
		l.tally.Push(u, 0)
		for kind, fits := range l.fits {
			if grown&l.barred[kind] == 0 && (s == 0 || !l.in.Monotone || fits.has(s)) && l.fitsKind(kind) {
				fits.add(grown)
				l.within.add(grown)
			}
		}
		if (l.within.has(grown) || !l.in.Monotone) && !l.extend(grown, u+1) {
			return false
		}
		l.tally.Pop()
	}
	return l.task.Spend(int64((len(l.apart) - first) * (len(l.fits) + 1) * (fitWork + widthWork*l.tally.Width())))
}

func (l *lister) fitsKind(kind int) bool {
	return l.tally.MayFit(kind, 0, load.None, load.None) &&
		(l.tally.SurelyFits(kind, 0, load.None, load.None) || l.in.Fits(l.tally.Joined(), kind))
}

// closed reports whether no arc leaves a set, so that it can be placed last.
func (c *clusters) closed(s set) bool {
	for rest := s; rest != 0; rest &= rest - 1 {
		if c.after[lowest(rest)]&^s != 0 {
			return false
		}
	}
	return true
}

// anchor returns the nodes that the next cluster out of a set must hold.
func (c *clusters) anchor(rest set) set {
	if len(c.in.Arcs) > 0 {
		return 0
	}
	return rest & -rest
}
