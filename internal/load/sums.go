package load

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// None stands for no node, and for no cluster.
const None = -1

// Sums keep the loads of clusters while nodes join and leave them, set-ups and weights
// by kind included. They belong to one goroutine.
//
// Each question is about cluster c on a kind of machine, once one node has joined it and
// one of its own has left. Either may be [None]. Asking about a kind with other weights
// than the last time adds up the cluster again.
type Sums struct {
	*Weights
	// Cluster gives each node's cluster, or [None]. Only the methods change it.
	Cluster []int32
	// Rate is what [Sums.Overflow] counts for a unit of each resource: 1, or a [Bulks.Rate].
	Rate []float64

	// The weights are narrow if they are plain, in one resource, without factors or runs.
	narrow bool
	first  *Resource

	sums    []float64 // a row for each cluster
	members []int32
	// inside has, for each resource with sparse covariances, those of each node with
	// the rest of its cluster. The contents take its place unless the weights are plain.
	inside   [][]float64
	contents *contents

	zeros, scratch []float64
	joined         []int32
	saved          []float64
}

// NewSums returns those of a placement in which no node is in a cluster. Clusters come
// into being as they are named, so their numbers should be small.
func (w *Weights) NewSums() *Sums {
	s := &Sums{
		Weights: w, Cluster: slices.Repeat([]int32{None}, w.Size()), Rate: ones(len(w.Resources)),
		narrow: w.Plain() && w.width == atVector, first: &w.Resources[0], inside: make([][]float64, len(w.Resources)),
		zeros: make([]float64, w.width), scratch: make([]float64, w.width),
	}
	if !w.Plain() {
		s.contents = newContents(w)
		return s
	}
	for r := range w.Resources {
		if len(w.Resources[r].Correlated.Node) > 0 {
			s.inside[r] = make([]float64, w.Size())
		}
	}
	return s
}

// SumsOf returns those of a partition. They take over its labels as their Cluster.
func (w *Weights) SumsOf(clusters graph.Grouping) *Sums {
	s := w.NewSums()
	for u, c := range clusters.Label {
		s.Move(u, int(c))
	}
	s.Cluster = clusters.Label
	return s
}

func (s *Sums) sum(c int) []float64 {
	if c >= len(s.members) {
		s.open(c)
	}
	return s.sums[c*s.width : (c+1)*s.width]
}

func (s *Sums) open(c int) {
	for len(s.members) <= c {
		s.members = append(s.members, 0)
		s.sums = append(s.sums, s.zeros...)
		if s.contents != nil {
			s.contents.open()
		}
	}
}

// Members returns the number of nodes in cluster c.
func (s *Sums) Members(c int) int {
	s.open(c)
	return int(s.members[c])
}

// Users returns how many nodes of cluster c use a set-up.
func (s *Sums) Users(c int, item int32) int32 { return s.contents.users(c, item) }

// Move takes node u out of its cluster, if any, and puts it in another, or in [None].
func (s *Sums) Move(u, to int) {
	from := int(s.Cluster[u])
	if from == to {
		return
	}
	source, target := s.scratch, s.scratch
	if to != None {
		target = s.sum(to)
		s.members[to]++
	}
	if from != None {
		source = s.sum(from)
		s.members[from]--
	}
	if s.contents == nil {
		s.shift(u, int32(to), source, target)
	} else {
		s.contents.move(s, u, from, to)
	}
	s.Cluster[u] = int32(to)
	if from != None && s.members[from] == 0 {
		clear(source) // Rounding errors do not outlive a cluster.
	}
}

// shift takes the plain weights of node u from one row of sums to another.
func (s *Sums) shift(u int, to int32, source, target []float64) {
	row := s.row(u)
	source, target = source[:len(row)], target[:len(row)]
	for i, x := range row {
		source[i] -= x
		target[i] += x
	}
	for r, inside := range s.inside {
		if inside == nil {
			continue
		}
		resource, from, joined := &s.Resources[r], s.Cluster[u], 0.0
		partners, covariances := resource.Correlated.Of(u)
		for i, v := range partners {
			switch s.Cluster[v] {
			case from:
				inside[v] -= covariances[i]
			case to:
				inside[v] += covariances[i]
				joined += covariances[i]
			}
		}
		source[resource.offset+atVariance] -= 2 * inside[u]
		target[resource.offset+atVariance] += 2 * joined
		inside[u] = joined
	}
}

// Push puts node u, which is in no cluster, in cluster c. Where the weights are plain, it
// can also take u out of cluster 0 to [None].
func (s *Sums) Push(u, c int) {
	s.joined = append(s.joined, int32(u))
	s.saved = append(s.saved, s.sum(max(c, 0))...)
	if s.contents != nil {
		s.contents.saved = append(s.contents.saved, s.contents.tables[c])
	}
	s.Move(u, c)
}

// Pop undoes the last [Sums.Push] that still stands. It restores the earlier sums, so
// rounding errors do not build up however long a search runs.
func (s *Sums) Pop() {
	last := len(s.joined) - 1
	u := int(s.joined[last])
	c, back := int(s.Cluster[u]), None
	if c == None {
		c, back = 0, 0
	}
	s.Move(u, back)
	copy(s.sum(c), s.saved[last*s.width:])
	s.joined, s.saved = s.joined[:last], s.saved[:last*s.width]
	if held := s.contents; held != nil {
		held.tables[c], held.saved = held.saved[last], held.saved[:last]
	}
}

// Joined returns the nodes that have been pushed, in that order.
func (s *Sums) Joined() []int32 { return s.joined }

// after returns resource r as it is on the kind, and its part of the cluster's row.
// That lasts until the next call, and the caller may write to it.
func (s *Sums) after(r, kind, c, joins, leaves int) (*Resource, []float64) {
	if s.contents != nil {
		return s.contents.after(s, r, kind, c, joins, leaves)
	}
	resource := &s.Resources[r]
	sum := resource.of(s.sum(c))
	in, out := s.zeros, s.zeros
	if joins != None {
		in = s.rows[joins*s.width+resource.offset:]
	}
	if leaves != None {
		out = s.rows[leaves*s.width+resource.offset:]
	}
	part, in, out := s.scratch[:len(sum)], in[:len(sum)], out[:len(sum)]
	for i, total := range sum {
		part[i] = total + (in[i] - out[i])
	}
	if s.inside[r] != nil {
		part[atVariance] += 2 * s.covarianceChange(r, c, joins, leaves)
	}
	return resource, part
}

// covarianceChange returns what the sparse covariances within cluster c would gain.
func (s *Sums) covarianceChange(r, c, joins, leaves int) (change float64) {
	if leaves != None {
		change = -s.inside[r][leaves]
		s.Cluster[leaves] = None
	}
	if joins != None {
		change += s.Resources[r].Correlated.Toward(joins, s.Cluster, int32(c))
	}
	if leaves != None {
		s.Cluster[leaves] = int32(c)
	}
	return change
}

// Load returns the cluster's moments in resource r, before the machine's speed.
func (s *Sums) Load(r, kind, c, joins, leaves int) ir.Load {
	if !s.narrow {
		resource, part := s.after(r, kind, c, joins, leaves)
		return resource.load(part)
	}
	if c >= len(s.members) {
		s.open(c)
	}
	load := ir.Load{Mean: s.sums[c*atVector+atMean], Variance: s.sums[c*atVector+atVariance]}
	if joins != None {
		load.Mean += s.rows[joins*atVector+atMean]
		load.Variance += s.rows[joins*atVector+atVariance]
	}
	if leaves != None {
		load.Mean -= s.rows[leaves*atVector+atMean]
		load.Variance -= s.rows[leaves*atVector+atVariance]
	}
	if s.inside[0] != nil {
		load.Variance += 2 * s.covarianceChange(0, c, joins, leaves)
	}
	return load
}

// Totals returns the cluster's weight in each run of the measured resource r. They last
// until the next question.
func (s *Sums) Totals(r, kind, c, joins, leaves int) []float64 {
	_, part := s.after(r, kind, c, joins, leaves)
	return part[atVector:]
}

// Demand returns the least room in resource r that the cluster would fit.
func (s *Sums) Demand(r, kind, c, joins, leaves int) float64 {
	resource := &s.Resources[r]
	if resource.Runs > 0 {
		return largest(s.Totals(r, kind, c, joins, leaves), resource.Overflows)
	}
	return resource.Limit(kind).Demand(s.Load(r, kind, c, joins, leaves))
}

// Fits reports whether the cluster would fit in every resource.
func (s *Sums) Fits(kind, c, joins, leaves int) bool { return s.fits(kind, c, joins, leaves, 0) }

// MayFit is true of every cluster that fits, however its sums were rounded.
func (s *Sums) MayFit(kind, c, joins, leaves int) bool { return s.fits(kind, c, joins, leaves, -1) }

// SurelyFits is true only of clusters that fit, however their sums were rounded.
func (s *Sums) SurelyFits(kind, c, joins, leaves int) bool { return s.fits(kind, c, joins, leaves, 1) }

func (s *Sums) fits(kind, c, joins, leaves int, noise float64) bool {
	table := s.On(kind)
	for r := range table.Resources {
		resource := &table.Resources[r]
		limit, noise := resource.Limit(kind), noise
		if resource.whole {
			noise = 0
		}
		if resource.Runs > 0 {
			limit.Capacity -= noise * resource.Noise.Mean
			if limit.Exceeded(s.Totals(r, kind, c, joins, leaves)) > resource.Overflows {
				return false
			}
			continue
		}
		load := s.Load(r, kind, c, joins, leaves)
		load.Mean += noise * resource.Noise.Mean
		load.Variance += noise * resource.Noise.Variance
		if !limit.Fits(load) {
			return false
		}
	}
	return true
}
