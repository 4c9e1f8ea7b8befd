// Package packing works on what comes first under "minimize clusters" and
// "minimize capacity", where edges do not matter. It bounds that value (bound.go),
// packs the nodes by sorted first fit (firstfit.go), and then evens out the loads
// until a cluster fewer, or less capacity, will do (balance.go).
package packing

import (
	"math/rand/v2"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Method is the packing search, with its bounds.
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "packing the nodes" }

// Supports implements [method.Method].
func (Method) Supports() term.Features {
	return term.Placing | term.Acyclic | term.FewestClusters | term.LeastCapacity
}

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool { return in.Minimize != ir.MinimizeCut }

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	in, best := task.Instance, task.Best
	orders := orders(in)
	if in.Minimize == ir.MinimizeClusters {
		best.Prove(FewestClusters(in))
		for _, order := range orders {
			best.Offer(firstFit{scale: 1, most: in.MostClusters()}.pack(in, order, task.Spend).partition())
		}
	} else {
		best.Prove(LeastCapacity(in))
		for _, order := range orders {
			bisect(task, order)
		}
	}

	// Each round packs for a target that first fit misses, and balances the overflow away.
	rng := rand.New(rand.NewPCG(0, 0))
	for round, failures := 0, 0; !task.Stopped() && failures < mostFailures; round++ {
		fit, order := firstFit{scale: 1, most: in.MostClusters(), spill: true}, orders[round%len(orders)]
		if in.Minimize == ir.MinimizeClusters {
			fit.most = int(best.Cutoff())
		} else {
			fit.scale = best.Bound() + rng.Float64()*(min(best.Value(), Ample(in))-best.Bound())
		}
		cycle := round / len(orders)
		if b := fit.pack(in, order, task.Spend); b != nil {
			b.balance(task, order, rng, heats[cycle%len(heats)], firstSweeps<<min(cycle/len(heats), mostDoublings))
		} else {
			failures++
		}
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
	// bisections narrow a capacity to about a part in a million.
	bisections = 14
)

// bisect offers the first fit that needs the least capacity.
func bisect(task *method.Task, order []int) {
	in := task.Instance
	fits := func(capacity float64) bool {
		b := firstFit{scale: capacity, most: in.MostClusters()}.pack(in, order, task.Spend)
		task.Best.Offer(b.partition())
		return b != nil
	}
	low, ample := task.Best.Bound(), Ample(in)
	high := min(max(low*1.01, ample*1e-9), task.Best.Value())
	for !fits(high) {
		if high >= min(ample, task.Best.Value()) || task.Stopped() {
			return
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
}
