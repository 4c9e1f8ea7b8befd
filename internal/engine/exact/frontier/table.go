package frontier

import (
	"math"
	"math/bits"
	"slices"

	"sgpc/internal/instance"
)

const (
	// sizeBits is the size of a cluster's room.
	sizeBits = 40
	// blocked is the entry of a state that cannot be completed. Costs and duals move it, but
	// leave it far over any partition's cost.
	blocked = 1 << 30
	// dualBits is the size of the sum of all duals.
	dualBits = 27
)

// A window has whole sizes by node, and the range of their sum over a feasible cluster.
type window struct {
	sizes     []int64
	low, high int64
	// fewest and most bracket the number of clusters.
	fewest, most int
	// exact is the number of low bits that are 0 in every size.
	exact int
}

// newWindow is for the resource that needs the most clusters.
func newWindow(in *instance.Instance) (w window) {
	r, linear := 0, in.Weights.Necessary(0, in.Weights.Resources[0].Room[0])
	for other := 1; other < in.ResourceCount(); other++ {
		rival := in.Weights.Necessary(other, in.Weights.Resources[other].Room[0])
		if rival.Total()*linear.Limit > linear.Total()*rival.Limit {
			r, linear = other, rival
		}
	}
	limit := max(min(linear.Limit, linear.Total()*(1+1e-9)), 0)
	_, exponent := math.Frexp(limit)
	scale := math.Ldexp(1, min(sizeBits-exponent, 1000))
	w.high = int64(limit * scale)

	// Each size is at least the ratio times its mean, less what is rounded off.
	var total, rounded, anyBits int64
	view, ratio := in.View(r), math.Inf(1)
	for u, size := range linear.Of {
		whole := int64(min(size*scale, 2<<sizeBits))
		w.sizes = append(w.sizes, whole)
		total += whole
		anyBits |= whole
		if float64(whole) != size*scale {
			rounded++
		}
		if mean := view.Nodes[u].Mean; mean > 0 {
			ratio = min(ratio, size/mean)
		}
	}
	w.exact, w.most = min(bits.TrailingZeros64(uint64(anyBits)), sizeBits), in.Supply(0)
	least := view.Least * in.SpeedOf(r, 0) * ratio * scale * (1 - 1e-9)
	if least > 0 && ratio < math.Inf(1) && in.Weights.Plain() {
		w.low = max(int64(min(least, 2<<sizeBits))-rounded, 0)
		w.low = (w.low + 1<<w.exact - 1) >> w.exact << w.exact
	}
	if w.low > 0 {
		w.most = int(min(int64(w.most), total/w.low))
	}
	w.fewest = int(max(min((total+w.high-1)/max(w.high, 1), int64(len(w.sizes)+1)), 1))
	w.low = max(w.low, total-int64(w.most-1)*w.high)
	return w
}

// A table has, for each state and each bucket of the size held so far, a lower bound on the
// cost of completing the cluster, less the duals of the nodes that it takes.
type table struct {
	*diagram
	window
	// duals are by node, and credit is their sum plus the offset.
	duals  []int32
	credit int64
	// A size's bucket is what is left after this shift. A row has an entry for each, and one that is blocked.
	shift, width int
	// entries has a row for each state, by layer.
	entries [][]int32
	cells   int64
}

// resize lays the table out for buckets of another size.
func (t *table) resize(shift int) {
	t.shift, t.width = shift, int(t.high>>shift)+2
	t.entries, t.cells = make([][]int32, len(t.layers)), 0
	for i, l := range t.layers {
		t.entries[i] = slices.Repeat([]int32{blocked}, len(l.states)*t.width)
		t.cells += int64(len(t.entries[i]))
	}
	for s := range t.layers[len(t.sizes)].states {
		if row := t.row(len(t.sizes), int32(s)); t.low <= t.high {
			clear(row[t.low>>shift : t.width-1])
		}
	}
}

func (t *table) row(layer int, state int32) []int32 {
	return t.entries[layer][int(state)*t.width:][:t.width]
}

// steps returns the least and the most buckets by which a node raises a size.
func (t *table) steps(u int) (least, most int) {
	size := t.sizes[u]
	return int(size >> t.shift), int((size + 1<<t.shift - 1) >> t.shift)
}

// fill computes the entries for these duals, and returns the bound on a partition with
// the number of clusters that gives it.
func (t *table) fill(duals []float64) (bound int64, clusters int) {
	t.duals, t.credit = t.duals[:0], t.offset
	largest := float64(1 << dualBits / len(duals))
	for u, dual := range duals {
		t.duals = append(t.duals, int32(min(max(dual, -largest), largest)))
		t.credit += int64(t.duals[u])
	}
	for i, l := range slices.Backward(t.layers[:len(duals)]) {
		least, most := t.steps(l.node)
		for s, state := range l.states {
			row, without, cost := t.row(i, int32(s))[:t.width-1], t.row(i+1, state.next[leave]), state.cost[leave]
			fitting := 0
			if state.next[take] != nowhere && least < len(row) {
				with := t.row(i+1, state.next[take])
				fitting = len(row) - least
				cheaper(row[:fitting], without, with[least:], with[most:], cost, state.cost[take]-t.duals[l.node])
			}
			for b := fitting; b < len(row); b++ {
				row[b] = without[b] + cost
			}
		}
	}
	bound, clusters = t.fresh(0, 0)
	return bound + t.credit, clusters
}

// cheaper is the inner loop of fill.
func cheaper(row, without, near, far []int32, leaving, taking int32) {
	without, near, far = without[:len(row)], near[:len(row)], far[:len(row)]
	for b := range row {
		row[b] = min(without[b]+leaving, min(near[b], far[b])+taking)
	}
}

// fresh bounds what the clusters add that are still empty at a layer, when so many are
// not. It also returns how many it has counted.
func (t *table) fresh(layer, opened int) (bound int64, clusters int) {
	each := int64(t.entries[layer][0]) + t.price
	if clusters = max(t.fewest-opened, 0); each < 0 {
		clusters = t.most - opened
	}
	return int64(clusters) * each, clusters
}

// cheapest lists the nodes of a set that attains the entry of an empty cluster.
func (t *table) cheapest() (nodes []int) {
	at, bucket := int32(0), 0
	for i, l := range t.layers[:len(t.sizes)] {
		state := l.states[at]
		if t.row(i, at)[bucket] == t.row(i+1, state.next[leave])[bucket]+state.cost[leave] {
			at = state.next[leave]
			continue
		}
		least, most := t.steps(l.node)
		at, nodes = state.next[take], append(nodes, l.node)
		if with := t.row(i+1, at); with[bucket+most] < with[bucket+least] {
			least = most
		}
		bucket += least
	}
	return nodes
}
