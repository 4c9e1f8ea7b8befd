package conflict

import (
	"math"
	"slices"
	"sort"
	"strings"

	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// A dial is a number of a problem whose growth keeps every feasible partition so.
type dial struct {
	// statement sets it, with the value between these two.
	before, after string
	whole         bool
	get           func(p *ir.Problem) float64
	set           func(p *ir.Problem, value float64)
}

func dials(p *ir.Problem) []dial {
	count := func(statement string, field func(*ir.Problem) *int) dial {
		return dial{
			before: statement, whole: true,
			get: func(p *ir.Problem) float64 { return float64(*field(p)) },
			set: func(p *ir.Problem, value float64) { *field(p) = int(value) },
		}
	}
	amount := func(before, after string, field func(*ir.Problem) *float64) dial {
		return dial{
			before: before, after: after,
			get: func(p *ir.Problem) float64 { return *field(p) },
			set: func(p *ir.Problem, value float64) { *field(p) = value },
		}
	}
	all := []dial{
		count("clusters", func(p *ir.Problem) *int { return &p.MaxClusters }),
		amount("capacity", words.For(p, 0), func(p *ir.Problem) *float64 { return &p.Capacity }),
		{before: "moves limit", whole: true, get: moveLimit,
			set: func(p *ir.Problem, value float64) { p.MoveLimit = new(int(value)) }},
	}
	for r := range p.Resources {
		all = append(all, amount("capacity", words.For(p, r+1),
			func(p *ir.Problem) *float64 { return &p.Resources[r].Capacity }))
	}
	for kind, m := range p.Machines {
		machine := "machine " + words.Quote(m.Name)
		all = append(all, count(machine+" count", func(p *ir.Problem) *int { return &p.Machines[kind].Count }))
		for r := range m.Capacities {
			all = append(all, amount(machine+" capacity", words.For(p, r), func(p *ir.Problem) *float64 {
				p.Machines[kind].Capacities = slices.Clone(p.Machines[kind].Capacities)
				return &p.Machines[kind].Capacities[r]
			}))
		}
	}
	return all
}

func moveLimit(p *ir.Problem) float64 {
	if p.MoveLimit == nil {
		return math.Inf(1)
	}
	return float64(*p.MoveLimit)
}

// remedies turns up each number that a statement of the conflict sets, one at a time.
func remedies(o *oracle, without Without, statements []int) (found []Remedy) {
	// Numbers are set by few statements, and mostly at the head of a model or by flags.
	const mostRemedies, fromEachEnd = 4, 100
	if len(statements) > 2*fromEachEnd {
		statements = slices.Concat(statements[:fromEachEnd], statements[len(statements)-fromEachEnd:])
	}
	p := without()
	for _, i := range statements {
		relaxed := without(i)
		for _, d := range dials(p) {
			if len(found) == mostRemedies || d.get(relaxed) == d.get(p) || !d.whole && d.get(p) == 0 {
				continue
			}
			if value, exists := d.least(o, p, d.get(relaxed)); exists {
				keyword, digits := d.before[strings.LastIndexByte(d.before, ' ')+1:], number.Format(value)
				found = append(found, Remedy{i, keyword, digits, d.before + " " + digits + d.after})
			}
		}
	}
	return found
}

// least returns the lowest setting at which a partition was found, where an amount
// goes up to plenty in steps of its fourth digit.
func (d dial) least(o *oracle, p *ir.Problem, plenty float64) (value float64, exists bool) {
	const digits, mostSteps = 4, 1 << 50
	step := 1.0
	if !d.whole {
		step = math.Pow(10, math.Floor(math.Log10(d.get(p)))-digits+1)
	}
	valueOf := func(steps int) float64 { return number.Round(float64(steps)*step, 15) }
	at := func(steps int) *ir.Problem {
		return instance.Derive(p, func(p *ir.Problem) { d.set(p, valueOf(steps)) })
	}
	low, high := int(d.get(p)/step+0.5)+1, int(min(plenty/step+1, mostSteps))
	if d.whole {
		high = low + len(p.Nodes)
	}
	if at(low).Validate() != nil { // A mesh has no other count, and a further machine may lack a zone.
		return 0, false
	}
	part, _ := o.ask(at(high))
	if part == nil {
		return 0, false
	}
	for low < high {
		if part != nil {
			high = low + sort.Search(high-low, func(i int) bool { return at(low + i).Feasible(part) })
		}
		if middle := (low + high) / 2; middle < high {
			if part, _ = o.ask(at(middle)); part == nil {
				low = middle + 1
			}
		}
	}
	return valueOf(high), true
}
