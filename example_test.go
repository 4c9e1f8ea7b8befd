package sgpc_test

import (
	"context"
	"fmt"
	"log"

	"sgpc"
	"sgpc/ir"
)

func pipeline() *ir.Problem {
	return &ir.Problem{
		Nodes: []ir.Node{
			{Name: "decode", Mean: 40, Variance: 25},
			{Name: "filter", Mean: 25, Variance: 9},
			{Name: "mix", Mean: 30, Variance: 16},
		},
		Edges:    []ir.Edge{{U: 0, V: 1, Cost: 120}, {U: 1, V: 2, Cost: 30}},
		Capacity: 100,
		Risk:     0.05,
	}
}

func ExampleSolve() {
	result, err := sgpc.Solve(context.Background(), pipeline(), sgpc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Partition, result.Cut, result.Bound)
	// Output: optimal [0 0 1] 30 30
}

func ExampleSolve_machines() {
	p := pipeline()
	p.Machines = []ir.Machine{{Name: "big", Count: 1, Cost: 10}, {Name: "little", Count: 2, Speed: 0.5, Cost: 1}}
	result, err := sgpc.Solve(context.Background(), p, sgpc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for u, cluster := range result.Partition {
		fmt.Println(p.Nodes[u].Name, "on", p.MachineName(cluster))
	}
	fmt.Println("cut", result.Cut, "and cost", result.Objective)
	// Output:
	// decode on big
	// filter on big
	// mix on little.1
	// cut 30 and cost 41
}

func ExampleVerify() {
	result, err := sgpc.Verify(pipeline(), ir.Partition{0, 0, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: overflows with a chance of %.2f\n", result.Status, result.Report.Clusters[0].Risk)
	// Output: violated: overflows with a chance of 0.24
}

func ExampleSolve_moves() {
	p := pipeline()
	p.Machines = []ir.Machine{{Name: "core", Count: 3}}
	for number := range p.Nodes {
		p.Current = append(p.Current, p.ClusterOn(ir.Place{Number: number + 1}))
	}
	p.MoveLimit = new(1)
	result, err := sgpc.Solve(context.Background(), p, sgpc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, len(result.Report.Moves), result.Report.Before.Cost, result.Cut)
	// Output: optimal 1 150 30
}
