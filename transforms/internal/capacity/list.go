package capacity

// The chance that a cluster overflows is not convex in its mean and variance, so an
// overall risk on such weights is written over a list of every cluster that fits. A binary
// y(S, k) chooses the cluster S on a kind of machine k, and is tied to the slots by
//
//	Σ y(S, k) over S holding u       = Σ x(u, c) over the slots of kind k
//	Σ y(S, k) over S holding u and v = 1 − cut(u, v)
//
// Every other statement stays on the slots' columns.

import (
	"fmt"
	"math/bits"
	"slices"

	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/number"
	"sgpc/internal/term"
	"sgpc/ir"
)

// A list has at most mostListed clusters of mostNodes nodes, out of mostTried sets.
const mostListed, mostNodes, mostTried = 50_000, 64, 1 << 20

// An OverallError says that an overall risk has no exact model of a workable size.
type OverallError struct {
	in    *instance.Instance
	cause string
}

// Error gives the risk for each cluster that keeps the overall one, by the union bound.
func (e *OverallError) Error() string {
	clusters := e.in.MostClusters()
	if clusters == len(e.in.Nodes) { // There is no limit, so the advice is for ample clusters.
		clusters = int(min(float64(clusters), 2*packing.FewestClusters(e.in)))
	}
	percent := 100 * e.in.OverallRisk / float64(clusters*len(uncertain(e.in)))
	safe := number.Round(percent, 3)
	if safe > percent*(1+1e-12) {
		safe = number.Round(0.995*percent, 3)
	}
	return fmt.Sprintf(`an overall risk on weights that are not measured is written over a list of all clusters, `+
		`and %s; "risk %s%%" in its place is safe for up to %s, and the built-in solver takes the problem as it is`,
		e.cause, number.Format(safe), number.Count(clusters, "cluster"))
}

// listed reports whether resource r needs the list.
func listed(in *instance.Instance, r int) bool { return in.OverallRisk > 0 && in.Weights.Varies(r) }

// A candidate is a cluster on the list.
type candidate struct {
	nodes uint64
	kind  int
	// risks is by resource, and 0 unless that is listed.
	risks  []float64
	column int
}

func (c *candidate) holds(u int) bool { return c.nodes>>u&1 == 1 }

type lister struct {
	*instance.Instance
	sums  *load.Sums
	list  []candidate
	tried int
}

// listClusters returns nil if no resource needs a list.
func listClusters(in *instance.Instance) ([]candidate, error) {
	switch {
	case !slices.ContainsFunc(uncertain(in), func(r int) bool { return listed(in, r) }):
		return nil, nil
	case in.Minimize == ir.MinimizeCapacity && listed(in, 0):
		return nil, &OverallError{in, "their risks change with a capacity that is minimized"}
	case len(in.Nodes) > mostNodes:
		return nil, &OverallError{in, fmt.Sprintf("that takes at most %d nodes", mostNodes)}
	}
	l := &lister{Instance: in, sums: in.Weights.NewSums(), list: []candidate{}}
	for kind := range in.Kinds() {
		if !l.extend(candidate{kind: kind}) {
			return nil, &OverallError{in, "there are too many"}
		}
	}
	return l.list, nil
}

// extend lists the clusters that add later nodes to c, and reports false if they are too many.
func (l *lister) extend(c candidate) bool {
	for u := bits.Len64(c.nodes); u < len(l.Nodes); u++ {
		shunned := func(group int32) bool { return slices.ContainsFunc(l.Apart[group], c.holds) }
		if !l.Allows(u, c.kind) || slices.ContainsFunc(l.ApartGroups[u], shunned) {
			continue
		}
		fits := l.sums.MayFit(c.kind, 0, u, load.None)
		if !fits && l.Monotone {
			continue
		}
		larger := candidate{nodes: c.nodes | 1<<u, kind: c.kind}
		l.sums.Push(u, 0)
		if fits && (l.sums.SurelyFits(c.kind, 0, load.None, load.None) || l.Fits(l.sums.Joined(), c.kind)) {
			l.add(larger)
		}
		if l.tried++; l.tried > mostTried || len(l.list) > mostListed || !l.extend(larger) {
			return false
		}
		l.sums.Pop()
	}
	return true
}

// add lists the cluster at hand, unless it breaks the overall risk alone.
func (l *lister) add(c candidate) {
	c.risks = make([]float64, l.ResourceCount())
	for r, s := range l.Weights.On(c.kind).Resources {
		if listed(l.Instance, r) {
			c.risks[r] = s.Risk(l.sums.Load(r, c.kind, 0, load.None, load.None), s.Room[c.kind])
		}
	}
	if slices.Max(c.risks) <= l.OverallRisk*(1+1e-9) {
		l.list = append(l.list, c)
	}
}

// addList gives each candidate its column, and ties those to the slots.
func addList(v term.Variables, list []candidate, n int) error {
	m := v.Model()
	m.Comments = append(m.Comments, "listed_J is 1 if the J-th of all clusters that fit is in the partition.")
	// The sums are by node, and then by kind or by a node before it.
	onKind, beside := map[[2]int][]ir.Term{}, map[[2]int][]ir.Term{}
	for j := range list {
		c := &list[j]
		c.column = m.AddBinary(fmt.Sprint("listed_", j+1), 0)
		for rest := c.nodes; rest != 0; rest &= rest - 1 {
			u, y := bits.TrailingZeros64(rest), ir.Term{Column: c.column, Coefficient: 1}
			onKind[[2]int{u, c.kind}] = append(onKind[[2]int{u, c.kind}], y)
			for before := c.nodes &^ rest; before != 0; before &= before - 1 {
				pair := [2]int{u, bits.TrailingZeros64(before)}
				beside[pair] = append(beside[pair], y)
			}
		}
	}
	for u := range n {
		for _, kind := range slices.Compact(slices.Clone(v.Slots())) {
			row := linear.Expression{Affine: ir.Affine{Terms: onKind[[2]int{u, kind}]}}
			for slot := range v.Slots() {
				if v.Slots()[slot] == kind {
					row.Add(-1, v.On(u, slot))
				}
			}
			row.Emit(m, "listed_"+v.NodeName(u), ir.Equal, 0)
		}
		for other := range u {
			cut, err := v.Cut(other, u)
			if err != nil {
				return err
			}
			row := linear.Expression{Affine: ir.Affine{Terms: beside[[2]int{u, other}]}}
			row.Add(1, cut).Emit(m, "listed_"+v.NodeName(other)+"_"+v.NodeName(u), ir.Equal, 1)
		}
	}
	v.Define(func(part ir.Partition, values []float64) {
		held := make([]uint64, len(v.Slots()))
		for u, slot := range part {
			held[slot] |= 1 << u
		}
		for _, c := range list {
			if slot := part[bits.TrailingZeros64(c.nodes)]; held[slot] == c.nodes && v.Slots()[slot] == c.kind {
				values[c.column] = 1
			}
		}
	})
	return nil
}

// listSize is the most that addList builds.
func listSize(in *instance.Instance, list []candidate, slots float64) linear.Estimate {
	n := float64(len(in.Nodes))
	size := linear.Estimate{Columns: float64(len(list)), Rows: n * float64(in.Kinds()), Nonzeros: n * slots}
	for _, c := range list {
		size.Nonzeros += linear.Choose2(float64(1+bits.OnesCount64(c.nodes))) + 2*float64(len(c.risks))
	}
	return size.Plus(linear.Estimate{Columns: 1, Rows: 1 + 3*slots, Nonzeros: 1 + 9*slots}.Times(linear.Choose2(n)))
}
