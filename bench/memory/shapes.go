package main

import (
	"fmt"
	"math"
	"strings"
)

// A shape is a family of graphs with unit weights and costs.
type shape struct {
	name string
	// graph returns the one with about so many edges.
	graph func(edges int) (nodes int, pairs [][2]int)
}

var shapes = []shape{{"mesh", mesh}, {"star", star}, {"clique", clique}}

func mesh(edges int) (nodes int, pairs [][2]int) {
	side := int(math.Sqrt(float64(edges) / 2))
	for u := range side * side {
		if u%side > 0 {
			pairs = append(pairs, [2]int{u - 1, u})
		}
		if u >= side {
			pairs = append(pairs, [2]int{u - side, u})
		}
	}
	return side * side, pairs
}

func star(edges int) (nodes int, pairs [][2]int) {
	for u := range edges {
		pairs = append(pairs, [2]int{0, u + 1})
	}
	return edges + 1, pairs
}

func clique(edges int) (nodes int, pairs [][2]int) {
	nodes = int(math.Sqrt(2 * float64(edges)))
	for u := range nodes {
		for v := range u {
			pairs = append(pairs, [2]int{v, u})
		}
	}
	return nodes, pairs
}

// model returns the text of a model that cuts the graph into so many clusters, with 5% slack.
func (s shape) model(edges, clusters int) string {
	nodes, pairs := s.graph(edges)
	var text strings.Builder
	fmt.Fprintf(&text, "capacity %v\nclusters %d\ndefault mean 1\n",
		math.Ceil(1.05*float64(nodes)/float64(clusters)), clusters)
	for _, pair := range pairs {
		fmt.Fprintf(&text, "edge n%d n%d\n", pair[0], pair[1])
	}
	return text.String()
}
