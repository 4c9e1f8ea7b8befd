package engine

import (
	"slices"

	"sgpc/internal/engine/packing"
	"sgpc/internal/engine/search"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// resume offers a partition of the original nodes, which is repaired if it breaks a rule or
// lacks some nodes. If it is nil, a greedy partition takes its place.
func (s Stage) resume(start ir.Partition) {
	in := s.Instance
	if in.Original.Feasible(start) {
		s.Offer(start)
		return
	}
	switch in.Minimize {
	case ir.MinimizeMoves:
		in = instance.New(instance.Derive(in.Original, instance.Counted))
	case ir.MinimizeClusters:
		in = instance.New(instance.Derive(in.Original, instance.Fixed(float64(in.MostClusters()))))
	case ir.MinimizeCapacity:
		in = instance.New(instance.Derive(in.Original, instance.Fixed(packing.Ample(in))))
	}
	if part := search.Repair(in, merged(in, start)); part != nil {
		s.Offer(in.Expand(part))
	}
}

// merged is like [instance.Instance.Contract], for a partition that may be nil, split groups
// or lack nodes. A group goes where its first placed member is.
func merged(in *instance.Instance, part ir.Partition) ir.Partition {
	if part == nil {
		return nil
	}
	labels, whole := slices.Repeat([]int{-1}, len(in.Nodes)), make(ir.Partition, len(part))
	for u, c := range slices.Backward(part) {
		if c >= 0 {
			labels[in.Group[u]] = c
		}
	}
	for u, group := range in.Group {
		whole[u] = max(labels[group], 0)
	}
	contracted := in.Contract(whole)
	for group, c := range labels {
		if c < 0 {
			contracted[group] = c
		}
	}
	return contracted
}
