package dsl

import (
	"index/suffixarray"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// maxMatches bounds the names that all of a model's patterns are tried on.
const maxMatches = 50_000_000

func isPattern(t token) bool { return !t.quoted && strings.Contains(t.Text, "*") }

// A matcher finds the names that fit a pattern. It tries only those that hold the
// pattern's rarest piece, so that many patterns among many names take little time.
type matcher struct {
	names []string
	// index is over the names, each between two line ends; starts tells where.
	index  *suffixarray.Index
	starts []int
}

func newMatcher(names []string) *matcher {
	m := &matcher{names: names}
	var text []byte
	for _, name := range names {
		m.starts = append(m.starts, len(text))
		text = append(append(append(text, '\n'), name...), '\n')
	}
	m.index = suffixarray.New(text)
	return m
}

// candidates lists, in order, the names that hold the rarest piece of a pattern.
func (m *matcher) candidates(pattern string) []int {
	pieces := strings.FieldsFunc("\n"+pattern+"\n", func(r rune) bool { return r == '*' })
	for limit := 16; ; limit *= 8 {
		for _, piece := range pieces {
			found := m.index.Lookup([]byte(piece), limit)
			if len(found) == limit {
				continue
			}
			for i, offset := range found {
				after, _ := slices.BinarySearch(m.starts, offset+1)
				found[i] = after - 1
			}
			slices.Sort(found)
			return slices.Compact(found)
		}
	}
}

// fits reports whether name is the pieces, two or more, with anything between them.
func fits(name string, pieces []string) bool {
	last := len(pieces) - 1
	rest, ok := strings.CutPrefix(name, pieces[0])
	for _, piece := range pieces[1:last] {
		if ok {
			_, rest, ok = strings.Cut(rest, piece)
		}
	}
	return ok && strings.HasSuffix(rest, pieces[last])
}

// match returns the numbers of the names that the pattern t fits. It is not ok after
// a mistake in the pattern itself.
func (c *checker) match(t token, m *matcher) (found []int, ok bool) {
	if bad := strings.IndexFunc(t.value, func(r rune) bool { return r != '*' && needsQuotes(r) }); bad >= 0 {
		c.add(c.errorf(t, diag.BadName, "a pattern cannot hold %q", []rune(t.value[bad:])[0]).
			WithFix("write * in its place; if this is a name, write %q", t.value))
		return nil, false
	}
	if c.matched > maxMatches {
		return nil, false
	}
	pattern := textfile.Name(t.value)
	found = m.candidates(pattern)
	if c.matched += len(found); c.matched > maxMatches {
		c.add(c.errorf(t, diag.TooLarge, "the patterns stand for more than %d names in all", maxMatches))
		return nil, false
	}
	pieces := strings.Split(pattern, "*")
	return slices.DeleteFunc(found, func(i int) bool { return !fits(m.names[i], pieces) }), true
}

// nodesOf returns the node that t names, or those that it matches. It returns none
// after a mistake. A pattern matches no set-up.
func (c *checker) nodesOf(t token) []int {
	if !isPattern(t) {
		if u, ok := c.findPlaced(t); ok {
			return []int{u}
		}
		return nil
	}
	if c.nodeMatcher == nil {
		c.nodeMatcher = newMatcher(c.graph.Names[:c.placed()])
	}
	nodes, ok := c.match(t, c.nodeMatcher)
	if ok && len(nodes) == 0 && !c.blind && len(c.faulty) == 0 {
		c.add(c.errorf(t, diag.UnknownNode, "the pattern %q matches no node", t.value).
			WithFix("* stands for any run of characters, and the nodes are %s", diag.Names(c.nodeMatcher.names)))
	}
	return nodes
}

// list returns the nodes of a list, each once, and whether it had no mistake.
func (c *checker) list(l *line, names []capture) (nodes []int, sound bool) {
	const (
		matched = 1 + iota
		named
	)
	seen, sound := make(map[int]int, len(names)), true
	for _, captured := range names {
		t := l.at(captured)
		found, how := c.nodesOf(t), named
		if isPattern(t) {
			how = matched
		}
		sound = sound && len(found) > 0
		for _, u := range found {
			switch {
			case seen[u] == 0:
				nodes = append(nodes, u)
			case seen[u] == named && how == named && l.keyword == "apart":
				c.add(c.errorf(t, diag.Duplicate, "node %q is listed twice, and cannot be apart from itself", t.value))
			}
			seen[u] = max(seen[u], how)
		}
	}
	return nodes, sound
}
