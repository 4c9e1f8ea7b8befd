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
		near := math.Abs(a.Objective-best.Objective) < 1e-11*a.Objective
		tied := a.Objective == best.Objective || p.Minimize == ir.MinimizeCapacity && near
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
		e := enumeration{Problem: p, yield: yield, places: places(p), distance: distances(p)}
		e.scales = make([][]scale, p.ResourceCount())
		for r := range e.scales {
			for kind := range max(len(p.Machines), 1) {
				e.scales[r] = append(e.scales[r], newScale(p, r, kind))
			}
		}
		for part := range Partitions(len(p.Nodes)) {
			if !keepsRules(p, part) || cyclic(p, part) {
				continue
			}
			e.part, e.sets, e.chosen = part, make([]int, slices.Max(part)+1), nil
			for u, c := range part {
				e.sets[c] |= 1 << u
			}
			if p.Connected && slices.ContainsFunc(e.sets, func(set int) bool { return !connected(p, set) }) {
				continue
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
	yield    func(Answer) bool
	scales   [][]scale // by resource and kind
	distance func(a, b ir.Place) float64
	places   [][]ir.Place
	part     ir.Partition
	sets     []int
	chosen   []ir.Place
}

// places lists the machines in rows of interchangeable ones.
func places(p *ir.Problem) (rows [][]ir.Place) {
	named := p.Named()
	for kind := range max(len(p.Machines), 1) {
		count := len(p.Nodes) + 2*len(named) + 2
		if len(p.Machines) > 0 && p.Machines[kind].Count > 0 {
			count = p.Machines[kind].Count
		}
		var alike []ir.Place
		for number := range count {
			at := ir.Place{Kind: kind, Number: number + 1}
			if named[at] {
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
		a, feasible := e.answer()
		return !feasible || e.yield(a)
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
	for r, scales := range e.scales {
		s, whole := scales[at.Kind], withSetups(e.Problem, set)
		least := s.Least
		if r == 0 {
			least *= speed(e.Problem, at.Kind)
		}
		if s.demands[whole] > room(e.Problem, r, at.Kind)*(1+1e-12) || least > 0 && s.mean(whole) < least*(1-1e-12) {
			return false
		}
	}
	return !slices.ContainsFunc(e.Pins, func(pin ir.Pin) bool { return set>>pin.Node&1 == 1 && !among(at, pin.Places) })
}

func (e *enumeration) answer() (a Answer, feasible bool) {
	if !e.keepsPlacement() || e.Minimize != ir.MinimizeCapacity && !e.keepsOverall(0) {
		return a, false
	}
	for u := range e.part {
		a.Partition = append(a.Partition, e.number(e.at(u)))
	}
	switch a.Cost = e.cost(); e.Minimize {
	case ir.MinimizeCut:
		a.Objective = a.Cost
	case ir.MinimizeClusters:
		a.Objective = float64(len(e.sets))
	case ir.MinimizeCapacity:
		a.Objective = e.leastCapacity()
	case ir.MinimizeMoves:
		a.Objective = float64(len(e.moved()))
	}
	return a, !math.IsInf(a.Objective, 1)
}

func speed(p *ir.Problem, kind int) float64 {
	if len(p.Machines) == 0 || p.Machines[kind].Speed == 0 {
		return 1
	}
	if own := p.Machines[kind].Weights; len(own) > 0 && own[0] != nil {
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
