package pricing

// The master problem has a row for each node, which must be covered once, and any
// number of triples, counts and user's rows. Whatever duals those rows are given,
// a partition that keeps the rows costs at least
//
//	Objective + Σ r(S) over its clusters, where
//	Objective = Σ Node[u] − Σ Penalty[t] − Σ Charge[i] · Counts[i].Most − Σ Row[k] · limit(k),
//	r(S)      = c(S) − Σ Node[u] over S + Σ Penalty[t] + Σ Charge[i] · Counts[i].Weight[kind]
//	            + Σ Row[k] · activity(k, S),
//
// the penalties in r(S) being those of the triples of which S holds two nodes. A user's
// row is limited by its Most if its dual is above 0, and by its Least if that is below.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Triple is a subset-row cut (Jepsen, Petersen, Spoorendonk and Pisinger,
// 2008): in any partition, at most one cluster holds two or more of these nodes.
type Triple [3]int32

// A Count is a row on the numbers of clusters on each kind of machine. Their sum,
// each times its Weight, is at most Most.
type Count struct {
	Weight []float64
	Most   float64
}

// Duals are the multipliers of the master's rows. Those of the inequalities have
// their signs turned, so that they are at least 0. They do not change once they are
// [Duals.Indexed].
type Duals struct {
	Node    []float64
	Triples []Triple
	Penalty []float64
	Counts  []Count
	Charge  []float64
	// Row has one for each of [Space.Rows], which is below 0 where the row's Least binds.
	Row []float64

	costs     *costs    // see [Space.withRows]
	triplesOf [][]int32 // the triples with a penalty that each node is in
	twin      []int32   // each node's earliest twin, if the duals are [Duals.Symmetric]
}

// Indexed returns the duals ready for use.
func (d Duals) Indexed() *Duals {
	d.triplesOf = make([][]int32, len(d.Node))
	for t, triple := range d.Triples {
		for _, u := range triple {
			if d.Penalty[t] > 0 {
				d.triplesOf[u] = append(d.triplesOf[u], int32(t))
			}
		}
	}
	return &d
}

// Scaled returns the duals times a factor of at least 0.
func (d Duals) Scaled(factor float64) *Duals {
	scaled := func(x []float64) []float64 { return floats.ScaleTo(make([]float64, len(x)), factor, x) }
	d.Node, d.Penalty, d.Charge = scaled(d.Node), scaled(d.Penalty), scaled(d.Charge)
	d.Row = scaled(d.Row)
	return d.Indexed()
}

// With returns the duals with one more count, at no charge.
func (d Duals) With(count Count) *Duals {
	d.Counts, d.Charge = append(slices.Clip(d.Counts), count), append(slices.Clip(d.Charge), 0)
	return &d
}

// Opening returns what the counts charge for each cluster on a kind of machine.
func (d *Duals) Opening(kind int) (total float64) {
	for i, count := range d.Counts {
		total += d.Charge[i] * count.Weight[kind]
	}
	return total
}

// Noise bounds the rounding error in the dual objective, in the sum of the reduced
// costs of a partition, or in one bound of the listing. Each is a sum whose terms come
// to less than the magnitude here, and each addition errs by at most 2⁻⁵³ of that.
func (d *Duals) Noise(s *Space) float64 {
	magnitude := s.magnitude + floats.Norm(d.Node, 1) + 2*floats.Sum(d.Penalty)
	for i, count := range d.Counts {
		heaviest := floats.Norm(count.Weight, math.Inf(1))
		magnitude += d.Charge[i] * (math.Abs(count.Most) + heaviest*float64(s.MostClusters()))
	}
	for k, row := range s.Rows {
		magnitude += 3 * math.Abs(d.Row[k]) * row.magnitude
	}
	return 0x1p-52 * (s.additions + float64(len(d.Triples)+len(d.Counts))) * magnitude
}

// Objective returns the dual objective, less what rounding may have added to it and
// to the reduced costs.
func (d *Duals) Objective(s *Space) float64 {
	objective := floats.Sum(d.Node) - floats.Sum(d.Penalty)
	for i, count := range d.Counts {
		objective -= d.Charge[i] * count.Most
	}
	for k, row := range s.Rows {
		if dual := d.Row[k]; dual > 0 {
			objective -= dual * row.Most
		} else if dual < 0 {
			objective -= dual * row.Least
		}
	}
	return objective - 2*d.Noise(s)
}

// Reduce returns the reduced cost of each cluster.
func (d *Duals) Reduce(s *Space, clusters []*Cluster) []float64 {
	reduced, opening := make([]float64, len(clusters)), make([]float64, s.Kinds())
	for kind := range opening {
		opening[kind] = d.Opening(kind)
	}
	// hits[t] is 2j+1 once cluster j has shown one node of triple t, and 2j+2 after two.
	hits := make([]int, len(d.Triples))
	for j, c := range clusters {
		r := c.Cost + opening[c.Kind]
		for _, a := range c.Activities {
			r += d.Row[a.Row] * a.Value
		}
		for _, u := range c.Nodes {
			r -= d.Node[u]
			for _, t := range d.triplesOf[u] {
				if hits[t] <= 2*j {
					hits[t] = 2*j + 1
				} else if hits[t] == 2*j+1 {
					hits[t]++
					r += d.Penalty[t]
				}
			}
		}
		reduced[j] = r
	}
	return reduced
}

// Bound returns the Lagrangian bound on the partitions whose clusters of negative
// reduced cost are all among these. Each such cost is shared among the cluster's
// nodes, and each node is charged the worst share that it could get. The bound is
// NaN if a reduced cost is.
func (d *Duals) Bound(s *Space, clusters []*Cluster, reduced []float64) float64 {
	return d.Objective(s) + floats.Sum(d.worstShares(clusters, reduced))*(1+0x1p-52*s.additions)
}

func (d *Duals) worstShares(clusters []*Cluster, reduced []float64) []float64 {
	worst := make([]float64, len(d.Node))
	for j, r := range reduced {
		if !(r >= 0) {
			for _, u := range clusters[j].Nodes {
				worst[u] = min(worst[u], r/float64(len(clusters[j].Nodes)))
			}
		}
	}
	for u, first := range d.twin { // A listing leaves out the exchanges of twins.
		worst[first] = min(worst[first], worst[u])
	}
	for u, first := range d.twin {
		worst[u] = worst[first]
	}
	return worst
}
