package dp

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// mostMemoBits limits the memo to 16 MB.
	mostMemoBits = 20
	// batch is the most choices that are sorted, and held, at one depth.
	batch = 1 << 13

	choiceWork, visitWork, offerWork = 12, 150, 200
)

// A search takes clusters off the set of all nodes, each with its machine.
type search struct {
	*tables
	stock   *stock
	strides []uint64
	// memo keeps the bounds that were learnt. An entry may overwrite another.
	memo []learnt
	path []choice
	// choices has room for those of each depth.
	choices [][]choice
	// found is the least cost of a partition that was reached, and limit the
	// highest that is still of interest.
	found, limit int64
	// exhaustive makes it offer every partition that the tables put within the cutoff.
	exhaustive bool

	// tracking has the terms that the tables leave out, with a cluster for each depth.
	tracking *term.Tracking
	growing  []bool
}

type learnt struct {
	state uint64
	bound int64
}

// A choice is a cluster on a kind of machine, with a bound on it and all that follows.
type choice struct {
	cluster set
	kind    int32
	bound   int64
}

func newSearch(task *method.Task, t *tables, exhaustive bool) *search {
	s := &search{tables: t, stock: newStock(t.clusters), found: impossible, choices: make([][]choice, len(t.after))}
	s.exhaustive = exhaustive
	s.tracking = term.Track(t.terms.tracked, t.in.Weights, make([]int32, len(t.after)))
	for _, each := range s.tracking.Terms {
		s.growing = append(s.growing, each.Traits().Has(term.Growing))
	}
	s.strides, _ = strides(task.Instance)
	size := 1
	if t.fewest.values != nil || slices.Max(s.strides) > 0 {
		size <<= min(len(t.after)+2, mostMemoBits)
	}
	s.memo = make([]learnt, size)
	return s
}

// run reports whether the search came to its end.
func (s *search) run() bool {
	s.tighten()
	if s.visit(s.all, 0, s.scale.Units(s.base)); s.task.Stopped() {
		return false
	}
	if s.found < possible {
		s.task.Best.ProveBetter(s.scale.Cost(s.found))
	} else {
		s.task.Best.ProveBetter(math.Inf(1))
	}
	return true
}

func (s *search) tighten() {
	s.limit = min(s.found-1, possible-1, s.scale.Limit(s.task.Best.Cutoff()))
}

// slot returns the memo's name for a state, and the entry that may hold it.
func (s *search) slot(rest set, used uint64, depth int) (uint64, *learnt) {
	if s.in.MostClusters() < len(s.after) {
		used += uint64(depth) << len(s.after)
	}
	const golden = 0x9e3779b97f4a7c15
	mixed := used>>len(s.after)*golden>>40 + uint64(rest^rest>>10)
	return used + uint64(rest), &s.memo[mixed&uint64(len(s.memo)-1)]
}

// visit offers the best way to place the rest, if it brings the cost so far to no
// more than the limit. It returns a bound on the cost of the rest.
func (s *search) visit(rest set, used uint64, cost int64) int64 {
	if rest == 0 {
		s.offer(cost)
		return 0
	}
	depth := len(s.path)
	state, entry := s.slot(rest, used, depth)
	if entry.state == state && cost+entry.bound > s.limit {
		return entry.bound
	}
	if !s.stock.mayHold(rest) {
		*entry = learnt{state, impossible}
		return impossible
	}
	anchor := s.anchor(rest)
	free, least := rest^anchor, impossible
	for taken, more := set(0), true; more; {
		choices, work := s.choices[depth][:0], int64(visitWork)
		for ; more && len(choices) < batch; more = taken != 0 {
			cluster := taken | anchor
			if work += 2 * stepWork; s.cheapest[cluster] == hopeless {
				taken = skipSupersets(taken, free)
			} else if bound := s.cheapest[cluster] + s.lower(rest^cluster, depth+1); s.beyond(cost, bound) {
				least = min(least, bound)
			} else {
				choices, bound = s.place(choices, rest, cluster, used, s.limit-cost)
				least, work = min(least, bound), work+int64(choiceWork*len(s.fits))
			}
			taken = (taken - free) & free
		}
		if s.choices[depth] = choices; !s.task.Spend(work + visitWork*int64(len(choices))) {
			return impossible
		}
		least = min(least, s.follow(choices, rest, used, cost))
	}
	if least >= possible {
		least = impossible
	}
	*entry = learnt{state, least}
	return least
}

// beyond reports whether a bound on the rest rules it out, after this cost.
func (s *search) beyond(cost, bound int64) bool { return bound >= possible || cost+bound > s.limit }

// place appends a choice for each machine on which a cluster is within the budget.
// It returns the least bound of the others.
func (s *search) place(choices []choice, rest, cluster set, used uint64, budget int64) ([]choice, int64) {
	least, depth := impossible, len(s.path)+1
	for kind, fits := range s.fits {
		if s.stock.left[kind] == 0 || !fits.has(cluster) {
			continue
		}
		bound := s.lower(rest^cluster, depth)
		if state, entry := s.slot(rest^cluster, used+s.strides[kind], depth); entry.state == state {
			bound = max(bound, entry.bound)
		}
		if bound += s.cost(cluster, kind); bound < possible && bound <= budget {
			choices = append(choices, choice{cluster, int32(kind), bound})
		} else {
			least = min(least, bound)
		}
	}
	return choices, least
}

// follow visits the choices, the most promising first, and returns their least bound.
func (s *search) follow(choices []choice, rest set, used uint64, cost int64) int64 {
	slices.SortFunc(choices, func(a, b choice) int {
		return cmp.Or(cmp.Compare(a.bound, b.bound), cmp.Compare(b.cluster, a.cluster), cmp.Compare(a.kind, b.kind))
	})
	least := impossible
	for _, c := range choices {
		if cost+c.bound > s.limit || s.task.Stopped() {
			return min(least, c.bound)
		}
		// What a tracked term rules out depends on the path, so the memo must not learn of it.
		s.tracking.Kind[len(s.path)] = c.kind
		if broken := s.track(c.cluster, int32(len(s.path))); !broken {
			own := s.cost(c.cluster, int(c.kind))
			s.path = append(s.path, c)
			s.stock.left[c.kind]--
			c.bound = max(c.bound, own+s.visit(rest^c.cluster, used+s.strides[c.kind], cost+own))
			s.stock.left[c.kind]++
			s.path = s.path[:len(s.path)-1]
		}
		s.track(c.cluster, term.None)
		least = min(least, c.bound)
	}
	return least
}

func (s *search) offer(cost int64) {
	if s.tracking.Score().Violation > 0 {
		return
	}
	part, numbers := make(ir.Partition, len(s.after)), make([]int, len(s.fits))
	for _, c := range s.path {
		numbers[c.kind]++
		for nodes := c.cluster; nodes != 0; nodes &= nodes - 1 {
			part[lowest(nodes)] = s.in.ClusterOn(ir.Place{Kind: int(c.kind), Number: numbers[c.kind]})
		}
	}
	s.task.Best.Offer(part)
	s.task.Spend(int64(offerWork * (len(s.in.Group) + len(s.in.Edges))))
	if !s.exhaustive && s.in.Feasible(part) {
		s.found = min(s.found, cost)
	}
	s.tighten()
}
