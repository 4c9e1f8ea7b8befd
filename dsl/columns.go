package dsl

import (
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// fileOptions reads the options of a graph or samples line. The first words of the
// line, up to the options, go into any statement that a reader suggests.
func (c *checker) fileOptions(l *line, words int) (format string, request field.Request, ok bool) {
	before := len(c.errors)
	seen := make(map[string]bool)
	for _, option := range l.options() {
		what, value := option.Key.Value, l.at(option.Value)
		role := field.RoleOf(what)
		if role.IsSpread() {
			what = "spread"
		}
		switch known := graphfile.Formats(); {
		case what == "ignore":
			request.Ignore = append(request.Ignore, textfile.Name(value.value))
		case seen[what]:
			c.add(c.errorf(l.at(option.Key), diag.Duplicate, "the %s is given twice", what))
		case what == "step":
			request.Step = c.step(value)
			request.After += "step " + value.Text + " "
		case what == "setups":
			if request.Setups = strings.EqualFold(value.value, "testsuite"); !request.Setups {
				c.add(c.errorf(value, diag.UnknownField, "set-ups cannot be taken from %q", value.value).
					WithFix(`write "setups testsuite" for each suite's time beyond its tests, ` +
						`or list them on setup lines`))
			}
			request.After += "setups testsuite "
		case role != field.None:
			request.Names[role] = textfile.Name(value.value)
		case slices.Contains(known, strings.ToLower(value.value)):
			format = strings.ToLower(value.value)
		default:
			c.add(c.errorf(value, diag.UnknownFormat, "unknown format %q", value.value).
				WithFix("%s", spell.Hint(value.value, known, "the formats are "+strings.Join(known, ", "))))
		}
		seen[what] = true
	}
	request.Before = l.keyword
	for _, t := range l.tokens[1:words] {
		request.Before += " " + quote(t.value)
	}
	if format != "" {
		request.Before += " format " + format
	}
	if given(l.Independent) {
		request.After += "independent "
	}
	if given(l.For) {
		request.After += "for " + spelling(l.at(l.For).value)
	}
	return format, request, len(c.errors) == before
}

// step reads the time between two samples, in seconds.
func (c *checker) step(t token) float64 {
	seconds, err := field.InSeconds(c.file, textfile.Word{Text: t.value, Offset: t.Offset}, textfile.LikelyPoint)
	if err != nil || !(seconds > 0) {
		c.add(c.errorf(t, diag.BadNumber, "a step is a time above 0, and %q is none", t.value).
			WithFix("give the time between two samples of a node, such as 60s, 5m, 1h or 1d"))
	}
	return seconds
}

// addSuiteSetups makes set-ups of those that the reports of a statement gave.
func (c *checker) addSuiteSetups(at textfile.Word, request field.Request, setups []graphfile.Setup) {
	if request.Setups && len(setups) == 0 {
		c.warn(c.file.Errorf(at, diag.Ignored,
			"there are no set-ups to take: no suite has a time of its own and several nodes").
			WithFix(`remove "setups testsuite"; a node that is a whole suite has its set-up in its weight`))
	}
	for _, s := range setups {
		c.addSetup(at, s.Name, s.Users)
	}
}

// chosenFields lists, by path, the fields that graph statements choose.
func (c *checker) chosenFields() map[string][]field.Names {
	chosen := make(map[string][]field.Names)
	c.each("graph", func(l *line) {
		var names field.Names
		for _, option := range l.Graph.Options {
			if role := field.RoleOf(option.Key.Value); role != field.None {
				names[role] = textfile.Name(l.at(option.Value).value)
			}
		}
		path := c.resolve(l.at(l.Graph.File).value)
		chosen[path] = append(chosen[path], names)
	})
	return chosen
}

// collect takes over what the readers had to say of a file.
func (c *checker) collect(f *textfile.File) {
	c.warnings, c.uses = append(c.warnings, f.Warnings...), append(c.uses, f.Uses)
}

// noteDistinct remembers the names that are alike in a file with a row for each node,
// which thereby tells them apart.
func (c *checker) noteDistinct(g *graphfile.Graph) {
	if len(g.Edges) > 0 {
		return
	}
	for _, pair := range g.Lookalikes() {
		c.distinct[g.Names[pair[0]]], c.distinct[g.Names[pair[1]]] = true, true
	}
}

// measuredAlike returns a test of whether two nodes have values in just the same runs.
// One node under two names would have gaps.
func measuredAlike(r *resource) func(u, v int) bool {
	columns := make(map[int]int, len(r.sampled))
	for k, u := range r.sampled {
		columns[u] = k
	}
	return func(u, v int) bool {
		i, first := columns[u]
		j, second := columns[v]
		return first && second && !slices.ContainsFunc(r.measured.Runs,
			func(run []float64) bool { return math.IsNaN(run[i]) != math.IsNaN(run[j]) })
	}
}

// warnOfLookalikes warns of names from files that may be meant for one node, unless
// node lines, a table of nodes or the runs tell them apart.
func (c *checker) warnOfLookalikes() {
	if len(c.uses) == 0 {
		return
	}
	names, alike := c.graph.Names, measuredAlike(c.resources[0])
	pairs := slices.DeleteFunc(c.graph.Lookalikes(), func(pair [2]int) bool {
		_, first := c.declaredAnywhere(pair[0])
		_, second := c.declaredAnywhere(pair[1])
		return first && second || c.distinct[names[pair[0]]] && c.distinct[names[pair[1]]] || alike(pair[0], pair[1])
	})
	if len(pairs) == 0 {
		return
	}
	d := diag.New(c.file.Name, diag.StrayNode,
		"%q and %q are two nodes, although their names differ only in case or in the spelling of a number",
		names[pairs[0][0]], names[pairs[0][1]])
	if rest := pairs[1:]; len(rest) > 0 {
		d.Message += "; the same goes for " + diag.NamesOf(rest, func(pair [2]int) string { return names[pair[1]] })
	}
	c.warn(d.WithFix("if they are one, spell them alike; if not, give each a node line"))
}
