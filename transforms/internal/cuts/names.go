package cuts

// A row that names a column which the file lacks makes a new one, and no solver
// complains. So a user must be able to tell each edge's name, and the emitters must
// find no reason to change it:
//
//   - it is cut_A_B, with _ for each punctuation mark or space in A and B;
//   - if that is taken, too long or not ASCII, it is cut_N for the N-th column, and
//     the header says which edge that is.
//
// Names that need no change are given out first.

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// longest is the most characters that the emitters keep.
const longest = 96

// numbered matches the endings that the emitters keep for the names that they change.
var numbered = regexp.MustCompile(`__[0-9]+$`)

// names returns a name for each edge, and explains in m's header those that need it.
func names(m *ir.Model, p *ir.Problem, edges []ir.Edge) []string {
	given, words := make([]string, len(p.Nodes)), make([]string, len(p.Nodes))
	for u := range p.Nodes {
		given[u] = build.Name(p, u)
		words[u] = build.Word(given[u])
	}
	list, taken, replaced := make([]string, len(edges)), make(map[string]bool, len(edges)), false
	for _, verbatim := range []bool{true, false} {
		for j, e := range edges {
			a, b := words[e.U], words[e.V]
			if a == "" || b == "" || verbatim != (a == given[e.U] && b == given[e.V]) {
				continue
			}
			name := "cut_" + a + "_" + b
			if len(name) <= longest && !taken[name] && (!strings.Contains(name, "__") || !numbered.MatchString(name)) {
				list[j], taken[name], replaced = name, true, replaced || !verbatim
			}
		}
	}
	if replaced {
		build.Comment(m, build.Punctuation)
	}
	for j, e := range edges {
		if list[j] == "" {
			list[j] = "cut_" + strconv.Itoa(j+1)
			m.Comments = append(m.Comments, fmt.Sprintf("%s is the edge between %q and %q.", list[j], given[e.U], given[e.V]))
		}
	}
	return list
}
