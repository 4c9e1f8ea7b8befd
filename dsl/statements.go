package dsl

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"

	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// A Statement is a line of a model, without its comment. For one of the [Options] it is
// the flag that sets it, such as "--capacity 10", with no file and no line.
type Statement struct {
	File string `json:"file"`
	Line int    `json:"line"`
	Text string `json:"text"`
}

// A constraint is one thing that a statement demands.
type constraint struct {
	keyword string
	// index is the place in the problem's list of such things, which may be the machines.
	index, resource int
}

// A rulebook gathers the statements that can make a model infeasible.
type rulebook struct {
	rules   []Statement
	demands [][]constraint
	// numbers has the place of each in rules.
	numbers map[Statement]int
}

func (b *rulebook) enter(s Statement, demand constraint) {
	i, known := b.numbers[s]
	if !known {
		i, b.numbers[s] = len(b.rules), len(b.rules)
		b.rules, b.demands = append(b.rules, s), append(b.demands, nil)
	}
	b.demands[i] = append(b.demands[i], demand)
}

// constrain notes what the line with the given word demands.
func (c *checker) constrain(at textfile.Word, demands ...constraint) {
	text := c.file.LineAt(strings.LastIndexByte(c.file.Text[:at.Offset], '\n') + 1)
	if strings.Contains(text.Text, "#") {
		_, comment, _ := lex(c.file, text, nil)
		text.Text = strings.TrimSuffix(text.Trimmed().Text, comment)
	}
	s := Statement{Text: strings.Clone(text.Trimmed().Text)}
	s.File, s.Line = c.locate(at)
	for _, demand := range demands {
		c.enter(s, demand)
	}
}

func (c *checker) constrainByFlag(flag string, value float64, demand constraint) {
	c.enter(Statement{Text: "--" + flag + " " + number.Format(value)}, demand)
}

// constrainLimits notes where the limits come from, once options and defaults have settled them.
func (c *checker) constrainLimits() {
	note := func(at textfile.Word, flag float64, demand constraint) {
		if flag != 0 {
			c.constrainByFlag(demand.keyword, flag, demand)
		} else if at.Text != "" {
			c.constrain(at, demand)
		}
	}
	for i, r := range c.resources {
		capacity, risk := c.options.Capacity, c.options.Risk
		if i > 0 {
			capacity = 0
		}
		if i > 0 && r.given["risk"] != c.common.given["risk"] {
			risk = 0
		}
		note(r.given["capacity"], capacity, constraint{"capacity", 0, i})
		note(r.given["risk"], risk, constraint{"risk", 0, i})
		note(r.given["least"], 0, constraint{"least", 0, i})
		if r.view.Distribution == ir.Any {
			note(r.given["distribution"], 0, constraint{"any", 0, i})
		}
		for kind, m := range c.machines {
			note(m.given[feature{"capacity", i}], 0, constraint{"machine capacity", kind, i})
		}
	}
	for kind, m := range c.machines {
		if m.Count > 0 {
			note(cmp.Or(m.given[feature{key: "count"}], m.at), 0, constraint{"count", kind, 0})
		}
	}
	note(c.overall, 0, constraint{keyword: "overall"})
	note(c.first["clusters"], float64(c.options.Clusters), constraint{keyword: "clusters"})
	note(c.first["acyclic"], 0, constraint{keyword: "acyclic"})
	note(c.first["connected"], 0, constraint{keyword: "connected"})
}

// publishRules puts the rules into s in the order of their lines, with the flags last.
func (c *checker) publishRules(s *Source) {
	ranks := map[string]int{"": len(c.parts)}
	for i, p := range slices.Backward(c.parts) {
		ranks[p.name] = i
	}
	s.Rules = slices.SortedStableFunc(slices.Values(c.rules), func(a, b Statement) int {
		return cmp.Or(ranks[a.File]-ranks[b.File], a.Line-b.Line)
	})
	s.Requirements = make([]Statement, len(s.Problem.Requirements))
	s.Spreads = make([]Statement, len(s.Problem.Spreads))
	for _, rule := range s.Rules {
		demands := c.demands[c.numbers[rule]]
		s.demands = append(s.demands, demands)
		for _, demand := range demands {
			switch demand.keyword {
			case "require":
				s.Requirements[demand.index] = rule
			case "spread":
				s.Spreads[demand.index] = rule
			}
		}
	}
}

// Without returns the problem that is left without the [Source.Rules] of these numbers.
// Whatever is feasible stays so as more are left out. Only feasibility is kept, not costs.
//
// Without its capacity a cluster has room for everything, and without its risk it need
// only fit at a risk of one half. A kind of machine without its count has any number,
// unless a spread needs the zone of each. The result shares memory with s.Problem.
func (s *Source) Without(rules ...int) *ir.Problem {
	gone := map[constraint]bool{}
	for _, i := range rules {
		for _, demand := range s.demands[i] {
			gone[demand] = true
		}
	}
	p := *s.Problem
	p.Together, p.Apart = remaining(p.Together, "together", gone), remaining(p.Apart, "apart", gone)
	p.Pins, p.Spreads = remaining(p.Pins, "pin", gone), remaining(p.Spreads, "spread", gone)
	p.Requirements = remaining(p.Requirements, "require", gone)
	p.Connected = p.Connected && !gone[constraint{keyword: "connected"}]
	zeroIf(&p.MaxClusters, gone[constraint{keyword: "clusters"}])
	zeroIf(&p.Arcs, gone[constraint{keyword: "acyclic"}])
	zeroIf(&p.MoveLimit, gone[constraint{keyword: "moves"}])
	zeroIf(&p.OverallRisk, gone[constraint{keyword: "overall"}])
	p.Machines, p.Resources = slices.Clone(p.Machines), slices.Clone(p.Resources)
	for kind := range p.Machines {
		m := &p.Machines[kind]
		m.Capacities = slices.Clone(m.Capacities)
		if gone[constraint{"count", kind, 0}] && (len(p.Spreads) == 0 || p.ZoneOf(ir.Place{Kind: kind}) >= 0) {
			m.Count, m.Mesh, p.Distances = 0, ir.Mesh{}, nil
		}
	}
	if p.Minimize == ir.MinimizeCapacity && p.ClusterLimit() == 0 {
		p.Minimize, gone[constraint{keyword: "capacity"}] = ir.MinimizeCut, true
	}
	first := ir.Resource{Capacity: p.Capacity, Risk: p.Risk, Confidence: p.Confidence, Distribution: p.Distribution,
		Least: p.Least}
	s.relax(&p, 0, &first, gone)
	p.Capacity, p.Risk, p.Least = first.Capacity, first.Risk, first.Least
	p.Confidence, p.Distribution = first.Confidence, first.Distribution
	for r := range p.Resources {
		s.relax(&p, r+1, &p.Resources[r], gone)
	}
	return &p
}

func remaining[T any](list []T, keyword string, gone map[constraint]bool) (left []T) {
	for i, item := range list {
		if !gone[constraint{keyword, i, 0}] {
			left = append(left, item)
		}
	}
	return left
}

func zeroIf[T any](field *T, gone bool) {
	if gone {
		*field = *new(T)
	}
}

// relax lifts the limits of resource r that are gone.
func (s *Source) relax(p *ir.Problem, r int, limits *ir.Resource, gone map[constraint]bool) {
	zeroIf(&limits.Least, gone[constraint{"least", 0, r}])
	// An overall risk stands in for a risk of 0.
	if gone[constraint{"risk", 0, r}] || limits.Risk == 0 && gone[constraint{keyword: "overall"}] {
		limits.Risk, limits.Confidence = 0.5, 0
	}
	riskless := p.OverallRisk == 0 && limits.Risk == 0.5 && s.Problem.View(r).Risk != 0.5
	if limits.Distribution == ir.Any && (riskless || gone[constraint{"any", 0, r}]) {
		limits.Distribution = ir.Normal
	}
	room := sync.OnceValue(func() float64 { return roomForAll(s.Problem, r) })
	if gone[constraint{"capacity", 0, r}] {
		limits.Capacity = max(limits.Capacity, room())
	}
	for kind, m := range p.Machines {
		if gone[constraint{"machine capacity", kind, r}] {
			m.Capacities[r] = max(m.Capacities[r], room())
		}
	}
}

// roomForAll returns a capacity of resource r that no cluster can miss. By Chebyshev's
// inequality, it also leaves all but a thousandth of an overall risk to the other resources.
func roomForAll(p *ir.Problem, r int) float64 {
	room := 0.0
	for kind := range p.Kinds() {
		v := p.ViewOn(r, kind).Flat(0)
		risk := cmp.Or(v.Risk, 1)
		if p.OverallRisk > 0 {
			risk = min(risk, p.OverallRisk/1000/float64(len(p.Nodes)))
		}
		total := v.Least
		for u, node := range v.Nodes {
			most := math.Abs(node.Mean) + math.Sqrt(v.Variance(u)/risk)
			for _, run := range v.Runs {
				most = max(most, run[u])
			}
			total += most
		}
		room = max(room, total/p.SpeedOf(r, kind))
	}
	return cmp.Or(math.Ceil(2*room), 1)
}
