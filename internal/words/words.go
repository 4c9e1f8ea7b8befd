// Package words puts names, numbers and lists into sentences.
package words

import (
	"fmt"
	"math"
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

// AllNames returns the name of each node.
func AllNames(p *ir.Problem) []string {
	names := make([]string, len(p.Nodes))
	for u, node := range p.Nodes {
		names[u] = node.Name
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

// Visible returns a line of a user's text with escapes for what a terminal would act on.
func Visible(text string) string {
	var shown strings.Builder
	for _, r := range text {
		if quoted := strconv.QuoteRune(r); unicode.IsPrint(r) {
			shown.WriteRune(r)
		} else {
			shown.WriteString(quoted[1 : len(quoted)-1])
		}
	}
	return shown.String()
}

// Some lists the first few names in a sentence, and counts the rest.
func Some(names []string) string {
	const most = 8
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprint(len(names)-most, " more"))
	}
	return Join(quoted, "and")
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

// Enough returns the least short number that a demand fits, so that the printed
// capacity does work.
func Enough(demand float64) string {
	capacity, step := shortened(demand)
	if !(ir.Limit{Capacity: capacity}).Fits(ir.Load{Mean: demand}) && capacity < demand {
		capacity, _ = shortened(capacity + step)
	}
	return number.Format(capacity)
}

// RoundedDown returns a short number that is still a lower bound.
func RoundedDown(bound float64) string {
	x, step := shortened(bound)
	if x > bound {
		x, _ = shortened(x - step)
	}
	return number.Format(x)
}

// shortened rounds as [number.Short] does, and gives the unit of the last digit.
func shortened(x float64) (rounded, step float64) {
	const digits = 6
	step = math.Pow(10, math.Floor(math.Log10(math.Abs(x)))-digits+1)
	if step >= 1 && math.Abs(x) < 1e15 {
		return math.Round(x), 1
	}
	return number.Round(x, digits), step
}

// Of returns the words that say which resource is meant, as in " of memory". They
// are empty if the problem has just one.
func Of(p *ir.Problem, resource int) string {
	if len(p.Resources) == 0 {
		return ""
	}
	return " of " + ResourceName(p, resource)
}

// ResourceName returns what a resource is called in text.
func ResourceName(p *ir.Problem, resource int) string {
	switch {
	case resource > 0:
		return Quote(p.Resources[resource-1].Name)
	case p.ResourceName == "":
		return "weight"
	}
	return Quote(p.ResourceName)
}

// For is like [Of], with the words that end a statement about one resource.
func For(p *ir.Problem, resource int) string {
	return strings.Replace(Of(p, resource), " of ", " for ", 1)
}

// Setting returns the value of a setting, such as risk, as a model would give it.
func Setting(name string, value float64) string {
	if name == "risk" {
		return number.Format(number.Round(100*value, 12)) + "%"
	}
	return number.Format(value)
}
