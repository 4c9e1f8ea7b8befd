package load

import (
	"maps"
	"slices"

	"sgpc/internal/linear"
	"sgpc/ir"
)

// WithSetups appends to the members of a cluster in a written model its set-ups, by their
// numbers in [Weights.On]. The column of each is 1 exactly if that of a user is.
func (w *Weights) WithSetups(m *ir.Model, members []linear.Member, name func(item int) string) []linear.Member {
	users := map[int][]int{}
	for _, a := range members {
		for _, item := range w.Setups(a.Node) {
			users[int(item)] = append(users[int(item)], a.Column)
		}
	}
	members = slices.Clip(members)
	for _, item := range slices.Sorted(maps.Keys(users)) {
		if column := linear.AddEither(m, name(item), users[item]); column != linear.Never {
			members = append(members, linear.Member{Node: item, Column: column})
		}
	}
	return members
}

// SetupSize is the most that [Weights.WithSetups] adds to a model.
func (w *Weights) SetupSize() linear.Estimate {
	size := linear.Estimate{Columns: 1, Rows: 1, Nonzeros: 1}.Times(float64(w.On(0).Size() - w.Size()))
	for _, own := range w.setups {
		size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: 3}.Times(float64(len(own))))
	}
	return size
}
