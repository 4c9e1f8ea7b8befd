package brute

import (
	"iter"
	"math"
	"slices"

	"sgpc/ir"
)

// An Answer is a feasible partition with what comes first, and its cost.
type Answer struct {
	Partition       ir.Partition
	Objective, Cost float64
}

// Best returns an optimal answer to a problem with any statements. Its partition
// is nil, and its values +Inf, when there is none.
func Best(p *ir.Problem) Answer {
	best := Answer{Objective: math.Inf(1), Cost: math.Inf(1)}
	for a := range Answers(p) {
		tied := a.Objective == best.Objective || p.Minimize == ir.MinimizeCapacity && math.Abs(a.Objective-best.Objective) < 1e-12*a.Objective
		if tied && a.Cost < best.Cost || !tied && a.Objective < best.Objective {
			best = a
		}
	}
	return best
}

// Answers yields every feasible partition, on every choice of machines that
// differs by more than the order of interchangeable ones.
func Answers(p *ir.Problem) iter.Seq[Answer] {
	return func(yield func(Answer) bool) {
		e := enumeration{Problem: p, yield: yield, places: places(p)}
		for r := range p.ResourceCount() {
			e.demands = append(e.demands, Demands(p.View(r)))
		}
		for part := range Partitions(len(p.Nodes)) {
			if !keepsRules(p, part) || cyclic(p, part) {
				continue
			}
			e.part, e.sets, e.chosen = part, make([]int, slices.Max(part)+1), nil
			for u, c := range part {
				e.sets[c] |= 1 << u
			}
			if !e.choose() {
				return
			}
		}
	}
}

// An enumeration puts the clusters of one partition on machines in every way.
type enumeration struct {
	*ir.Problem
	yield   func(Answer) bool
	demands [][]float64 // by resource, and set of nodes
	places  [][]ir.Place
	part    ir.Partition
	sets    []int
	chosen  []ir.Place
}

// places lists the machines in rows of interchangeable ones.
func places(p *ir.Problem) (rows [][]ir.Place) {
	for kind := range max(len(p.Machines), 1) {
		count := len(p.Nodes) + 2*len(p.Pins)
		if len(p.Machines) > 0 && p.Machines[kind].Count > 0 {
			count = p.Machines[kind].Count
		}
		var alike []ir.Place
		for number := range count {
			at := ir.Place{Kind: kind, Number: number + 1}
			if slices.ContainsFunc(p.Pins, func(pin ir.Pin) bool { return slices.Contains(pin.Places, at) }) {
				rows = append(rows, []ir.Place{at})
			} else {
				alike = append(alike, at)
			}
		}
		rows = append(rows, alike)
	}
	return rows
}

func (e *enumeration) choose() bool {
	c := len(e.chosen)
	if c == len(e.sets) {
		return e.yield(e.answer())
	}
	for _, row := range e.places {
		i := slices.IndexFunc(row, func(at ir.Place) bool { return !slices.Contains(e.chosen, at) })
		if i < 0 || !e.suits(e.sets[c], row[i]) {
			continue
		}
		if e.chosen = append(e.chosen, row[i]); !e.choose() {
			return false
		}
		e.chosen = e.chosen[:c]
	}
	return true
}

func (e *enumeration) suits(set int, at ir.Place) bool {
	for r, demands := range e.demands {
		if demands[set] > room(e.Problem, r, at.Kind)*(1+1e-12) {
			return false
		}
	}
	return !slices.ContainsFunc(e.Pins, func(pin ir.Pin) bool {
		return set>>pin.Node&1 == 1 && !slices.Contains(pin.Places, at) && !slices.Contains(pin.Places, ir.Place{Kind: at.Kind})
	})
}

func (e *enumeration) answer() (a Answer) {
	for _, c := range e.part {
		a.Partition = append(a.Partition, (e.chosen[c].Number-1)*max(len(e.Machines), 1)+e.chosen[c].Kind)
	}
	for _, edge := range e.Edges {
		if e.part[edge.U] != e.part[edge.V] {
			a.Cost += edge.Cost
		}
	}
	needed := 0.0
	for c, at := range e.chosen {
		needed = max(needed, e.demands[0][e.sets[c]]/speed(e.Problem, at.Kind))
		if len(e.Machines) > 0 {
			a.Cost += e.Machines[at.Kind].Cost
		}
	}
	a.Objective = []float64{ir.MinimizeCut: a.Cost, ir.MinimizeClusters: float64(len(e.sets)), ir.MinimizeCapacity: needed}[e.Minimize]
	return a
}

func speed(p *ir.Problem, kind int) float64 {
	if len(p.Machines) == 0 || p.Machines[kind].Speed == 0 {
		return 1
	}
	return p.Machines[kind].Speed
}

// room returns the most demand in resource r that a kind of machine takes.
func room(p *ir.Problem, r, kind int) float64 {
	capacity := p.View(r).Capacity
	if len(p.Machines) > 0 && r < len(p.Machines[kind].Capacities) && p.Machines[kind].Capacities[r] > 0 {
		capacity = p.Machines[kind].Capacities[r]
	}
	switch {
	case r > 0:
		return capacity
	case p.Minimize == ir.MinimizeCapacity:
		return math.Inf(1)
	}
	return capacity * speed(p, kind)
}

// cyclic closes the arcs between clusters transitively, and looks for a loop.
func cyclic(p *ir.Problem, part ir.Partition) bool {
	var reach [32]int
	for _, a := range p.Arcs {
		if part[a.From] != part[a.To] {
			reach[part[a.From]] |= 1 << part[a.To]
		}
	}
	for via := range min(len(part), len(p.Arcs)*len(part)) {
		for c := range part {
			if reach[c]>>via&1 == 1 {
				reach[c] |= reach[via]
			}
		}
	}
	return slices.ContainsFunc(part, func(c int) bool { return reach[c]>>c&1 == 1 })
}

// overflows returns in how many measured runs a cluster may exceed its capacity.
func overflows(p *ir.Problem) int {
	n := float64(len(p.Runs))
	if p.Confidence == 0 {
		return int(p.Risk*n + 1e-9)
	}
	k, term := 0, math.Pow(1-p.Risk, n)
	for total := term; total <= 1-p.Confidence; total += term {
		term *= (n - float64(k)) / float64(k+1) * p.Risk / (1 - p.Risk)
		k++
	}
	return k - 1
}

func measuredDemands(p *ir.Problem) []float64 {
	demands := make([]float64, 1<<len(p.Nodes))
	for set := range demands {
		totals := make([]float64, len(p.Runs))
		for i, run := range p.Runs {
			for u, x := range run {
				totals[i] += x * float64(set>>u&1)
			}
		}
		slices.Sort(totals)
		demands[set] = totals[len(totals)-1-overflows(p)]
	}
	return demands
}
