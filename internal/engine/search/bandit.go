package search

import "sgpc/internal/engine/search/refine"

const (
	// Every arm's weight has this share of the highest rate of gain added to its own.
	curiosity = 0.15
	// At each pull, what the arm did before fades by this factor.
	fading = 0.9
)

// A bandit shares work among ways of searching, by what each has lately gained for
// its work. No one way suits every graph, or every stage of a search.
type bandit []arm

type arm struct {
	gain, work float64
	// used is all its work, each part divided by its weight at the time.
	used float64
}

// choose returns the arm that is furthest behind its share.
func (b bandit) choose() (best int) {
	for i := range b {
		if b[i].used < b[best].used {
			best = i
		}
	}
	return best
}

// reward notes what an arm has gained for so much work.
func (b bandit) reward(i int, gain float64, work int) {
	a := &b[i]
	a.gain, a.work = fading*a.gain+gain, fading*a.work+float64(work+1)
	highest, weight := 0.0, 1.0
	for _, other := range b {
		if other.work > 0 {
			highest = max(highest, other.gain/other.work)
		}
	}
	if highest > 0 {
		weight = (a.gain/a.work/highest + curiosity) / (1 + curiosity)
	}
	a.used += float64(work+1) / weight
}

// gain returns by how much the cost has fallen, if that is not at the price of more excess.
func gain(before, after refine.Score) float64 {
	if after.Excess > before.Excess {
		return 0
	}
	return max(before.Cost-after.Cost, 0)
}
