// Package recombine redraws connected clusters, where single moves get stuck in a narrow window
// of loads. After DeFord, Duchin and Solomon, it draws a spanning tree of two neighbouring
// clusters and cuts one of its edges, which leaves both connected. It takes the edge with the least
//
//	cost of the border + Σ price(cluster) · miss(cluster),
//
// where the miss is how far a load lies outside its window. A cluster's price rises for as long as it
// misses, so that a surplus or a lack is handed on until it meets room.
//
// The choice sees only edges, bulks, means and some rules. A result that is worse by the true score is put back.
package recombine

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term"
)

const (
	// A miss is missStep plus its size in average nodes. Its price, in average edges, starts at
	// firstPrice, and is multiplied by priceRise with each try, up to highestPrice.
	missStep, firstPrice, priceRise, highestPrice = 0.3, 1.5, 1.1, 1e12
	// temperature is in average edges.
	temperature = 0.35
	// For each cluster there are so many trees to repair a coarse level, and the finest.
	coarseTrees, finestTrees = 20, 300
	// Where clusters have at most smallCluster nodes, each gets spareTrees that repair nothing.
	smallCluster, spareTrees = 40, 30
)

// Refiner is the method.
type Refiner struct{}

// Supports leaves out the arcs, since nothing keeps a border from making a cycle.
func (Refiner) Supports() term.Features { return term.Every &^ term.Acyclic }

// Worth implements [refine.Refiner].
func (Refiner) Worth(s *refine.State, plan *refine.Plan) bool {
	return s.Features.Has(term.Connected) && (s.Score().Excess > 0 || plan.Finest && small(s))
}

func small(s *refine.State) bool { return s.Size() <= smallCluster*len(s.Clusters) }

// Refine implements [refine.Refiner].
func (Refiner) Refine(s *refine.State, plan *refine.Plan) {
	r := recombiner{State: s, rules: rulesOf(s), tree: tree{place: make([]int32, s.Size())}}
	r.unit = cmp.Or(floats.Norm(s.Edges.Value, 1)/float64(max(len(s.Edges.Value), 1)), 1)
	best, bestScore := s.Placement().Clone(), s.Score()
	Gather{}.Refine(s, plan)
	trees, spare := coarseTrees, 0
	if plan.Finest {
		trees = finestTrees
	}
	if plan.Finest && small(s) {
		spare = spareTrees * len(s.Clusters)
	}
	for drawn, until := 0, s.Work+4*plan.Allowance; ; drawn++ {
		// While clusters miss, the score is looked at only in the end.
		c := r.accuse()
		if c == refine.None || s.Chance(0.5) {
			if missing := r.missing(); missing != refine.None {
				c, r.rules.culprit = missing, refine.None
			}
		}
		done := drawn >= trees*len(s.Clusters) || s.Work > until || s.Stopped()
		if (c == refine.None || done) && s.Score().Beats(bestScore) {
			best, bestScore = s.Placement().Clone(), s.Score()
			s.Work += s.Size()
		}
		if done || c == refine.None && spare <= 0 {
			break
		}
		if c == refine.None || small(s) && s.Chance(0.3) {
			c, r.rules.culprit = s.Part[s.Below(s.Size())], refine.None
			spare--
		} else if r.rules.culprit == refine.None {
			r.accounts[c].price = min(r.accounts[c].price*priceRise, highestPrice)
		}
		r.redraw(c)
	}
	if plan.Finest && bestScore.Beats(s.Score()) {
		s.Adopt(best)
	}
}

type recombiner struct {
	*refine.State
	tree
	rules rules
	// unit is the cost of an average edge.
	unit     float64
	accounts []account
}

// An account has a cluster's load as of the last change, and the price of its miss.
type account struct {
	weight
	price float64
	known bool
}

// A weight is held to the capacity by its bulk, and to the least load by its mean.
type weight struct{ bulk, mean float64 }

func (w weight) plus(other weight) weight  { return weight{w.bulk + other.bulk, w.mean + other.mean} }
func (w weight) minus(other weight) weight { return weight{w.bulk - other.bulk, w.mean - other.mean} }

func (r *recombiner) weightOf(u int32) weight {
	return weight{r.Bulks[u], r.Weights.Node(0, int(u)).Mean}
}

func (r *recombiner) account(c int32) *account {
	for int(c) >= len(r.accounts) {
		r.accounts = append(r.accounts, account{price: firstPrice})
	}
	a := &r.accounts[c]
	if !a.known {
		a.weight, a.known = weight{}, true
		for _, u := range r.Clusters[c].Members {
			a.weight = a.plus(r.weightOf(u))
		}
	}
	return a
}

// A window is what a cluster should hold. Its node is the bulk of an average one.
type window struct{ least, most, node float64 }

func (r *recombiner) windowOf(c int32) window {
	most := r.account(c).bulk + r.Room(c)
	return window{r.Least[r.Clusters[c].Kind] - r.Slack, most, r.Bulk / float64(r.Size())}
}

func (w window) miss(held weight) float64 {
	if outside := max(held.bulk-w.most, w.least-held.mean) / w.node; outside > 1e-9 {
		return missStep + outside
	}
	return 0
}

// missing returns some cluster that is outside its window, or [refine.None].
func (r *recombiner) missing() int32 {
	for i, first := 0, r.Below(len(r.Clusters)); i < len(r.Clusters); i++ {
		c := int32((first + i) % len(r.Clusters))
		if r.Work += refine.NodeWork; len(r.Clusters[c].Members) > 0 && r.windowOf(c).miss(r.account(c).weight) > 0 {
			return c
		}
	}
	return refine.None
}

// partner returns a neighbour of cluster c or, at times if c is overfull, an empty cluster.
func (r *recombiner) partner(c int32) int32 {
	members, found, seen := r.Clusters[c].Members, int32(refine.None), 0
	if r.Clusters[c].Excess > 0 && r.Chance(0.2) {
		if vacant := r.Vacant(); vacant != refine.None && r.Admits(int(members[0]), vacant) {
			return vacant
		}
	}
	for _, u := range members {
		for _, link := range r.LinksOf(int(u)) {
			if seen++; r.Below(seen) == 0 {
				found = link.Cluster
			}
		}
	}
	r.Work += refine.EdgeWork * (len(members) + seen)
	return found
}

// redraw tries one tree on cluster c and a partner. The tree may also span just the one that
// should give. A branch that touches the other then changes sides, and most of the border stays.
func (r *recombiner) redraw(c int32) {
	other := r.partner(c)
	if other == refine.None {
		return
	}
	giver, taker, both := c, other, small(r.State) && r.Chance(0.7)
	if len(r.Clusters[other].Members) > 0 && r.Clusters[c].Excess == 0 && r.rules.culprit == refine.None {
		giver, taker = other, c
	}
	if !r.span(giver, taker, both) {
		return
	}
	windows := [2]window{r.windowOf(giver), r.windowOf(taker)}
	gives, takes := *r.account(giver), *r.account(taker)
	pair, empty := gives.plus(takes.weight), len(r.Clusters[taker].Members) == 0
	penalty := func(kept weight) float64 {
		return r.unit * (gives.price*windows[0].miss(kept) + takes.price*windows[1].miss(pair.minus(kept)))
	}
	best, least := 0, r.border+penalty(gives.weight)+r.unit*temperature*r.Exponential()
	if empty {
		least -= r.unit*takes.price*windows[1].miss(weight{}) + r.Prices[r.Clusters[taker].Kind]
	}
	root := r.branches[0]
	for i, b := range r.branches {
		value := root.across - b.across + b.cut + r.unit*(r.fines+b.fine) + penalty(root.minus(b.weight))
		if i > 0 && value < least && (both || empty || b.touches) {
			best, least = i, value
		}
	}
	if best == 0 {
		return
	}
	for i, b := range r.branches {
		if to := giver; i < best || i >= best+int(r.branches[best].size) {
			r.Move(int(b.node), to)
		} else {
			r.Move(int(b.node), taker)
		}
	}
	r.accounts[giver].known, r.accounts[taker].known = false, false
}
