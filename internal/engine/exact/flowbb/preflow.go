package flowbb

// A role is what a node is to a flow.
type role = uint8

const (
	free role = iota
	source
	sink
)

const (
	arcWork, nodeWork = 3, 8
	// stale is the work, for each arc, after which only a search sets labels.
	stale = 6
)

// A preflow takes to the sinks as much as it can of what the sources give, which is
// unlimited, and of the other nodes' supplies. It is push-relabel in waves, from the
// highest label down, so that small supplies are gathered before they are moved.
type preflow struct {
	*network
	role []role
	// residual is by arc. excess is what has been given to a node and not passed on.
	residual, excess, supply []int64
	// label is a bound on the distance to a sink. It is the number of nodes, once
	// [preflow.maximize] has ended, just for those on the sources' side of the cut.
	label []int32
	// count has the number of nodes with each label. first and next list the ones
	// with an excess.
	count, first, next, queue []int32
	work                      int64
}

func newPreflow(g *network) *preflow {
	n := g.size()
	return &preflow{
		network: g, role: make([]role, n), residual: make([]int64, len(g.cost)),
		excess: make([]int64, n), supply: make([]int64, n), label: make([]int32, n),
		count: make([]int32, n+2), first: make([]int32, n+2), next: make([]int32, n), queue: make([]int32, n),
	}
}

// reset takes away all supplies and flow, and saturates the arcs that leave the sources.
func (f *preflow) reset() {
	copy(f.residual, f.cost)
	clear(f.excess)
	clear(f.supply)
	for u, r := range f.role {
		for a := f.start[u]; r == source && a < f.start[u+1]; a++ {
			if v := f.head[a]; f.role[v] != source {
				f.residual[a], f.residual[f.reverse[a]] = 0, 2*f.cost[a]
				f.excess[v] += f.cost[a]
			}
		}
	}
	f.work += int64(len(f.cost)+2*len(f.role)) + 10*nodeWork
}

// maximize moves all the excess that can reach a sink. It gives up if proceed, which
// it asks now and then, says so.
func (f *preflow) maximize(proceed func() bool) {
	for top := f.search(); top > 0 && proceed(); top = f.search() {
		f.discharge(top)
	}
}

// search sets the exact labels, and returns the highest of a node with an excess.
func (f *preflow) search() (top int32) {
	n := int32(len(f.role))
	label, queue, end := f.label, f.queue, 0
	for u, r := range f.role {
		if label[u] = n; r == sink {
			label[u], queue[end] = 0, int32(u)
			end++
		}
	}
	clear(f.count)
	clear(f.first)
	arcs := int32(0)
	for i := 0; i < end; i++ {
		u := queue[i]
		d, from, to := label[u]+1, f.start[u], f.start[u+1]
		arcs += to - from
		for a := from; a < to; a++ {
			// No arc that leaves a source has room, so the search never reaches one.
			if v := f.head[a]; label[v] == n && f.residual[a] < 2*f.cost[a] {
				label[v], queue[end] = d, v
				end++
				if f.count[d]++; f.excess[v] > 0 {
					f.next[v], f.first[d], top = f.first[d], v+1, d
				}
			}
		}
	}
	f.work += arcWork*int64(arcs) + nodeWork*int64(end) + int64(n)
	return top
}

// discharge pushes and relabels until no excess can move, or the labels have grown stale.
func (f *preflow) discharge(top int32) {
	n, label := int32(len(f.role)), f.label
	// Nodes with a label over a gap cannot reach a sink.
	gap, until := n, f.work+stale*int64(len(f.head))
	for top > 0 {
		u := f.first[top] - 1
		if u < 0 || top >= gap {
			top--
			continue
		}
		f.first[top] = f.next[u]
		excess, lowest, from, to := f.excess[u], n, f.start[u], f.start[u+1]
		for a := from; a < to && excess > 0; a++ {
			if f.residual[a] == 0 {
				continue
			}
			v := f.head[a]
			if label[v] >= top {
				lowest = min(lowest, label[v])
				continue
			}
			if f.excess[v] == 0 && top > 1 {
				f.next[v], f.first[top-1] = f.first[top-1], v+1
			}
			amount := min(excess, f.residual[a])
			f.residual[a] -= amount
			f.residual[f.reverse[a]] += amount
			f.excess[v] += amount
			excess -= amount
		}
		f.work += 2 * (arcWork*int64(to-from) + nodeWork)
		if f.excess[u] = excess; excess == 0 || f.work > until {
			continue
		}
		if f.count[top]--; f.count[top] == 0 {
			gap = top
		}
		if label[u] = n; lowest+1 < gap {
			top = lowest + 1
			label[u], f.next[u], f.first[top] = top, f.first[top], u+1
			f.count[top]++
		}
	}
}
