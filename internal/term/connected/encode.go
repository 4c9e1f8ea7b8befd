package connected

// The first atom of each cluster is its root, which sends one unit to each other atom along
// edges that are not cut. With the N atoms numbered from 0, and r(a) at most 1 for a root and
// 0 for any other, and at most M atoms in a cluster,
//
//	|f(ab)| ≤ (M − 1)·(1 − cut(a, b)),      inflow(a) ≥ 1 − min(M, N − a)·r(a).
//
// With slots, s(a, c) says that c holds an atom up to a. It needs no binary of its own:
//
//	s(a, c) ≥ x(a, c),      0 ≤ s(a, c) − s(a − 1, c) ≤ x(a, c),      r(a) = Σ_c s(a, c) − s(a − 1, c)
//
// Without slots, r(a) ≤ cut(a, b) for each b before a.

import (
	"math"
	"slices"

	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

func (t *connected) Size(slots int) linear.Estimate {
	n, edges, k := float64(len(t.atoms.Label)), float64(len(t.edges.Node)/2), float64(slots)
	flows := linear.Estimate{Columns: edges, Rows: 2*edges + n, Nonzeros: 6 * edges}
	if slots == 0 {
		return flows.Plus(linear.Estimate{Columns: n, Rows: linear.Choose2(n), Nonzeros: n + 2*linear.Choose2(n)})
	}
	return flows.Plus(linear.Estimate{Columns: 1, Rows: 3, Nonzeros: 9}.Times(n * k))
}

func (t *connected) Encode(v term.Variables) error {
	m, n := v.Model(), len(t.atoms.Label)
	m.Comments = append(m.Comments, "Clusters are connected: the first node of each sends one unit to every other, "+
		"and link_A_B carries them from A to B.")
	balances, largest := make([]linear.Expression, n), t.mostAtoms()
	if len(v.Slots()) > 0 {
		t.rootsBySlot(v, balances, largest)
	} else if err := t.rootsByPair(v, balances, largest); err != nil {
		return err
	}
	var row linear.Expression
	var pairs [][2]int
	t.eachEdge(func(a, b int) { pairs = append(pairs, [2]int{a, b}) })
	links, most := map[[2]int]int{}, largest-1
	for _, pair := range pairs {
		a, b := pair[0], pair[1]
		cut, err := v.Cut(t.atoms.Of(a), t.atoms.Of(b))
		if err != nil {
			return err
		}
		name := "link_" + t.name(v, a) + "_" + t.name(v, b)
		link := linear.AddContinuous(m, name, -most, most)
		row.Add(1, link).Add(most, cut).Emit(m, name, ir.AtMost, most)
		row.Add(-1, link).Add(most, cut).Emit(m, name, ir.AtMost, most)
		balances[a].Add(-1, link)
		balances[b].Add(1, link)
		links[pair] = link
	}
	for a := range balances {
		balances[a].Emit(m, "connected_"+t.name(v, a), ir.AtLeast, 1)
	}
	v.Define(func(part ir.Partition, values []float64) { t.route(part, links, values) })
	return nil
}

// mostAtoms returns M, from the most nodes that fit a cluster. It is at least 2, so that no row is empty.
func (t *connected) mostAtoms() float64 {
	most := float64(len(t.atoms.Label))
	for _, size := range term.Sizes(t.original) {
		if size.Limit < size.Total() {
			most = min(most, math.Floor(size.Most(slices.Repeat([]float64{1}, len(size.Of)))+1e-6))
		}
	}
	return max(most, 2)
}

func (t *connected) name(v term.Variables, atom int) string { return v.NodeName(t.atoms.Of(atom)) }

// rootsBySlot adds min(M, N − a)·r(a) to the balance of each atom.
func (t *connected) rootsBySlot(v term.Variables, balances []linear.Expression, largest float64) {
	m := v.Model()
	var row linear.Expression
	for slot := range v.Slots() {
		first, before := len(m.Columns), linear.Never
		var atoms []int
		for a := range balances {
			on := v.On(t.atoms.Of(a), slot)
			if on == linear.Never {
				continue
			}
			name := "begun_" + v.SlotName(slot) + "_by_" + t.name(v, a)
			begun := linear.AddContinuous(m, name, 0, 1)
			row.Add(1, begun).Add(-1, on).Emit(m, name, ir.AtLeast, 0)
			row.Add(1, begun).Add(-1, before).Emit(m, name, ir.AtLeast, 0)
			row.Add(1, begun).Add(-1, before).Add(-1, on).Emit(m, name, ir.AtMost, 0)
			supply := min(largest, float64(len(balances)-a))
			balances[a].Add(supply, begun).Add(-supply, before)
			before, atoms = begun, append(atoms, a)
		}
		v.Define(func(part ir.Partition, values []float64) {
			begun := 0.0
			for i, a := range atoms {
				if part[t.atoms.Of(a)] == slot {
					begun = 1
				}
				values[first+i] = begun
			}
		})
	}
}

// rootsByPair is like rootsBySlot.
func (t *connected) rootsByPair(v term.Variables, balances []linear.Expression, largest float64) error {
	m := v.Model()
	var row linear.Expression
	var roots []linear.Member
	for a := range balances {
		u := t.atoms.Of(a)
		if int(t.atoms.Members[u][0]) != a {
			continue
		}
		name := "first_" + v.NodeName(u)
		root := linear.AddContinuous(m, name, 0, 1)
		for _, earlier := range roots {
			cut, err := v.Cut(earlier.Node, u)
			if err != nil {
				return err
			}
			row.Add(1, root).Add(-1, cut).Emit(m, name, ir.AtMost, 0)
		}
		balances[a].Add(min(largest, float64(len(balances)-a)), root)
		roots = append(roots, linear.Member{Node: u, Column: root})
	}
	v.Define(func(part ir.Partition, values []float64) {
		begun := map[int]bool{}
		for _, root := range roots {
			if values[root.Column] = 0; !begun[part[root.Node]] {
				values[root.Column], begun[part[root.Node]] = 1, true
			}
		}
	})
	return nil
}

// route sends the units down a tree from each root.
func (t *connected) route(part ir.Partition, links map[[2]int]int, values []float64) {
	for _, link := range links {
		values[link] = 0
	}
	n := len(t.atoms.Label)
	parent, below := slices.Repeat([]int{-1}, n), make([]float64, n)
	for root := range n {
		if parent[root] >= 0 {
			continue
		}
		parent[root] = root
		tree := []int{root}
		for i := 0; i < len(tree); i++ {
			neighbours, _ := t.edges.Of(tree[i])
			for _, b := range neighbours {
				if parent[b] < 0 && part[t.atoms.Label[b]] == part[t.atoms.Of(root)] {
					parent[b], tree = tree[i], append(tree, int(b))
				}
			}
		}
		for _, b := range slices.Backward(tree[1:]) {
			a, units := parent[b], below[b]+1
			if below[a] += units; a < b {
				values[links[[2]int{a, b}]] = units
			} else {
				values[links[[2]int{b, a}]] = -units
			}
		}
	}
}
