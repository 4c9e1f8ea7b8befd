package assignment

// Help that fixes the cut edges of an optimal partition still leaves a solver to
// find slots for its pieces, among very many ways that are all alike. These rows
// pick one numbering, and so remove no partition.
//
// Call the heaviest node of a set its head, and sort the heads of the listed pieces,
// heaviest first. A cluster made of listed pieces has one of them for its head, and
// takes slot i if that is the i-th. The symmetry breaking allows this, since the
// i-th head is at best the i-th heaviest node. Clusters whose head is past the last
// slot take those that are left. So a piece S is in the slot of its own head, or in
// that of a piece with a heavier head that could share its cluster:
//
//	Σ x(u, c) over those slots ≥ y(S)       for each node u of S
//
// The row of the head implies the others, but they halve the simplex iterations.

import (
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/ir"
	"sgpc/transforms/internal/help"
)

// Lead adds those rows, where slots differ in nothing and may be left empty.
func (x *Assignment) Lead(m *ir.Model, pieces []help.Piece) {
	if x.in.Kinds() > 1 || !x.in.byWeight() || x.slots[0].use != linear.Always {
		return
	}
	order, rank := x.in.pools[0].order, make([]int, len(x.in.Nodes))
	for r, u := range order {
		rank[u] = r
	}
	heads := make([]int, len(pieces))
	for i, piece := range pieces {
		heads[i] = slices.MinFunc(piece.Nodes, func(u, v int) int { return rank[u] - rank[v] })
	}
	x.leads = map[int]int{}
	for _, u := range order {
		if slices.Contains(heads, u) {
			x.leads[u] = len(x.leads)
		}
	}
	var row linear.Expression
	joiner := joiner{x.in.Instance, x.in.Weights.NewSums(), make([]int, len(x.in.Nodes))}
	for i, piece := range pieces {
		own := x.leads[heads[i]]
		if own >= len(x.slots) {
			continue
		}
		possible := make([]bool, own+1)
		possible[own] = true
		joiner.hold(piece.Nodes, i+1)
		for j, other := range pieces {
			if c := x.leads[heads[j]]; c < own && !possible[c] {
				possible[c] = joiner.takes(other.Nodes, i+1)
			}
		}
		joiner.move(piece.Nodes, load.None)
		for _, u := range piece.Nodes {
			for c := range possible {
				if possible[c] {
					row.Add(1, x.On(u, c))
				}
			}
			row.Add(-1, piece.Column).Emit(m, "help_number_"+x.NodeName(u), ir.AtLeast, 0)
		}
	}
}

// led returns the slots of clusters with these heads, heaviest first, or nil if
// help has no say in them.
func (x *Assignment) led(heads []int) (numbers []int) {
	taken := make([]bool, len(x.slots))
	for _, u := range heads {
		number, listed := x.leads[u]
		if !listed {
			return nil
		}
		if number >= len(taken) {
			number = slices.Index(taken, false)
		}
		numbers, taken[number] = append(numbers, number), true
	}
	return numbers
}

// A joiner tells whether another piece could share a cluster with the one it holds.
type joiner struct {
	in    *instance.Instance
	tally *load.Sums
	// touched has the mark of the held piece at its nodes and their neighbours.
	touched []int
}

func (j joiner) hold(nodes []int, mark int) {
	j.move(nodes, 0)
	for _, u := range nodes {
		neighbours, _ := j.in.Neighbours.Of(u)
		for _, v := range neighbours {
			j.touched[v] = mark
		}
		j.touched[u] = mark
	}
}

func (j joiner) move(nodes []int, to int) {
	for _, u := range nodes {
		j.tally.Move(u, to)
	}
}

// takes is false of a neighbour, since the two would then be a single piece.
func (j joiner) takes(nodes []int, mark int) bool {
	if slices.ContainsFunc(nodes, func(u int) bool { return j.touched[u] == mark }) {
		return false
	}
	j.move(nodes, 0)
	defer j.move(nodes, load.None)
	return !j.in.Monotone || j.tally.MayFit(0, 0, load.None, load.None)
}
