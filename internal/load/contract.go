package load

import (
	"slices"

	"sgpc/internal/graph"
)

// Contract returns the weights of a problem with one node for each group. A set of
// groups has the same load there as their members have here.
func (w *Weights) Contract(groups graph.Grouping) *Weights {
	merged := &Weights{Resources: slices.Clone(w.Resources), width: w.width, rows: w.addUp(groups)}
	for r := range merged.Resources {
		s := &merged.Resources[r]
		var within []float64
		s.Correlated, within = groups.Contract(&s.Correlated)
		for g, covariance := range within {
			s.of(merged.row(g))[atVariance] += covariance
		}
	}
	if !w.Plain() {
		w.contractTables(groups, merged)
	}
	return merged
}

// contractTables gives the merged weights their tables, in which each set-up is a group.
func (w *Weights) contractTables(groups graph.Grouping, merged *Weights) {
	if w.setups != nil {
		items := graph.Grouping{Members: slices.Clip(groups.Members)}
		items.Label = slices.Repeat([]int32{None}, w.On(0).Size())
		merged.setups = make([][]int32, merged.Size())
		for g, members := range groups.Members {
			for _, u := range members {
				items.Label[u] = int32(g)
				for _, item := range w.setups[u] {
					merged.setups[g] = append(merged.setups[g], item-int32(w.Size()-merged.Size()))
				}
			}
			slices.Sort(merged.setups[g])
			merged.setups[g] = slices.Compact(merged.setups[g])
		}
		for item := w.Size(); item < len(items.Label); item++ {
			items.Label[item] = int32(len(items.Members))
			items.Members = append(items.Members, []int32{int32(item)})
		}
		groups = items
	}
	merged.tableOf = w.tableOf
	for _, table := range w.tables {
		merged.tables = append(merged.tables, table.Contract(groups))
	}
}

// addUp returns a row for each group, without the sparse covariances.
func (w *Weights) addUp(groups graph.Grouping) []float64 {
	sums := make([]float64, len(groups.Members)*w.width)
	for g, members := range groups.Members {
		sum := sums[g*w.width : (g+1)*w.width]
		for _, u := range members {
			for i, x := range w.row(int(u)) {
				sum[i] += x
			}
		}
	}
	return sums
}

// Hedge returns a node that is accepted and offsets so much of u's risk that the
// two need less of some resource than u alone, or [None].
func (w *Weights) Hedge(u int, accept func(v int32) bool) int32 {
	for r := range w.Resources {
		s := &w.Resources[r]
		partners, covariances := s.Correlated.Of(u)
		for i, v := range partners {
			own, other := s.of(w.row(u)), s.of(w.row(int(v)))
			added := other[atVariance] + 2*covariances[i]
			if added >= 0 {
				continue
			}
			alone := s.load(own)
			paired := alone
			paired.Mean, paired.Variance = alone.Mean+other[atMean], alone.Variance+added
			if limit := s.Limit(0); limit.Demand(paired) < limit.Demand(alone) && accept(v) {
				return v
			}
		}
	}
	return None
}
