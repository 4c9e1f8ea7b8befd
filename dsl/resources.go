package dsl

import (
	"os"
	"slices"
	"strings"

	"sgpc/internal/confidence"
	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// maxResources keeps a careless line from multiplying the memory of a large graph.
const maxResources = 64

// A figure is a number, such as a cost or a covariance, and where it is given.
type figure struct {
	at    textfile.Word
	value float64
}

// A resource gathers what the statements say of one resource.
type resource struct {
	// view is the result, in the form of [ir.Problem.View].
	view ir.Problem
	// at is its name in the resources line.
	at textfile.Word
	// given holds the keywords of its statements that may occur only once.
	given map[string]textfile.Word

	// files holds a further resource's weights from graph files.
	files    graphfile.Graph
	declared map[int]declaration
	fallback graphfile.Weight
	measured *samples.Set
	// request is what the samples statement says of the columns.
	request field.Request
	// sampled gives the node of each name in measured.
	sampled     []int
	independent bool
	pairs       map[[2]int]figure

	// confidence is the model's, and effect says what it did.
	confidence float64
	effect     string

	// layers gather what is said "on" each kind of machine, or are nil.
	layers []*resource
	// standsIn holds the nodes whose plain weight is only the lightest of those on kinds.
	standsIn map[int]bool

	// The rest is for a layer. Its resource is plain, and at is the first name of its kind.
	plain *resource
	kind  int
	// stated has what all statements together say of each node.
	stated []graphfile.Weight
	// processor has, by name, the weights on an SDF3 processor type of the file's actors.
	processor map[string]graphfile.Weight
	costs     map[int]figure
	// serial says how alike its runs in a row are.
	serial confidence.Serial
}

func newResource(name string) *resource {
	return &resource{
		view:  ir.Problem{ResourceName: name},
		given: map[string]textfile.Word{}, declared: map[int]declaration{}, pairs: map[[2]int]figure{},
		standsIn: map[int]bool{}, processor: map[string]graphfile.Weight{}, costs: map[int]figure{},
	}
}

func (r *resource) has(keyword string) bool {
	_, ok := r.given[keyword]
	return ok
}

// inherited lists the statements that, without "for", hold for every resource
// that has none of its own.
var inherited = []string{"risk", "distribution", "confidence"}

func (r *resource) inherit(common *resource) {
	if !r.has("risk") {
		r.view.Risk = common.view.Risk
	}
	if !r.has("distribution") {
		r.view.Distribution = common.view.Distribution
	}
	if !r.has("confidence") {
		r.view.Confidence, r.view.EffectiveRuns = common.view.Confidence, common.view.EffectiveRuns
	}
	for keyword, at := range common.given {
		if !r.has(keyword) && slices.Contains(inherited, keyword) {
			r.given[keyword] = at
		}
	}
}

func (c *checker) nameResources(l *line) {
	if len(l.Resources) > maxResources {
		c.add(c.errorf(l.at(l.Resources[maxResources]), diag.TooLarge, "a model may have at most %d resources",
			maxResources))
		c.salvage(l)
		return
	}
	var named []*resource
	for _, captured := range l.Resources {
		t := l.at(captured)
		switch name, ok := c.name(t); {
		case !ok:
			c.salvage(l)
		case slices.Contains(resourceNames(named), name):
			c.add(c.errorf(t, diag.Duplicate, "resource %q is listed twice", name))
		default:
			named = append(named, newResource(strings.Clone(name)))
			named[len(named)-1].at = t.Word
		}
	}
	if !c.broken["resources"] {
		c.resources = named
	}
}

func resourceNames(resources []*resource) (names []string) {
	for _, r := range resources {
		names = append(names, r.view.ResourceName)
	}
	return names
}

// eachFor is [checker.each] for statements that are about a resource.
func (c *checker) eachFor(keyword string, do func(*line, *resource)) {
	c.each(keyword, func(l *line) {
		r := c.resourceOf(l)
		if r == nil {
			return
		}
		if once[keyword] != "" && (l.Share == nil || !given(l.Share.Overall)) {
			if earlier, again := r.given[keyword]; again {
				c.add(c.repeated(l, earlier))
				return
			}
			r.given[keyword] = l.tokens[0].Word
		}
		do(l, r)
	})
}

// resourceOf returns the resource or the layer that a line is about, or nil after a mistake.
func (c *checker) resourceOf(l *line) *resource {
	if r := c.forResource(l); r != nil {
		return c.onKind(l, r)
	}
	return nil
}

func (c *checker) forResource(l *line) *resource {
	switch {
	case !given(l.For) && slices.Contains(inherited, l.keyword):
		return c.common
	case !given(l.For) || c.listsFor(l):
		return c.resources[0]
	}
	t := l.at(l.For)
	name, ok := c.name(t)
	if i := slices.IndexFunc(c.resources, func(r *resource) bool { return r.view.ResourceName == name }); ok && i >= 0 {
		return c.resources[i]
	}
	if ok && !c.broken["resources"] {
		example := "cpu " + spelling(name)
		if strings.EqualFold(name, "cpu") {
			example = name + " memory"
		}
		fix := "name the resources in a line such as: resources " + example
		if names := resourceNames(c.resources); c.has("resources") {
			fix = spell.Hint(name, names, "the resources are "+diag.Names(names))
		}
		c.add(c.errorf(t, diag.UnknownResource, "unknown resource %q", name).WithFix("%s", fix))
	}
	c.salvage(l)
	return nil
}

// mayListFor reports whether a line's "for B" could be two more files.
func (l *line) mayListFor() bool {
	return l.keyword == "samples" && given(l.For) && !given(l.Independent) && !given(l.LateOn)
}

// listsFor reports whether they are: the model has no resources, and there is a
// file called "for".
func (c *checker) listsFor(l *line) bool {
	if !l.mayListFor() || c.has("resources") {
		return false
	}
	_, err := os.Stat(c.resolve(l.tokens[len(l.tokens)-2].value))
	return err == nil
}

// suffix names a resource in a message, if the model has several, and a layer's kind.
func (c *checker) suffix(r *resource) string {
	if r.plain != nil {
		return " on " + diag.Quote(c.machines[r.kind].Name) + c.suffix(r.plain)
	}
	if len(c.resources) == 1 {
		return ""
	}
	return " for " + diag.Quote(r.view.ResourceName)
}

// ending is what a statement must end in to be about a resource.
func (c *checker) ending(r *resource) string {
	if r.plain != nil {
		return " on " + spelling(c.machines[r.kind].Name) + c.ending(r.plain)
	}
	if r == c.resources[0] {
		return ""
	}
	return " for " + spelling(r.view.ResourceName)
}
