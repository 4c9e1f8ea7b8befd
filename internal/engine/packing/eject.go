package packing

// Guided ejection search. The bins always fit, and the nodes that they lack wait in a pool.
// The latest of these joins the bin in which the nodes that must leave for it have the
// least penalty. A node's penalty rises whenever it fits nowhere, so the hard ones settle
// first. Once the pool is empty, a bin is emptied into it or the capacity is lowered.

import (
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/load"
	"sgpc/ir"
)

const (
	// stirs is how many random moves and swaps follow each ejection.
	stirs = 64
	// A capacity is lowered by this share of its distance from the bound.
	lowering = 0.05
)

type ejector struct {
	*bins
	rng     *rand.Rand
	scale   float64
	members [][]int
	pool    []int
	penalty []float64
	// sizes has what each node and set-up takes of the first kind's room, by its mean.
	sizes []float64
	steps int64
}

// eject goes on from the best partition until it has gone so long without a better one.
func eject(task *method.Task, rng *rand.Rand, work int64) {
	for task.Best.Partition() != nil && !task.Stopped() {
		e, until := newEjector(task, rng), task.Spent()+work
		for len(e.pool) > 0 {
			if e.step(); !task.Spend(e.steps*e.work()) || task.Spent() > until {
				return
			}
			e.steps = 0
		}
		if !task.Best.Offer(e.partition()) {
			return
		}
	}
}

// newEjector asks for a little more than the best partition gives.
func newEjector(task *method.Task, rng *rand.Rand) *ejector {
	in, part := task.Instance, task.Best.Partition()
	e := &ejector{bins: newBins(in), rng: rng, scale: 1, penalty: slices.Repeat([]float64{1}, len(part))}
	table := in.Weights.On(0)
	for item := range table.Size() {
		size := 1e-9
		for r := range table.Resources {
			size += math.Abs(table.Node(r, item).Mean) / e.room(r, 0)
		}
		e.sizes = append(e.sizes, size)
	}
	clusters := part.Clusters()
	order, _ := part.Order(in.Arcs)
	if in.Minimize == ir.MinimizeClusters {
		i := rng.IntN(len(order))
		e.pool = clusters[order[i]]
		order = slices.Delete(order, i, i+1)
	} else {
		e.scale = task.Best.Cutoff() - lowering*rng.Float64()*(task.Best.Cutoff()-task.Best.Bound())
	}
	for c, cluster := range order {
		kind := in.PlaceOf(part[clusters[cluster][0]]).Kind
		e.kinds, e.members = append(e.kinds, kind), append(e.members, nil)
		e.used[kind]++
		for _, u := range clusters[cluster] {
			e.put(u, c)
		}
		e.pool, _ = e.makeRoom(c, load.None, math.Inf(1), e.pool)
	}
	for len(e.kinds) < in.MostClusters() && in.Minimize == ir.MinimizeCapacity && e.open(load.None, 0) {
		e.members = append(e.members, nil)
	}
	e.steps += int64(3 * len(part))
	return e
}

// put takes node u to bin c, or to [load.None].
func (e *ejector) put(u, c int) {
	if from := e.sums.Cluster[u]; from != load.None {
		i := slices.Index(e.members[from], u)
		e.members[from] = slices.Delete(e.members[from], i, i+1)
	}
	if c != load.None {
		e.members[c] = append(e.members[c], u)
	}
	e.move(u, c)
	e.steps++
}

// step places the latest node of the pool, unless its rules bar it from every bin.
func (e *ejector) step() {
	last := len(e.pool) - 1
	u, best, least := e.pool[last], load.None, math.Inf(1)
	var out, chosen []int
	for i, first := 0, e.rng.IntN(len(e.kinds)); i < len(e.kinds) && least > 0; i++ {
		c := (first + i) % len(e.kinds)
		if e.steps++; !e.admits(e.kinds[c], c, u, load.None) {
			continue
		}
		var penalty float64
		if out, penalty = e.makeRoom(c, u, least, out[:0]); penalty < least {
			best, least, chosen = c, penalty, append(chosen[:0], out...)
		}
		for _, v := range out {
			e.put(v, c)
		}
	}
	if best != load.None {
		for _, v := range chosen {
			e.put(v, load.None)
		}
		e.put(u, best)
		e.pool = append(e.pool[:last], chosen...)
	}
	if least > 0 {
		e.penalty[u]++
		for range stirs {
			e.stir()
		}
	}
}

// makeRoom takes nodes out of bin c until it holds u, which may be [load.None], and appends
// them to out. It returns their penalty, or gives up with +Inf once that is too high.
func (e *ejector) makeRoom(c, u int, tooHigh float64, out []int) (_ []int, penalty float64) {
	first := len(out)
	for !e.holds(e.kinds[c], c, u, e.scale) {
		if len(e.members[c]) == 0 {
			return out, math.Inf(1)
		}
		v := e.loosest(c, u)
		if penalty += e.penalty[v]; penalty >= tooHigh {
			return out, math.Inf(1)
		}
		e.put(v, load.None)
		out = append(out, v)
	}
	// The later ones may have made room for the earlier ones again.
	for i := len(out) - 2; i >= first; i-- {
		v := out[i]
		if e.put(v, c); e.holds(e.kinds[c], c, u, e.scale) {
			out, penalty = slices.Delete(out, i, i+1), penalty-e.penalty[v]
		} else {
			e.put(v, load.None)
		}
	}
	return out, penalty
}

// loosest returns the member of bin c that frees most for its penalty. It has its share of
// each set-up that node u does not need.
func (e *ejector) loosest(c, u int) (loosest int) {
	var kept []int32
	if u != load.None {
		kept = e.sums.Setups(u)
	}
	most := -1.0
	for _, v := range e.members[c] {
		frees, k := e.sizes[v], 0
		for _, item := range e.sums.Setups(v) {
			for k < len(kept) && kept[k] < item {
				k++
			}
			if k == len(kept) || kept[k] != item {
				frees += e.sizes[item] / float64(e.sums.Users(c, item))
			}
		}
		if frees /= e.penalty[v]; frees > most {
			loosest, most = v, frees
		}
	}
	e.steps += int64(1 + len(e.members[c])/2)
	return loosest
}

// stir makes a random move or swap if the bins still fit.
func (e *ejector) stir() {
	u, v := e.rng.IntN(len(e.penalty)), e.rng.IntN(len(e.penalty))
	from, to := int(e.sums.Cluster[u]), int(e.sums.Cluster[v])
	fits := func(c, joins, leaves int) bool {
		e.steps++
		ratio, fits := e.fullness(e.kinds[c], c, joins, leaves)
		return fits && ratio <= e.scale*(1+roundoff) && (joins == load.None || e.admits(e.kinds[c], c, joins, leaves))
	}
	switch {
	case from == to || from == load.None || to == load.None:
	case fits(to, u, load.None) && fits(from, load.None, u):
		e.put(u, to)
	case fits(to, u, v) && fits(from, v, u):
		e.put(u, to)
		e.put(v, from)
	}
}
