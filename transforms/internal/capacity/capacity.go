// Package capacity writes the rows that say that a cluster fits its machine, in
// every resource. Weights given by their moments become margin rows or a cone, and
// measured ones a row for each run.
package capacity

import (
	"cmp"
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
	m     *ir.Model
	in    *instance.Instance
	units []build.Unit
	// tables has a writer for each resource, by the weights of [load.Weights.On]. It is nil
	// for a resource that a list of clusters sees to.
	tables map[*load.Weights][]resourceWriter
	// late has, by resource and measured run, the column that lets any cluster overflow.
	// It is nil without an overall risk.
	late [][]int
	// least is the column of the capacity that is minimized, which follows from the
	// clusters, or else [linear.Never].
	least    int
	clusters []Cluster
}

// NewWriter says in m's comments how the rows are to be read. With an overall risk,
// the caller must call [Writer.AddOverall] first.
func NewWriter(m *ir.Model, in *instance.Instance, style Style) (*Writer, error) {
	w := &Writer{m: m, in: in, least: linear.Never, tables: map[*load.Weights][]resourceWriter{}}
	w.late = make([][]int, in.ResourceCount())
	for r := range in.ResourceCount() {
		w.units = append(w.units, build.UnitFor(typicalRoom(in, r)))
		for kind := range in.Kinds() {
			if table := in.Weights.On(kind); len(w.tables[table]) == r {
				rows, err := w.newResourceWriter(r, kind, style)
				if err != nil {
					return nil, err
				}
				w.tables[table] = append(w.tables[table], rows)
			}
		}
		DescribeUnit(m, in.Problem, r, w.units[r])
	}
	if len(in.Setups) > 0 {
		build.Comment(m, "setup_C_S is 1 if cluster C holds a user of the set-up S.")
	}
	if in.Minimize == ir.MinimizeCapacity {
		w.least = m.AddColumn(ir.Column{Name: "capacity", Upper: math.Inf(1), Cost: (-w.units[0]).Of(1)})
		build.Comment(m, "The column capacity is what every cluster fits, in the unit of the rows.")
		m.Define(w.fillLeast)
	}
	return w, nil
}

func (w *Writer) newResourceWriter(r, kind int, style Style) (resourceWriter, error) {
	in, table := w.in, w.in.Weights.On(kind)
	switch {
	case table.Resources[r].Runs > 0:
		return newRunWriter(w, table, r), nil
	case listed(in, r):
		return nil, nil
	case style == Margins:
		return newMarginWriter(w, table, r), nil
	}
	group := slices.Clip(in.Group)
	for s := range in.Setups {
		group = append(group, len(in.Nodes)+s)
	}
	flat := in.Original.ViewOn(r, in.Places.Places[kind].Kind).Flat(0)
	cone, err := NewCone(flat, group, table.Size(), w.units[r])
	return coneWriter{cone, w.m}, err
}

// label is [build.Label] for a node or a set-up.
func label(in *instance.Instance, u int) string {
	if s := u - len(in.Nodes); s >= 0 {
		return cmp.Or(build.Word(in.Setups[s].Name), fmt.Sprint("setup", s+1))
	}
	return build.Label(in, u)
}

// Of names resource r in a sentence, if there are several.
func Of(p *ir.Problem, r int) string {
	if name := p.View(r).ResourceName; len(p.Resources) > 0 && name != "" {
		return " of " + name
	}
	return ""
}

// DescribeUnit says in m's header what resource r's weights are multiplied by.
func DescribeUnit(m *ir.Model, p *ir.Problem, r int, unit build.Unit) {
	if unit != 0 {
		build.Comment(m, fmt.Sprintf("In the rows, weights%s are multiplied by 1e%d.", Of(p, r), unit))
	}
}

// Suffix names resource r in the name of a row or column, if there are several.
func Suffix(p *ir.Problem, r int) string {
	if len(p.Resources) == 0 {
		return ""
	}
	name := p.ResourceName
	if r > 0 {
		name = p.Resources[r-1].Name
	}
	return "_" + cmp.Or(build.Word(name), fmt.Sprint("resource", r+1))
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
	c.Members = w.in.Weights.WithSetups(w.m, c.Members, func(item int) string {
		return "setup_" + name + "_" + label(w.in, item)
	})
	for r, rows := range w.tables[w.in.Weights.On(c.Kind)] {
		has := room{w.in.SpeedOf(r, c.Kind), w.least}
		if r > 0 || w.least == linear.Never {
			has = room{w.units[r].Of(w.in.Weights.Resources[r].Room[c.Kind]), c.Use}
		}
		c.Name = name + Suffix(w.in.Problem, r)
		if rows != nil {
			rows.add(c, has)
		}
	}
}

func (w *Writer) fillLeast(values []float64) {
	part := make(ir.Partition, len(w.in.Nodes))
	for i, c := range w.clusters {
		for _, a := range c.Members {
			if linear.IsSet(linear.ValueOf(a.Column, values)) {
				part[a.Node] = w.in.ClusterOn(ir.Place{Kind: c.Kind, Number: i + 1})
			}
		}
	}
	values[w.least] = w.units[0].Of(w.in.Objective(part))
}

// Check refuses weights whose coefficients solvers would take for infinite, and gives an
// [*OverallError] for an overall risk that cannot be written.
func Check(in *instance.Instance) error {
	const widest = 1e12
	for r, s := range in.Weights.Resources {
		room := typicalRoom(in, r)
		for _, table := range in.Weights.Tables() {
			for u := range table.Size() {
				weight := table.Node(r, u)
				if !(max(math.Abs(weight.Mean), s.Gamma*weight.SD())/room <= widest) {
					return fmt.Errorf("the weight%s of node %q is over %g times the capacity, more than a solver can "+
						"tell apart; check that both are in the same unit", Of(in.Problem, r), label(in, u), widest)
				}
			}
		}
	}
	_, err := listClusters(in)
	return err
}
