package brute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/ir"
)

// Placement returns a problem like [Problem] with a random mix of further
// resources, measured runs, machines, pins, arcs and objectives. Up to 7 nodes are
// quick to enumerate. As there, no cluster is a hair from any capacity.
func Placement(seed uint64, maxNodes int) *ir.Problem {
	p, d := Problem(seed, maxNodes), dice{rand.New(rand.NewPCG(seed, 0x91ace))}
	if d.oneIn(5) {
		d.measure(p)
	}
	for len(p.Resources) < 2 && d.oneIn(3) {
		v := &ir.Problem{Nodes: make([]ir.Node, len(p.Nodes)), Risk: 0.1, MaxClusters: p.MaxClusters}
		v.ResourceName, p.ResourceName = fmt.Sprint("r", len(p.Resources)+1), "cpu"
		d.weigh(v)
		if d.size(v); d.oneIn(4) {
			d.measure(v)
		}
		v.Capacity *= 1.25
		p.Resources = append(p.Resources, v.AsResource())
	}
	if d.oneIn(2) {
		d.equip(p)
	}
	if d.oneIn(3) {
		d.direct(p)
	}
	switch d.IntN(5) {
	case 0:
		p.Minimize = ir.MinimizeClusters
	case 1:
		p.Minimize, p.Capacity, p.MaxClusters = ir.MinimizeCapacity, 0, 2+d.IntN(2)
		for k := range p.Machines {
			p.Machines[k].Capacities[0] = 0
		}
	}
	return avoidCloseCalls(p)
}

func avoidCloseCalls(p *ir.Problem) *ir.Problem {
	for p = p.Normalized(); closeCall(p); {
		p.Capacity *= 1.0007
		for r := range p.Resources {
			p.Resources[r].Capacity *= 1.0007
		}
		for _, m := range p.Machines {
			for r := range m.Capacities {
				m.Capacities[r] *= 1.0007
			}
		}
	}
	return p
}

// measure replaces the moments by runs, some of them slow.
func (d dice) measure(v *ir.Problem) {
	v.Distribution, v.Covariances, v.Factors = ir.Measured, nil, nil
	v.Runs, v.Risk = make([][]float64, 3+d.IntN(6)), []float64{0.05, 0.2, 0.35}[d.IntN(3)]
	for i := range v.Runs {
		for _, node := range v.Nodes {
			v.Runs[i] = append(v.Runs[i], node.Mean*[]float64{0.5, 0.75, 1, 1, 1, 1.25, 2}[d.IntN(7)])
		}
	}
	if len(v.Runs) >= 6 && v.Risk > 0.3 && d.oneIn(2) {
		v.Confidence = 0.6
	}
}

func (d dice) equip(p *ir.Problem) {
	for k := range 1 + d.IntN(3) {
		m := ir.Machine{Name: fmt.Sprint("m", k), Count: d.IntN(4), Capacities: make([]float64, p.ResourceCount())}
		m.Speed, m.Cost = []float64{0, 1, 0.5, 2}[d.IntN(4)], float64(d.IntN(3)*d.IntN(12))
		for r := range m.Capacities {
			m.Capacities[r] = p.View(r).Capacity * []float64{0, 0, 0.75, 1.5}[d.IntN(4)]
		}
		p.Machines = append(p.Machines, m)
	}
	for d.oneIn(2) {
		pin := ir.Pin{Node: d.IntN(len(p.Nodes))}
		for range 1 + d.IntN(2) {
			at := ir.Place{Kind: d.IntN(len(p.Machines))}
			if count := p.Machines[at.Kind].Count; d.oneIn(3) {
				at.Number = 1 + d.IntN(max(count, 2-count))
			}
			pin.Places = append(pin.Places, at)
		}
		p.Pins = append(p.Pins, pin)
	}
}

// direct makes an arc of each edge, mostly along one order.
func (d dice) direct(p *ir.Problem) {
	rank := d.Perm(len(p.Nodes))
	for _, e := range p.Edges {
		if (rank[e.U] < rank[e.V]) != d.oneIn(25) {
			p.Arcs = append(p.Arcs, ir.Arc{From: e.U, To: e.V})
		} else {
			p.Arcs = append(p.Arcs, ir.Arc{From: e.V, To: e.U})
		}
	}
}

func closeCall(p *ir.Problem) bool {
	for r := range p.ResourceCount() {
		for kind := range max(len(p.Machines), 1) {
			demands, room := newScale(p, r, kind).demands, room(p, r, kind)
			if slices.ContainsFunc(demands, func(x float64) bool { return math.Abs(x/room-1) < 1e-3 && (x != room || x != math.Round(x)) }) {
				return true
			}
		}
	}
	return false
}
