package main

import (
	"fmt"
	"os"

	"gonum.org/v1/gonum/stat"

	"sgpc/bench/internal/harness"
)

// A curve is how one formulation did on every instance.
type curve struct {
	formulation string
	method
	outcomes []outcome
}

// formulations compares them all on the instances with about six clusters.
// HiGHS takes the linear ones, and SCIP the rest.
func (b *bench) formulations() error {
	instances, err := b.ownInstances("paper/*_k6.sgp")
	if err != nil || len(instances) == 0 {
		return err
	}
	harness.StartTable(os.Stdout, "Every formulation, with time-outs counted at the limit. With `clusters` the proof is sgpc's, and otherwise the solver's.", 2,
		"Formulation", "Solver", "Limit", "Proved", "Geometric mean")
	var curves []curve
	for _, name := range []string{"clusters", "iss", "compact", "assignment", "ss", "fortet", "socp", "quadratic"} {
		c, jobs := curve{formulation: name, method: method{"highs", []string{"--formulation", name}, b.rivalLimit}}, b.jobs
		switch name {
		case "clusters":
			c.limit, jobs = b.limit, 1
		case "iss":
			c.limit = b.limit
		case "socp", "quadratic":
			c.solver = "scip"
		}
		if c.outcomes, err = b.tryAll(c.method, instances, jobs); err != nil {
			return err
		}
		curves = append(curves, c)
		harness.Row(os.Stdout, "`"+name+"`", c.solver, fmt.Sprint(c.limit.Seconds(), " s"), tally(c.outcomes),
			seconds(c.typical()))
	}
	return writePlot(b.plot, curves)
}

func (c curve) typical() float64 { return stat.GeometricMean(sortedTimes(c.outcomes), nil) }
