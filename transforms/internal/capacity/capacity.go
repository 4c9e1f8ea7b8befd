// Package capacity writes the rows that say that a cluster fits its machine, in
// every resource. Weights given by their moments become margin rows or a cone, and
// measured ones a row for each run.
package capacity

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// A Style is how random weights are written.
type Style int

// The styles. Margins cannot minimize the capacity of random weights.
const (
	Margins Style = iota
	Cones
)

// A Cluster is one cluster's part of a model.
type Cluster struct {
	Name    string
	Kind    int
	Members []linear.Member
	// Use is a column that is 1 if the cluster has a node, or [linear.Always].
	Use int
}

// A room is what a cluster has of one resource: a size times a column, which is the
// cluster's Use or the capacity that is being minimized.
type room struct {
	size   float64
	column int
}

// A resourceWriter adds the rows of one resource.
type resourceWriter interface {
	add(c Cluster, r room)
}

// A Writer adds the capacity rows of one cluster after another.
type Writer struct {
	m         *ir.Model
	in        *instance.Instance
	units     []build.Unit
	resources []resourceWriter
	// least is the column of the capacity that is minimized, which follows from the
	// clusters, or else [linear.Never].
	least    int
	clusters []Cluster
}

// NewWriter says in m's comments how the rows are to be read.
func NewWriter(m *ir.Model, in *instance.Instance, style Style) (*Writer, error) {
	w := &Writer{m: m, in: in, least: linear.Never}
	for r := range in.ResourceCount() {
		unit := build.UnitFor(typicalRoom(in, r))
		var rows resourceWriter
		switch {
		case in.Weights.Resources[r].Runs > 0:
			rows = newRunWriter(m, in, r, unit)
		case style == Margins:
			rows = newMarginWriter(m, in, r, unit)
		default:
			cone, err := NewCone(in.Original.View(r), in.Group, len(in.Nodes), unit)
			if err != nil {
				return nil, err
			}
			rows = coneWriter{cone, m}
		}
		w.units, w.resources = append(w.units, unit), append(w.resources, rows)
		if unit != 0 {
			comment(m, fmt.Sprintf("In the rows, weights%s are multiplied by 1e%d.", Of(in.Problem, r), unit))
		}
	}
	if in.Minimize == ir.MinimizeCapacity {
		w.least = m.AddColumn(ir.Column{Name: "capacity", Upper: math.Inf(1), Cost: (-w.units[0]).Of(1)})
		comment(m, "The column capacity is what every cluster fits, in the unit of the rows.")
		m.Define(w.fillLeast)
	}
	return w, nil
}

// Of names resource r in a sentence, if there are several.
func Of(p *ir.Problem, r int) string {
	if name := p.View(r).ResourceName; len(p.Resources) > 0 && name != "" {
		return " of " + name
	}
	return ""
}

// comment adds a line to m's header, once.
func comment(m *ir.Model, line string) {
	if !slices.Contains(m.Comments, line) {
		m.Comments = append(m.Comments, line)
	}
}

// typicalRoom returns the least room that any kind of machine has in resource r, or
// a guess at it where it is to be minimized.
func typicalRoom(in *instance.Instance, r int) float64 {
	if least := slices.Min(in.Weights.Resources[r].Room); !math.IsInf(least, 1) {
		return least
	}
	total, largest := 0.0, 0.0
	for u := range in.Nodes {
		size := max(in.Weights.Ceiling(r, u), -in.Weights.Node(r, u).Mean)
		total, largest = total+size, max(largest, size)
	}
	if largest == 0 {
		return 1
	}
	return max(largest, total/float64(in.MostClusters()))
}

// Add requires that the members whose columns are 1 fit together.
func (w *Writer) Add(c Cluster) {
	if w.least != linear.Never {
		w.clusters = append(w.clusters, c)
	}
	name := c.Name
	for r, rows := range w.resources {
		has := room{w.in.SpeedOf(r, c.Kind), w.least}
		if r > 0 || w.least == linear.Never {
			has = room{w.units[r].Of(w.in.Weights.Resources[r].Room[c.Kind]), c.Use}
		}
		if r > 0 {
			c.Name = name + "_" + w.in.Resources[r-1].Name
		}
		rows.add(c, has)
	}
}

func (w *Writer) fillLeast(values []float64) {
	tally := w.in.Weights.NewSums()
	for i, c := range w.clusters {
		for _, a := range c.Members {
			if linear.IsSet(linear.ValueOf(a.Column, values)) {
				tally.Move(a.Node, i)
			}
		}
		demand := tally.Demand(0, c.Kind, i, load.None, load.None) / w.in.SpeedOf(0, c.Kind)
		values[w.least] = max(values[w.least], w.units[0].Of(demand))
	}
}

// Check refuses weights whose coefficients solvers would take for infinite.
func Check(in *instance.Instance) error {
	const widest = 1e12
	for r, s := range in.Weights.Resources {
		room := typicalRoom(in, r)
		for u := range in.Nodes {
			weight := in.Weights.Node(r, u)
			if !(max(math.Abs(weight.Mean), s.Gamma*weight.SD())/room <= widest) {
				return fmt.Errorf("the weight%s of node %q is over %g times the capacity, more than a solver can tell apart; "+
					"check that both are in the same unit", Of(in.Problem, r), build.Label(in, u), widest)
			}
		}
	}
	return nil
}
