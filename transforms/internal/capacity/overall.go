package capacity

// The resources are independent, so an overall risk R holds if their hazards h(r), each
// −log(1 − chance), add up to at most that of R.
//
// Measured runs. A binary for each run lets any cluster overflow in it. The hazard is convex
// in their number, so its chords are exact.
//
// Moments. The hazards of independent clusters add up over the list (list.go). Where clusters
// depend on each other their risks add up, and h(r) lies above the tangents of the hazard at
// that sum. The tangent at R is exact if r alone is uncertain. Otherwise there are enough
// to be within tangentError of the hazard.

import (
	"fmt"
	"math"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/overall"
	"sgpc/ir"
)

const (
	// whole is the hazard of the overall risk in the unit of the rows.
	whole = 100
	// tangentError is a share of that, and below a solver's tolerance for a binary.
	tangentError = 1e-7
	// faintest is the least coefficient that solvers keep.
	faintest = 2e-9
)

// uncertain lists the resources in which a cluster that fits may still overflow.
func uncertain(in *instance.Instance) (resources []int) {
	for r, s := range in.Weights.Resources {
		if in.OverallRisk > 0 && (s.Overflows > 0 || in.Weights.Varies(r)) {
			resources = append(resources, r)
		}
	}
	return resources
}

// A maximum is a column that is at least each of some sums, and in a start the largest.
type maximum struct {
	m      *ir.Model
	column int
	sums   []ir.Affine
}

func addMaximum(m *ir.Model, name string, upper float64) *maximum {
	x := &maximum{m: m, column: linear.AddContinuous(m, name, 0, upper)}
	m.Define(func(values []float64) {
		for _, sum := range x.sums {
			values[x.column] = max(values[x.column], sum.Value(values))
		}
	})
	return x
}

// above takes over the expression.
func (x *maximum) above(sum *linear.Expression) {
	x.sums = append(x.sums, sum.Affine)
	sum.Add(-1, x.column).Emit(x.m, x.m.Columns[x.column].Name, ir.AtMost, 0)
}

func constant(value float64) *linear.Expression {
	return new(linear.Expression).Add(value, linear.Always)
}

// An overallWriter adds the rows of an overall risk.
type overallWriter struct {
	*Writer
	v    term.Variables
	list []candidate
	// unit is what hazards and risks are multiplied by.
	unit float64
}

// AddOverall adds the rows of the overall risk, if there is one, to a model with slots.
func (w *Writer) AddOverall(v term.Variables) error {
	list, err := listClusters(w.in)
	if list != nil {
		err = addList(v, list, len(w.in.Nodes))
	}
	o, resources := overallWriter{w, v, list, whole / overall.Hazard(w.in.OverallRisk)}, uncertain(w.in)
	var total linear.Expression
	for i := 0; err == nil && i < len(resources); i++ {
		r, name := resources[i], ""
		if len(resources) > 1 {
			name = fmt.Sprint("_", r+1)
		}
		if listed(w.in, r) {
			var hazard int
			hazard, err = o.addMoments(r, name)
			total.Add(1, hazard)
		} else if late := o.addLateRuns(r, name); len(resources) > 1 {
			total.Add(1, o.addChords(r, name, late))
		}
	}
	total.Emit(w.m, "overall", ir.AtMost, whole)
	return err
}

// addLateRuns returns the column of their number.
func (o overallWriter) addLateRuns(r int, name string) int {
	runs := o.in.Weights.Resources[r].Runs
	o.m.Comments = append(o.m.Comments, fmt.Sprintf("late%s_R is 1 if a cluster may exceed the capacity%s in run R.",
		name, Of(o.in.Problem, r)))
	var sum linear.Expression
	for run := range runs {
		o.late[r] = append(o.late[r], o.m.AddBinary(fmt.Sprintf("late%s_%d", name, run+1), 0))
		sum.Add(1, o.late[r][run])
	}
	o.v.Define(func(part ir.Partition, values []float64) { o.fillLate(r, part, values) })
	count := addMaximum(o.m, "late_runs"+name, float64(overall.LateRuns(o.in.OverallRisk, runs)))
	count.above(&sum)
	return count.column
}

func (o overallWriter) fillLate(r int, slots ir.Partition, values []float64) {
	in, kinds := o.in, o.v.Slots()
	sums, part := in.Weights.NewSums(), make(ir.Partition, len(slots))
	for u, slot := range slots {
		sums.Move(u, slot)
		part[u] = in.ClusterOn(ir.Place{Kind: kinds[slot], Number: slot + 1})
	}
	least := in.Objective(part)
	for slot, kind := range kinds {
		s := &in.Weights.On(kind).Resources[r]
		limit := s.Limit(kind)
		if math.IsInf(limit.Capacity, 1) {
			limit.Capacity = least * in.SpeedOf(r, kind)
		}
		for run, total := range sums.Totals(r, kind, slot, load.None, load.None) {
			if total > limit.Most() {
				values[o.late[r][run]] = 1
			}
		}
	}
}

// addChords returns the column of a measured resource's hazard.
func (o overallWriter) addChords(r int, name string, late int) int {
	runs, hazard := o.in.Weights.Resources[r].Runs, addMaximum(o.m, "hazard"+name, whole)
	at := func(count int) float64 { return o.unit * overall.Hazard(float64(count)/float64(runs)) }
	for count := range overall.LateRuns(o.in.OverallRisk, runs) {
		slope := at(count+1) - at(count)
		hazard.above(constant(at(count)-slope*float64(count)).Add(slope, late))
	}
	return hazard.column
}

// addMoments returns the column of a listed resource's hazard.
func (o overallWriter) addMoments(r int, name string) (int, error) {
	overList := func(of func(risk float64) float64) *linear.Expression {
		sum := constant(0)
		for _, c := range o.list {
			if coefficient := o.unit * of(c.risks[r]); coefficient >= faintest {
				sum.Add(coefficient, c.column)
			}
		}
		return sum
	}
	dependent, err := o.addDependence(r, name)
	var risks *maximum
	if dependent != linear.Never {
		risks = addMaximum(o.m, "risks"+name, whole)
		risks.above(overList(func(risk float64) float64 { return risk }))
	}
	hazard := addMaximum(o.m, "hazard"+name, whole)
	hazard.above(overList(overall.Hazard))
	for at := o.in.OverallRisk; risks != nil && at > 0; at -= tangentStep(o.in) {
		slope := 1 / (1 - at)
		intercept := o.unit * (overall.Hazard(at) - slope*at)
		most := intercept + slope*whole
		hazard.above(constant(intercept-most).Add(slope, risks.column).Add(most, dependent))
	}
	return hazard.column, err
}

// tangentStep is the distance between the risks at which the hazard has a tangent.
func tangentStep(in *instance.Instance) float64 {
	if len(uncertain(in)) == 1 {
		return in.OverallRisk
	}
	return (1 - in.OverallRisk) * math.Sqrt(8*tangentError*overall.Hazard(in.OverallRisk))
}

// addDependence returns a column or a stand-in that is 1 if the clusters' risks add up.
func (o overallWriter) addDependence(r int, name string) (int, error) {
	if o.in.Weights.Resources[r].Distribution == ir.Any {
		return linear.Always, nil
	}
	var dependent *maximum
	for _, d := range o.in.Term(term.OverallRisk).(*overall.Risk).Dependences {
		if d.Resource != r {
			continue
		}
		if dependent == nil {
			dependent = addMaximum(o.m, "dependent"+name, 1)
		}
		cuts, err := o.cutsOf(d.Ties)
		if err != nil {
			return linear.Never, err
		}
		for _, use := range o.usesOf(d.Kinds) {
			for _, cut := range cuts {
				dependent.above(constant(-1).Add(1, use).Add(1, cut))
			}
		}
	}
	if dependent == nil {
		return linear.Never, nil
	}
	return dependent.column, nil
}

// cutsOf returns columns of which one is 1 if a tie is cut, or if there are no ties.
func (o overallWriter) cutsOf(ties [][]int) (columns []int, err error) {
	if ties == nil {
		return []int{linear.Always}, nil
	}
	for _, tie := range ties {
		for _, u := range tie[1:] {
			cut, err := o.v.Cut(tie[0], u)
			if err != nil {
				return nil, err
			}
			columns = append(columns, cut)
		}
	}
	return columns, nil
}

// usesOf returns columns of which one is 1 if one of these kinds is in use, or if none is given.
func (o overallWriter) usesOf(kinds []bool) (columns []int) {
	if kinds == nil {
		return []int{linear.Always}
	}
	for slot, kind := range o.v.Slots() {
		if kinds[kind] {
			columns = append(columns, o.v.Used(slot))
		}
	}
	return columns
}

// Overall is the most that [Writer.AddOverall] builds for so many slots.
func (s *Sizer) Overall(slots int) (size linear.Estimate) {
	if list, _ := listClusters(s.in); list != nil {
		size = listSize(s.in, list, float64(slots))
	}
	for _, r := range uncertain(s.in) {
		runs := float64(s.in.Weights.Resources[r].Runs)
		rows := 4 + runs
		if listed(s.in, r) {
			rows += s.in.OverallRisk/tangentStep(s.in) + float64(len(s.in.Nodes)*(1+slots))
		}
		size = size.Plus(linear.Estimate{Columns: 3 + runs, Rows: rows, Nonzeros: 3 * rows})
	}
	return size
}
