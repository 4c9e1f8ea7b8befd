package load

import "sgpc/internal/graph"

// A Tally is [Sums], as package kway calls them.
type Tally = Sums

// NewTally is [Weights.NewSums].
func (w *Weights) NewTally() *Sums { return w.NewSums() }

// A Meter is [Sums], as package multilevel calls them.
type Meter struct{ *Sums }

// NewMeter is [Weights.SumsOf].
func (w *Weights) NewMeter(clusters graph.Grouping, rate []float64) *Meter {
	s := w.SumsOf(clusters)
	s.Rate = rate
	return &Meter{s}
}

func (m *Meter) Open()                       {}
func (m *Meter) Clear(int32)                 {}
func (m *Meter) Move(u int, to int32)        { m.Sums.Move(u, int(to)) }
func (m *Meter) Slack(kind, c int32) float64 { return m.Sums.Slack(int(kind), int(c)) }
func (m *Meter) Overflow(kind, c int32, joins, leaves int) float64 {
	return m.Sums.Overflow(int(kind), int(c), joins, leaves)
}
