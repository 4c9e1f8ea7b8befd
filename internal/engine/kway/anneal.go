package kway

// Annealing offers each boundary node a neighbouring cluster, and accepts by the
// Metropolis rule on
//
//	cut + Σ price(c) · lack(c).
//
// A cluster's price rises while it is overfull and falls while it is not. So load
// passes through full clusters, and cycles of moves come about one move at a time,
// even at perfect balance.

import "math"

const (
	// cold is the last temperature, in typical losses.
	cold = 0.08
	// A price starts at firstPrice typical losses for a node of mean bulk. Between
	// sweeps it is multiplied by rise or fall, but stays above a floor that goes from
	// leastPrice to lastPrice.
	firstPrice, leastPrice, lastPrice = 0.5, 0.1, 1.0
	rise, fall                        = 1.15, 0.95
	// Up to repairSweeps follow while a cluster is overfull, with faster prices.
	repairSweeps, repairRise = 30, 1.4
	highestPrice             = 1e9
	// A sweep offers one random node a far cluster for every jumpShare on the boundary.
	jumpShare = 8
)

// exponentials are the quantiles of the exponential distribution.
var exponentials = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

// An annealing is one run on the worker's state.
type annealing struct {
	*worker
	temperature float64
	prices      []float64
	// best is the score before the worker's steps, in which each node stands once.
	best score
}

// anneal cools from a temperature in typical losses. It ends at the best partition
// that it saw, which counts the first one only if keep is true.
func (w *worker) anneal(sweeps int, heat float64, keep bool) {
	loss := w.typicalLoss()
	unit := loss * float64(w.size()) / float64(w.total.Size()+1)
	a := annealing{worker: w, prices: make([]float64, len(w.room))}
	for c := range a.prices {
		a.prices[c] = firstPrice * unit
	}
	a.remember()
	start := w.work
	for i, progress := 1, 0.0; progress < 1; i++ {
		if !keep && progress <= 0.5 {
			a.remember()
		}
		a.temperature = loss * (heat + (cold-heat)*progress)
		a.sweep()
		a.reprice(rise, unit*leastPrice*math.Pow(lastPrice/leastPrice, progress), unit*highestPrice)
		progress = max(float64(i)/float64(sweeps), float64(w.work-start)/float64(w.allowance))
	}
	for i := 0; i < repairSweeps && w.excess > 0 && w.work-start < 2*w.allowance; i++ {
		a.reprice(repairRise, unit*lastPrice, unit*highestPrice)
		a.sweep()
	}
	// A little excess is left to the rebalancer, which may yet beat the best.
	if w.excess > a.best.excess && w.cut < a.best.cut {
		before := append([]int32(nil), w.part...)
		w.rebalance()
		for u, c := range before {
			if c != w.part[u] && w.nodes[u].stamp != w.round {
				w.steps = append(w.steps, step{int32(u), c})
			}
		}
	}
	if a.best.beats(w.score) {
		w.undo(w.steps)
	}
}

// typicalLoss is the scale of temperatures: the geometric mean, over a sample of
// the boundary, of what a move would add to the cut, counting only those that add.
func (w *worker) typicalLoss() float64 {
	const sample = 200
	logs, count := 0.0, 0.0
	for i := 0; i < len(w.boundary); i += 1 + len(w.boundary)/sample {
		u := w.boundary[i]
		cost := w.linksOf(u)[0].cost
		if loss := w.nodes[u].inside - cost; loss > 0 {
			logs, count = logs+math.Log(float64(loss)), count+1
		} else {
			logs, count = logs+math.Log(float64(cost))/sample, count+1.0/sample
		}
		w.spend(2 * nodeWork)
	}
	if count == 0 {
		return 1
	}
	return math.Exp(logs / count)
}

func (a *annealing) remember() {
	a.round++
	a.best, a.steps = a.score, a.steps[:0]
}

func (a *annealing) reprice(up, least, most float64) {
	for c, price := range a.prices {
		if a.lack[c] > 0 {
			price *= up
		} else {
			price *= fall
		}
		a.prices[c] = min(max(price, least), most)
	}
	a.spend(2*nodeWork + arcWork*len(a.prices))
}

func (a *annealing) sweep() {
	w := a.worker
	offers := len(w.boundary)
	for i := 0; i < offers && i < len(w.boundary); i++ {
		u, bits := w.boundary[i], w.Bits()
		n := &w.nodes[u]
		l := &w.links[n.first+int32(bits>>32*uint64(n.count)>>32)]
		margin := a.temperature*exponentials[bits%1024] - float64(n.inside-l.cost)
		if margin > 0 || w.excess > 0 && w.lack[w.part[u]] > 0 {
			a.offer(u, l.cluster, margin)
		}
	}
	w.spend(offerWork * offers)
	if w.excess == 0 {
		return
	}
	// Leaves and loose nodes can make room without being on the boundary.
	for range 1 + offers/jumpShare {
		u, to := int32(w.Below(w.size())), int32(w.Below(len(w.room)))
		if from := w.part[u]; w.lack[from] > 0 && to != from && w.left[to] != w.room[to] {
			a.offer(u, to, float64(w.costTo(u, to)-w.nodes[u].inside))
		}
	}
	w.spend(offerWork * offers / jumpShare)
}

// offer moves u if that raises the penalties by less than the margin.
func (a *annealing) offer(u, to int32, margin float64) {
	w := a.worker
	from := w.part[u]
	if w.work += offerWork; w.lack[from] > 0 {
		margin += a.prices[from] * float64(w.lack[from]-w.left[from].Plus(w.bulk[u]).Lack())
	}
	if margin <= 0 || margin <= a.prices[to]*float64(w.left[to].Minus(w.bulk[u]).Lack()-w.lack[to]) {
		return
	}
	if n := &w.nodes[u]; n.stamp != w.round {
		n.stamp, w.steps = w.round, append(w.steps, step{u, from})
	}
	if w.move(u, to); w.beats(a.best) {
		a.remember()
	}
}
