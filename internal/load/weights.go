// Package load owns the weights: what nodes take up of each resource, what that
// comes to in a cluster, and whether the cluster fits a kind of machine.
//
// Each node has a row of numbers that add up over a cluster. For each resource
// the row holds the mean, the variance, and then either the loadings on the
// factors or the measured runs. Only sparse covariances are not additive, and
// they are kept beside the rows.
//
// Without set-ups and weights by kind, the weights are plain. Otherwise the true ones are
// in a table for each kind ([Weights.On]), and the rows are a relaxation (relax.go): what
// is necessary for a cluster to fit holds as it stands, and what is sufficient reads the tables.
//
// Running sums carry rounding errors, so [ir.Problem.Uses] has the last word on
// a cluster that is within [Resource.Noise] of its room.
package load

import (
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// The places in a resource's part of a row.
const (
	atMean = iota
	atVariance
	atVector
)

// Weights are those of every node in every resource. They never change, so
// goroutines share them.
type Weights struct {
	Resources []Resource

	width int
	rows  []float64
	// tables are those that differ, and tableOf is by kind. Both are nil if the weights are plain.
	tables  []*Weights
	tableOf []int
	// setups has those of each node, or is nil.
	setups [][]int32
}

// A Resource says how one resource's weights add up, and how much of them fits.
type Resource struct {
	Distribution ir.Distribution
	// Gamma is the number of standard deviations that a cluster must have to spare.
	Gamma float64
	// Rank is the number of factors. Runs is the number of measured runs, of which
	// Overflows may exceed the room. At least one of Rank and Runs is 0.
	Rank, Runs, Overflows int
	// Room is, for each kind of machine, its capacity times its speed. It is +Inf
	// where the capacity is to be minimized.
	Room []float64
	// Correlated holds each sparse covariance from both ends.
	Correlated graph.Adjacency
	// Noise is how far rounding may take a running mean and variance.
	Noise ir.Load

	offset int
	// whole is true of certain whole numbers, whose sums have no rounding error.
	whole bool
}

// relativeNoise allows for about a thousand roundings of each weight.
const relativeNoise = 1e-13

// New lays out the weights of a valid problem whose covariances are in normal form.
func New(p *ir.Problem) *Weights {
	tabled := slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return len(m.Weights) > 0 })
	if !tabled && len(p.Setups) == 0 {
		return newTable(p, 0, 0)
	}
	var tables []*Weights
	var sources [][]*ir.Weights
	tableOf, width := make([]int, p.Kinds()), 0
	for kind := range tableOf {
		var own []*ir.Weights
		if tabled {
			own = p.Machines[kind].Weights
		}
		same := func(other []*ir.Weights) bool { return reflect.DeepEqual(own, other) }
		tableOf[kind] = slices.IndexFunc(sources, same)
		if tableOf[kind] < 0 {
			table := newTable(p, kind, 0)
			tableOf[kind], width = len(tables), max(width, table.width)
			tables, sources = append(tables, table), append(sources, own)
		}
	}
	w := newTable(Relaxed(p), 0, width)
	w.tables, w.tableOf = tables, tableOf
	w.listSetups(p.Setups)
	return w
}

func (w *Weights) listSetups(setups []ir.Setup) {
	if len(setups) > 0 {
		w.setups = make([][]int32, w.Size())
	}
	for s, setup := range setups {
		item := int32(w.Size() + s)
		for _, u := range setup.Users {
			if own := w.setups[u]; len(own) == 0 || own[len(own)-1] != item {
				w.setups[u] = append(own, item)
			}
		}
	}
}

// newTable lays out the weights on a kind of machine, in rows of at least this width.
func newTable(p *ir.Problem, kind, width int) *Weights {
	w, n := &Weights{}, len(p.Nodes)+len(p.Setups)
	views := make([]*ir.Problem, p.ResourceCount())
	for r := range views {
		v := p.ViewOn(r, kind).Flat(0)
		s := Resource{Gamma: v.Limit().Gamma, Rank: len(v.Factors), offset: w.width}
		if v.Distribution == ir.Measured {
			s = Resource{Runs: len(v.Runs), Overflows: v.Overflows(), offset: w.width}
			v.Covariances = nil
		}
		s.Distribution = v.Distribution
		for kind := range p.Kinds() {
			s.Room = append(s.Room, p.CapacityOf(r, kind)*p.SpeedOf(r, kind))
		}
		s.Correlated = graph.NewAdjacency(n, len(v.Covariances), func(i int) (int, int, float64) {
			return v.Covariances[i].U, v.Covariances[i].V, v.Covariances[i].Value
		})
		views[r], w.Resources, w.width = v, append(w.Resources, s), w.width+s.width()
	}
	w.width = max(w.width, width)
	w.rows = make([]float64, n*w.width)
	for r, v := range views {
		w.fill(r, v)
	}
	return w
}

func (w *Weights) fill(r int, v *ir.Problem) {
	s, vectors := &w.Resources[r], v.Factors
	if s.Runs > 0 {
		vectors = v.Runs
	}
	s.whole = true
	for u, node := range v.Nodes {
		row := s.of(w.row(u))
		for k, vector := range vectors {
			row[atVector+k] = vector[u]
		}
		row[atMean], row[atVariance] = node.Mean, node.Variance
		size := math.Abs(node.Mean)
		if s.Runs > 0 {
			runs := row[atVector:]
			row[atMean], row[atVariance] = floats.Sum(runs)/float64(s.Runs), v.Variance(u)
			size = floats.Norm(runs, math.Inf(1))
		}
		s.Noise.Mean += relativeNoise * size
		s.Noise.Variance += relativeNoise * v.Variance(u)
		if s.Runs > 0 {
			s.whole = s.whole && !slices.ContainsFunc(row[atVector:], fractional)
		} else {
			s.whole = s.whole && !fractional(node.Mean) && s.Noise.Variance == 0
		}
	}
	s.whole = s.whole && s.Noise.Mean < relativeNoise*0x1p52
}

func fractional(x float64) bool { return x != math.Trunc(x) }

func (s *Resource) width() int { return atVector + s.Rank + s.Runs }

// of returns the resource's part of a row.
func (s *Resource) of(row []float64) []float64 { return row[s.offset : s.offset+s.width()] }

// Limit returns the constraint on a kind of machine.
func (s *Resource) Limit(kind int) ir.Limit { return ir.Limit{Capacity: s.Room[kind], Gamma: s.Gamma} }

// Risk returns the chance that a running load, which is not measured, exceeds a room.
func (s *Resource) Risk(load ir.Load, room float64) float64 {
	if load.Variance <= s.Noise.Variance/100 {
		load.Variance = 0
	}
	return (&ir.Problem{Distribution: s.Distribution, Capacity: room}).Overflow(load)
}

// Varies reports whether resource r is given by its moments, and some weight has a variance.
func (w *Weights) Varies(r int) bool {
	varies := func(t *Weights) bool { return t.Resources[r].Noise.Variance > 0 }
	return w.Resources[r].Runs == 0 && slices.ContainsFunc(w.Tables(), varies)
}

// Random reports whether variance counts against the room in resource r.
func (w *Weights) Random(r int) bool { return w.Resources[r].Gamma > 0 && w.Varies(r) }

func (w *Weights) row(u int) []float64 { return w.rows[u*w.width : (u+1)*w.width] }

// Plain reports whether there are neither set-ups nor weights by kind.
func (w *Weights) Plain() bool { return w.tables == nil }

// On returns the true weights on a kind of machine. They are plain, and have the set-ups
// as further nodes. Kinds with equal weights share them.
func (w *Weights) On(kind int) *Weights {
	if w.Plain() {
		return w
	}
	return w.tables[w.tableOf[kind]]
}

// Tables lists the different results of [Weights.On].
func (w *Weights) Tables() []*Weights {
	if w.Plain() {
		return []*Weights{w}
	}
	return w.tables
}

// Setups lists those that node u uses, in rising order of their numbers in [Weights.On].
func (w *Weights) Setups(u int) []int32 {
	if w.setups == nil {
		return nil
	}
	return w.setups[u]
}

// Weightless reports whether node u changes the load of no cluster that it joins.
func (w *Weights) Weightless(u int) bool {
	correlated := func(s Resource) bool { return s.Correlated.Degree(u) > 0 }
	return len(w.Setups(u)) == 0 && !slices.ContainsFunc(w.Tables(), func(t *Weights) bool {
		return slices.ContainsFunc(t.row(u), nonzero) || slices.ContainsFunc(t.Resources, correlated)
	})
}

// Roomiest returns the most room that any kind of machine has.
func (s *Resource) Roomiest() float64 { return slices.Max(s.Room) }

// Size returns the number of nodes.
func (w *Weights) Size() int { return len(w.rows) / w.width }

// Width returns the numbers that a node has, which is the work of adding it to a cluster.
func (w *Weights) Width() int { return w.width }

// Node returns the load of node u alone in resource r, factors included.
// Unless the weights are plain, it is that of the relaxation.
func (w *Weights) Node(r, u int) ir.Load {
	s := &w.Resources[r]
	return s.load(s.of(w.row(u)))
}

// Vector returns node u's loadings on the factors of resource r, or its runs.
func (w *Weights) Vector(r, u int) []float64 { return w.Resources[r].of(w.row(u))[atVector:] }

// load returns the moments of the resource's part of a row.
func (s *Resource) load(part []float64) ir.Load {
	variance := part[atVariance]
	for _, loading := range part[atVector : atVector+s.Rank] {
		variance += loading * loading
	}
	return ir.Load{Mean: part[atMean], Variance: variance}
}
