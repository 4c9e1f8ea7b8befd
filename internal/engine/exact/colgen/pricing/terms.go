package pricing

// What a node costs on a kind of machine, a move included, is part of its cluster's cost. A
// limit on the moves is a row. A rule on each cluster by itself is a filter: the searches bound
// as if it were not there, and keep only the clusters that its tracker accepts.
//
// An overall risk is a row in which each cluster has its share of that risk. The searches bound
// as if further nodes added none. Whole partitions are held to the rule itself.

import (
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/moves"
	"sgpc/internal/term/nodecost"
	"sgpc/internal/term/overall"
	"sgpc/internal/term/require"
	"sgpc/ir"
)

const (
	// Features are those that a [Space] takes into account.
	Features = term.Placing | term.Acyclic | term.Require | weighing | placing | filtering

	weighing  = term.KindWeights | term.Setups | term.OverallRisk
	placing   = term.NodeCosts | term.Moves
	filtering = term.Least | term.Connected
)

// placingCosts returns what each node pays on each kind of machine beyond the least that it
// can, by kind, and that least. Both are nil if no node pays anything.
func placingCosts(in *instance.Instance) (beyond [][]float64, least []float64) {
	if !in.Features.Has(placing) {
		return nil, nil
	}
	own, _ := in.Term(term.NodeCosts).(*nodecost.NodeCosts)
	moved, _ := in.Term(term.Moves).(*moves.Moves)
	cost := func(u, kind int) float64 {
		_, moving := moved.Of(u, kind)
		return own.Of(u, kind) + moving
	}
	for range in.Kinds() {
		beyond = append(beyond, make([]float64, len(in.Nodes)))
	}
	for u := range in.Nodes {
		cheapest := math.MaxFloat64
		for kind := range beyond {
			if in.Allows(u, kind) {
				cheapest = min(cheapest, cost(u, kind))
			}
		}
		for kind := range beyond {
			beyond[kind][u] = max(cost(u, kind)-cheapest, 0)
		}
		least = append(least, cheapest)
	}
	return beyond, least
}

// Offset returns what a partition costs beyond its clusters: the edges of negative cost, and the
// least that each node pays for its machine. It is lowered by what rounding may have done to that
// sum or, where costs cancelled, to any merged edge or node.
func Offset(in *instance.Instance) (sum float64) {
	for _, e := range in.Edges {
		sum += min(e.Cost, 0)
	}
	_, least := placingCosts(in)
	additions, magnitude := max(len(in.Original.Edges)-len(in.Edges), 0), -in.Costs.Least
	for _, cost := range least {
		sum += cost
		magnitude += math.Abs(cost)
	}
	if in.Costs.Whole && magnitude <= 0x1p52 {
		return sum
	}
	for _, e := range in.Original.Edges {
		if e.Cost < 0 {
			additions++
		}
	}
	if least != nil {
		additions += len(in.Group)
	}
	return sum - 0x1p-51*float64(additions)*magnitude
}

// addTerms takes in those other than the edges and the machines' costs.
func (s *Space) addTerms(clamp float64) {
	s.costs = costs{s.edges.Value, slices.Repeat([][]float64{s.Alone}, s.Kinds())}
	beyond, _ := placingCosts(s.Instance)
	for kind, costs := range beyond {
		for u, cost := range costs {
			s.Dearest = max(s.Dearest, min(cost, clamp))
			s.magnitude += min(cost, clamp)
			costs[u] = min(cost, clamp) + s.Alone[u]
		}
		s.costs.nodes[kind] = costs
	}
	if beyond != nil {
		s.additions += float64(len(s.Group))
	}
	if rows := s.Instance.Rows(); rows != nil {
		for _, row := range rows.Rows {
			s.addRow(row)
		}
	}
	if moved, _ := s.Term(term.Moves).(*moves.Moves); moved != nil && moved.Limit != moves.Unlimited {
		s.addRow(s.movesRow(moved))
	}
	if s.risk, _ = s.Term(term.OverallRisk).(*overall.Risk); s.risk != nil {
		s.Rows = append(s.Rows, Row{math.Inf(-1), 1, float64(s.MostClusters())})
	}

	// Where only the problem's own edges hold clusters together, splitting them keeps "connected".
	implied := term.Features(0)
	if s.Splittable && len(s.Group) == s.Size() && len(instance.Edges(s.Lowered())) == len(s.Original.Edges) {
		implied = term.Connected
	}
	s.filters = s.TermsBut(^filtering | implied)
	s.AlongEdges = s.Splittable || s.Monotone && s.Features.Has(term.Connected)
}

func (s *Space) movesRow(moved *moves.Moves) require.Row {
	row := require.Row{Least: math.Inf(-1), Most: float64(moved.Limit)}
	away := make([][]bool, s.Kinds())
	for u := range s.Size() {
		for _, home := range moved.Homes(u) {
			if away[home.Kind] == nil {
				away[home.Kind] = slices.Repeat([]bool{true}, s.Kinds())
				away[home.Kind][home.Kind] = false
			}
			on := ir.OnTerm{Node: u, Coefficient: float64(home.Nodes)}
			row.Ons = append(row.Ons, require.On{OnTerm: on, Among: away[home.Kind]})
		}
	}
	return row
}

// riskShare returns the members' activity in the last row, that of the overall risk.
func (b *builder) riskShare() (share float64) {
	for r := 0; b.risk != nil && r < len(b.load.Resources); r++ {
		share += b.risk.Share(r, b.load.Least(r), b.load.Resources[r].Room[b.kind])
		b.work += 60
	}
	return share
}

// surcharge returns what that adds to the reduced cost.
func (b *builder) surcharge() float64 {
	if b.risk == nil {
		return 0
	}
	return b.duals.Row[len(b.Rows)-1] * b.riskShare()
}

// riskGrows reports whether no cluster has less of the overall risk than a subset of it.
func (s *Space) riskGrows() bool { return s.risk == nil || s.risk.Traits().Has(term.Growing) }

// passes reports whether the members keep the rules that are filters, and the overall risk.
func (b *builder) passes() bool {
	if risky := b.riskShare() > 1; risky || len(b.filters) == 0 {
		return !risky
	}
	if b.tracking == nil {
		b.tracking = term.Track(b.filters, b.Weights, []int32{0})
	}
	b.tracking.Kind[0] = int32(b.kind)
	for _, u := range b.members {
		b.tracking.Move(int(u), 0)
	}
	passes := b.tracking.Score().Violation == 0
	for _, u := range slices.Backward(b.members) {
		b.tracking.Move(int(u), term.None)
	}
	b.work += int64(150 * len(b.members) * len(b.filters))
	return passes
}
