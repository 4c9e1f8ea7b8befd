package dsl

import (
	"math"
	"os"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
)

// A series is what the runs lines say of one node.
type series struct {
	name   string
	at     textfile.Word
	values []float64
}

// gatherRuns reads the samples and runs statements. New nodes are added in the
// order of the resources.
func (c *checker) gatherRuns() {
	c.eachFor("samples", c.samples)
	inline := c.runsLines()
	for i, r := range c.weighed() {
		what := "the samples"
		if len(inline[r]) > 0 {
			what = "the runs"
			c.addSeries(r, inline[r])
		}
		if r.measured != nil {
			expected := c.fromFiles > 0 || i > 0 && c.resources[0].measured != nil
			fix := c.graph.NamingFix(r.measured.Names)
			r.sampled = c.admit(r.given["samples"], what, r.measured.Names, expected, fix)
		}
	}
}

func (c *checker) samples(l *line, r *resource) {
	files := l.tokens[1 : 1+len(l.Samples)]
	if c.listsOptions(l) {
		files = l.tokens[1 : 1+len(files)+2*len(l.Columns)]
		plain := *l.statement
		plain.Columns = nil
		l = &line{statement: &plain, keyword: l.keyword, tokens: l.tokens}
	}
	_, request, sound := c.fileOptions(l, 1+len(files))
	if c.listsFor(l) {
		files = l.tokens[1:]
	}
	set, complete := samples.NewSet(func(name string) bool {
		_, ok := c.graph.Find(name)
		return ok
	}), sound
	request.Resource, request.Resources = r.view.ResourceName, resourceNames(c.resources)
	request.Independent = given(l.Independent)
	set.Request, r.request = request, request
	for _, t := range files {
		for _, path := range matches(c.resolve(t.value)) {
			f, ok := c.open(t, path)
			if complete = ok && c.ok(set.Read(f)) && complete; ok {
				c.collect(f)
			}
		}
		if isFor(t) && c.has("resources") && !complete {
			break // what follows is no file either
		}
	}
	if !complete || !c.ok(set.Finish()) {
		c.blind = true
		return
	}
	c.warnings = append(c.warnings, set.Warnings...)
	c.addSuiteSetups(l.tokens[0].Word, request, set.Setups)
	if r.measured, r.independent = set, given(l.Independent); r.independent {
		r.given["independent"] = l.at(l.Independent).Word
	}
}

// listsOptions reports whether what reads as the options of a samples line are
// more files, such as one called run.
func (c *checker) listsOptions(l *line) bool {
	options := l.tokens[1+len(l.Samples):][:2*len(l.Columns)]
	return len(options) > 0 && !slices.ContainsFunc(options, func(t token) bool {
		info, err := os.Stat(c.resolve(t.value))
		return err != nil || info.IsDir()
	})
}

// runsLines reads the runs lines. A node's later lines continue its first.
func (c *checker) runsLines() map[*resource][]*series {
	type key struct {
		*resource
		node string
	}
	lists, index := map[*resource][]*series{}, map[key]*series{}
	c.eachFor("runs", func(l *line, r *resource) {
		t := l.at(l.Runs[0])
		name, ok := c.name(t)
		if !ok {
			c.blind = true
			return
		}
		s := index[key{r, name}]
		if s == nil {
			s = &series{name: name, at: t.Word}
			index[key{r, name}], lists[r] = s, append(lists[r], s)
		}
		for _, captured := range l.Runs[1:] {
			x, _ := c.number(l.at(captured))
			s.values = append(s.values, x)
		}
	})
	return lists
}

// addSeries makes the runs lines the resource's samples.
func (c *checker) addSeries(r *resource, list []*series) {
	first := list[0]
	if at, ok := r.given["samples"]; ok {
		c.add(c.file.Errorf(first.at, diag.Conflict, "%s already gives the runs%s", c.lineOf(at), c.suffix(r)).
			WithFix("keep all the runs in files, or all in runs lines"))
		c.blind = true
		return
	}
	names, runs := make([]string, len(list)), make([][]float64, len(first.values))
	for k, s := range list {
		if len(s.values) != len(runs) {
			if !c.broken["runs"] {
				c.add(c.file.Errorf(s.at, diag.WrongCount, "the number of runs is %d for node %q, but %d for node %q",
					len(s.values), s.name, len(runs), first.name).
					WithFix("give every node one value for each run"))
			}
			c.blind = true
			return
		}
		for i, x := range s.values {
			runs[i] = append(runs[i], x)
		}
		names[k] = s.name
	}
	r.measured, r.given["samples"] = samples.Of(c.file.Name, names, runs), first.at
}

// samplesOf returns what [Source] tells of a resource's runs, and warns of their faults.
func (c *checker) samplesOf(r *resource) Samples {
	if r.measured == nil {
		return Samples{}
	}
	c.warnings = append(c.warnings, r.measured.Doubts(r.view.Risk, r.confidence, r.view.Distribution)...)
	return Samples{
		Runs: byNode(r.measured, r.sampled, len(c.graph.Names)), Confidence: r.confidence, Effect: r.effect,
		EffectiveRuns: r.serial.Runs, Autocorrelation: r.serial.Correlation, Timing: r.measured.Timing,
	}
}

// byNode returns the runs with a column for each of n nodes. Place gives the node
// of each name in the set, or -1.
func byNode(set *samples.Set, place []int, n int) [][]float64 {
	runs := make([][]float64, len(set.Runs))
	for i, measured := range set.Runs {
		runs[i] = slices.Repeat([]float64{math.NaN()}, n)
		for k, x := range measured {
			if place[k] >= 0 {
				runs[i][place[k]] = x
			}
		}
	}
	return runs
}
