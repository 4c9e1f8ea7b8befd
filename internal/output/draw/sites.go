package draw

import (
	"math"
	"slices"

	"sgpc/ir"
)

// mostTiles is the largest mesh that is drawn as one.
const mostTiles = 4096

// A floor lays machines out on a grid of cells: each mesh as itself, and beside those the
// machines in use of each zone. It is for problems in which machines have a place.
type floor struct {
	// cells is by cluster, in the order of the report.
	cells  []point
	meshes []block
	frames []block
}

// A block is a rectangle of cells, from the first to the last.
type block struct {
	name        string
	first, last point
}

// newFloor returns nil unless there are zones or meshes to show.
func newFloor(s *subject) *floor {
	meshed := func(m ir.Machine) bool { return m.Mesh.Rows > 0 && m.Count <= mostTiles }
	if len(s.clusters) == 0 || slices.Contains(s.part, -1) ||
		len(s.Zones) == 0 && !slices.ContainsFunc(s.Machines, meshed) {
		return nil
	}
	f, left := &floor{cells: make([]point, len(s.clusters))}, 0.0
	corners := map[int]point{}
	for kind, m := range s.Machines {
		if meshed(m) {
			corners[kind] = complex(left, 0)
			f.meshes = append(f.meshes, block{m.Name, corners[kind], corners[kind] + cell(m.Count-1, m.Mesh.Columns)})
			f.frameTiles(s, kind, corners[kind])
			left += float64(m.Mesh.Columns) + 0.25
		}
	}
	byZone := make([][]int, len(s.Zones)+1)
	for c, cluster := range s.report.Clusters {
		at := s.PlaceOf(cluster.Number)
		if corner, onMesh := corners[at.Kind]; onMesh {
			f.cells[c] = corner + cell(at.Number-1, s.Machines[at.Kind].Mesh.Columns)
		} else {
			byZone[s.ZoneOf(at)+1] = append(byZone[s.ZoneOf(at)+1], c)
		}
	}
	for z, clusters := range byZone {
		if len(clusters) == 0 {
			continue
		}
		columns, corner := int(math.Sqrt(float64(len(clusters)))), complex(left, 0)
		for i, c := range clusters {
			f.cells[c] = corner + cell(i, columns)
		}
		if rows := (len(clusters) + columns - 1) / columns; z > 0 {
			f.frames = append(f.frames, block{s.Zones[z-1].Name, corner, corner + cell(rows*columns-1, columns)})
		}
		left += float64(columns) + 0.1
	}
	return f
}

// cell returns the i-th, counted row by row.
func cell(i, columns int) point { return complex(float64(i%columns), float64(i/columns)) }

// frameTiles frames the zones of a mesh: each as a whole if it is a rectangle, else tile by tile.
func (f *floor) frameTiles(s *subject, kind int, corner point) {
	m := s.Machines[kind]
	for _, zone := range s.Zones {
		var tiles []block
		var cells []point
		for i := range m.Count {
			if at := corner + cell(i, m.Mesh.Columns); (ir.Place{Kind: kind, Number: i + 1}).In(zone.Places) {
				tiles, cells = append(tiles, block{zone.Name, at, at}), append(cells, at)
			}
		}
		if len(cells) > 0 {
			low, high := extent(cells)
			if size := high - low + 1 + 1i; int(math.Round(real(size)*imag(size))) == len(tiles) {
				tiles = []block{{zone.Name, low, high}}
			}
		}
		f.frames = append(f.frames, tiles...)
	}
}

// corners returns those of all blocks, in cells.
func (f *floor) corners() (corners []point) {
	for _, b := range slices.Concat(f.meshes, f.frames) {
		corners = append(corners, b.first-(0.5+0.5i), b.last+(0.5+0.5i))
	}
	return corners
}

// draw takes the function from cells to pixels.
func (f *floor) draw(c canvas, pixel func(point) point) {
	rectangle := func(class string, low, high point, paint string) {
		low, high = pixel(low), pixel(high)
		c.add(`<rect class="%v" x="%v" y="%v" width="%v" height="%v" rx="8" %v/>`,
			class, real(low), imag(low), real(high-low), imag(high-low), paint)
	}
	for _, mesh := range f.meshes {
		for y := imag(mesh.first); y < imag(mesh.last)+0.5; y++ {
			c.line(pixel(complex(real(mesh.first), y)), pixel(complex(real(mesh.last), y)), rule, 4)
		}
		for x := real(mesh.first); x < real(mesh.last)+0.5; x++ {
			c.line(pixel(complex(x, imag(mesh.first))), pixel(complex(x, imag(mesh.last))), rule, 4)
			for y := imag(mesh.first); y < imag(mesh.last)+0.5; y++ {
				rectangle("tile", complex(x-0.42, y-0.42), complex(x+0.42, y+0.42),
					`fill="`+paper+`" stroke="`+rule+`" stroke-width="2"`)
			}
		}
	}
	for _, frame := range f.frames {
		rectangle("zone", frame.first-(0.48+0.48i), frame.last+(0.48+0.48i),
			`fill="none" stroke="`+muted+`" stroke-width="1.5"`)
		corner := pixel(complex(real(frame.last)+0.48, imag(frame.first)-0.48))
		c.haloed(corner+complex(-8, 12), font{13, muted, "end", true}, shorten(frame.name, longestClusterLabel))
	}
}

// extent returns the corners of the rectangle around some points.
func extent(points []point) (low, high point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high
}
