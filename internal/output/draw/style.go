package draw

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	ink   = "#1f2933"
	muted = "#616e7c"
	faint = "#9aa5b1"
	rule  = "#e4e7eb"
	alarm = "#a3001b"
	paper = "#ffffff"
)

// A colour comes with the colour of text that stands out on it.
type colour struct{ fill, text string }

// palette is Okabe and Ito's, which holds up under each kind of colour blindness.
var palette = []colour{
	{"#0072b2", paper}, {"#e69f00", ink}, {"#009e73", paper}, {"#cc79a7", ink},
	{"#56b4e9", ink}, {"#d55e00", paper}, {"#e3d32b", ink},
}

// A shape is a regular polygon, or a circle if it has no sides.
type shape struct {
	dot   string
	sides int
	// size evens out the areas, and turn is the angle of the first corner in turns.
	size, turn float64
}

// The counts of shapes and of colours have no common factor, so 35 clusters
// go by before a pair repeats.
var shapes = []shape{
	{"ellipse", 0, 1, 0},
	{"box", 4, 1.24, 0.125},
	{"hexagon", 6, 1.1, 0},
	{"diamond", 4, 1.24, 0},
	{"pentagon", 5, 1.15, -0.25},
}

// styleOf returns the look of a cluster, or of no cluster if c is negative.
func styleOf(c int) (colour, shape) {
	if c < 0 {
		return colour{paper, ink}, shapes[0]
	}
	return palette[c%len(palette)], shapes[c%len(shapes)]
}

// visible replaces the characters that would act on a viewer instead of showing.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

// ems estimates the width of text in a sans-serif font, in font sizes.
func ems(text string) (total float64) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth || r == '…':
			total++
		case unicode.IsUpper(r):
			total += 0.72
		default:
			total += 0.58
		}
	}
	return total
}
