package assignment

import (
	"errors"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// Encode first merges clusters if there are too few slots for them.
func (x *Assignment) Encode(part ir.Partition) ([]float64, error) {
	clusters, byKind := part.Clusters(), make([][][]int, x.in.Kinds())
	order, _ := part.Order(x.in.Arcs)
	for _, c := range order {
		kind := x.in.PlaceOf(part[clusters[c][0]]).Kind
		byKind[kind] = append(byKind[kind], clusters[c])
	}
	decisions, first := make([]float64, x.decisions), 0
	for kind, pool := range x.in.pools {
		clusters := x.in.mergeDown(byKind[kind], kind)
		if len(clusters) > pool.slots {
			return nil, errors.New("the partition has more clusters than the model")
		}
		for i, number := range x.number(clusters, pool) {
			for _, u := range clusters[i] {
				decisions[x.On(u, first+number)] = 1
			}
		}
		first += pool.slots
	}
	taken, err := x.taken(decisions)
	if err != nil {
		return nil, err
	}
	x.Cuts.Fill(decisions, taken)
	return decisions, nil
}

// number returns a slot of the pool for each cluster. Unless the slots give the order
// of the arcs, they go by the clusters' heaviest nodes.
func (x *Assignment) number(clusters [][]int, p pool) []int {
	numbers, clusterOf := make([]int, len(clusters)), map[int]int{}
	for i, nodes := range clusters {
		numbers[i] = i
		for _, u := range nodes {
			clusterOf[u] = i
		}
	}
	if x.in.numbered() {
		return numbers
	}
	var heads []int
	seen := make([]bool, len(clusters))
	for _, u := range p.order {
		if i, here := clusterOf[u]; here && !seen[i] {
			seen[i], numbers[i], heads = true, len(heads), append(heads, u)
		}
	}
	for k, number := range x.led(heads) {
		numbers[clusterOf[heads[k]]] = number
	}
	return numbers
}

// taken returns the index in slots of each node's.
func (x *Assignment) taken(values []float64) (ir.Partition, error) {
	part := make(ir.Partition, len(x.in.Nodes))
	for u := range part {
		count := 0
		for c := range x.slots {
			if linear.IsSet(linear.ValueOf(x.On(u, c), values)) {
				part[u], count = c, count+1
			}
		}
		if count != 1 {
			return nil, errors.New("the solution is not a partition: it puts a node in no cluster, or in several")
		}
	}
	return part, nil
}

// Decode implements [build.Codec].
func (x *Assignment) Decode(values []float64) (ir.Partition, error) {
	part, err := x.taken(values)
	for u, c := range part {
		part[u] = x.in.ClusterOn(ir.Place{Kind: x.slots[c].kind, Number: x.slots[c].number + 1})
	}
	return part, err
}

// Machines is Decode for the original nodes, each on the very machine that its slot stands for.
func (x *Assignment) Machines(values []float64) (ir.Partition, error) {
	taken, err := x.taken(values)
	if err != nil {
		return nil, err
	}
	part := make(ir.Partition, len(x.in.Group))
	for u, merged := range x.in.Group {
		part[u] = x.slots[taken[merged]].cluster
	}
	return part, nil
}

// Exclude implements [build.Codec].
func (x *Assignment) Exclude(m *ir.Model, cluster []int, kind int) {
	for c, s := range x.slots {
		if s.kind == kind {
			build.ExcludeAmong(m, x.in.Instance, x.members(c), cluster)
		}
	}
}
