package transforms

// Compact is the pair formulation with three savings. It leaves out the pairs
// that are out of each other's reach, keeps two triangle rows for each edge and
// node where reduced triangles are valid, and writes each node's capacity as
// margin rows. With small clusters it grows in proportion to the graph.

import (
	"context"
	"math/bits"

	"sgpc/ir"
)

func buildCompact(ctx context.Context, in *formulator) (*Encoding, error) {
	m := &ir.Model{}
	reserve(m, predictCompact(in))
	x := addPairs(m, in, newReach(in).later)
	if in.reduced() {
		m.Comments = append(m.Comments, "Pairs that no connected cluster can hold are left out, and count as 0.")
		x.addEdgeTriangles(m)
	} else {
		m.Comments = append(m.Comments, "Pairs that no cluster can hold are left out, and count as 0.")
		x.addFullTriangles(m)
	}
	x.addClusterLimit(m)
	w := newMarginWriter(m, in)
	w.describe()
	for u, near := range x.near {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w.add(margin{in.label(u), near, w.widestMargin(near)})
	}
	return newEncoding(in, Compact, m, x), nil
}

// predictCompact adds up the part of each node, or of as many as a fixed amount
// of work allows. It takes them in an order that spreads them over the graph.
func predictCompact(in *formulator) estimate {
	const work = 3_000_000
	if in.compactSize != nil {
		return *in.compactSize
	}
	n, r, w := len(in.Nodes), newReach(in), newWeights(in)
	var total estimate
	sampled, width := 0, bits.Len(uint(n))
	for i := uint(0); i < 1<<width && r.work < work; i++ {
		// Node 0 is often a corner or a hub, so the order starts from the middle.
		if offset := int(bits.Reverse(i) >> (bits.UintSize - width)); offset < n {
			total = total.plus(predictCompactNode(r, w, (offset+n/2)%n))
			sampled++
		}
	}
	total = total.times(float64(n) / float64(sampled))
	in.compactSize = &total
	return total
}

func predictCompactNode(r *reach, w *weights, u int) estimate {
	in, near := r.in, r.of(u)
	others, degrees, covariances := float64(len(near)-1), 0, 0
	for _, v := range near {
		r.visited[v] = true
	}
	for _, v := range near {
		if neighbours, _ := in.Neighbours.Of(v); v != u {
			degrees += len(neighbours)
		}
		correlated, _ := in.Correlated.Of(v)
		r.work += len(correlated)
		for _, other := range correlated {
			if r.visited[other] && int(other) > v {
				covariances++
			}
		}
	}
	for _, v := range near {
		r.visited[v] = false
	}
	triangles := choose2(others)
	if in.reduced() {
		triangles = min(triangles, float64(degrees))
	}
	size := estimate{others / 2, triangles, 3 * triangles}.plus(w.marginSize(others, float64(covariances)))
	if in.limited {
		size = size.plus(estimate{1, 2, 2 + others/2})
	}
	return size
}
