package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"

	"sgpc"
	"sgpc/bench/internal/harness"
	"sgpc/ir"
)

// A shape makes the edges of a graph on n nodes.
type shape func(random *rand.Rand, n int) []ir.Edge

var scaleCases = []struct {
	name     string
	shape    shape
	nodes    int
	capacity float64
	clusters int
}{
	{"grid, 8 clusters", grid, 708 * 708, slack * 708 * 708 / 8, 8},
	{"grid, small clusters", grid, 708 * 708, 18, 0},
	{"grid, small clusters, 3% slack", grid, 200 * 200, 18, 2500},
	{"random, 8 clusters", skewed(1), 200_000, slack * 200_000 / 8, 8},
	{"power law", skewed(4), 200_000, 50, 0},
	{"star", star, 1_000_000, 1000, 0},
	{"no edges", func(*rand.Rand, int) []ir.Edge { return nil }, 1_000_000, 10, 0},
}

// scale times the quick search on uncertain weights of mean 0 to 2.
func (b *bench) scale() error {
	harness.StartTable(os.Stdout, "The quick search on large and awkward graphs:", 1, "Graph", "Nodes", "Edges", "Clusters", "Cut", "Time")
	for _, c := range scaleCases {
		if !b.wants(c.name) {
			continue
		}
		random := rand.New(rand.NewPCG(1, 2))
		p := &ir.Problem{Edges: c.shape(random, c.nodes), Capacity: c.capacity, Risk: 0.05, MaxClusters: c.clusters}
		for u := range c.nodes {
			p.Nodes = append(p.Nodes, ir.Node{Name: strconv.Itoa(u), Mean: 2 * random.Float64(), Variance: 0.1 * random.Float64()})
		}
		p = p.Normalized()
		r, err := solve(p, sgpc.Options{Effort: -1})
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %d | %d | %d | %.0f | %.1f s |\n", c.name, c.nodes, len(p.Edges), len(r.Partition.Clusters()), r.Cut, r.took.Seconds())
	}
	return nil
}

// effort shows what more effort buys on a grid of unit weights.
func (b *bench) effort() error {
	const nodes = 150 * 150
	harness.StartTable(os.Stdout, "A grid of 22,500 nodes:", 0, "Capacity", "Effort", "Cut", "Time")
	for _, capacity := range []float64{40, 1000} {
		if !b.wants(fmt.Sprint("capacity ", capacity)) {
			continue
		}
		p := &ir.Problem{Edges: grid(nil, nodes), Capacity: capacity}
		for u := range nodes {
			p.Nodes = append(p.Nodes, ir.Node{Name: strconv.Itoa(u), Mean: 1})
		}
		for _, effort := range b.efforts {
			r, err := solve(p, sgpc.Options{Effort: cmp.Or(effort, -1)})
			if err != nil {
				return err
			}
			fmt.Printf("| %v | %d | %.0f | %.1f s |\n", capacity, effort, r.Cut, r.took.Seconds())
		}
	}
	return nil
}

func grid(_ *rand.Rand, n int) (edges []ir.Edge) {
	side := int(math.Sqrt(float64(n)))
	for u := range n {
		if u%side > 0 {
			edges = append(edges, ir.Edge{U: u - 1, V: u, Cost: 1})
		}
		if u >= side {
			edges = append(edges, ir.Edge{U: u - side, V: u, Cost: 1})
		}
	}
	return edges
}

func star(_ *rand.Rand, n int) (edges []ir.Edge) {
	for u := 1; u < n; u++ {
		edges = append(edges, ir.Edge{V: u, Cost: 1})
	}
	return edges
}

// skewed draws five edges a node. A power above 1 makes hubs of the first nodes.
func skewed(power float64) shape {
	return func(random *rand.Rand, n int) (edges []ir.Edge) {
		for range 5 * n {
			hub := int(math.Pow(random.Float64(), power) * float64(n))
			edges = append(edges, ir.Edge{U: hub, V: random.IntN(n), Cost: 1})
		}
		return edges
	}
}
