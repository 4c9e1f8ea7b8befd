package verify

import (
	"cmp"
	"maps"
	"slices"

	"sgpc/internal/answer"
	"sgpc/internal/words"
	"sgpc/ir"
)

// Follow gives each cluster of r the machine, or the label, of the cluster of a start with
// which it shares the most nodes, where that makes no difference to the problem. The labels
// are by the start's numbers.
func Follow(p *ir.Problem, r *answer.Report, start ir.Partition, labels []string) {
	fresh := answer.New(p, r.Status, numberedLike(p, r.Partition, start))
	r.Partition, r.Index, r.Clusters = fresh.Partition, fresh.Index, fresh.Clusters
	label := words.Labeller(&ir.Problem{Machines: p.Machines, Labels: labels})
	for i, c := range r.Clusters {
		r.Clusters[i].Label = label(c.Number)
	}
	r.ListMoves(p)
}

// numberedLike exchanges the interchangeable clusters of part, the largest overlaps with start first.
func numberedLike(p *ir.Problem, part, start ir.Partition) ir.Partition {
	named := p.Named()
	free := func(cluster int) bool {
		at := p.PlaceOf(cluster)
		exists := len(p.Machines) == 0 || p.Machines[at.Kind].Count == 0 || at.Number <= p.Machines[at.Kind].Count
		return cluster >= 0 && exists && !named[at]
	}
	shared := map[[2]int]int{}
	for u, c := range part {
		if free(c) && free(start[u]) && p.PlaceOf(c).Kind == p.PlaceOf(start[u]).Kind {
			shared[[2]int{c, start[u]}]++
		}
	}
	numbers, taken := map[int]int{}, map[int]bool{}
	byOverlap := func(a, b [2]int) int { return cmp.Or(shared[b]-shared[a], slices.Compare(a[:], b[:])) }
	for _, pair := range slices.SortedFunc(maps.Keys(shared), byOverlap) {
		if _, done := numbers[pair[0]]; !done && !taken[pair[1]] {
			numbers[pair[0]], taken[pair[1]] = pair[1], true
		}
	}
	renumbered, last := slices.Clone(part), make([]int, p.Kinds())
	for u, c := range part {
		if !free(c) {
			continue
		}
		kind := p.PlaceOf(c).Kind
		for _, done := numbers[c]; !done; {
			last[kind]++
			numbers[c] = p.ClusterOn(ir.Place{Kind: kind, Number: last[kind]})
			done = free(numbers[c]) && !taken[numbers[c]]
		}
		renumbered[u] = numbers[c]
	}
	return renumbered
}
