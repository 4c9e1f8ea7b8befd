package multilevel

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/instance"
)

const (
	// A new choice of machines holds the estimated bulk, give or take fleetSpread of it.
	fleetSpread = 0.12
	// A kind's rating is multiplied at random by up to kindNoise.
	kindNoise = 2.5
	// Each machine is taken to cost between leastOverhead and 1 times the dearest more than it does.
	leastOverhead = 0.01
	// The rating of a kind that is too small falls by this power of the shortfall.
	shortfallPower = 4
	// Each machine is the best of at most mostRated kinds.
	mostRated = 32
	// Where machines are free, up to one in spareShare more are taken than are needed.
	spareShare = 4
)

// A fleet is the machines that may be used. A problem without any has one kind.
type fleet struct {
	// maxClusters is at most the number of nodes of the finest level.
	maxClusters int
	// By kind: how many there are, the bulk that one holds, and its cost.
	supply       []int
	holds, rents []float64
	// bySize lists the kinds, largest first.
	bySize []int
	// allowed has the kinds that each pin allows.
	allowed [][]bool
	// rented is true when some machine has a cost.
	rented bool
}

func newFleet(in *instance.Instance, holds []float64) fleet {
	f := fleet{maxClusters: in.MostClusters(), holds: holds}
	for kind := range in.Kinds() {
		f.supply, f.rents = append(f.supply, in.Supply(kind)), append(f.rents, in.Price(kind))
		f.bySize = append(f.bySize, kind)
	}
	slices.SortStableFunc(f.bySize, func(a, b int) int { return cmp.Compare(holds[b], holds[a]) })
	f.rented = slices.Max(f.rents) > 0
	return f
}

// matters reports whether there is more to choose than the number of clusters.
func (f *fleet) matters() bool { return f.rented || len(f.supply) > 1 }

// largest returns the most bulk that a machine holds.
func (f *fleet) largest() float64 { return f.holds[f.bySize[0]] }

// spare returns how many machines of each kind are left once these are taken.
func (f *fleet) spare(kinds []int32) []int {
	spare := slices.Clone(f.supply)
	for _, kind := range kinds {
		spare[kind]--
	}
	return spare
}

// chooseMachines returns the kinds of some machines that hold about the level's bulk.
func (w *worker) chooseMachines(l *level) []int32 {
	if !l.matters() {
		count := l.fewestClusters()
		if l.packed > 0 {
			count += count // A tight packing needs all that the limit allows.
		}
		return make([]int32, min(count+w.Below(2+count/spareShare), l.maxClusters))
	}
	wanted := l.bulk * (1 + fleetSpread*(2*w.Uniform()-1))
	if !l.rented {
		wanted = l.bulk + w.Uniform()*(l.largest()+l.bulk/spareShare)
	}
	// Each cluster also brings cut edges, for which this stands.
	overhead := 1.0
	if l.rented {
		overhead = slices.Max(l.rents) * math.Pow(leastOverhead, w.Uniform())
	}
	taste := make([]float64, len(l.supply))
	for kind := range taste {
		taste[kind] = math.Pow(kindNoise, w.Uniform()) / (l.rents[kind] + overhead)
	}

	var kinds []int32
	for spare := l.spare(nil); wanted > 0 && len(kinds) < l.maxClusters; {
		// A kind is too small if the clusters allowed would not hold the rest at its size.
		needed := wanted / float64(l.maxClusters-len(kinds))
		best, bestRating := -1, 0.0
		for i, first, rated := 0, w.Below(len(spare)), 0; i < len(spare) && rated < mostRated; i++ {
			kind := (first + i) % len(spare)
			if w.work++; spare[kind] == 0 {
				continue
			}
			rated, w.work = rated+1, w.work+16
			holds := l.holds[kind]
			rating := taste[kind] * min(holds, wanted) * math.Pow(kindNoise, w.Uniform()/2) * math.Pow(min(holds/needed, 1), shortfallPower)
			if best < 0 || rating > bestRating {
				best, bestRating = kind, rating
			}
		}
		if best < 0 {
			break
		}
		spare[best]--
		kinds, wanted = append(kinds, int32(best)), wanted-l.holds[best]
	}
	shuffled := w.Order(len(kinds))
	for i, j := range shuffled {
		shuffled[i] = kinds[j]
	}
	return shuffled
}

// sampleKind returns a random kind of machine.
func (w *worker) sampleKind(l *level) int {
	if len(l.supply) == 1 {
		return 0
	}
	return w.Below(len(l.supply))
}
