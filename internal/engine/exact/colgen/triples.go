package colgen

import (
	"cmp"
	"math/bits"
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
)

const (
	// leastExcess is by how much a solution must break a triple to make it worth a row.
	leastExcess = 0.05
	// One round adds at most a triple for so many nodes, and a few more.
	nodesPerTriple, triplesAnyway = 4, 10
)

// addTriples drops the triples that have no penalty to speak of, and adds those
// that the last solution breaks most. It returns how many it added.
func (m *master) addTriples(negligible float64) int {
	added := m.brokenTriples()
	if len(added) == 0 {
		return 0
	}
	var triples []pricing.Triple
	var penalty []float64
	for k, triple := range m.duals.Triples {
		if m.duals.Penalty[k] > negligible {
			triples, penalty = append(triples, triple), append(penalty, m.duals.Penalty[k])
		}
	}
	duals := *m.duals
	duals.Triples, duals.Penalty = append(triples, added...), append(penalty, make([]float64, len(added))...)
	m.duals = duals.Indexed()
	m.reprice()
	return len(added)
}

type brokenTriple struct {
	sets   [3]int32
	excess float64
}

// brokenTriples returns triples that the solution breaks, no two with a node in common.
func (m *master) brokenTriples() []pricing.Triple {
	s := m.support()
	var broken []brokenTriple
	for a := 0; a < len(s.nodes) && !m.exhausted(); a++ {
		found, work := s.brokenAt(int32(a))
		broken = append(broken, found...)
		m.spend(work)
	}
	slices.SortStableFunc(broken, func(a, b brokenTriple) int { return cmp.Compare(b.excess, a.excess) })
	used := make([]bool, len(s.nodes))
	var triples []pricing.Triple
	for _, b := range broken {
		if len(triples) > triplesAnyway+m.space.Size()/nodesPerTriple {
			break
		}
		if used[b.sets[0]] || used[b.sets[1]] || used[b.sets[2]] {
			continue
		}
		var triple pricing.Triple
		for i, set := range b.sets {
			triple[i], used[set] = s.nodes[set], true
		}
		triples = append(triples, triple)
	}
	return triples
}

// brokenAt returns, for set a and each later set b, the later set c that makes
// the most broken triple.
func (s support) brokenAt(a int32) (broken []brokenTriple, work int64) {
	// mask[b] has a bit for each cluster of a that holds b too.
	holders := s.holders[a][:min(len(s.holders[a]), 64)]
	mask, with := map[int32]uint64{}, map[int32]float64{}
	var partners []int32
	for bit, i := range holders {
		for _, b := range s.clusters[i] {
			if b > a {
				if mask[b] == 0 {
					partners = append(partners, b)
				}
				mask[b] |= 1 << bit
				with[b] += s.values[i]
			}
		}
		work += int64(30 * len(s.clusters[i]))
	}
	masks, shared := make([]uint64, len(partners)), make([]float64, len(partners))
	for k, b := range partners {
		masks[k], shared[k] = mask[b], with[b]
	}
	together := make([]float64, len(s.nodes))
	for k, b := range partners {
		s.tally(together, b, 1)
		best := brokenTriple{excess: leastExcess}
		for l, c := range partners[:k] {
			excess := shared[k] + shared[l] + together[c] - 1
			for all := masks[k] & masks[l]; all != 0 && excess > best.excess; all &= all - 1 {
				excess -= 2 * s.values[holders[bits.TrailingZeros64(all)]]
			}
			if excess > best.excess {
				best = brokenTriple{[3]int32{a, b, c}, excess}
			}
		}
		if best.excess > leastExcess {
			broken = append(broken, best)
		}
		s.tally(together, b, 0)
		work += int64(6*k + 2*len(s.holders[b])*len(s.clusters[s.holders[b][0]]))
	}
	return broken, work
}
