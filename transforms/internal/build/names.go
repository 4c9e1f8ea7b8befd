package build

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// longestWord leaves room for two in a name that the emitters keep.
const longestWord = 44

// Word returns a name with _ for each punctuation mark or space, or "" if it is not ASCII.
func Word(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		return ""
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
}

// Name returns what node u is called, or its number from 1.
func Name(p *ir.Problem, u int) string {
	if name := p.Nodes[u].Name; name != "" {
		return name
	}
	return strconv.Itoa(u + 1)
}

// Label returns merged node u's part in the names of auxiliary columns. Two may be alike.
func Label(in *instance.Instance, u int) string {
	const longest = 24
	word := cmp.Or(Word(Name(in.Problem, u)), "node"+strconv.Itoa(u+1))
	return word[:min(len(word), longest)]
}

// NodeWords returns a distinct word for each merged node, which the emitters have no
// reason to change, and says in m's header how a user can tell it from the node's name.
func NodeWords(m *ir.Model, in *instance.Instance) []string {
	words, taken := make([]string, len(in.Nodes)), make(map[string]bool, len(in.Nodes))
	for _, verbatim := range []bool{true, false} {
		for u := range words {
			name := Name(in.Problem, u)
			word := Word(name)
			usable := word != "" && len(word) <= longestWord && !strings.HasSuffix(word, "_")
			if usable && verbatim == (word == name) && !taken[word] {
				words[u], taken[word] = word, true
				if !verbatim {
					Comment(m, Punctuation)
				}
			}
		}
	}
	for u := range words {
		if words[u] != "" {
			continue
		}
		word := "node" + strconv.Itoa(u+1)
		for taken[word] {
			word += "x"
		}
		words[u], taken[word] = word, true
		m.Comments = append(m.Comments, fmt.Sprintf("But for the cut columns, %s stands for %q.", word, Name(in.Problem, u)))
	}
	return words
}

// Punctuation is the header's rule for [Word].
const Punctuation = "In the names of columns and rows, _ stands for each punctuation mark or space."

// Comment adds a line to m's header, once.
func Comment(m *ir.Model, line string) {
	if !slices.Contains(m.Comments, line) {
		m.Comments = append(m.Comments, line)
	}
}
