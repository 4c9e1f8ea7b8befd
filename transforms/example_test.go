package transforms_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"sgpc/emit/lp"
	"sgpc/ir"
	"sgpc/transforms"
)

func pipeline() *ir.Problem {
	return &ir.Problem{
		Nodes:    []ir.Node{{Name: "decode", Mean: 60}, {Name: "filter", Mean: 35}, {Name: "mux", Mean: 10}},
		Edges:    []ir.Edge{{U: 0, V: 1, Cost: 120}, {U: 1, V: 2, Cost: 8}},
		Capacity: 100,
	}
}

// Build a problem in code, and write it for a solver.
func ExampleFormulate() {
	e, err := transforms.Formulate(context.Background(), pipeline(), transforms.Options{Formulation: transforms.Compact})
	if err != nil {
		log.Fatal(err)
	}
	if err := lp.Write(os.Stdout, e.Model); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \ Stochastic graph partitioning, compiled by sgpc with formulation compact.
	// \ The problem has 3 nodes and 2 edges. The objective is the cost of the cut edges.
	// \ A cluster fits if its weight is at most 100.
	// \ cut_A_B is 1 exactly when the edge between A and B is cut, where A is the earlier node.
	// \ x_A_B is 1 if nodes A and B share a cluster, where A is the earlier node.
	// \ There is no x column for 1 of the 3 pairs, which cannot share a connected cluster.
	// \ A row on a missing column has no effect. To speak of any pair, add "edge A B 0" to the problem and use its cut_A_B.
	// \ With --triangles full, every pair that can share a cluster has its x column.
	// \ Triangle rows: reduced, two for each edge and node.
	// \ Read the clusters off the edges with x = 1: other pairs may be 1 between clusters.
	// Minimize
	//  obj: + 120 cut_decode_filter + 8 cut_filter_mux + 0 x_decode_filter + 0 x_filter_mux
	// Subject To
	//  tie_cut_decode_filter: + cut_decode_filter + x_decode_filter = 1
	//  tie_cut_filter_mux: + cut_filter_mux + x_filter_mux = 1
	//  triangle_mux: + x_decode_filter + x_filter_mux <= 1
	//  capacity_decode: + 35 x_decode_filter <= 40
	//  capacity_filter: + 60 x_decode_filter + 10 x_filter_mux <= 65
	//  capacity_mux: + 35 x_filter_mux <= 90
	// Binaries
	//  cut_decode_filter
	//  cut_filter_mux
	//  x_decode_filter
	//  x_filter_mux
	// End
}

// A partition becomes a start for a solver, and a solver's answer a partition.
func ExampleEncoding() {
	e, err := transforms.Formulate(context.Background(), pipeline(), transforms.Options{Formulation: transforms.Assignment})
	if err != nil {
		log.Fatal(err)
	}
	point, err := e.Encode(ir.Partition{0, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	part, err := e.Decode(point)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cut", e.Model.Objective(point), "clusters", part.Clusters())
	// Output: cut 8 clusters [[0 1] [2]]
}

// Choose projects whose uncertain costs stay within a budget 95 times in 100,
// in a model that any linear solver takes. No graph is involved.
func ExampleAddChance() {
	m := &ir.Model{}
	budget := transforms.Chance{Name: "budget", Capacity: 100, Risk: 0.05, Items: []transforms.Item{
		{Column: m.AddBinary("bridge", -9), Mean: 50, Variance: 100},
		{Column: m.AddBinary("tunnel", -8), Mean: 40, Variance: 225},
		{Column: m.AddBinary("road", -4), Mean: 30, Variance: 4},
	}}
	if err := transforms.AddChance(m, budget); err != nil {
		log.Fatal(err)
	}
	linear, err := transforms.LinearizeSheraliSmith(m, transforms.ConeBounds)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("linear:", linear.Kind() == ir.Linear)
	for _, choice := range [][]float64{{1, 1, 0}, {1, 0, 1}} {
		fmt.Println(choice, "allowed:", linear.Check(linear.Complete(choice), 1e-9) == nil)
	}
	// Output:
	// linear: true
	// [1 1 0] allowed: false
	// [1 0 1] allowed: true
}
