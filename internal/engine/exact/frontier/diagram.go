package frontier

import (
	"math"
	"math/bits"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/net"
)

// costBits is the size of the most that a partition can cost, in half units.
const costBits = 24

// A diagram has every set of nodes as a path through its layers, one for each node.
// Costs are in units, rounded down and then doubled, so that half an edge is whole.
type diagram struct {
	layers []layer
	// units is their number in a cost of 1. Each cluster adds the price, and a partition the offset.
	units         float64
	price, offset int64
}

// A layer has the states before its node is decided. The first is that of a cluster that
// is still empty. The layer after the last node has no node, and its states no arcs.
type layer struct {
	node   int
	states []state
	// Of the marks' bits, those of the node's neighbours, those that stay open, and its own.
	neighbours, kept, own uint64
}

// A state has an arc for leaving the node out, and one for taking it.
type state struct {
	next, cost [2]int32
	// finished is true for a connected cluster that can take no more nodes.
	finished bool
}

const (
	leave, take = 0, 1
	// nowhere is the next state of an arc that does not exist.
	nowhere = -1
	// finishedKey stands for a finished state among the sets of marks.
	finishedKey = 1 << 63
)

// newDiagram returns nil if it would have more than so many states.
func newDiagram(task *method.Task, most int) *diagram {
	d := &diagram{}
	marks := d.measure(task.Instance, task.Best.Cutoff())
	order := arrange(task, marks, 4*float64(most))
	if order == nil {
		return nil
	}
	place := make([]int, len(order))
	for i, u := range order {
		place[u] = i
	}
	b := builder{marks: marks, place: place, bit: make([]uint64, len(marks))}
	b.connected = task.Instance.Features.Has(term.Connected)
	keys := []uint64{0}
	for _, u := range order {
		l := layer{node: u}
		keys = b.advance(&l, keys)
		d.layers = append(d.layers, l)
		if most -= len(keys); most < 0 || !task.Spend(150*int64(len(keys))+20*int64(len(marks))) {
			return nil
		}
	}
	last := layer{states: make([]state, len(keys))}
	for i, key := range keys {
		last.states[i].finished = key == finishedKey
	}
	d.layers = append(d.layers, last)
	return d
}

// measure chooses the units, and returns the marks. A cost that no partition within the
// cutoff can pay is lowered, which keeps the unit small.
func (d *diagram) measure(in *instance.Instance, cutoff float64) []mark {
	ceiling := 2*max(cutoff-in.Costs.Least, 0) + 2*in.Costs.Smallest
	nets, _ := in.Term(term.Nets).(*net.Nets)
	if nets == nil {
		nets = &net.Nets{}
	}
	total := in.Costs.Smallest + min(in.Price(0), ceiling)*float64(in.MostClusters())
	for _, e := range in.Original.Edges {
		total += math.Abs(min(e.Cost, ceiling))
	}
	for e, cost := range nets.Cost {
		total += min(cost, ceiling) * float64(len(nets.Pins[e]))
	}
	_, exponent := math.Frexp(total)
	d.units = math.Ldexp(2, min(costBits-exponent, 1000))
	half := func(cost float64) int32 { return int32(math.Floor(min(cost, ceiling) * d.units / 2)) }
	d.price = 2 * int64(half(in.Price(0)))

	marks, entry := make([]mark, len(in.Nodes)), map[[2]int]int{}
	for u := range marks {
		marks[u] = mark{nodes: []int{u}, costs: []int32{0}}
	}
	// The merged problem's edges would not do: their costs are rounded, and not all of them connect.
	for _, e := range in.Original.Edges {
		u, v := in.Group[e.U], in.Group[e.V]
		if u == v || e.Cost == 0 && !in.Features.Has(term.Connected) {
			continue
		}
		for _, ends := range [][2]int{{u, v}, {v, u}} {
			m := &marks[ends[0]]
			if entry[ends] == 0 {
				entry[ends] = len(m.nodes)
				m.nodes, m.costs = append(m.nodes, ends[1]), append(m.costs, 0)
			}
			m.costs[entry[ends]] += half(e.Cost)
		}
	}
	for e, pins := range nets.Pins {
		marks = append(marks, mark{nodes: pins, net: true, costs: []int32{2 * half(nets.Cost[e])}})
		d.offset -= 2 * int64(half(nets.Cost[e]))
	}
	return marks
}

// A builder makes the layers in their order. A state's key has a bit for each open mark.
type builder struct {
	marks     []mark
	place     []int
	connected bool
	// bit is that of each mark. Open has those in use, and ofNodes those that are not nets'.
	bit           []uint64
	open, ofNodes uint64
}

// A toll is paid by the states that have a bit, or by those that lack it.
type toll struct {
	bit  uint64
	cost int32
}

// advance fills in a layer whose states have these keys, and returns those of the next.
func (b *builder) advance(l *layer, keys []uint64) (following []uint64) {
	edges, nets, gained := b.meet(l)
	number := map[uint64]int32{}
	for _, key := range keys {
		s := state{finished: key == finishedKey}
		for _, edge := range edges {
			if key&edge.bit != 0 {
				s.cost[leave] += edge.cost
			} else {
				s.cost[take] += edge.cost
			}
		}
		for _, net := range nets {
			if key&net.bit == 0 {
				s.cost[take] += net.cost
			}
		}
		for arc, next := range []uint64{key & l.kept, key&l.kept | gained} {
			if b.connected && next&b.ofNodes == 0 && (key != 0 || arc == take) {
				next = finishedKey
			}
			if _, known := number[next]; !known {
				number[next] = int32(len(following))
				following = append(following, next)
			}
			s.next[arc] = number[next]
		}
		if s.finished {
			s.next[take] = nowhere
		}
		l.states = append(l.states, s)
	}
	return following
}

// meet closes and opens marks at a layer's node. It returns the node's edges to those
// before it, its nets, and the bits that taking it sets.
func (b *builder) meet(l *layer) (edges, nets []toll, gained uint64) {
	here := b.place[l.node]
	for i, v := range b.marks[l.node].nodes {
		if b.place[v] < here {
			edges = append(edges, toll{b.bit[v], b.marks[l.node].costs[i]})
			l.neighbours |= b.bit[v]
		}
	}
	var opening []int
	for i, m := range b.marks {
		first, last := m.span(b.place)
		for _, u := range m.nodes {
			if m.net && u == l.node {
				nets = append(nets, toll{b.bit[i], m.costs[0]})
				gained |= b.bit[i]
			}
		}
		if last == here {
			b.open &^= b.bit[i]
		} else if first == here {
			opening = append(opening, i)
		}
	}
	l.kept = b.open
	gained &= b.open
	b.ofNodes &= b.open
	for _, i := range opening {
		b.bit[i] = 1 << bits.TrailingZeros64(^b.open)
		b.open |= b.bit[i]
		gained |= b.bit[i]
	}
	l.own = b.bit[l.node]
	b.ofNodes |= l.own
	return edges, nets, gained
}
