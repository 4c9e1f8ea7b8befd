package ir

import "slices"

// A Setup is a weight that is copied once into each cluster that holds one of its
// Users, such as a test fixture. It has no place in a [Partition]. Wherever weights
// are listed or named by index, the set-ups follow the nodes: the s-th has the index
// len(Nodes) + s.
type Setup struct {
	Node
	Users []int
}

// Flat returns the view of resource r in which the set-ups are further nodes. It is
// for questions about the weights alone, such as whether their covariances are sound.
func (p *Problem) Flat(r int) *Problem {
	v := p.View(r)
	v.Nodes = slices.Clip(v.Nodes)
	for _, s := range v.Setups {
		v.Nodes = append(v.Nodes, s.Node)
	}
	v.Setups = nil
	return v
}

// Copies lists, for each set-up, the clusters of part that hold it, in rising order.
func (p *Problem) Copies(part Partition) [][]int {
	copies := make([][]int, len(p.Setups))
	for s, setup := range p.Setups {
		copies[s] = slices.DeleteFunc(part.holding(setup.Users, nil), func(c int) bool { return c < 0 })
	}
	return copies
}

// weighed returns the number of nodes and set-ups.
func (p *Problem) weighed() int { return len(p.Nodes) + len(p.Setups) }

// weight returns the node or set-up with this index.
func (p *Problem) weight(u int) Node {
	if u < len(p.Nodes) {
		return p.Nodes[u]
	}
	return p.Setups[u-len(p.Nodes)].Node
}

// holders tell which clusters bear the weight of each node and set-up.
type holders struct {
	part   Partition
	copies [][]int
	// count is one more than the highest cluster number.
	count int
}

func (p *Problem) holders(part Partition) holders {
	return holders{part: part, copies: p.Copies(part), count: part.count()}
}

func (h *holders) of(u int) []int {
	switch {
	case u >= len(h.part):
		return h.copies[u-len(h.part)]
	case h.part[u] < 0:
		return nil
	}
	return h.part[u : u+1]
}

// add adds each entry of a vector to the sums of the clusters that bear it.
func (h *holders) add(sums []sum, vector []float64) {
	for u, c := range h.part {
		if c >= 0 {
			sums[c].add(vector[u])
		}
	}
	for s, clusters := range h.copies {
		for _, c := range clusters {
			sums[c].add(vector[len(h.part)+s])
		}
	}
}
