package load

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// sampledRuns is the most overflowing runs that are ranked to tell how far a
// cluster is from fitting. More are sampled.
const sampledRuns = 24

// A Meter is the tally of a local search. Every node is in a cluster, and it tells
// not only whether a cluster would fit but by how much it would not. It belongs to
// one goroutine.
type Meter struct {
	*Weights
	part []int32
	rate []float64
	// first is the first resource. The weights are narrow if that is the only one and
	// has neither factors nor runs, and independent if it has no covariances either.
	first               *Resource
	narrow, independent bool

	sums []float64 // a row for each cluster
	// inside has, for each resource with sparse covariances, those of each node with
	// the rest of its cluster.
	inside  [][]float64
	zeros   []float64 // the row of None
	scratch []float64
}

// NewMeter returns a meter for the clusters of a partition, and overflows priced at
// these [Bulks.Rate]. It keeps the labels, which [Meter.Move] changes.
func (w *Weights) NewMeter(clusters graph.Grouping, rate []float64) *Meter {
	m := &Meter{Weights: w, part: clusters.Label, rate: rate, first: &w.Resources[0], sums: w.addUp(clusters)}
	m.narrow = w.width == atVector
	m.independent = m.narrow && len(m.first.Correlated.Node) == 0
	m.zeros, m.scratch = make([]float64, w.width), make([]float64, w.width)
	m.inside = make([][]float64, len(w.Resources))
	for r := range w.Resources {
		if s := &w.Resources[r]; len(s.Correlated.Node) > 0 {
			m.inside[r] = make([]float64, len(m.part))
			for u, c := range m.part {
				m.inside[r][u] = s.Correlated.Toward(u, m.part, c)
				s.of(m.sum(c))[atVariance] += m.inside[r][u]
			}
		}
	}
	return m
}

func (m *Meter) sum(c int32) []float64 { return m.sums[int(c)*m.width : int(c+1)*m.width] }

func (m *Meter) rowOrZeros(u int) []float64 {
	if u == None {
		return m.zeros
	}
	return m.row(u)
}

// Open adds an empty cluster.
func (m *Meter) Open() { m.sums = append(m.sums, m.zeros...) }

// Clear drops the rounding errors of a cluster that has become empty.
func (m *Meter) Clear(c int32) { clear(m.sum(c)) }

// Move puts node u in another cluster.
func (m *Meter) Move(u int, to int32) {
	from := m.part[u]
	if from == to {
		return
	}
	row := m.row(u)
	source, target := m.sum(from)[:len(row)], m.sum(to)[:len(row)]
	for i, x := range row {
		source[i] -= x
		target[i] += x
	}
	for r, inside := range m.inside {
		if inside == nil {
			continue
		}
		s, joined := &m.Resources[r], 0.0
		partners, covariances := s.Correlated.Of(u)
		for i, v := range partners {
			switch m.part[v] {
			case from:
				inside[v] -= covariances[i]
			case to:
				inside[v] += covariances[i]
				joined += covariances[i]
			}
		}
		source[s.offset+atVariance] -= 2 * inside[u]
		target[s.offset+atVariance] += 2 * joined
		inside[u] = joined
	}
	m.part[u] = to
}

// Overflow returns 0 if cluster c would fit a kind of machine once one node has
// joined it and one has left. Either may be [None]. Otherwise it returns a positive
// estimate of the bulk that is too much.
func (m *Meter) Overflow(kind, c int32, joins, leaves int) float64 {
	if !m.narrow {
		return m.overflowInEach(kind, c, joins, leaves)
	}
	load := ir.Load{Mean: m.sums[c*atVector+atMean], Variance: m.sums[c*atVector+atVariance]}
	if joins != None {
		load.Mean += m.rows[joins*atVector+atMean]
		load.Variance += m.rows[joins*atVector+atVariance]
	}
	if leaves != None {
		load.Mean -= m.rows[leaves*atVector+atMean]
		load.Variance -= m.rows[leaves*atVector+atVariance]
	}
	if !m.independent {
		load.Variance += 2 * m.covarianceChange(0, c, joins, leaves)
	}
	if limit := m.first.Limit(int(kind)); !limit.Fits(load) {
		return positive(limit.Demand(load) - limit.Capacity)
	}
	return 0
}

// positive keeps an overflow that rounding has taken to 0 from passing for a fit.
func positive(overflow float64) float64 {
	const tiny = 0x1p-500
	if overflow > 0 {
		return overflow
	}
	return tiny
}

func (m *Meter) overflowInEach(kind, c int32, joins, leaves int) (total float64) {
	sum, in, out := m.sum(c), m.rowOrZeros(joins), m.rowOrZeros(leaves)
	for r := range m.Resources {
		s := &m.Resources[r]
		limit, first, end := s.Limit(int(kind)), s.offset+atVector, s.offset+s.width()
		if s.Runs > 0 {
			total += m.rate[r] * m.overflowOfRuns(s, limit, sum[first:end], in[first:end], out[first:end])
			continue
		}
		mean, variance := s.offset+atMean, s.offset+atVariance
		load := ir.Load{Mean: sum[mean] + in[mean] - out[mean], Variance: sum[variance] + in[variance] - out[variance]}
		for i := first; i < end; i++ {
			exposure := sum[i] + in[i] - out[i]
			load.Variance += exposure * exposure
		}
		if len(s.Correlated.Node) > 0 {
			load.Variance += 2 * m.covarianceChange(r, c, joins, leaves)
		}
		if !limit.Fits(load) {
			total += positive(m.rate[r] * (limit.Demand(load) - limit.Capacity))
		}
	}
	return total
}

// covarianceChange returns what the sparse covariances within cluster c would gain.
func (m *Meter) covarianceChange(r int, c int32, joins, leaves int) (change float64) {
	if leaves != None {
		change = -m.inside[r][leaves]
		m.part[leaves] = None
	}
	if joins != None {
		change += m.Resources[r].Correlated.Toward(joins, m.part, c)
	}
	if leaves != None {
		m.part[leaves] = c
	}
	return change
}

// overflowOfRuns is [Meter.Overflow] for one measured resource, in its own unit.
func (m *Meter) overflowOfRuns(s *Resource, limit ir.Limit, sum, in, out []float64) float64 {
	in, out = in[:len(sum)], out[:len(sum)]
	over, count := m.scratch, 0
	for i, total := range sum {
		// Always storing the total leaves no branch to predict.
		total += in[i] - out[i]
		over[count] = total
		if total > limit.Capacity {
			count++
		}
	}
	if count <= s.Overflows || limit.Exceeded(over[:count]) <= s.Overflows {
		return 0
	}
	kept := min(count, sampledRuns)
	for i := range kept {
		over[i] = over[i*count/kept]
	}
	return positive(largest(over[:kept], s.Overflows*kept/count) - limit.Capacity)
}

// Slack returns about how much more bulk cluster c could take on a kind of machine.
// It is negative if the cluster is overfull.
func (m *Meter) Slack(kind, c int32) float64 {
	if m.narrow {
		limit := m.first.Limit(int(kind))
		return limit.Capacity - limit.Demand(ir.Load{Mean: m.sums[c*atVector+atMean], Variance: m.sums[c*atVector+atVariance]})
	}
	slack := math.Inf(1)
	for r := range m.Resources {
		s := &m.Resources[r]
		part := s.of(m.sum(c))
		demand := s.Limit(0).Demand(s.load(part))
		if s.Runs > 0 {
			demand = min(demand+roughMargin*s.load(part).SD(), floats.Max(part[atVector:]))
		}
		slack = min(slack, m.rate[r]*(s.Room[kind]-demand))
	}
	return slack
}

// roughMargin is the standard deviations that Slack allows for measured runs, whose
// order statistic would cost more than it tells.
const roughMargin = 2

// Steps returns the work of one [Meter.Overflow] or [Meter.Move] of node u, beyond
// that of independent weights, in readings of a sparse entry.
func (m *Meter) Steps(u int) int {
	if m.independent {
		return 0
	}
	steps := (m.width - atVector) / 2
	for r := range m.Resources {
		steps += m.Resources[r].Correlated.Degree(u)
	}
	return steps
}
