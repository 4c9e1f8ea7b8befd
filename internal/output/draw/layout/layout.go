// Package layout places the nodes of a clustered graph in the plane.
//
// Each cluster is laid out by itself and becomes a disc. The discs are laid out
// as a graph of their own, and each is then turned to face its neighbours. So no
// two clusters overlap, and no two nodes are closer than 1. The result depends
// on the input alone.
package layout

import (
	"math"
	"math/cmplx"
	"slices"

	"sgpc/ir"
)

// A Point is x + yi, which makes turning a multiplication.
type Point = complex128

const (
	// edgeLength is what an edge within a cluster should measure.
	edgeLength = 1.3
	// margin is how far a cluster's disc reaches past its outermost node.
	margin = 0.85
)

// Place returns a point for each node of part. No edge may be a loop.
func Place(part ir.Partition, edges []ir.Edge) []Point {
	d, cut := newDiscs(part, edges)
	d.centres = arrange(d.radii, d.links(cut), true)
	points := d.points(cut)
	level(points)
	return points
}

// PlaceOnGrid is like [Place], but centres each cluster, by its number, on a cell of a
// grid. It also returns the size of a cell.
func PlaceOnGrid(part ir.Partition, edges []ir.Edge, cells []Point) (points []Point, pitch float64) {
	d, cut := newDiscs(part, edges)
	pitch = 2.7 * slices.Max(d.radii)
	for _, nodes := range d.members {
		d.centres = append(d.centres, scale(cells[part[nodes[0]]], pitch))
	}
	return d.points(cut), pitch
}

// newDiscs lays out each cluster by itself, and returns the edges between them.
func newDiscs(part ir.Partition, edges []ir.Edge) (*discs, []ir.Edge) {
	members := part.Clusters()
	part = part.Canonical()
	local := make([]int, len(part))
	for _, nodes := range members {
		for i, u := range nodes {
			local[u] = i
		}
	}
	inner := make([][]link, len(members))
	var cut []ir.Edge
	for _, e := range edges {
		if c := part[e.U]; c == part[e.V] {
			inner[c] = append(inner[c], link{local[e.U], local[e.V], edgeLength})
		} else {
			cut = append(cut, e)
		}
	}

	d := &discs{part: part, members: members, offsets: make([]Point, len(part)), radii: make([]float64, len(members))}
	for c, nodes := range members {
		d.fill(c, arrange(slices.Repeat([]float64{0.5}, len(nodes)), inner[c], len(members) > 1))
	}
	return d, cut
}

// points turns the discs, which have their centres, and returns where each node is.
func (d *discs) points(cut []ir.Edge) []Point {
	d.face(cut)
	points := make([]Point, len(d.part))
	for u := range points {
		points[u] = d.at(u)
	}
	return points
}

// arrange lays out discs so that none overlap. A round layout bends long paths
// to waste less room.
func arrange(radii []float64, links []link, round bool) []Point {
	area := 0.0
	for _, r := range radii {
		area += 4 * r * r
	}
	width := 1.45 * math.Sqrt(area)
	if !round {
		width *= 3
	}
	points := embed(len(radii), links, width)
	separate(points, radii)
	return points
}

// discs are the clusters, each with its nodes at offsets from its centre.
type discs struct {
	part    ir.Partition
	members [][]int
	offsets []Point
	centres []Point
	radii   []float64
}

func (d *discs) at(u int) Point { return d.centres[d.part[u]] + d.offsets[u] }

// fill gives cluster c these points, in about the smallest disc that holds them.
func (d *discs) fill(c int, points []Point) {
	centre := points[0]
	for step := range 64 {
		farthest := centre
		for _, p := range points {
			if length(p-centre) > length(farthest-centre) {
				farthest = p
			}
		}
		centre += scale(farthest-centre, 1/float64(step+2))
	}
	for i, u := range d.members[c] {
		d.offsets[u] = points[i] - centre
		d.radii[c] = max(d.radii[c], length(d.offsets[u])+margin)
	}
}

// links joins the discs that share an edge, at the distance where they touch.
func (d *discs) links(cut []ir.Edge) []link {
	var links []link
	seen := make(map[[2]int]bool)
	for _, e := range cut {
		a, b := min(d.part[e.U], d.part[e.V]), max(d.part[e.U], d.part[e.V])
		if !seen[[2]int{a, b}] {
			seen[[2]int{a, b}] = true
			links = append(links, link{a, b, d.radii[a] + d.radii[b]})
		}
	}
	return links
}

// face turns or flips one disc after another to shorten the cut edges. The best
// turn for the sum of squared lengths is the direction of Σ target · conj(offset).
func (d *discs) face(cut []ir.Edge) {
	leaving := make([][][2]int, len(d.members))
	for _, e := range cut {
		leaving[d.part[e.U]] = append(leaving[d.part[e.U]], [2]int{e.U, e.V})
		leaving[d.part[e.V]] = append(leaving[d.part[e.V]], [2]int{e.V, e.U})
	}
	for range 8 {
		for c, nodes := range d.members {
			var turn, flipped Point
			for _, e := range leaving[c] {
				target := d.at(e[1]) - d.centres[c]
				turn += target * cmplx.Conj(d.offsets[e[0]])
				flipped += target * d.offsets[e[0]]
			}
			flip := length(flipped) > length(turn)
			if flip {
				turn = flipped
			}
			for _, u := range nodes {
				if flip {
					d.offsets[u] = cmplx.Conj(d.offsets[u])
				}
				d.offsets[u] *= direction(turn)
			}
		}
	}
}

// level turns the points so that they spread most from left to right.
func level(points []Point) {
	centre, spread := mean(points), Point(0)
	for _, p := range points {
		spread += (p - centre) * (p - centre)
	}
	turn := cmplx.Conj(cmplx.Sqrt(direction(spread)))
	for i, p := range points {
		points[i] = (p - centre) * turn
	}
}

func mean(points []Point) (total Point) {
	for _, p := range points {
		total += p
	}
	return scale(total, 1/float64(len(points)))
}

func length(p Point) float64         { return math.Sqrt(real(p)*real(p) + imag(p)*imag(p)) }
func scale(p Point, x float64) Point { return complex(real(p)*x, imag(p)*x) }

// direction returns p at length 1, or 1 if p has no direction.
func direction(p Point) Point {
	if size := length(p); size > 1e-12 {
		return scale(p, 1/size)
	}
	return 1
}
