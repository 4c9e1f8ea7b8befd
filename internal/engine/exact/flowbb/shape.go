package flowbb

// Without machines, and where every term is Mergeable, two clusters that fit together
// can be joined at no cost. Some optimum then has no such pair. In sizes by which
// anything up to 1 fits, and that add up to U, each two of its k clusters are over 1, so
//
//	k < 2U,
//	the others add up to more than (k − 1)/2 beside any one,
//	each is over (k − 1 − U)/(k − 2).

import (
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
)

const (
	// mostClusters and mostShapes limit the instances on which the method is tried.
	mostClusters, mostShapes = 8, 64
	// anyNodes is the kind of a cluster that only its covers constrain.
	anyNodes = -1
)

// A shape is a choice of machines, with what it implies for each cluster.
type shape struct {
	// kinds is by cluster, in ascending order.
	kinds []int
	// covers is by cluster. Of two clusters it has the first alone, as both have the
	// same boundary.
	covers [][]cover
	// floor is a bound on each cluster's boundary.
	floor int64
}

// A catalogue lists the shapes among which an optimum is.
type catalogue struct {
	in     *instance.Instance
	shapes [][]int
	// sufficient has no sizes unless clusters may be joined.
	sufficient load.Linear
}

// newCatalogue reports false if the shapes are too many, or too large.
func newCatalogue(in *instance.Instance) (c catalogue, ok bool) {
	c.in = in
	most := in.MostClusters()
	if len(in.Machines) == 0 && in.Traits(0).Has(term.Mergeable) {
		if sizes, found := in.Weights.Sufficient(0); found {
			c.sufficient = sizes
			most = int(min(float64(most), max(math.Floor(2*sizes.Total()*(1+rounding)), 1)))
		}
	}
	if most > mostClusters {
		return c, false
	}
	c.shapes = [][]int{nil}
	for i := 0; i < len(c.shapes) && len(c.shapes[i]) < most; i++ {
		kinds := c.shapes[i]
		for kind := slices.Max(append([]int{0}, kinds...)); kind < in.Kinds(); kind++ {
			if first := slices.Index(kinds, kind); first < 0 || len(kinds)-first < in.Supply(kind) {
				c.shapes = append(c.shapes, append(slices.Clone(kinds), kind))
			}
		}
		if len(c.shapes) > mostShapes {
			return c, false
		}
	}
	c.shapes = c.shapes[1:]
	return c, true
}

// necessaryAmong returns sizes, and the most that they add up to over clusters that fit
// these rooms in resource r.
func necessaryAmong(w *load.Weights, r int, rooms []float64) (sizes load.Linear, total float64) {
	sizes = w.Necessary(r, slices.Max(append([]float64{0}, rooms...)))
	for _, room := range rooms {
		total += sizes.Within(room)
	}
	return sizes, total
}

// shape returns nil if these machines cannot hold the nodes.
func (c catalogue) shape(kinds []int) *shape {
	w, k := c.in.Weights, len(kinds)
	sh := &shape{kinds: kinds, covers: make([][]cover, k)}
	for r := range w.Resources {
		rooms := make([]float64, k)
		for i, kind := range kinds {
			rooms[i] = w.Resources[r].Room[kind]
		}
		if sizes, limits := necessaryAmong(w, r, rooms); sizes.Total()*(1-rounding) > limits {
			return nil
		}
		for i := range kinds {
			if sh.alike(i) {
				sh.covers[i] = slices.Clone(sh.covers[i-1])
				continue
			}
			own := w.Necessary(r, rooms[i])
			sh.require(i, cover{own.Of, own.Total()*(1-rounding) - own.Limit, true})
			others := slices.Delete(slices.Clone(rooms), i, i+1)
			sizes, limits := necessaryAmong(w, r, others)
			sh.require(i, cover{sizes.Of, sizes.Total()*(1-rounding) - limits, false})
		}
	}
	if sizes := c.sufficient; sizes.Of != nil && k > 2 {
		for i := range kinds {
			sh.require(i, cover{sizes.Of, float64(k-1) / 2 * (1 - rounding), true})
			sh.require(i, cover{sizes.Of, (float64(k-1) - sizes.Total()*(1+rounding)) / float64(k-2), false})
		}
	}
	if k == 2 {
		sh.covers = sh.covers[:1]
	}
	return sh
}

// require adds a cover to a cluster. The first is always kept, and the tightest comes first.
func (sh *shape) require(cluster int, c cover) {
	covers := sh.covers[cluster]
	if len(covers) == 0 || c.need > 0 {
		at := slices.IndexFunc(append(covers, cover{}), func(old cover) bool { return !(old.share() >= c.share()) })
		sh.covers[cluster] = slices.Insert(covers, at, c)
	}
}

// alike reports whether a cluster is interchangeable with the one before it.
func (sh *shape) alike(c int) bool {
	return c > 0 && sh.kinds[c] != anyNodes && sh.kinds[c] == sh.kinds[c-1]
}

// combine returns the bound on the cut, which is half the sum of the boundaries.
func combine(level []estimate) int64 {
	var sum, largest int64
	for _, e := range level {
		sum, largest = sum+e.bound, max(largest, e.bound)
	}
	return max(largest, (sum+1)/2)
}

// enough returns a boundary of one cluster above which the cut is over the limit.
func enough(level []estimate, c int, limit int64) int64 {
	rest := 2*limit + level[c].bound
	for _, e := range level {
		rest -= e.bound
	}
	return min(rest, limit)
}
