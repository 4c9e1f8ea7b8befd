package mapping

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/costtable"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/load"
	"sgpc/internal/term"
)

const none = refine.None

// A layout is a placement on a fixed list of machines. Moving a node has two halves: shift
// is quick and easily undone, and retable follows once the move is certain.
type layout struct {
	*refine.Level
	*refine.Worker
	*costtable.Table
	// pays has what each node would pay on each machine, with every other where it is. It is
	// empty where adding up a node's edges is quicker, or it would be too large.
	pays costtable.Matrix
	// at has each node's machine, and place its index among the members.
	at, place []int32
	machines  []machine
	// home has each node's machine of today, or none, and stake the most that its leaving can gain,
	// but for costs by kind. Both are nil unless moves count.
	home  []int32
	stake []float64
	// sums is nil where the machines' sizes say all.
	sums *load.Sums
	// perNode is 1 over the bulk of an average node, and slack the bulk by which a machine may overflow.
	perNode, slack float64

	tracking *term.Tracking
	// rulePrices has one for each tracker, and movePrice is paid for each node that is away from home.
	rulePrices            []float64
	movePrice, cost       float64
	moved, used, overfull int

	// farther has how much further a move takes a node from each machine, and changed where that is not 0.
	farther []float64
	changed []int32
}

type machine struct {
	members []int32
	// Its excess, in average nodes, is paid at its price. The fee is paid while it has members.
	excess, price, surcharge, fee float64
	// Without sums, each node takes its size of the room that is left.
	sizes []float64
	room  float64
}

func (m *machine) burden() float64 { return m.price * m.excess }

// newLayout has the machines of a placement, and some spare ones of each kind. Nodes start
// at home, as far as pins allow, if that is asked for or too many are away. It returns nil if
// that takes too many machines, or a node may go on none.
func newLayout(s *refine.State, fromToday bool) *layout {
	p := s.Placement().Clone().Compact()
	p.Kinds = append(p.Kinds, spares(s)...)
	n, count := s.Size(), len(p.Kinds)
	l := &layout{
		Level: s.Level, Worker: s.Worker, Table: costtable.New(s.Terms, p.Kinds), perNode: float64(n) / s.Bulk,
		at: slices.Repeat([]int32{none}, n), place: make([]int32, n), machines: make([]machine, count),
		slack: s.Slack, farther: make([]float64, count),
	}
	if n*count <= cachedEntries || n*count <= mostEntries && len(s.Edges.Node) > tabledDegree*n {
		l.pays = l.Matrix(n)
	}
	l.tracking = term.Track(l.Others, s.Weights, p.Kinds)
	l.rulePrices = make([]float64, len(l.tracking.Trackers))
	l.measure()
	away := l.findHomes(p.Part)
	for u, m := range p.Part {
		if l.home != nil && l.home[u] != none && (fromToday || away > l.Limit) {
			m = l.home[u]
		}
		if m = l.allowed(u, m); m == none {
			return nil
		}
		l.shift(u, m)
		l.retable(u, none, m)
	}
	l.Work += entryWork * (count*count + len(l.pays.Values))
	if l.used > l.MaxClusters {
		return nil
	}
	return l
}

// spares returns the kinds of some machines that are not in use.
func spares(s *refine.State) (kinds []int32) {
	for kind, used := range s.Used {
		for range min(s.Supply[kind]-used, 2+used/2) {
			kinds = append(kinds, int32(kind))
		}
	}
	return kinds
}

// findHomes returns how many nodes a placement moves.
func (l *layout) findHomes(part []int32) (away int) {
	if l.Moves == nil {
		return 0
	}
	machineOf, longest := slices.Repeat([]int32{none}, len(l.Supply)), slices.Max(l.Distance.Values)
	for m, kind := range l.Kinds {
		machineOf[kind] = int32(m)
	}
	l.home, l.stake = slices.Repeat([]int32{none}, len(part)), make([]float64, len(part))
	for u, m := range part {
		away += l.Moved(u, int(m))
		homes := l.Moves.Homes(u)
		if len(homes) == 0 {
			continue
		}
		if home := machineOf[homes[0].Kind]; home != none && !math.IsInf(l.Own(u, int(home)), 1) {
			_, costs := l.Edges.Of(u)
			l.home[u], l.stake[u] = home, l.Own(u, int(home))+longest*floats.Norm(costs, 1)
		}
	}
	return away
}

// measure takes the sizes of the nodes if they are certain and in one resource, and otherwise running sums.
func (l *layout) measure() {
	known := map[*load.Weights][]float64{}
	for m, kind := range l.Kinds {
		weights := l.Weights.On(int(kind))
		if _, found := known[weights]; !found {
			known[weights] = certainSizes(weights, l.Size())
		}
		l.machines[m] = machine{
			fee: l.Prices[kind], sizes: known[weights], room: weights.Resources[0].Limit(int(kind)).Most(),
		}
		if known[weights] == nil && l.sums == nil {
			l.sums = l.Weights.NewSums()
			l.sums.Rate = l.Weights.Bulks().Rate
		}
	}
}

// certainSizes returns nil unless they are whole, so that their sums are exact.
func certainSizes(w *load.Weights, n int) (sizes []float64) {
	if len(w.Resources) > 1 || w.Resources[0].Runs > 0 || w.Size() > n {
		return nil
	}
	for u := range n {
		own := w.Node(0, u)
		if own.Variance != 0 || w.Resources[0].Correlated.Degree(u) > 0 || own.Mean != math.Floor(own.Mean) {
			return nil
		}
		sizes = append(sizes, own.Mean)
	}
	return sizes
}

// allowed returns m, or another machine if pins forbid it, or none if they forbid all.
func (l *layout) allowed(u int, m int32) int32 {
	for i := range l.machines {
		if other := (int(m) + i) % len(l.machines); !math.IsInf(l.Own(u, other), 1) {
			return int32(other)
		}
	}
	return none
}

// excessAfter returns that of machine m once one node has joined it and one has left. Either may be none.
func (l *layout) excessAfter(m int32, joins, leaves int) float64 {
	own := &l.machines[m]
	over := -own.room
	if l.sums != nil {
		l.Work += sumsWork + refine.EdgeWork*l.sums.Steps(max(joins, leaves, 0))
		over = l.sums.Overflow(int(l.Kinds[m]), int(m), joins, leaves)
	}
	if l.sums == nil && joins != none {
		over += own.sizes[joins]
	}
	if l.sums == nil && leaves != none {
		over -= own.sizes[leaves]
	}
	if over <= l.slack {
		return 0
	}
	return leastExcess + l.perNode*(over-l.slack)
}

// rise returns what the table and the price of moves would add if node u went from one machine to another.
func (l *layout) rise(u int, from, to int32) float64 {
	var rise float64
	if first := u * len(l.machines); l.pays.Values != nil {
		rise = l.pays.Values[first+int(to)] - l.pays.Values[first+int(from)]
	} else {
		rise = l.paid(u, to) - l.paid(u, from)
	}
	if l.movePrice > 0 {
		rise += l.movePrice * float64(l.Moved(u, int(to))-l.Moved(u, int(from)))
	}
	return rise
}

// paid works out what the table would have for node u on machine m, which may be none.
func (l *layout) paid(u int, m int32) float64 {
	if m == none {
		return 0
	}
	sum, distances := l.Own(u, int(m)), l.Distance.Row(int(m))
	neighbours, costs := l.Edges.Of(u)
	for i, v := range neighbours {
		if l.at[v] != none {
			sum += costs[i] * distances[l.at[v]]
		}
	}
	l.Work += nearWork + refine.EdgeWork*len(neighbours)
	return sum
}

// shift takes node u to another machine in all but the table. It returns what that adds to the rents and penalties.
func (l *layout) shift(u int, to int32) (rise float64) {
	from := l.at[u]
	if l.pays.Values == nil {
		l.cost += l.paid(u, to) - l.paid(u, from)
	}
	for i, tracker := range l.tracking.Trackers {
		rise += l.rulePrices[i] * tracker.Delta(term.Move{Node: u, From: from, To: to}).Violation
	}
	l.tracking.Move(u, to)
	if l.sums != nil {
		l.sums.Move(u, int(to))
	}
	if from != none {
		members := l.machines[from].members
		last := members[len(members)-1]
		members[l.place[u]], l.place[last] = last, l.place[u]
		l.machines[from].members = members[:len(members)-1]
		rise += l.account(u, from, -1)
	}
	l.at[u], l.place[u] = to, int32(len(l.machines[to].members))
	l.machines[to].members = append(l.machines[to].members, int32(u))
	l.Work += shiftWork + trackerWork*len(l.rulePrices)
	return rise + l.account(u, to, 1)
}

// account follows node u onto machine m, or with a sign of -1 off it.
func (l *layout) account(u int, m int32, sign int) (rise float64) {
	own := &l.machines[m]
	l.moved += sign * l.Moved(u, int(m))
	if l.sums == nil {
		own.room -= float64(sign) * own.sizes[u]
	}
	if len(own.members) == max(sign, 0) {
		rise = float64(sign) * own.fee
		l.used += sign
		l.cost += rise
	}
	before := own.excess
	own.excess = 0
	if len(own.members) > 0 {
		own.excess = l.excessAfter(m, none, none)
	}
	if own.excess > 0 {
		l.overfull++
	}
	if before > 0 {
		l.overfull--
	}
	return rise + own.price*(own.excess-before)
}

// retable brings the table and the cost up to a move of node u.
func (l *layout) retable(u int, from, to int32) {
	if l.pays.Values == nil {
		return
	}
	l.cost += l.pays.Row(u)[to]
	copy(l.farther, l.Distance.Row(int(to)))
	if from != none {
		l.cost -= l.pays.Row(u)[from]
		floats.Sub(l.farther, l.Distance.Row(int(from)))
	}
	l.changed = l.changed[:0]
	for m, d := range l.farther {
		if d != 0 {
			l.changed = append(l.changed, int32(m))
		}
	}
	neighbours, costs := l.Edges.Of(u)
	sparse := sparseShare*len(l.changed) < len(l.farther)
	for i, v := range neighbours {
		row := l.pays.Row(int(v))
		if !sparse {
			floats.AddScaled(row, costs[i], l.farther)
			continue
		}
		for _, m := range l.changed {
			row[m] += costs[i] * l.farther[m]
		}
	}
	l.Work += 2*len(l.farther) + len(neighbours)*(2*refine.EdgeWork+min(2*len(l.changed), len(l.farther)/2))
}

func (l *layout) excess() (sum float64) {
	for m := 0; l.overfull > 0 && m < len(l.machines); m++ {
		sum += l.machines[m].excess
	}
	return sum
}

// score is that of the level, but for the measure of excess.
func (l *layout) score() refine.Score {
	broken := l.tracking.Score().Violation + float64(max(l.moved-l.Limit, 0))
	return refine.Score{Excess: l.excess() + broken, Cost: l.cost}
}
