package distance

import (
	"math"
	"slices"
	"strconv"

	"sgpc/internal/term"
	"sgpc/ir"
)

// mostStored is the number of classes up to which every distance is stored.
const mostStored = 1024

// A Table gives the distances between kinds of machine. Kinds that no distance tells
// apart, such as the machines of a zone, form a class. It never changes.
type Table struct {
	// Class gives each kind's class, and Classes is their number.
	Class   []int32
	Classes int
	// Least and Most bracket the distance between any two machines.
	Least, Most float64

	network *ir.Network
	// ends has two different machines of each class, or its only one twice.
	ends [][2]ir.Place
	// several is true of a class with more than one machine.
	several []bool
	stored  []float64
	// values has every distance that occurs, in rising order, and perhaps others.
	values []float64
	// mesh has rows if all machines form one, with no other distances.
	mesh ir.Mesh
}

// NewTable returns that of a valid problem, or nil if it gives no distances.
func NewTable(p *ir.Problem, kinds term.Kinds) *Table {
	network := p.Network()
	if network == nil {
		return nil
	}
	t := &Table{network: network}
	if len(p.Machines) == 1 && len(p.Distances) == 0 {
		t.mesh = p.Machines[0].Mesh
	}
	number := map[int]int32{}
	for kind, label := range classify(p, kinds) {
		at := kinds.Places[kind]
		class, seen := number[label]
		if !seen {
			class = int32(len(t.ends))
			number[label] = class
			t.ends = append(t.ends, [2]ir.Place{at, at})
			t.several = append(t.several, false)
		}
		t.ends[class][1] = at
		t.several[class] = seen || kinds.Counts[kind] != 1
		t.Class = append(t.Class, class)
	}
	t.Classes = len(t.ends)
	if t.Classes <= mostStored {
		t.store()
	} else {
		t.foresee(p)
	}
	return t
}

// classify gives the same label to kinds that are on no mesh, and on the same sides of
// every distance.
func classify(p *ir.Problem, kinds term.Kinds) []int {
	labels, split := make([]int, len(kinds.Places)), make([][]int, len(p.Machines))
	next := 1
	for kind, at := range kinds.Places {
		split[at.Kind] = append(split[at.Kind], kind)
		if p.Machines[at.Kind].Mesh.Rows > 0 {
			labels[kind] = next
			next++
		}
	}
	renamed := map[int]int{}
	separate := func(side []ir.Place) {
		first := next
		clear(renamed)
		for _, at := range side {
			named := split[at.Kind]
			if at.Number > 0 {
				named = []int{kinds.Of(at)}
			}
			for _, kind := range named {
				if labels[kind] >= first {
					continue
				}
				if renamed[labels[kind]] == 0 {
					renamed[labels[kind]] = next
					next++
				}
				labels[kind] = renamed[labels[kind]]
			}
		}
	}
	for _, d := range p.Distances {
		separate(d.A)
		separate(d.B)
	}
	return labels
}

// store works out every distance. A class of one machine is at the least from itself.
func (t *Table) store() {
	stored, occurs := make([]float64, t.Classes*t.Classes), map[float64]bool{}
	var values []float64
	for a := range t.Classes {
		for b := range a + 1 {
			d := t.apart(int32(a), int32(b))
			stored[a*t.Classes+b], stored[b*t.Classes+a] = d, d
			if (a != b || t.several[a]) && !occurs[d] {
				occurs[d] = true
				values = append(values, d)
			}
		}
	}
	t.stored = stored
	t.bracket(values)
	for a, several := range t.several {
		if !several {
			stored[a*t.Classes+a] = t.Least
		}
	}
}

// foresee lists the distances that could occur, without a look at every pair.
func (t *Table) foresee(p *ir.Problem) {
	values := []float64{1}
	for _, d := range p.Distances {
		values = append(values, d.Value)
	}
	for _, m := range p.Machines {
		for hops := 2; hops <= m.Mesh.Rows+m.Mesh.Columns-2; hops++ {
			values = append(values, float64(hops))
		}
	}
	t.bracket(values)
}

func (t *Table) bracket(values []float64) {
	if len(values) == 0 {
		values = []float64{1}
	}
	slices.Sort(values)
	t.values = slices.Compact(values)
	t.Least, t.Most = t.values[0], t.values[len(t.values)-1]
}

// Between returns the distance between two different machines of these kinds. On a
// nil Table it is 1.
func (t *Table) Between(a, b int) float64 {
	if t == nil {
		return 1
	}
	return t.apart(t.Class[a], t.Class[b])
}

// apart returns the distance between two different machines of these classes.
func (t *Table) apart(a, b int32) float64 {
	switch {
	case t.stored != nil:
		return t.stored[int(a)*t.Classes+int(b)]
	case t.mesh.Rows > 0:
		return float64(max(t.mesh.Hops(int(a)+1, int(b)+1), 1))
	}
	return max(t.network.Between(t.ends[a][0], t.ends[b][1]), t.Least)
}

// Units returns [term.Costs.Units] for these costs, each paid at any distance, or at
// that less 1. The table may be nil.
func (t *Table) Units(costs []float64) []float64 {
	costs = slices.DeleteFunc(slices.Clone(costs), func(cost float64) bool { return cost == 0 })
	slices.Sort(costs)
	costs = slices.Compact(costs)
	if t == nil || len(costs) == 0 {
		return costs
	}
	scale := 1.0
	finer := func(d float64) bool { return math.Round(d*scale)/scale != d }
	for scale < 1e10 && slices.ContainsFunc(t.values, finer) {
		scale *= 10
	}
	if scale == 1 {
		return costs
	}
	// Products with fractions are rounded, so the step must never pass for a whole one.
	units := []float64{1 / scale}
	for _, cost := range costs {
		unit, _ := strconv.ParseFloat(strconv.FormatFloat(cost/scale, 'g', 15, 64), 64)
		units = append(units, unit)
	}
	for _, d := range t.values {
		if d > 0 && finer(d) {
			units = append(units, d)
		}
	}
	return units
}
