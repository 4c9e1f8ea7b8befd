package confidence

// What a node's peers, the nodes of about its mean, say about it.
//
// Its variance s², from n runs, is moderated by their average s₀²:
//
//	v = ((n − 1)·s² + d·s₀²) / (n − 1 + d).
//
// Its mean m has the standard error e = √(v/n). Where many nodes are alike, the
// lightest were mostly lucky, and a search would put just those together. Tweedie's
// formula gives the expected true mean, m + e²·(log f)′(m), from the density f of
// all the sample means. Weigh those by a normal kernel of width e about m, and let
// δ be their mean distance from m and V their variance. If f is normal nearby, then
//
//	e²·(log f)′(m) = δ · e²/V,
//
// and V lies between e²/2, where all true means are equal, and e².

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

const (
	// peersEachSide bounds the peers that lend their variance, and peerDegrees is
	// d, the number of runs that they are worth together.
	peersEachSide = 10
	peerDegrees   = 4
	// The kernel ends kernelReach widths away, and at most kernelPoints means,
	// evenly spaced in rank, stand for those under it.
	kernelReach  = 4.0
	kernelPoints = 256
	// So many of its own standard errors are taken off δ.
	discount = 0.5
)

func sortByMean(estimates []*estimate) {
	slices.SortStableFunc(estimates, func(a, b *estimate) int {
		return cmp.Or(cmp.Compare(a.mean, b.mean), cmp.Compare(a.variance, b.variance))
	})
}

// moderatedVariance returns v for estimate i of a list in order of mean, and the
// degrees of freedom of its peers. No peer is over twice as heavy, or under half.
func moderatedVariance(sorted []*estimate, i int) (v, degrees float64) {
	e := sorted[i]
	squares := 0.0
	for _, peer := range sorted[max(i-peersEachSide, 0):min(i+peersEachSide+1, len(sorted))] {
		if peer != e && 2*math.Abs(peer.mean-e.mean) <= max(math.Abs(peer.mean), math.Abs(e.mean)) {
			squares, degrees = squares+peer.degrees()*peer.variance, degrees+peer.degrees()
		}
	}
	if degrees == 0 {
		return e.variance, 0
	}
	d := min(degrees, peerDegrees)
	return (e.degrees()*e.variance + d*squares/degrees) / (e.degrees() + d), degrees
}

// Borrow returns the variance of a node with far fewer runs than the others, whose
// usual variance at its mean is peers. It is never below its own.
func Borrow(own, peers float64, runs int) float64 {
	degrees := float64(runs - 1)
	return max(own, (degrees*own+peerDegrees*peers)/(degrees+peerDegrees))
}

// BorrowedFactor is the tolerance factor that goes with such a variance.
func BorrowedFactor(gamma, level float64, runs int) float64 {
	return toleranceFactor(gamma, level, runs, float64(runs-1+peerDegrees))
}

// luck returns how far the true mean of e is expected to lie above its sample
// mean, or 0 if it is not.
func luck(sorted []*estimate, e *estimate) float64 {
	width := math.Sqrt(e.moderated / float64(e.runs))
	from := sort.Search(len(sorted), func(i int) bool { return sorted[i].mean >= e.mean-kernelReach*width })
	to := sort.Search(len(sorted), func(i int) bool { return sorted[i].mean > e.mean+kernelReach*width })
	stride := 1 + (to-from)/kernelPoints
	var mass, first, second, noise float64
	for i := from + stride/2; i < to; i += stride {
		x := (sorted[i].mean - e.mean) / width
		w := math.Exp(-x * x / 2)
		mass, first, second, noise = mass+w, first+w*x, second+w*x*x, noise+w*w*x*x
	}
	shift := (first - discount*math.Sqrt(noise/float64(stride))) / mass
	if !(shift > 0) {
		return 0
	}
	spread := second/mass - first*first/(mass*mass)
	return width * shift / min(max(spread, 0.5), 1)
}
