package trees

import (
	"cmp"
	"math"
	"slices"

	"sgpc/ir"
)

// A packing has rows with their multipliers. Each edge has a length in [0, 1], which
// estimates cut(e) in the linear program, and grows with the flow on it:
//
//	length = min(centre · exp(rate · (flow − cost)), 1).
//
// A row's multiplier is right when the row is exactly met by these lengths.
type packing struct {
	edges   []edge
	rows    []Row
	entries int
	// work counts what has been done since it was last collected.
	work int64
}

type edge struct {
	cost, flow, centre, rate float64
}

const (
	// entryWork is the work of one pass over one entry of a row.
	entryWork = 5
	// setupWork is for each node and edge.
	setupWork = 150
	// mostTrials limits the search for one multiplier.
	mostTrials = 30
	// steepness is the exponent's rise when an edge's flow rises by its cost.
	steepness = 8
	// blur is the share of the cut's mean per edge below which a cost counts as small.
	blur = 0.1
	// leastCentre keeps a length within reach of being needed again. It is a share of
	// the length that the edge would have if all added equally to the cut.
	leastCentre = 0.1
	// tolerance is the share of its error that adjusting a row may leave.
	tolerance = 0.2
)

// length returns the edge's length with so much more flow, and its derivative.
// The eighth power stands in for the exponential.
func (e *edge) length(more float64) (length, slope float64) {
	base := 1 + e.rate*(e.flow+more-e.cost)
	if base <= 0 {
		return 0, 0
	}
	square := base * base
	seventh := e.centre * base * square * square * square
	if length = seventh * base; length >= 1 {
		return 1, 0
	}
	return length, 8 * e.rate * seventh
}

func newPacking(edges []ir.Edge) *packing {
	p := &packing{edges: make([]edge, len(edges))}
	for i, e := range edges {
		p.edges[i].cost = max(e.Cost, 0)
	}
	return p
}

// start sets the first lengths, from a guess at the cost of the cut.
func (p *packing) start(guess float64) {
	share := guess / float64(len(p.edges))
	for i := range p.edges {
		e := &p.edges[i]
		e.centre = share / (e.cost + share)
	}
	p.setRates(guess)
}

// setRates lets an edge's length change with the flow as a share of its cost. Edges
// that are too cheap to matter beside the whole cut respond more slowly, since they
// would hold up every row that they are in.
func (p *packing) setRates(cut float64) {
	share := cut / float64(len(p.edges))
	for i := range p.edges {
		e := &p.edges[i]
		e.rate = steepness / 8 / (e.cost + blur*share)
		e.centre = max(e.centre, leastCentre*share/(e.cost+share))
	}
}

// recentre moves the centres a share of the way to the present lengths.
func (p *packing) recentre(bound, share float64) {
	for i := range p.edges {
		e := &p.edges[i]
		length, _ := e.length(0)
		e.centre += share * (length - e.centre)
	}
	p.setRates(bound)
	p.work += 3 * entryWork * int64(len(p.edges))
}

// excess returns how far a row would be over 1 if its multiplier changed by step,
// and the derivative.
func (p *packing) excess(row *Row, step float64) (excess, slope float64) {
	shares := row.Shares[:len(row.Edges)]
	for k, i := range row.Edges {
		share := float64(shares[k])
		length, rise := p.edges[i].length(share * step)
		excess, slope = excess+share*length, slope+share*share*rise
	}
	p.work += entryWork * int64(len(shares)+4)
	return excess - 1, slope
}

// adjust moves a row's multiplier until the row is nearly met, or the multiplier is 0.
// It is Newton's method on the logarithm, kept within a bracket. It returns how far
// the row was violated.
func (p *packing) adjust(row *Row) (violation float64) {
	excess, slope := p.excess(row, 0)
	violation = max(-excess, 0)
	enough := max(tolerance*math.Abs(excess), 1e-6)
	low, high, step := math.Inf(-1), math.Inf(1), 0.0
	for trial := 0; math.Abs(excess) > enough; trial++ {
		if excess < 0 {
			low = step
		} else if high = step; step == -row.Multiplier {
			break
		}
		if trial == mostTrials {
			step = min(max(low, 0), high)
			break
		}
		next := step - math.Log1p(excess)*(1+excess)/slope
		switch open := math.IsInf(high-low, 1); {
		case !open && (!(next > low && next < high) || trial%4 == 3):
			next = (low + high) / 2
		case open && excess < 0 && !(next < math.Inf(1)):
			next = 4*step + p.narrowest(row)
		case open && excess < 0 && trial > 1:
			next = max(next, 4*step)
		}
		step = max(next, -row.Multiplier)
		excess, slope = p.excess(row, step)
	}
	if step != 0 {
		row.Multiplier += step
		p.addFlow(row, step)
	}
	return violation
}

// narrowest returns the least step that changes the length of an edge of the row much.
func (p *packing) narrowest(row *Row) float64 {
	most := 0.0
	for k, i := range row.Edges {
		most = max(most, float64(row.Shares[k])*p.edges[i].rate)
	}
	return 1 / most
}

func (p *packing) addFlow(row *Row, multiplier float64) {
	for k, i := range row.Edges {
		p.edges[i].flow += multiplier * float64(row.Shares[k])
	}
	p.work += entryWork / 2 * int64(len(row.Edges))
}

// add keeps a copy of a row if the lengths violate it, and returns by how much.
func (p *packing) add(row Row) float64 {
	violation := p.adjust(&row)
	if row.Multiplier > 0 {
		row.Edges, row.Shares = slices.Clone(row.Edges), slices.Clone(row.Shares)
		p.rows, p.entries = append(p.rows, row), p.entries+row.size()
	}
	return violation
}

// size is the row's memory, in entries.
func (r *Row) size() int { return len(r.Edges) + 16 }

// prune drops the rows that carry nothing.
func (p *packing) prune() {
	p.rows = slices.DeleteFunc(p.rows, func(r Row) bool { return r.Multiplier == 0 })
	p.entries = 0
	for i := range p.rows {
		p.entries += p.rows[i].size()
	}
}

// merge replaces the oldest rows, of about so many entries, by their weighted mean.
func (p *packing) merge(entries int) {
	var mean Row
	flows := make([]float64, len(p.edges))
	for i := 0; i < len(p.rows) && entries > 0; i++ {
		row := &p.rows[i]
		for k, e := range row.Edges {
			flows[e] += row.Multiplier * float64(row.Shares[k])
		}
		mean.root = row.root
		mean.Multiplier, row.Multiplier, entries = mean.Multiplier+row.Multiplier, 0, entries-row.size()
		p.work += entryWork * int64(row.size())
	}
	for e, flow := range flows {
		if flow > 0 {
			mean.Edges, mean.Shares = append(mean.Edges, int32(e)), append(mean.Shares, roundUp(flow/mean.Multiplier))
		}
	}
	p.rows = append(p.rows, mean)
	p.prune()
}

// roundUp returns a share that is at least the true one, however that was rounded.
func roundUp(share float64) float32 {
	if share >= 1 {
		return 1
	}
	return min(float32(share*(1+0x1p-23)+0x1p-100), 1)
}

// bound returns what the rows prove, once all multipliers are scaled by the best factor.
func (p *packing) bound() (bound, factor float64) {
	for i := range p.edges {
		p.edges[i].flow = 0
	}
	total := 0.0
	for i := range p.rows {
		p.addFlow(&p.rows[i], p.rows[i].Multiplier)
		total += p.rows[i].Multiplier
	}
	type kink struct{ factor, flow float64 }
	var kinks []kink
	for _, e := range p.edges {
		if e.flow > 0 {
			kinks = append(kinks, kink{e.cost / e.flow, e.flow})
		}
	}
	slices.SortFunc(kinks, func(a, b kink) int { return cmp.Compare(a.factor, b.factor) })
	p.work += 25 * entryWork * int64(len(kinks))
	slope := total * (1 - 4*rounding)
	for _, k := range kinks {
		if slope <= 0 || math.IsInf(k.factor, 1) {
			break
		}
		bound, factor, slope = bound+slope*(k.factor-factor), k.factor, slope-k.flow
	}
	return bound * (1 - rounding), factor
}
