package field

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"sgpc/internal/input/table"
)

// A title is the name of a field, taken apart: "cpuMean (ms)" has the key
// "cpumean", the words cpu and mean, and the unit ms.
type title struct {
	key   string
	words []string
	unit  Unit
	// bracketed says that the unit stood in brackets, where it can be nothing else.
	bracketed bool
}

// longestTitle bounds the work on a name; a longer one is no known name anyway.
const longestTitle = 200

func parseTitle(text string) title {
	t := title{key: table.Key(text)}
	if len(text) > longestTitle {
		return t
	}
	text = strings.TrimSpace(norm.NFKC.String(text))
	last := strings.LastIndexAny(text, " _-./")
	switch open := strings.IndexAny(text, "(["); {
	case open > 0:
		if t.unit = unitOf(strings.TrimPrefix(strings.TrimRight(text[open+1:], ")]"), "in ")); t.unit.Known() {
			text, t.bracketed = text[:open], true
		}
	case strings.Contains(text, "%"):
		t.unit = Percent
	case last > 0 && text[last] == '.' && last == len(text)-2: // Excel's STDEV.S and VAR.P
		text = text[:last]
	case last > 0 && unitOf(text[last+1:]).Known():
		text, t.unit = text[:last], unitOf(text[last+1:])
	}
	t.words = splitWords(text)
	if n := len(t.words) - 1; n > 0 && !t.unit.Known() && len(t.words[n]) > 1 && unitOf(t.words[n]).Known() {
		t.words, t.unit = t.words[:n], unitOf(t.words[n])
	}
	return t
}

// splitWords splits at punctuation and before a capital that follows a small letter.
func splitWords(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if unicode.IsLower(previous) && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		if previous = r; !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.Fields(spaced.String())
}

// has reports whether one of the title's words is in the list.
func (t title) has(list []string) bool {
	return slices.ContainsFunc(t.words, func(word string) bool { return slices.Contains(list, word) })
}

// is reports whether the title, or its last word, is in the list.
func (t title) is(list []string) bool {
	return slices.Contains(list, t.key) || len(t.words) > 0 && slices.Contains(list, t.words[len(t.words)-1])
}

// without joins the words that are in none of the lists.
func (t title) without(lists ...[]string) string {
	dropped := slices.Concat(lists...)
	return strings.Join(slices.DeleteFunc(slices.Clone(t.words),
		func(word string) bool { return slices.Contains(dropped, word) }), "")
}

// subject returns what a statistic is of: "cpu" for cpu_mean, sd_cpu and cpu itself.
func (t title) subject() string {
	return t.without(roleWords[Mean], roleWords[SD], roleWords[Var], roleWords[CV], fillers)
}
