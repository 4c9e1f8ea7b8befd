package load

// A local search asks not only whether a cluster would fit, but by how much it would not.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

const (
	// sampledRuns is the most overflowing runs that are ranked to tell how far a
	// cluster is from fitting. More are sampled.
	sampledRuns = 24
	// roughMargin is the standard deviations that Slack allows for measured runs, whose
	// order statistic would cost more than it tells.
	roughMargin = 2
	// leastOverflow keeps an overflow that rounding has taken to 0 from passing for a fit.
	leastOverflow = 0x1p-500
)

// Overflow returns 0 if the cluster would fit. Otherwise it returns a positive estimate
// of what is too much, with each resource at its Rate.
func (s *Sums) Overflow(kind, c, joins, leaves int) (total float64) {
	if s.narrow {
		limit, load := s.first.Limit(kind), s.Load(0, kind, c, joins, leaves)
		if limit.Fits(load) {
			return 0
		}
		return max(s.Rate[0]*(limit.Demand(load)-limit.Capacity), leastOverflow)
	}
	for r, rate := range s.Rate {
		resource, part := s.after(r, kind, c, joins, leaves)
		limit := resource.Limit(kind)
		if resource.Runs > 0 {
			total += rate * overflowOfRuns(part[atVector:], limit, resource.Overflows)
		} else if load := resource.load(part); !limit.Fits(load) {
			total += max(rate*(limit.Demand(load)-limit.Capacity), leastOverflow)
		}
	}
	return total
}

// overflowOfRuns overwrites the totals.
func overflowOfRuns(totals []float64, limit ir.Limit, allowed int) float64 {
	most, count := limit.Most(), 0
	for _, total := range totals {
		totals[count] = total // Always storing the total leaves no branch to predict.
		if total > most {
			count++
		}
	}
	if count <= allowed {
		return 0
	}
	kept := min(count, sampledRuns)
	for i := range kept {
		totals[i] = totals[i*count/kept]
	}
	return max(largest(totals[:kept], allowed*kept/count)-limit.Capacity, leastOverflow)
}

// Slack returns about how much more cluster c could take on a kind of machine, in the
// resource that has least at its Rate. It is negative if the cluster is overfull.
func (s *Sums) Slack(kind, c int) float64 {
	slack := math.Inf(1)
	for r, rate := range s.Rate {
		resource, load := &s.Resources[r], s.Load(r, kind, c, None, None)
		demand := resource.Limit(kind).Demand(load)
		if resource.Runs > 0 {
			demand = min(demand+roughMargin*load.SD(), floats.Max(s.Totals(r, kind, c, None, None)))
		}
		slack = min(slack, rate*(resource.Room[kind]-demand))
	}
	return slack
}

// Steps returns the work of one question or move that concerns node u, beyond that of
// independent weights, in readings of a sparse entry.
func (s *Sums) Steps(u int) int {
	if s.narrow {
		return s.first.Correlated.Degree(u)
	}
	steps, table := (s.width-atVector)/2, s.On(0)
	for r := range table.Resources {
		steps += table.Resources[r].Correlated.Degree(u)
	}
	if !s.Plain() {
		steps += 8 + len(s.Setups(u))*(1+s.width/2)
	}
	return steps
}

// largest returns the largest value once so many have been set aside. It
// reorders the values, keeping the largest so far in a heap at the front.
func largest(values []float64, aside int) float64 {
	heap := values[:aside+1]
	slices.Sort(heap)
	for _, x := range values[len(heap):] {
		if x <= heap[0] {
			continue
		}
		i := 0
		for child := 1; child < len(heap); i, child = child, 2*child+1 {
			if child+1 < len(heap) && heap[child+1] < heap[child] {
				child++
			}
			if x <= heap[child] {
				break
			}
			heap[i] = heap[child]
		}
		heap[i] = x
	}
	return heap[0]
}
