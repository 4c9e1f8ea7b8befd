package draw

import (
	"fmt"
	"io"
)

// The largest graph that is drawn as SVG. Viewers crawl well before this.
const maxNodes, maxEdges = 50_000, 500_000

// The page, in pixels.
const (
	pageMargin   = 28.0
	headerHeight = 92.0
	legendHeight = 36.0
	gutter       = 36.0
	// narrowest leaves room for the header and the legend.
	narrowest = 440.0
)

// SVG writes a self-contained picture of the graph, and beside it the load of
// each cluster against its capacity, in each resource.
func SVG(w io.Writer, scene Scene) error {
	s, err := newSubject(scene)
	if err != nil {
		return err
	}
	if len(s.Nodes) > maxNodes || len(s.Edges) > maxEdges {
		return fmt.Errorf("a picture has room for %d nodes and %d edges, and this graph has %d and %d; "+
			"write DOT instead",
			maxNodes, maxEdges, len(s.Nodes), len(s.Edges))
	}
	graph := newGraphView(s)
	// Text grows with a large graph, as the whole will be seen scaled down.
	zoom := max(1, graph.width/900)
	charts, size := arrangeCharts(s, graph.height/zoom)
	left := max(graph.width/zoom, narrowest)
	body := max(graph.height/zoom, imag(size)-legendHeight)
	width, height := left+2*pageMargin, headerHeight+body+pageMargin
	if len(s.clusters) > 0 {
		width, height = width+gutter+real(size), height+legendHeight
	}

	c := newCanvas(w, complex(width, height), zoom, s.headline(), s.terms())

	c.add(`<g transform="translate(%v) scale(%v)">`,
		complex(pageMargin+(left-graph.width/zoom)/2, headerHeight+(body-graph.height/zoom)/2),
		fmt.Sprintf("%.4f", 1/zoom))
	graph.draw(c)
	c.add(`</g>`)
	if len(s.clusters) > 0 && len(s.Edges) > 0 {
		legend(c, s, complex(pageMargin, height-pageMargin))
	}
	for _, chart := range charts {
		c.add(`<g transform="translate(%v)">`, complex(pageMargin+left+gutter, headerHeight)+chart.at)
		chart.draw(c)
		c.add(`</g>`)
	}
	return c.close()
}

// mostStackedRows is how many rows the charts may have, one above the other.
const mostStackedRows = 16

// A placedChart has its top left corner at some distance from the first chart's.
type placedChart struct {
	*loadChart
	at point
}

// arrangeCharts makes a chart for each resource, and returns the size of them all.
func arrangeCharts(s *subject, height float64) (charts []placedChart, size point) {
	if len(s.clusters) == 0 {
		return nil, 0
	}
	stacked := len(s.clusters)*len(s.views) <= mostStackedRows
	if stacked {
		height /= float64(len(s.views))
	}
	var at point
	for resource := range s.views {
		chart := newLoadChart(s, resource, height)
		charts = append(charts, placedChart{chart, at})
		size = complex(max(real(size), real(at)+chart.width), max(imag(size), imag(at)+chart.height()))
		if at = complex(real(size)+gutter, 0); stacked {
			at = complex(0, imag(size))
		}
	}
	return charts, size
}

func legend(c canvas, s *subject, at point) {
	note := font{12, muted, "start", false}
	c.line(at, at+28, palette[0].fill, 2)
	c.text(at+36, note, "edge in a cluster")
	c.add(`<path d="M%v %v" stroke="%v" stroke-width="1.6" stroke-dasharray="4 5"/>`, at+152, at+183, ink)
	c.text(at+191, note, "cut edge")
	if s.costsDiffer() {
		c.text(at+264, note, "wider is costlier")
	}
}
