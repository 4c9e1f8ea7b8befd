package net

import (
	"math"
	"slices"

	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Relax implements [term.Term]. Edges from the source share a net's cost, so that those
// into any one cluster pay no more than the net does. Without distances, a net of three
// becomes a triangle, which is exact unless all three are parted, and a net whose nodes
// need k > 1 clusters becomes k − 1 times its cost.
func (*Nets) Relax(p *ir.Problem) (offset float64, ok bool) {
	edges, seen, flat := slices.Clip(p.Edges), make([]int, len(p.Nodes)), p.Network() == nil
	sizes := term.Sizes(p)
	for i, net := range p.Nets {
		pins := distinct(slices.Clone(net.Nodes), seen, i+1)
		// Below 2⁵², whole costs add up exactly.
		if sure := net.Cost * (fewestClusters(sizes, pins) - 1); flat && sure > 0 && offset+sure < 0x1p52 {
			offset += sure
			continue
		}
		receivers := float64(len(pins) - 1)
		share := net.Cost / receivers
		if math.FMA(share, receivers, -net.Cost) > 0 {
			share = math.Nextafter(share, 0)
		}
		for _, u := range pins[1:] {
			edges = append(edges, ir.Edge{U: pins[0], V: u, Cost: share})
		}
		if flat && len(pins) == 3 {
			edges = append(edges, ir.Edge{U: pins[1], V: pins[2], Cost: share})
		}
	}
	p.Edges, p.Nets = edges, nil
	return offset, true
}

// fewestClusters returns a number that these different nodes need, if any partition is feasible.
func fewestClusters(sizes []load.Linear, nodes []int) float64 {
	fewest := 1.0
	for _, size := range sizes {
		total := 0.0
		for _, u := range nodes {
			total += size.Of[u]
		}
		if size.Limit > 0 {
			fewest = max(fewest, math.Ceil(total/size.Limit*(1-1e-9)))
		}
	}
	return min(fewest, float64(len(nodes)))
}
