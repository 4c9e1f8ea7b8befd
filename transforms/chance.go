package transforms

import (
	"errors"
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
)

// A Chance constraint says that the uncertain weights of the chosen items may
// exceed Capacity with probability at most Risk. The fields mean what they do
// in an [ir.Problem], with items in place of nodes.
type Chance struct {
	Name        string
	Items       []Item
	Covariances []ir.Covariance
	Factors     [][]float64

	Capacity     float64
	Risk         float64
	Distribution ir.Distribution
}

// An Item has an uncertain weight, which counts when its column is 1.
type Item struct {
	Column         int
	Mean, Variance float64
}

// AddChance adds a chance constraint to m as a cone row, or as a linear row if
// no variance counts. On an error m is unchanged.
func AddChance(m *ir.Model, c Chance) error {
	p := &ir.Problem{
		Covariances: c.Covariances, Factors: c.Factors,
		Capacity: c.Capacity, Risk: c.Risk, Distribution: c.Distribution,
	}
	// Items with the same column are one node of the row.
	var members []linear.Member
	nodeOf, group := map[int]int{}, make([]int, len(c.Items))
	for i, item := range c.Items {
		if item.Column < 0 || item.Column >= len(m.Columns) {
			return fmt.Errorf("chance constraint %q: item %d has column %d, which the model lacks", c.Name, i, item.Column)
		}
		if _, seen := nodeOf[item.Column]; !seen {
			nodeOf[item.Column] = len(members)
			members = append(members, linear.Member{Node: len(members), Column: item.Column})
		}
		group[i] = nodeOf[item.Column]
		p.Nodes = append(p.Nodes, ir.Node{Name: m.Columns[item.Column].Name, Mean: item.Mean, Variance: item.Variance})
	}
	err := errors.New("it has no items")
	if len(c.Items) > 0 {
		err = p.Validate()
	}
	var cone *capacity.Cone
	unit := build.UnitFor(c.Capacity)
	if err == nil {
		cone, err = capacity.NewCone(p, group, len(members), unit)
	}
	if err != nil {
		return fmt.Errorf("chance constraint %q: %w", c.Name, err)
	}
	cone.Add(m, c.Name, members, unit.Of(c.Capacity))
	return nil
}
