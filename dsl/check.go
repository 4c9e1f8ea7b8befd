package dsl

import (
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// A checker gives statements their meaning, and gathers every mistake.
type checker struct {
	*parser
	report
	library
	rulebook
	options Options
	problem ir.Problem

	// lines holds the offsets of the well-formed lines, by keyword.
	lines map[string][]int
	// first holds the keyword of the first line of each kind, faulty or not.
	first map[string]textfile.Word
	// broken holds the keywords of lines that could not be taken in.
	broken map[string]bool
	// faulty holds the names of node lines that could not.
	faulty map[string]bool
	// unsure holds the names of nodes whose variance or covariances are in doubt
	// after a mistake. The matrices are checked without them.
	unsure map[string]bool
	// blind is set when a file or a default could not be read, so that nodes and
	// means that seem to be missing may not be.
	blind bool
	// spellingWork estimates the work done for did-you-means.
	spellingWork int

	// graph holds all the nodes and edges, with the first resource's weights from
	// graph files.
	graph *graphfile.Graph
	// fromFiles is the number of nodes that graph files gave; they come first.
	fromFiles int
	// workflow holds the edges of the graph files that are workflows.
	workflow []ir.Arc
	// chosen holds the fields that graph statements choose, by path.
	chosen map[string][]field.Names
	// distinct holds names that are like others, and that a file tells apart.
	distinct map[string]bool
	// uses holds what became of the columns of each file that was read.
	uses [][]Column
	// opened has the paths of the graphs, samples and models that were read.
	opened []string

	resources []*resource
	// common holds the risk, distribution and confidence that name no resource.
	common   *resource
	machines []*machine
	kinds    map[string]int
	// zoneNumbers has the place of each zone among the problem's.
	zoneNumbers map[string]int
	// patterns are those of the distances, each with its machines.
	patterns []ir.Zone
	// pinned has each node's name on its first pin line, and barred the kinds on which it has no weight.
	pinned map[int]textfile.Word
	barred map[int][]bool
	// overall is the number in the line that gives an overall risk.
	overall textfile.Word

	setups map[string]*setup
	// filed tells the nodes that graph files gave, once the set-ups have been moved last.
	filed []bool

	// The matchers are built for the first pattern. Matchable has the place of each name of a machine.
	nodeMatcher, machineMatcher *matcher
	matchable                   []ir.Place
	// matched counts the names that patterns were tried on.
	matched int
}

// check reads a model. Statements are taken by kind, each after those that it
// relies on, so that their order in the file does not matter.
func check(f *textfile.File, options Options) (*Source, error) {
	c := &checker{
		parser: newParser(f), options: options, graph: new(graphfile.Graph),
		lines: map[string][]int{}, first: map[string]textfile.Word{}, broken: map[string]bool{},
		faulty: map[string]bool{}, distinct: map[string]bool{}, unsure: map[string]bool{},
		resources: []*resource{newResource("")}, common: newResource(""), kinds: map[string]int{},
		pinned: map[int]textfile.Word{}, barred: map[int][]bool{}, setups: map[string]*setup{},
		library: library{parts: []part{{name: f.Name, line: 1}}}, rulebook: rulebook{numbers: map[Statement]int{}},
	}
	if isModel(f) {
		c.survey()
	} else if g := c.readGraph(f, graphfile.Options{}); g != nil {
		c.addGraph(g, f, "")
		c.uses = append(c.uses, f.Uses)
	}
	c.readLimits()
	c.readNodes()
	c.readRules()
	c.readWeights()
	c.current()
	c.moves()
	return c.finish()
}

func (c *checker) readLimits() {
	c.each("resources", c.nameResources)
	c.eachFor("capacity", c.capacity)
	c.eachFor("least", c.least)
	c.eachFor("risk", c.risk)
	c.eachFor("distribution", c.distribution)
	c.eachFor("confidence", c.confidence)
	c.each("clusters", c.clusters)
	c.each("minimize", c.minimize)
	c.eachFor("machine", c.machine)
	c.settleMachines()
	c.zones()
	c.distances()
	c.checkZoned()
}

// readNodes takes in every statement that can declare a node.
func (c *checker) readNodes() {
	c.eachFor("default", c.defaults)
	c.graphFiles()
	c.eachFor("node", c.node)
	c.gatherRuns()
	c.graph.Edges = slices.Grow(c.graph.Edges, len(c.lines["edge"]))
	c.each("edge", c.edge)
	if c.has("default") {
		c.each("net", c.declareMembers)
	}
	c.each("setup", c.declareSetup)
	c.moveSetupsLast()
	c.settleSetups()
}

func (c *checker) readRules() {
	c.each("net", c.net)
	c.each("together", c.group)
	c.each("apart", c.group)
	c.each("spread", c.group)
	c.each("pin", c.pin)
	c.each("require", c.require)
}

// readWeights settles the plain weights, and then those on kinds, which rest on them.
func (c *checker) readWeights() {
	c.warnOfLookalikes()
	c.eachDependence(true, func(*line, *resource) {}) // A kind may have no other weights than these.
	for _, r := range c.resources {
		c.weigh(r)
	}
	c.pinToWeights()
	c.settleNodeCosts()
	c.eachDependence(false, c.dependence)
	c.settleLimits()
	for _, r := range c.resources {
		c.settlePlain(r)
	}
	if len(c.errors) > 0 {
		return
	}
	layers := c.weighed()[len(c.resources):]
	for _, layer := range layers {
		c.weighLayer(layer)
	}
	c.eachDependence(true, c.dependence)
	for _, layer := range layers {
		c.settleLayer(layer)
	}
}

func (c *checker) errorf(at token, code diag.Code, format string, args ...any) Diagnostic {
	return c.file.Errorf(at.Word, code, format, args...)
}

func (c *checker) number(t token) (float64, bool) {
	x, err := c.file.Number(t.Word, textfile.LikelyPoint)
	return x, c.ok(err)
}

// positive reads a number that must be above 0. What says what it is, for the message.
func (c *checker) positive(t token, what string) (float64, bool) {
	x, ok := c.number(t)
	if ok && x <= 0 {
		c.add(c.errorf(t, diag.OutOfRange, "%s must be above 0", what))
	}
	return x, x > 0
}

// nonNegative is like [checker.positive], but allows 0.
func (c *checker) nonNegative(t token, what string) (float64, bool) {
	x, ok := c.number(t)
	if x < 0 {
		c.add(c.errorf(t, diag.OutOfRange, "%s must be at least 0", what))
	}
	return x, ok && x >= 0
}

// name checks the spelling of a name.
func (c *checker) name(t token) (string, bool) {
	switch {
	case t.value == "":
		c.add(c.errorf(t, diag.BadName, "a name cannot be empty"))
	case !t.quoted && strings.ContainsFunc(t.value, needsQuotes):
		bad := []rune(t.value[strings.IndexFunc(t.value, needsQuotes):])[0]
		c.add(c.errorf(t, diag.BadName, "a name with %q in it needs double quotes", bad).
			WithFix("separate words with blanks alone; if this is the name, write %q", t.value))
	default:
		return textfile.Name(t.value), true
	}
	return "", false
}

// hint suggests a node for an unknown name, until that has become too slow.
func (c *checker) hint(name string, names []string, fallback string) string {
	const budget = 20_000_000
	if c.spellingWork += len(names) * len(name) * (1 + len(name)/16); c.spellingWork > budget {
		return fallback
	}
	return spell.Hint(name, names, fallback)
}

func (c *checker) finish() (*Source, error) {
	c.ok(c.graph.CheckSize(c.file, 0))
	if len(c.graph.Names) == 0 && !c.blind && !c.has("node") && !c.has("edge") && !c.has("net") && !c.has("setup") {
		c.add(diag.New(c.file.Name, diag.NoNodes, "the model has no nodes").
			WithFix("add lines such as: %s", usage["node"]))
	}
	p := c.assemble().Normalized()
	if len(c.errors) == 0 {
		c.checkTotals(p)
		c.checkLeast(p)
		c.checkConnected(p)
	}
	c.relocate(c.errors)
	if err := c.err(c.file.Name); err != nil {
		return nil, err
	}
	source := &Source{Problem: p, Workflow: c.workflowArcs(), Columns: slices.Concat(c.uses...), Files: c.opened}
	for _, r := range c.resources {
		source.Samples = append(source.Samples, c.samplesOf(r))
		source.requests = append(source.requests, r.request)
	}
	source.Runs, source.patterns = source.Samples[0].Runs, c.patterns
	source.Warnings = append(c.warnings, c.file.Warnings...)
	c.relocate(source.Warnings)
	c.constrainLimits()
	c.publishRules(source)
	diag.Sort(source.Warnings, c.file.Name)
	return source, nil
}

// assemble puts the resources, machines and edges into the problem.
func (c *checker) assemble() *ir.Problem {
	p, first := &c.problem, &c.resources[0].view
	p.ResourceName, p.Nodes = first.ResourceName, first.Nodes
	p.Covariances, p.Factors, p.Runs = first.Covariances, first.Factors, first.Runs
	p.Capacity, p.Risk = first.Capacity, c.ownRisk(c.resources[0])
	p.Confidence, p.Distribution = first.Confidence, first.Distribution
	p.Least, p.EffectiveRuns = first.Least, first.EffectiveRuns
	p.Nodes = slices.Clip(p.Nodes[:c.placed()])
	for s := range p.Setups {
		p.Setups[s].Node = first.Nodes[len(p.Nodes)+s]
	}
	p.Nets, p.Connected = c.graph.Nets, c.has("connected")
	for _, r := range c.resources[1:] {
		further := r.view.AsResource()
		further.Risk = c.ownRisk(r)
		p.Resources = append(p.Resources, further)
	}
	if p.Edges = c.graph.Edges; c.has("acyclic") {
		p.Arcs = arcs(p.Edges)
	}
	return p
}
