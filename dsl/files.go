package dsl

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// open reads a file that the model refers to.
func (c *checker) open(t token, path string) (*textfile.File, bool) {
	f, err := textfile.Open(path)
	if err == nil {
		return f, true
	}
	c.blind = true
	d := diag.From(path, err)[0]
	if _, err := os.Stat(path); err != nil && d.Fix == "" {
		d.Fix = "paths are relative to the model file"
	}
	c.add(c.errorf(t, d.Code, "%s: %s", path, d.Message).WithFix("%s", d.Fix))
	return nil, false
}

// resolve makes a path relative to the model. A backslash separates directories
// on every system, so that a model written on Windows opens elsewhere.
func (c *checker) resolve(path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	// Not filepath.Join, which would cancel ".." against a symbolic link.
	dir, _ := filepath.Split(c.file.Name)
	return dir + path
}

func (c *checker) graphFile(l *line) {
	format, fields, ok := c.graphOptions(l)
	c.blind = c.blind || !ok
	t := l.at(l.Graph.File)
	if f, opened := c.open(t, c.resolve(t.value)); opened && ok {
		c.addGraph(f, format, fields)
		c.warnings = append(c.warnings, f.Warnings...)
	}
}

func (c *checker) graphOptions(l *line) (format string, fields graphfile.Fields, ok bool) {
	before := len(c.errors)
	seen := make(map[string]bool)
	for _, option := range l.Graph.Options {
		what, value := option.Key.Value, l.at(option.Value)
		role := graphfile.RoleOf(what)
		if role.IsSpread() {
			what = "spread"
		}
		switch known := graphfile.Formats(); {
		case seen[what]:
			c.add(c.errorf(l.at(option.Key), diag.Duplicate, "the %s is given twice", what))
		case role != graphfile.None:
			fields[role] = textfile.Name(value.value)
		case slices.Contains(known, strings.ToLower(value.value)):
			format = strings.ToLower(value.value)
		default:
			c.add(c.errorf(value, diag.UnknownFormat, "unknown format %s", diag.Quote(value.value)).
				WithFix("%s", spell.Hint(value.value, known, "the formats are "+strings.Join(known, ", "))))
		}
		seen[what] = true
	}
	return format, fields, len(c.errors) == before
}

// addGraph joins a file's graph to those before it. Nodes of the same name are
// the same node.
func (c *checker) addGraph(f *textfile.File, format string, fields graphfile.Fields) {
	g, err := graphfile.Read(f, format, fields)
	switch {
	case !c.ok(err):
		c.blind = true
	case len(c.graph.Names) == 0:
		c.graph = g
	default:
		c.blind = !c.ok(c.graph.Merge(g, f)) || c.blind
	}
	c.fromFiles = len(c.graph.Names)
}

func (c *checker) samples(l *line) {
	known := func(name string) bool {
		_, ok := c.graph.Find(name)
		return ok
	}
	set, complete := samples.NewSet(known), true
	for _, captured := range l.Samples {
		t := l.at(captured)
		for _, path := range matches(c.resolve(t.value)) {
			f, ok := c.open(t, path)
			if complete = ok && c.ok(set.Read(f)) && complete; ok {
				c.warnings = append(c.warnings, f.Warnings...)
			}
		}
	}
	if complete {
		c.addSamples(l, set)
	} else {
		c.blind = true
	}
}

// matches lists, in order of name, the files that a path with * or ? in its last
// part stands for. Any other path stands for itself.
func matches(path string) []string {
	dir, pattern := filepath.Split(path)
	if _, err := os.Stat(path); err == nil || !strings.ContainsAny(pattern, "*?") {
		return []string{path}
	}
	var paths []string
	for _, name := range textfile.Siblings(path) {
		if ok, _ := filepath.Match(pattern, name); ok { // a faulty pattern matches nothing
			paths = append(paths, dir+name)
		}
	}
	if paths == nil {
		return []string{path}
	}
	return paths
}

func (c *checker) addSamples(l *line, set *samples.Set) {
	var strays []string
	for _, name := range set.Names {
		if _, known := c.graph.Find(name); c.fromFiles > 0 && !known {
			strays = append(strays, name)
		}
		c.sampled = append(c.sampled, c.graph.Node(name))
	}
	if len(strays) > 0 {
		names := diag.Names(len(strays), func(i int) string { return strays[i] })
		c.warn(c.errorf(l.tokens[0], diag.StrayNode, "the samples add nodes that the graph lacks: %s", names).
			WithFix("%s", c.hint(strays[0], c.graph.Names[:c.fromFiles], "if that is meant, declare them with node lines")))
	}
	c.measured, c.independent = set, l.Independent
}

// runs returns the measurements by node.
func (c *checker) runs() [][]float64 {
	runs := make([][]float64, len(c.measured.Runs))
	for r, measured := range c.measured.Runs {
		runs[r] = slices.Repeat([]float64{math.NaN()}, len(c.graph.Names))
		for k, x := range measured {
			runs[r][c.sampled[k]] = x
		}
	}
	return runs
}
