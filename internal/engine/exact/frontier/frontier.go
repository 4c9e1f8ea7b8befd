// Package frontier proves instances with nets, a least load or connected clusters whose
// graph is narrow, such as a map of a hundred counties.
//
// The nodes are put in an order in which few edges and nets are open at any place (order.go).
// One cluster is then a path through a decision diagram whose states say which of those it
// touches (diagram.go). It costs half of each edge that leaves it, and each net that it touches.
// With a dual π(u) on the rule that node u is in one cluster, a partition into k costs at least
//
//	Σ π(u) + k · min over S of (cost(S) − Σ_{u∈S} π(u)) − the cost of all nets,
//
// which is the bound of column generation. Dynamic programming finds that minimum over the sets
// whose size is within the window of a cluster, and with it the cheapest way to complete one
// from every state and size (table.go). The volume algorithm of Barahona and Anbil raises the
// bound. A search then assigns the nodes in the same order, under a rising limit, and bounds
// each branch by one entry of the table for each cluster (search.go).
package frontier

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/net"
	"sgpc/ir"
)

// priced are the features whose costs the diagram has.
const priced = term.Cut | term.Nets | term.MachineCosts

const (
	// mostNodes and mostNeeded limit the nodes, and the clusters that they need.
	mostNodes, mostNeeded = 600, 16
	// The table has at most so many entries. Its buckets start at about firstBuckets,
	// and double with each round.
	mostCells, firstBuckets, fewestBuckets = 12 << 20, 64, 16
	// A round has so many steps of the duals, and then so many times their work for the search.
	dualSteps, searchShare = 150, 1.0
	// cellWork is for each entry of the table.
	cellWork = 1
)

// Method is the [method.Method].
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "branching along a frontier" }

// Supports implements [method.Method]. Rules that the bound leaves out are checked on whole partitions.
func (Method) Supports() term.Features {
	return term.Placing | term.Nets | term.Least | term.Connected | term.Require | term.Setups
}

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	return in.Minimize == ir.MinimizeCut && in.Features.Has(term.Nets|term.Least|term.Connected) &&
		in.Kinds() == 1 && len(in.Nodes) > 0 && len(in.Nodes) <= mostNodes &&
		!math.IsInf(in.Costs.Most-in.Costs.Least, 0) && newWindow(in).fewest <= mostNeeded
}

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	t := &table{window: newWindow(task.Instance)}
	if t.fewest > t.most {
		task.Best.ProveBetter(math.Inf(1))
		return
	}
	if t.diagram = newDiagram(task, mostCells/fewestBuckets); t.diagram == nil {
		return
	}
	states := int64(0)
	for _, l := range t.layers {
		states += int64(len(l.states))
	}
	finest := t.exact
	for states*(t.high>>finest+2) > mostCells {
		finest++
	}
	// Few nodes need no more buckets than they have subsets.
	finest = max(finest, bits.Len64(uint64(t.high))-len(t.sizes)-1)
	t.resize(max(finest, bits.Len64(uint64(t.high/firstBuckets))-1))
	r := run{search: newSearch(task, t), centre: shares(task.Instance, t.units), stride: 0.1, lower: -unbounded}
	for share := searchShare; ; {
		before := task.Spent()
		if !r.ascend() {
			return
		}
		r.allowance = int64(share * float64(task.Spent()-before))
		if r.deepen(); task.Stopped() {
			return
		}
		if t.shift > finest {
			t.resize(t.shift - 1)
		} else {
			share *= 3
		}
	}
}

// shares returns the first duals, by which each net's cost is shared among its nodes.
func shares(in *instance.Instance, units float64) []float64 {
	duals := make([]float64, len(in.Nodes))
	if nets, found := in.Term(term.Nets).(*net.Nets); found {
		for e, pins := range nets.Pins {
			for _, u := range pins {
				duals[u] += min(nets.Cost[e]*units, 1<<costBits) / float64(len(pins))
			}
		}
	}
	return duals
}

// A run raises the duals and searches by turns.
type run struct {
	*search
	// centre has the best duals, and cover how often the latest sets hold each node, on average.
	centre, cover []float64
	// stride scales a step of the duals.
	stride float64
	// No better partition has fewer units than lower.
	lower int64
}

// prove records a bound, and reports whether there is more to do.
func (r *run) prove(bound int64) bool {
	if r.lower = max(r.lower, bound); r.lower > r.cutoff() {
		r.task.Best.ProveBetter(math.Inf(1))
	} else {
		r.task.Best.ProveBetter(float64(r.lower) / r.units)
	}
	return !r.task.Stopped()
}

// The volume algorithm gives the latest set this much of the cover. Its stride grows after a
// gain, and shrinks after so many steps without one.
const (
	coverShare                            = 0.04
	strideGrowth, strideShrink, idleSteps = 1.1, 0.66, 20
)

// ascend moves the duals, and leaves the table filled for the best. It reports whether
// there is more to do.
func (r *run) ascend() bool {
	duals, direction := slices.Clone(r.centre), make([]float64, len(r.centre))
	best, idle := int64(-unbounded), 0
	for range dualSteps {
		bound, clusters := r.fill(duals)
		if !r.prove(bound) || !r.task.Spend(cellWork*r.cells) {
			return false
		}
		if r.cover == nil {
			r.cover = slices.Repeat([]float64{1}, len(duals))
		}
		floats.Scale(1-coverShare, r.cover)
		for _, u := range r.cheapest() {
			r.cover[u] += coverShare * float64(clusters)
		}
		if idle++; bound > best {
			best, idle, r.stride = bound, 0, min(r.stride*strideGrowth, 2)
			copy(r.centre, duals)
		} else if idle%idleSteps == 0 {
			r.stride *= strideShrink
		}
		for u, covered := range r.cover {
			direction[u] = 1 - covered
		}
		smallest := r.task.Instance.Costs.Smallest * r.units
		gap := min(float64(r.cutoff()-best), math.Abs(float64(best))) + smallest
		floats.AddScaledTo(duals, r.centre, r.stride*gap/(floats.Dot(direction, direction)+1e-3), direction)
	}
	r.fill(r.centre)
	clear(r.memo)
	return true
}

// deepen searches under ever higher limits, until it is abandoned or has proved the incumbent.
func (r *run) deepen() {
	var reach, lastWork int64
	for {
		before := r.task.Spent()
		limit := max(r.lower, r.floor(r.task.Best.Bound())) + reach
		r.limit, r.abandoned = min(limit, r.cutoff()), false
		bound := r.visit(0, r.credit)
		if r.abandoned {
			return
		}
		r.seen = r.limit
		r.spend()
		if !r.prove(max(bound, r.seen+1)) || r.abandoned {
			return
		}
		// Each limit should take about twice the work of the last.
		work := r.task.Spent() - before
		if work < 2*lastWork {
			reach = 2*reach + max(r.lower, -r.lower)/64 + 1
		}
		lastWork = work
	}
}
