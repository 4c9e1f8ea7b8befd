package draw

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"math"
	"math/cmplx"
	"strings"

	"sgpc/internal/number"
	"sgpc/internal/output/draw/layout"
)

type point = layout.Point

// A canvas writes SVG elements. Its writer keeps the first error for Flush.
type canvas struct{ *bufio.Writer }

// newCanvas begins a page that is shown so many times its size.
func newCanvas(w io.Writer, size point, zoom float64, title, subtitle string) canvas {
	c := canvas{bufio.NewWriter(w)}
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%v" height="%v" viewBox="0 0 %v %v" role="img" `+
		`font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round" stroke-linecap="round">`,
		real(size)*zoom, imag(size)*zoom, real(size), imag(size))
	c.add(`<title>%v</title>`, escape(title))
	c.add(`<rect width="100%%" height="100%%" fill="%v"/>`, paper)
	c.text(complex(pageMargin, 36), font{20, ink, "start", true}, title)
	c.text(complex(pageMargin, 61), font{13, muted, "start", false}, subtitle)
	return c
}

func (c canvas) close() error {
	c.add(`</svg>`)
	return c.Flush()
}

// add writes one line. In format, %v takes a float64 as a length in pixels and
// a point as a pair of them.
func (c canvas) add(format string, arguments ...any) {
	for i, argument := range arguments {
		switch value := argument.(type) {
		case float64:
			arguments[i] = pixels(value)
		case point:
			arguments[i] = pair(value)
		}
	}
	fmt.Fprintf(c, format+"\n", arguments...)
}

func pixels(x float64) string { return number.Format(math.Round(x*10) / 10) }
func pair(p point) string     { return pixels(real(p)) + "," + pixels(imag(p)) }

func path(points []point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = pair(p)
	}
	return "M" + strings.Join(pairs, " ")
}

func escape(text string) string { return html.EscapeString(visible(text)) }

// A font is how a piece of text is set. Its anchor is start, middle or end.
type font struct {
	size           float64
	colour, anchor string
	bold           bool
}

// text sets a line of text whose middle is at the height of at.
func (c canvas) text(at point, f font, text string) { c.textWith(at, f, "", text) }

// haloed is text that stays readable over lines.
func (c canvas) haloed(at point, f font, text string) {
	c.textWith(at, f, ` stroke="#fff" stroke-width="3" stroke-opacity=".8" aria-hidden="true"`, text)
	c.text(at, f, text)
}

func (c canvas) textWith(at point, f font, attributes, text string) {
	if f.bold {
		attributes += ` font-weight="bold"`
	}
	c.add(`<text x="%v" y="%v" font-size="%v" fill="%v" text-anchor="%v"%v>%v</text>`,
		real(at), imag(at)+0.35*f.size, f.size, f.colour, f.anchor, attributes, escape(text))
}

// pill sets bold text on a rounded patch of colour.
func (c canvas) pill(at point, size float64, colour colour, text string) {
	half := size * max(0.75, ems(text)/2+0.35)
	c.add(`<rect x="%v" y="%v" width="%v" height="%v" rx="%v" fill="%v"/>`,
		real(at)-half, imag(at)-0.75*size, 2*half, 1.5*size, 0.75*size, colour.fill)
	c.text(at, font{size, colour.text, "middle", true}, text)
}

func (c canvas) line(from, to point, colour string, width float64) {
	c.add(`<path d="M%v %v" stroke="%v" stroke-width="%v"/>`, from, to, colour, width)
}

// ring marks a node that moves.
func (c canvas) ring(at point, radius float64) {
	c.add(`<circle class="moved" cx="%v" cy="%v" r="%v" fill="%v" stroke="%v" stroke-width="%v"/>`,
		real(at), imag(at), radius, paper, ink, min(2, radius/5))
}

// mark draws the symbol of a cluster, with a label inside it if there is one.
func (c canvas) mark(at point, radius float64, cluster int, label string) {
	colour, shape := styleOf(cluster)
	outline := paper
	if cluster < 0 {
		outline = muted
	}
	paint := fmt.Sprintf(`fill="%s" stroke="%s" stroke-width="%s"`, colour.fill, outline, pixels(min(1.5, radius/6)))
	if shape.sides == 0 {
		c.add(`<circle cx="%v" cy="%v" r="%v" %v/>`, real(at), imag(at), radius, paint)
	} else {
		corners := make([]point, shape.sides)
		for k := range corners {
			corners[k] = at + cmplx.Rect(radius*shape.size, 2*math.Pi*(shape.turn+float64(k)/float64(shape.sides)))
		}
		c.add(`<path d="%vZ" %v/>`, path(corners), paint)
	}
	if label != "" {
		c.text(at, font{min(radius, 1.8*radius/ems(label)), colour.text, "middle", false}, label)
	}
}
