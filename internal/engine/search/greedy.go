package search

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/acyclic"
	"sgpc/ir"
)

const (
	// A cluster is full once lookahead nodes in a row have not fitted it. Where machines are
	// free and plentiful, glance are enough.
	lookahead, glance = 64, 4
	// A node with no cluster of its own tries at most so many others.
	mostTried = 256
	// A repair may take so much work, and as much again for each of repairEntries.
	repairWork, repairEntries = int(20 * method.Millisecond), 100_000
)

// Repair returns a partition of the merged nodes that is near the start and keeps its
// machines, or nil if it finds none that is feasible. A node that is negative in the start
// is new, and with no start every node is. It takes about linear time, and cannot be stopped.
func Repair(in *instance.Instance, start ir.Partition) ir.Partition {
	if !(Method{}).Applies(in) {
		return nil
	}
	w := &worker{}
	if s := w.greedy(refine.NewLevel(in), in.Problem, start); s.Excess == 0 {
		return s.partition(in.Problem)
	}
	return nil
}

// A filler grows clusters by the true weights, and takes no node that would break a rule.
type filler struct {
	*grower
	*worker
	// sums is nil if the level is Linear.
	sums     *load.Sums
	bulks    []float64
	tracking *term.Tracking
	// members has the nodes that each cluster got ahead of its turn, and clusters lists those of each kind.
	members, clusters [][]int32
	// spare lists the kinds that had a machine to spare, from the most room for its price.
	spare []int32
}

// greedy places the nodes of the start, which may be nil, then those with pins, and then grows
// clusters around them and after them. It repairs what that leaves broken.
func (w *worker) greedy(l *refine.Level, problem *ir.Problem, start ir.Partition) *solution {
	f := w.newFiller(l)
	f.resume(problem, start)
	for _, u := range f.pinned() {
		f.settle(u, false)
	}
	patience := lookahead
	if !l.MachinesMatter() && l.MaxClusters == l.Size() && len(l.Ties.Node) > 0 {
		patience = glance
	}
	for c := int32(0); f.placed < l.Size() && (int(c) < len(f.members) || f.found()); c++ {
		f.fill(c, patience)
	}
	for u := range int32(l.Size()) {
		if f.part[u] == refine.None && !l.Ordered() {
			f.settle(u, true)
		} else if f.part[u] == refine.None {
			f.part[u] = int32(len(f.members) - 1)
		}
	}
	p := refine.Placement{Part: f.part, Kinds: f.tracking.Kind}
	if start != nil && l.Ordered() {
		p.Part = acyclic.Untangle(&l.Arcs, p.Clusters(), acyclic.Forward)
	}
	return w.repair(l, p)
}

// repair mends a placement by as few moves as it can: greedily, and failing that by a cold annealing.
func (w *worker) repair(l *refine.Level, p refine.Placement) *solution {
	s := w.evaluate(l, p)
	plan := refine.Plan{Finest: true, Local: true, Allowance: repairWork * (1 + l.Entries()/repairEntries)}
	for tries := 0; tries < 2 && s.Excess > 0; tries++ {
		s = better(s, w.conclude(w.refine(l, s.Clone(), ordinary, &plan)))
		plan.Local, plan.Sweeps, plan.Heat, plan.Chill, plan.Patience = false, 1, deepestChill, 1, generalPatience
	}
	return s
}

func (w *worker) newFiller(l *refine.Level) *filler {
	f := &filler{grower: w.newGrower(l, false), worker: w, clusters: make([][]int32, len(l.Supply))}
	if f.tracking = (&term.Tracking{}); !l.Linear {
		f.sums, f.tracking = l.Weights.NewSums(), term.Track(l.Terms, l.Weights, nil)
	}
	for kind := range l.Supply {
		f.spare = append(f.spare, int32(kind))
	}
	overhead := cmp.Or(slices.Max(l.Prices)*leastOverhead, 1)
	slices.SortStableFunc(f.spare, func(a, b int32) int {
		if l.MaxClusters < l.Size() {
			return cmp.Compare(l.Holds[b], l.Holds[a])
		}
		return cmp.Compare(l.Holds[b]/(l.Prices[b]+overhead), l.Holds[a]/(l.Prices[a]+overhead))
	})
	return f
}

// resume puts nodes where the start has them, as far as there are machines, and the others
// beside a neighbour if they fit.
func (f *filler) resume(problem *ir.Problem, start ir.Partition) {
	clusters := map[int]int32{}
	for u, label := range start {
		if label < 0 {
			continue
		}
		c, known := clusters[label]
		if kind := int32(problem.PlaceOf(label).Kind); !known && f.available(kind) {
			c, known = f.open(kind), true
			clusters[label] = c
		}
		if known {
			f.put(int32(u), c)
			f.members[c] = append(f.members[c], int32(u))
		}
	}
	for u := range int32(len(start)) {
		neighbours, _ := f.Ties.Of(int(u))
		for i := 0; f.part[u] == refine.None && i < len(neighbours); i++ {
			if c := f.part[neighbours[i]]; c != refine.None && f.takes(u, c) {
				f.put(u, c)
				f.members[c] = append(f.members[c], u)
			}
		}
	}
}

// pinned lists the unplaced nodes with pins, from those with the least choice.
func (f *filler) pinned() (nodes []int32) {
	for u := range int32(f.Size()) {
		if f.part[u] == refine.None && f.Pins.Holds(int(u)) && !f.Ordered() {
			nodes = append(nodes, u)
		}
	}
	slices.SortStableFunc(nodes, func(u, v int32) int { return len(f.Pins.Kinds(int(u))) - len(f.Pins.Kinds(int(v))) })
	return nodes
}

func (f *filler) available(kind int32) bool {
	return len(f.clusters[kind]) < f.Supply[kind] && len(f.members) < f.MaxClusters
}

func (f *filler) open(kind int32) int32 {
	c := int32(len(f.members))
	f.members, f.bulks = append(f.members, nil), append(f.bulks, 0)
	f.clusters[kind], f.tracking.Kind = append(f.clusters[kind], c), append(f.tracking.Kind, kind)
	return c
}

// takes reports whether node u fits cluster c, and breaks no rule there that no other node could mend.
func (f *filler) takes(u, c int32) bool {
	kind := f.tracking.Kind[c]
	if f.Work += 2 * refine.NodeWork; f.sums == nil {
		return f.bulks[c]+f.Bulks[u] <= f.Holds[kind]
	}
	f.Work += refine.EdgeWork * f.sums.Steps(int(u))
	for i, tracker := range f.tracking.Trackers {
		move := term.Move{Node: int(u), From: refine.None, To: c}
		if f.tracking.Terms[i].Traits().Has(term.Growing) && tracker.Delta(move).Violation > 0 {
			return false
		}
	}
	return f.sums.Fits(int(kind), int(c), int(u), refine.None)
}

func (f *filler) put(u, c int32) {
	f.place(u, c)
	if f.bulks[c] += f.Bulks[u]; f.sums != nil {
		f.sums.Move(int(u), int(c))
		f.tracking.Move(int(u), c)
	}
}

// openFor adds a cluster on the first spare kind that takes node u or, if it is forced, on any.
// It returns None if there is no such kind.
func (f *filler) openFor(u int32, forced bool) int32 {
	for len(f.spare) > 0 && !f.available(f.spare[0]) {
		f.spare = f.spare[1:]
	}
	c := int32(len(f.members))
	for _, kind := range f.spare {
		if !f.available(kind) || f.Pins.Broken(int(u), int(kind)) > 0 {
			continue
		}
		f.bulks, f.tracking.Kind = append(f.bulks, 0), append(f.tracking.Kind, kind)
		takes := f.takes(u, c)
		if f.bulks, f.tracking.Kind = f.bulks[:c], f.tracking.Kind[:c]; takes {
			return f.open(kind)
		}
	}
	if forced && len(f.spare) > 0 {
		return f.open(f.spare[0])
	}
	return refine.None
}

// found starts a cluster with the next node, and reports whether there was a machine for it.
func (f *filler) found() bool {
	u := f.next(true)
	c := f.openFor(u, true)
	if c != refine.None {
		f.put(u, c)
		f.members[c] = append(f.members[c], u)
	}
	return c != refine.None
}

// fill grows cluster c until so many nodes in a row have not fitted.
func (f *filler) fill(c int32, patience int) {
	for _, u := range f.members[c] {
		f.spread(u)
	}
	for misses, beside := 0, true; misses < patience; {
		switch u := f.next(beside); {
		case u == refine.None:
			misses = patience
		case f.takes(u, c):
			f.put(u, c)
			f.spread(u)
			misses = 0
		default:
			misses, beside = misses+1, false
		}
	}
	f.closeCluster()
}

// settle puts node u in a cluster that takes it: a neighbour's, another, or a new one. If there is
// none and it is forced, it takes the one with most room among those tried.
func (f *filler) settle(u int32, forced bool) {
	best, mostRoom, tried := int32(refine.None), math.Inf(-1), 0
	try := func(c int32) bool {
		if room := f.Holds[f.tracking.Kind[c]] - f.bulks[c]; forced && room > mostRoom {
			best, mostRoom = c, room
		}
		if tried++; f.takes(u, c) {
			best = c
			return true
		}
		return false
	}
	neighbours, _ := f.Ties.Of(int(u))
	found := slices.ContainsFunc(neighbours, func(v int32) bool { return f.part[v] != refine.None && try(f.part[v]) })
	if tried = 0; f.Pins.Holds(int(u)) {
		for _, kind := range f.Pins.Kinds(int(u)) {
			for i := len(f.clusters[kind]) - 1; i >= 0 && !found && tried < mostTried; i-- {
				found = try(f.clusters[kind][i])
			}
		}
	}
	for i, first := 0, f.Below(len(f.members)); i < len(f.members) && !found && forced && tried < mostTried; i++ {
		found = try(int32((first + i) % len(f.members)))
	}
	if !found {
		if c := f.openFor(u, forced && best == refine.None); c != refine.None {
			best = c
		}
	}
	if best != refine.None {
		f.put(u, best)
		f.members[best] = append(f.members[best], u)
	}
}
