// Package packing works on what comes first under "minimize clusters" and
// "minimize capacity", where edges do not matter. It bounds that value (bound.go),
// packs the nodes by sorted first fit (firstfit.go), and then evens out the loads
// until a cluster fewer, or less capacity, will do (balance.go).
package packing

import (
	"math"
	"math/rand/v2"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// Method is the packing search, with its bounds.
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "packing the nodes" }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool { return in.Minimize != ir.MinimizeCut }

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	in, best := task.Instance, task.Best
	orders := orders(in)
	if in.Minimize == ir.MinimizeClusters {
		best.Prove(FewestClusters(in))
		for _, order := range orders {
			best.Offer(firstFit(in, order, 1, in.MostClusters(), task.Spend).partition())
		}
	} else {
		best.Prove(LeastCapacity(in))
	}

	rng := rand.New(rand.NewPCG(0, 0))
	for round := 0; !task.Stopped(); round++ {
		count, order := in.MostClusters(), orders[round%len(orders)]
		if in.Minimize == ir.MinimizeClusters {
			count = int(best.Cutoff())
		}
		b := tightest(task, order, count)
		if b == nil && round >= len(orders) {
			return
		}
		if b != nil {
			best.Offer(b.partition())
			b.balance(task, order, rng, firstSweeps<<min(round/len(orders), mostDoublings))
		}
	}
}

const (
	// firstSweeps is how many moves per node a round of balancing tries at each
	// temperature. It doubles from round to round.
	firstSweeps   = 8
	mostDoublings = 20
	// bisections narrow a scale to about a part in ten thousand.
	bisections = 14
)

// tightest returns the first fit into at most so many bins whose rooms are scaled
// the least, or nil if the rules defeat it at any scale.
func tightest(task *method.Task, order []int, count int) *bins {
	in, low := task.Instance, 1.0
	if in.Minimize == ir.MinimizeCapacity {
		low = max(task.Best.Bound(), math.SmallestNonzeroFloat64)
	}
	var found *bins
	high := low
	for step := 0.01; found == nil; step *= 4 {
		if low, high = high, high*(1+step); step > 1e9 || task.Stopped() {
			return nil
		}
		found = firstFit(in, order, high, count, task.Spend)
	}
	task.Best.Offer(found.partition())
	for range bisections {
		middle := (low + high) / 2
		if b := firstFit(in, order, middle, count, task.Spend); b != nil {
			found, high = b, middle
		} else {
			low = middle
		}
	}
	return found
}
