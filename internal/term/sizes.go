package term

import (
	"sgpc/internal/load"
	"sgpc/ir"
)

// Sizes returns, for each resource, sizes of the nodes whose limit every feasible cluster keeps.
// It returns none if the capacity is open, or the weights are not plain.
func Sizes(p *ir.Problem) (sizes []load.Linear) {
	if p.Minimize == ir.MinimizeCapacity {
		return nil
	}
	weights := load.New(p.Normalized())
	for r := 0; weights.Plain() && r < len(weights.Resources); r++ {
		sizes = append(sizes, weights.Necessary(r, weights.Resources[r].Roomiest()))
	}
	return sizes
}
