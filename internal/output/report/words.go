package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"sgpc/internal/number"
	"sgpc/ir"
)

// Names returns the names of the nodes.
func Names(p *ir.Problem, nodes []int) []string {
	names := make([]string, len(nodes))
	for i, u := range nodes {
		names[i] = p.Nodes[u].Name
	}
	return names
}

// Quote returns a name as it is safe to show in a terminal: in quotes, with
// escapes, unless it is one plain word.
func Quote(name string) string {
	odd := func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(" \",\uFFFD", r) }
	if name == "" || strings.ContainsFunc(name, odd) {
		return strconv.Quote(name)
	}
	return name
}

// Some lists the first few names in a sentence, and counts the rest.
func Some(names []string) string {
	const most = 8
	var words []string
	for _, name := range names[:min(len(names), most)] {
		words = append(words, Quote(name))
	}
	if len(names) > most {
		words = append(words, fmt.Sprint(len(names)-most, " more"))
	}
	return Join(words, "and")
}

// Join returns "a, b and c", with the given word in place of "and".
func Join(words []string, conjunction string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

// Percent returns a chance as a percentage, to three digits.
func Percent(chance float64) string {
	if chance > 0 && chance < 1e-12 {
		return "<1e-10%"
	}
	return number.Format(number.Round(100*chance, 3)) + "%"
}

// Cost returns a cut or a bound, with all its digits but for rounding noise.
func Cost(x float64) string {
	if x != float64(int64(x)) {
		x = number.Round(x, 12)
	}
	return number.Format(x)
}
