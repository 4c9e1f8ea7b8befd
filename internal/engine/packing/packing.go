// Package packing works on what comes first under "minimize clusters" and
// "minimize capacity", where edges do not matter. It bounds that value (bound.go),
// packs the nodes by sorted first fit (firstfit.go), and then evens out the loads
// until a cluster fewer, or less capacity, will do (balance.go). With set-ups, where a
// node's weight depends on its company, it also ejects nodes to make room (eject.go).
package packing

import (
	"math"
	"math/rand/v2"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/overall"
	"sgpc/ir"
)

// Method is the packing search, with its bounds.
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "packing the nodes" }

// Supports implements [method.Method]. No cost has a say in what comes first, and no rule
// lowers a bound.
func (Method) Supports() term.Features { return term.Every &^ term.FewestMoves }

// Leads reports whether packing suits an instance better than a search of the graph does.
func Leads(in *instance.Instance) bool {
	return !in.Features.Has(tracked &^ term.OverallRisk)
}

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool { return in.Minimize != ir.MinimizeCut }

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	in, best := task.Instance, task.Best
	if in.Minimize == ir.MinimizeClusters {
		best.Prove(FewestClusters(in))
	} else {
		best.Prove(LeastCapacity(in))
	}
	if task.Stopped() {
		return
	}
	orders, most := orders(in), mostClusters(in)
	fewest := 1
	if in.Minimize == ir.MinimizeClusters {
		fewest = int(best.Bound())
	}
	var prices []float64
	for _, order := range orders {
		if in.Minimize == ir.MinimizeClusters {
			fitFewest(task, order)
		} else {
			prices = bisect(task, firstFit{most: most}, order)
		}
	}

	// Each round packs for a target that first fit misses, and balances the overflow away.
	rng := rand.New(rand.NewPCG(0, 0))
	for round, failures := 0, 0; !task.Stopped() && failures < mostFailures; round++ {
		fit, order := firstFit{scale: 1, most: most, spill: true, prices: prices}, orders[round%len(orders)]
		cycle := round / len(orders)
		if in.Minimize == ir.MinimizeClusters {
			fit.most = min(most, int(best.Cutoff()))
		} else {
			fit.scale = best.Bound() + rng.Float64()*max(min(best.Value(), Ample(in))-best.Bound(), 0)
		}
		if in.Features.Has(term.Least) && round > 0 {
			// It may take fewer clusters to fill each.
			fit.most -= int(float64(fit.most-fewest+1) * math.Pow(rng.Float64(), fewerPower))
		}
		b, start := fit.pack(in, order, task.Spend), task.Spent()
		if b == nil {
			failures++
			continue
		}
		for more := true; more && len(b.kinds) < fit.most; {
			more = b.open(load.None, 0)
		}
		b.balance(task, order, rng, heats[cycle%len(heats)], firstSweeps<<min(cycle/len(heats), mostDoublings))
		prices = b.prices
		if in.Features.Has(term.Setups) && !in.Features.Has(tracked|term.Least) {
			eject(task, rng, ejectionShare*(task.Spent()-start))
		}
	}
}

// fitFewest offers a first fit. Under an overall risk it is for a share of that risk in
// each cluster, and looks for a number of clusters at which that is safe.
func fitFewest(task *method.Task, order []int) {
	in := task.Instance
	for sharers := task.Best.Bound(); ; {
		strict := in
		if in.OverallRisk > 0 {
			strict = instance.New(instance.Derive(in.Original, overall.Shared(sharers)))
		}
		b := firstFit{scale: 1, most: in.MostClusters()}.pack(strict, order, task.Spend)
		if task.Best.Offer(b.partition()) || b == nil || strict == in || float64(len(b.kinds)) <= sharers {
			return
		}
		sharers = 1.01 * float64(len(b.kinds))
	}
}

// heats are the temperatures from which balancing starts. A low one keeps the structure
// that the order gave, and a high one gets away from it.
var heats = []float64{0.0005, 0.001, 0.02}

const (
	// firstSweeps is how many moves per node a round of balancing tries at each
	// temperature. It doubles as the rounds go on.
	firstSweeps, mostDoublings = 64, 5
	// mostFailures is how often the rules may defeat first fit before it gives up.
	mostFailures = 20
	// ejectionShare is the work of ejecting after each round, as a multiple of that round's.
	ejectionShare = 8
	// fewerPower keeps most rounds under a least load close to the most clusters.
	fewerPower = 4
	// bisections narrow a capacity to about a part in a million.
	bisections = 14
)

// bisect offers the first fit that needs the least capacity, and returns its prices of risk.
func bisect(task *method.Task, fit firstFit, order []int) []float64 {
	in := task.Instance
	fits := func(capacity float64) bool {
		fit.scale = capacity
		b := fit.pack(in, order, task.Spend)
		if b != nil {
			task.Best.Offer(b.partition())
			b.reprice()
			fit.prices = b.prices
		}
		return b != nil
	}
	if in.OverallRisk > 0 {
		fits(task.Best.Bound()) // A first fit without prices gives the first ones.
	}
	low, ample := task.Best.Bound(), Ample(in)
	high := min(max(low*1.01, ample*1e-9), task.Best.Value())
	for !fits(high) {
		if high >= min(ample, task.Best.Value()) || task.Stopped() {
			return fit.prices
		}
		low, high = high, min(high+4*(high-low), task.Best.Value())
	}
	for step := 0; step < bisections && !task.Stopped(); step++ {
		if middle := (low + high) / 2; fits(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return fit.prices
}
