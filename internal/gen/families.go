package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/ir"
)

const (
	maxNodes = 1_000_000
	maxEdges = 10_000_000
)

type family struct {
	name, title string
	// nearest returns the edge count closest to m that n nodes can have, or the
	// usual one when m is 0. It returns 0 if the family has no graph on n nodes.
	nearest func(n, m int) int
	build   func(random *rand.Rand, n, m int) []ir.Edge
}

var families = []family{
	{"sp", "series-parallel graph", nearestSeriesParallel, seriesParallel},
	{"pg", "planar grid", nearestPlanarGrid, planarGrid},
	{"tg", "toroidal grid", nearestToroidalGrid, toroidalGrid},
	{"rg", "random graph", nearestRandomGraph, randomGraph},
}

func findFamily(name string) (family, error) {
	var known []string
	for _, f := range families {
		if f.name == name {
			return f, nil
		}
		known = append(known, fmt.Sprintf("%s (%s)", f.name, f.title))
	}
	return family{}, fmt.Errorf("there is no family %q; use one of %s", name, strings.Join(known, ", "))
}

// edgeCount checks the size asked for, and fills in m if it is 0.
func (f family) edgeCount(n, m int) (int, error) {
	if n > maxNodes || m > maxEdges {
		return 0, fmt.Errorf("a generated graph can have at most %d nodes and %d edges", maxNodes, maxEdges)
	}
	nodes, edges := f.nearestSize(max(n, 2), m)
	if nodes == n && (edges == m || m == 0) {
		return edges, nil
	}
	asked := number.Count(n, "node")
	if m != 0 {
		asked += " and " + number.Count(m, "edge")
	}
	return 0, fmt.Errorf("no %s has %s; the nearest has %d nodes and %s",
		f.title, asked, nodes, number.Count(edges, "edge"))
}

// nearestSize keeps as close to n nodes as it can, then to m edges.
func (f family) nearestSize(n, m int) (nodes, edges int) {
	for distance := 0; edges == 0; distance++ {
		for _, other := range []int{n - distance, n + distance} {
			if other < 2 {
				continue
			}
			if count := f.nearest(other, m); count > 0 && (edges == 0 || abs(count-m) < abs(edges-m)) {
				nodes, edges = other, count
			}
		}
	}
	return nodes, edges
}

func nearestSeriesParallel(n, m int) int {
	if m == 0 {
		m = n * 13 / 8
	}
	return min(max(m, n-1), 2*n-3)
}

// seriesParallel starts from one edge. Each further node either splits an edge
// in two, or opens a second path between an edge's ends.
func seriesParallel(random *rand.Rand, n, m int) []ir.Edge {
	edges := []ir.Edge{{U: 0, V: 1}}
	parallel := m - (n - 1)
	for u := 2; u < n; u++ {
		i := random.IntN(len(edges))
		old := edges[i]
		if random.IntN(n-u) < parallel {
			parallel--
			edges = append(edges, old)
		}
		edges[i].V = u
		edges = append(edges, ir.Edge{U: u, V: old.V})
	}
	return edges
}

// widths lists the numbers of columns that a grid of n nodes can have when no
// side is shorter than least. The first is the usual one: 10, as in the paper,
// or else the nearest to a square.
func widths(n, least int) []int {
	var found []int
	for width := least; width*width <= n; width++ {
		if n%width == 0 {
			found = append(found, width)
		}
	}
	if n%10 == 0 && n/10 >= least {
		found = append(found, 10)
	}
	slices.Reverse(found)
	return found
}

// planarWidth returns the width of the planar grid with the nearest to m edges, or 0.
func planarWidth(n, m int) int {
	found := widths(n, 2)
	switch {
	case len(found) == 0:
		return 0
	case m == 0:
		return found[0]
	}
	return slices.MinFunc(found, func(a, b int) int { return abs(planarEdges(n, a)-m) - abs(planarEdges(n, b)-m) })
}

func planarEdges(n, width int) int { return 2*n - width - n/width }

func nearestPlanarGrid(n, m int) int {
	if width := planarWidth(n, m); width > 0 {
		return planarEdges(n, width)
	}
	return 0
}

func planarGrid(_ *rand.Rand, n, m int) []ir.Edge {
	width := planarWidth(n, m)
	var edges []ir.Edge
	for u := range n {
		if (u+1)%width != 0 {
			edges = append(edges, ir.Edge{U: u, V: u + 1})
		}
		if u+width < n {
			edges = append(edges, ir.Edge{U: u, V: u + width})
		}
	}
	return edges
}

func nearestToroidalGrid(n, _ int) int {
	if len(widths(n, 3)) == 0 {
		return 0
	}
	return 2 * n
}

func toroidalGrid(_ *rand.Rand, n, _ int) []ir.Edge {
	width := widths(n, 3)[0]
	var edges []ir.Edge
	for u := range n {
		edges = append(edges, ir.Edge{U: u, V: u - u%width + (u+1)%width}, ir.Edge{U: u, V: (u + width) % n})
	}
	return edges
}

func nearestRandomGraph(n, m int) int {
	if m == 0 {
		m = 2 * n
	}
	return min(max(m, 1), pairs(n))
}

// randomGraph draws m different pairs of nodes. The graph need not be connected.
func randomGraph(random *rand.Rand, n, m int) []ir.Edge {
	edges, drawn := make([]ir.Edge, 0, m), make(map[[2]int]bool, m)
	for len(edges) < m {
		u, v := random.IntN(n), random.IntN(n)
		if pair := [2]int{min(u, v), max(u, v)}; u != v && !drawn[pair] {
			drawn[pair] = true
			edges = append(edges, ir.Edge{U: u, V: v})
		}
	}
	return edges
}

func pairs(n int) int { return n * (n - 1) / 2 }

func abs(x int) int { return max(x, -x) }
