package draw

import (
	"math"
	"math/cmplx"

	"sgpc/internal/output/draw/layout"
	"sgpc/internal/words"
)

// What a picture can show before it is too crowded to read.
const (
	mostLabelledNodes    = 500
	mostLabelledClusters = 200
)

// A graphView is the drawing of the graph, in pixels from its top left corner.
type graphView struct {
	*subject
	at            []point
	width, height float64
	// spacing is the least distance between nodes, and halo how far a cluster's
	// tint reaches past them.
	spacing, radius, halo float64
	// labels is nil in a large graph. Short ones go inside the nodes, others below.
	labels   []string
	inside   bool
	fontSize float64
	// floor is nil unless machines have a place, and pixel takes its cells to the page.
	floor *floor
	pixel func(cell point) point
}

func newGraphView(s *subject) *graphView {
	g := &graphView{subject: s, floor: newFloor(s)}
	var corners []point
	var pitch float64
	if g.floor == nil {
		g.at = layout.Place(s.part, s.Edges)
	} else {
		g.at, pitch = layout.PlaceOnGrid(s.part, s.Edges, g.floor.cells)
		for _, corner := range g.floor.corners() {
			corners = append(corners, corner*complex(pitch, 0))
		}
	}
	low, high := extent(append(corners, g.at...))
	g.chooseSizes(high - low)
	border := complex(g.halo+22, g.halo+22)
	for u, p := range g.at {
		g.at[u] = (p-low)*complex(g.spacing, 0) + border
	}
	g.pixel = func(cell point) point { return (cell*complex(pitch, 0)-low)*complex(g.spacing, 0) + border }
	size := (high-low)*complex(g.spacing, 0) + 2*border
	g.width, g.height = real(size), imag(size)
	return g
}

// chooseSizes leaves room for the labels, given the extent of the layout.
func (g *graphView) chooseSizes(extent point) {
	if len(g.Nodes) > mostLabelledNodes {
		g.spacing = max(4, 1300/real(extent))
		g.radius, g.halo = 0.38*g.spacing, 0.7*g.spacing
		return
	}
	longest, widest := 18, 0.0
	if len(g.Nodes) > 60 {
		longest = 11
	}
	g.labels = shortenAll(words.AllNames(g.Problem), longest)
	for _, label := range g.labels {
		widest = max(widest, ems(label))
	}
	g.inside, g.fontSize = widest < 2.5, 12
	if g.inside {
		g.spacing = min(56, max(34, 620/(real(extent)+1)))
		g.radius = min(15, 0.45*g.spacing)
	} else {
		g.spacing, g.radius = max(60, widest*g.fontSize), 10
	}
	g.halo = max(min(0.72*g.spacing, 40), 0.5*g.spacing)
}

func (g *graphView) draw(c canvas) {
	if g.floor != nil {
		g.floor.draw(c, g.pixel)
	}
	hulls := make([][]point, len(g.clusters))
	for cluster, nodes := range g.clusters {
		for _, u := range nodes {
			hulls[cluster] = append(hulls[cluster], g.at[u])
		}
		hulls[cluster] = layout.Hull(hulls[cluster])
		colour, _ := styleOf(cluster)
		c.add(`<path d="%vZ" fill="%v" stroke="%v" stroke-width="%v" opacity=".15"><title>%v</title></path>`,
			path(append(hulls[cluster], hulls[cluster][0])), colour.fill, colour.fill, 2*g.halo,
			escape(g.describe(cluster)))
	}
	g.drawEdges(c)
	for u := range g.Nodes {
		g.drawNode(c, u)
	}
	for u := 0; !g.inside && u < len(g.labels); u++ {
		c.haloed(g.below(u), font{g.fontSize, ink, "middle", false}, g.labels[u])
	}
	for cluster := 0; len(hulls) <= mostLabelledClusters && cluster < len(hulls); cluster++ {
		g.drawClusterLabel(c, cluster, hulls[cluster])
	}
}

// below returns the middle of the label under node u.
func (g *graphView) below(u int) point { return g.at[u] + complex(0, g.radius+0.85*g.fontSize) }

func (g *graphView) drawNode(c canvas, u int) {
	label := ""
	if g.inside {
		label = g.labels[u]
	}
	c.add(`<g><title>%v</title>`, escape(g.describeNode(u)))
	if g.moved(u) {
		c.ring(g.at[u], 1.45*g.radius)
	}
	c.mark(g.at[u], g.radius, g.part[u], label)
	c.add(`</g>`)
}

// drawClusterLabel puts a cluster's label on the rim of its tint, off the corner
// that is highest and farthest left.
func (g *graphView) drawClusterLabel(c canvas, cluster int, hull []point) {
	outward := cmplx.Rect(1, -0.62*math.Pi)
	corner := hull[0]
	for _, p := range hull {
		if real((p-corner)*cmplx.Conj(outward)) > 0 {
			corner = p
		}
	}
	size := min(16, 12*max(1, g.width/900))
	at, label := corner+outward*complex(g.halo+0.35*size, 0), g.clusterLabels[cluster]
	half := size * ems(label) / 2 // A long label stays on the page.
	c.pill(complex(max(min(real(at), g.width-half), half), imag(at)), size, colour{ink, paper}, label)
}
