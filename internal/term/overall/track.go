package overall

// A hazard is −log(1 − chance), so those of independent events add up. The rule is that
// the hazards of the resources come to at most that of the overall risk.

import (
	"math"
	"slices"

	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// Risks are counted in whole grains, so that their sums never drift. The overall risk
	// is so many, and no cluster counts for more than highest times that.
	grains, highest = 1 << 36, 1 << 8
	// step is the least violation.
	step = 0.25
)

// Hazard returns that of a chance.
func Hazard(chance float64) float64 { return -math.Log1p(-min(chance, 1-1e-9)) }

// A total adds up clusters in one resource: their risks and hazards in grains, or the
// measured runs in which one overflows.
type total struct{ risk, hazard, late int64 }

type tracker struct {
	*Risk
	at        *term.Placement
	sums      *load.Sums
	violation float64
	resources []resource

	// ties counts those of all dependences in turn, and owner tells whose each is.
	ties  *term.Counts
	owner []int
	// Each dependence has the pieces into which its ties are cut, beyond one each, and the
	// nodes on its kinds.
	pieces, present []int
}

type resource struct {
	total total
	// own is by cluster, for moments. For measured runs, over has the runs in which each
	// cluster overflows, and count how many do in each run.
	own   []total
	over  [][]int32
	count []int32
}

// Track implements [term.Term].
func (t *Risk) Track(at *term.Placement) term.Tracker {
	k := &tracker{Risk: t, at: at, sums: at.Weights.NewSums()}
	for _, s := range at.Weights.Resources {
		k.resources = append(k.resources, resource{count: make([]int32, s.Runs)})
	}
	var ties [][]int
	for d, dependence := range t.Dependences {
		ties = append(ties, dependence.Ties...)
		k.owner = append(k.owner, slices.Repeat([]int{d}, len(dependence.Ties))...)
	}
	k.ties = term.NewCounts(len(at.Cluster), ties)
	k.pieces, k.present = make([]int, len(t.Dependences)), make([]int, len(t.Dependences))
	return k
}

func (k *tracker) Score() term.Score { return term.Score{Violation: k.violation} }
func (k *tracker) Delta(m term.Move) term.Score {
	return term.Score{Violation: k.after(m, false) - k.violation}
}

func (k *tracker) Apply(m term.Move) {
	k.violation = k.after(m, true)
	k.sums.Move(m.Node, int(m.To))
}

// after returns the violation after a move, and takes the move in if it is for good.
func (k *tracker) after(m term.Move, forGood bool) float64 {
	k.retie(m)
	hazard := 0.0
	for r := range k.resources {
		s := &k.resources[r]
		for len(s.own) <= int(max(m.From, m.To)) {
			s.own, s.over = append(s.own, total{}), append(s.over, nil)
		}
		if len(s.count) > 0 {
			hazard += Hazard(float64(k.lateRuns(r, m, forGood)) / float64(len(s.count)))
			continue
		}
		sum := s.total
		k.reweigh(r, &sum, m.From, load.None, m.Node, forGood)
		k.reweigh(r, &sum, m.To, m.Node, load.None, forGood)
		if forGood {
			s.total = sum
		}
		if k.dependent(r) {
			hazard += Hazard(float64(sum.risk) / grains * k.limit)
		} else {
			hazard += float64(sum.hazard) / grains * k.limit
		}
	}
	if !forGood {
		k.retie(term.Move{Node: m.Node, From: m.To, To: m.From})
	}
	if ratio := hazard / Hazard(k.limit); ratio > 1+1e-12 {
		return step + math.Log2(ratio)
	}
	return 0
}

// reweigh changes a total by what one node joining or leaving does to cluster c.
func (k *tracker) reweigh(r int, sum *total, c int32, joins, leaves int, forGood bool) {
	if c == term.None {
		return
	}
	s, kind := &k.resources[r], int(k.at.Kind[c])
	weights := &k.sums.On(kind).Resources[r]
	risk := weights.Risk(k.sums.Load(r, kind, int(c), joins, leaves), weights.Room[kind])
	inGrains := func(x float64) int64 { return int64(min(x/k.limit, highest) * grains) }
	own := total{risk: inGrains(risk), hazard: inGrains(Hazard(risk))}
	sum.risk += own.risk - s.own[c].risk
	sum.hazard += own.hazard - s.own[c].hazard
	if forGood {
		s.own[c] = own
	}
}

// lateRuns returns the runs of a measured resource in which some cluster overflows after a move.
func (k *tracker) lateRuns(r int, m term.Move, forGood bool) int64 {
	s := &k.resources[r]
	var buffer [2][16]int32
	from := k.overflows(buffer[0][:0], r, m.From, load.None, m.Node)
	to := k.overflows(buffer[1][:0], r, m.To, m.Node, load.None)
	from, to = s.replace(m.From, from), s.replace(m.To, to)
	late := s.total.late
	if !forGood {
		s.replace(m.From, from)
		s.replace(m.To, to)
	}
	return late
}

// overflows appends the runs in which cluster c would overflow.
func (k *tracker) overflows(runs []int32, r int, c int32, joins, leaves int) []int32 {
	if c == term.None {
		return runs
	}
	kind := int(k.at.Kind[c])
	most := k.sums.Resources[r].Limit(kind).Most()
	for i, weight := range k.sums.Totals(r, kind, int(c), joins, leaves) {
		if weight > most {
			runs = append(runs, int32(i))
		}
	}
	return runs
}

// replace sets the runs in which cluster c overflows, and returns those that it had.
func (s *resource) replace(c int32, runs []int32) (before []int32) {
	if c == term.None {
		return nil
	}
	before, s.over[c] = s.over[c], runs
	for _, i := range before {
		s.count[i]--
		s.total.late -= int64(1 - min(s.count[i], 1))
	}
	for _, i := range runs {
		s.total.late += int64(1 - min(s.count[i], 1))
		s.count[i]++
	}
	return before
}

// retie takes a move into the dependences.
func (k *tracker) retie(m term.Move) {
	if len(k.Dependences) == 0 {
		return
	}
	countPieces := func(sign int) {
		for _, share := range k.ties.Shares(m.Node) {
			k.pieces[k.owner[share.Set]] += sign * max(len(k.ties.Holdings(share.Set))-1, 0)
		}
	}
	countPieces(-1)
	k.ties.Apply(m)
	countPieces(1)
	for d, dependence := range k.Dependences {
		if m.From != term.None && (dependence.Kinds == nil || dependence.Kinds[k.at.Kind[m.From]]) {
			k.present[d]--
		}
		if m.To != term.None && (dependence.Kinds == nil || dependence.Kinds[k.at.Kind[m.To]]) {
			k.present[d]++
		}
	}
}

// dependent reports whether the clusters' risks in resource r add up.
func (k *tracker) dependent(r int) bool {
	for d, dependence := range k.Dependences {
		if dependence.Resource == r && k.present[d] > 0 && (dependence.Ties == nil || k.pieces[d] > 0) {
			return true
		}
	}
	return k.sums.Resources[r].Distribution == ir.Any
}
