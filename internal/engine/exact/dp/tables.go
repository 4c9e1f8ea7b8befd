package dp

import (
	"sgpc/internal/engine/exact/units"
	"sgpc/internal/engine/method"
)

const (
	// impossible is the cost of what cannot be done. With any true cost added, it
	// is still over possible.
	impossible int64 = 3 << costBits
	possible         = impossible / 2
	// hopeless is the cost of a set that is within no cluster.
	hopeless = impossible + 1

	stepWork = 2
)

// tables bound the cost of placing each set of nodes.
type tables struct {
	*clusters
	task  *method.Task
	scale units.Scale
	// price is by kind of machine.
	price []int64
	// charge is what a set's edges cost if it is a cluster, and cheapest adds the
	// least price of a machine for it.
	charge, cheapest []int64
	// least[d] is for what is left after d clusters, if their number is limited and
	// there are no arcs. Otherwise one table serves every depth.
	least []table
	// fewest, for a limit with arcs, counts the clusters that a set needs.
	fewest table
}

// A table has a value for each set that lacks the first skipped nodes.
type table struct {
	values  []int64
	skipped int
}

func (t table) at(s set) int64 { return t.values[s>>(t.skipped&31)] }

// newTables returns nil if the task stops.
func newTables(task *method.Task, c *clusters, scale units.Scale) *tables {
	t := &tables{clusters: c, task: task, scale: scale}
	for kind := range c.fits {
		t.price = append(t.price, scale.Price(kind))
	}
	limit, ordered := c.in.MostClusters(), len(c.in.Arcs) > 0
	limited := limit < len(c.after)
	t.chargeEdges()
	if limited && ordered {
		t.setCheapest(func(set, int) int64 { return 1 })
		t.fewest = t.cover(0, nil)
	}
	t.setCheapest(t.cost)
	switch {
	case ordered:
		t.least = []table{t.cover(0, nil)}
	case !limited:
		t.least = []table{t.cover(1, nil)}
	default:
		t.least = make([]table, limit+1)
		t.least[limit] = t.newTable(limit)
		for depth := limit - 1; depth > 0; depth-- {
			t.least[depth] = t.cover(depth, &t.least[depth+1])
		}
	}
	if task.Stopped() {
		return nil
	}
	return t
}

// cost returns that of a cluster on a kind of machine.
func (t *tables) cost(s set, kind int) int64 {
	if t.extra == nil {
		return t.charge[s] + t.price[kind]
	}
	return t.charge[s] + t.price[kind] + t.scale.Units(t.extra[kind][s])
}

func (t *tables) chargeEdges() {
	var between [MostNodes][MostNodes]int64
	var down [MostNodes]int64
	t.scale.Edges(func(u, v int, units int64) {
		between[min(u, v)][max(u, v)] += units
		down[max(u, v)] += units
	})
	t.charge, t.cheapest = make([]int64, t.all+1), make([]int64, t.all+1)
	for s := set(1); s <= t.all; s++ {
		// By inclusion and exclusion of the two lowest nodes.
		u, rest := lowest(s), s&(s-1)
		if t.charge[s] = down[u]; rest != 0 {
			v := lowest(rest)
			t.charge[s] = t.charge[rest] + t.charge[s&^(1<<v)] - t.charge[rest&^(1<<v)] - between[u][v]
		}
	}
}

func (t *tables) setCheapest(cost func(s set, kind int) int64) {
	t.cheapest[0] = impossible
	for s := set(1); s <= t.all; s++ {
		if t.cheapest[s] = hopeless; !t.within.has(s) {
			continue
		}
		t.cheapest[s] = impossible
		for kind, fits := range t.fits {
			if fits.has(s) {
				t.cheapest[s] = min(t.cheapest[s], cost(s, kind))
			}
		}
	}
	t.task.Spend(int64(len(t.cheapest) * (4 + len(t.fits)) * stepWork))
}

// newTable returns one in which only the empty set can be placed.
func (t *tables) newTable(skipped int) table {
	values := make([]int64, t.all>>skipped+1)
	for i := 1; i < len(values); i++ {
		values[i] = impossible
	}
	return table{values, skipped}
}

// cover fills a table with the cost of one cluster and of the rest. The rest is
// looked up in next or, if that is nil, in the table itself.
func (t *tables) cover(skipped int, next *table) table {
	filled := t.newTable(skipped)
	if next == nil {
		next = &filled
	}
	for i := 1; i < len(filled.values); i++ {
		s := set(i) << skipped
		if len(t.in.Arcs) > 0 && !t.closed(s) {
			continue
		}
		least, steps := t.split(s, *next)
		if least < possible {
			filled.values[i] = least
		}
		if !t.task.Spend(stepWork * (steps + 10)) {
			break
		}
	}
	return filled
}

// split returns the least cost of a first cluster out of a set, and of the rest.
func (t *tables) split(s set, next table) (least, steps int64) {
	anchor, cheapest := t.anchor(s), t.cheapest
	free, least := s^anchor, impossible
	for taken := set(0); ; {
		if cost := cheapest[taken|anchor]; cost == hopeless {
			taken = skipSupersets(taken, free)
		} else {
			least = min(least, cost+next.at(free^taken))
		}
		steps++
		if taken = (taken - free) & free; taken == 0 {
			return least, steps
		}
	}
}

// skipSupersets returns the last of the subsets of free that follow s, in ascending
// order, and contain it.
func skipSupersets(s, free set) set { return s | (s&-s-1)&free }

// lower returns a bound on the cost of the nodes that are left after so many clusters.
func (t *tables) lower(rest set, depth int) int64 {
	if t.fewest.values != nil && t.fewest.at(rest) > int64(t.in.MostClusters()-depth) {
		return impossible
	}
	return t.least[min(depth, len(t.least)-1)].at(rest)
}
