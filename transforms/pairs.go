package transforms

// The pair formulations have a binary x(u, v) that is 1 when u and v share a
// cluster, and minimise Σ cost(u, v) · (1 − x(u, v)). They leave out the pairs
// that are known to be 0. Node u's cluster is the vector x(u, ·), with x(u, u) = 1.

import (
	"errors"
	"slices"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// pairs are the decisions of a pair formulation, and its codec.
type pairs struct {
	in *formulator
	// near lists, for each node and in order, those that may share its
	// cluster. That includes the node itself.
	near [][]member
	// count is the number of pairs, which are the model's first columns.
	count int
}

// addPairs starts a model. later returns, in order, the nodes after u that
// get a pair with it unless a rule keeps them apart.
func addPairs(m *ir.Model, in *formulator, later func(u int) []int) *pairs {
	x := &pairs{in: in, near: make([][]member, len(in.Nodes))}
	for u := range in.Nodes {
		partners := later(u)
		x.near[u] = append(slices.Grow(x.near[u], 1+len(partners)), member{u, always})
		for _, v := range partners {
			if !in.apart(u, v) {
				column := m.AddBinary("x_"+in.label(u)+"_"+in.label(v), 0)
				x.near[u] = append(x.near[u], member{v, column})
				x.near[v] = append(x.near[v], member{u, column})
			}
		}
	}
	x.count = len(m.Columns)
	for _, e := range in.Edges {
		m.Offset += e.Cost
		if column := x.column(e.U, e.V); column != never {
			m.Columns[column].Cost -= e.Cost
		}
	}
	m.Comments = append(m.Comments, "x_A_B is 1 if nodes A and B share a cluster.")
	return x
}

// everyLater returns the argument of [addPairs] that leaves no pair out.
func everyLater(n int) func(u int) []int {
	nodes := make([]int, n)
	for u := range nodes {
		nodes[u] = u
	}
	return func(u int) []int { return nodes[u+1:] }
}

// column returns the column of x(u, v), or a stand-in.
func (x *pairs) column(u, v int) int {
	near := x.near[u]
	if len(near) == len(x.near) {
		return near[v].column
	}
	if i, found := slices.BinarySearchFunc(near, v, func(a member, v int) int { return a.node - v }); found {
		return near[i].column
	}
	return never
}

// addClusterLimit counts each cluster at its first node u, if there is a limit:
//
//	first(u) ≥ 1 − Σ_{v<u} x(u, v),   Σ first(u) ≤ MaxClusters
func (x *pairs) addClusterLimit(m *ir.Model) {
	if !x.in.limited {
		return
	}
	var row, total expression
	start := len(m.Columns)
	for u, near := range x.near {
		first := addContinuous(m, "first_"+x.in.label(u), 0, 1)
		total.add(1, first)
		row.add(1, first)
		for i := 0; near[i].node < u; i++ {
			row.add(1, near[i].column)
		}
		row.emit(m, "first", ir.AtLeast, 1)
	}
	total.emit(m, "count", ir.AtMost, float64(x.in.MaxClusters))
	m.Comments = append(m.Comments, "first_A is 1 if A is the first node of its cluster.")
	m.Define(func(values []float64) {
		for u, near := range x.near {
			if !slices.ContainsFunc(near, func(a member) bool { return a.node < u && isSet(values[a.column]) }) {
				values[start+u] = 1
			}
		}
	})
}

func predictClusterLimit(in *formulator, pairCount float64) estimate {
	if !in.limited {
		return estimate{}
	}
	n := float64(len(in.Nodes))
	return estimate{n, n + 1, pairCount + 2*n}
}

func (x *pairs) encode(part ir.Partition) ([]float64, error) {
	if x.in.reduced() {
		part = x.in.pieces(part)
	}
	decisions := make([]float64, x.count)
	for u, near := range x.near {
		for _, a := range near {
			if a.node > u && part[a.node] == part[u] {
				decisions[a.column] = 1
			}
		}
	}
	return decisions, nil
}

// decode joins the pairs that are set. With reduced triangles it follows only
// edges, because other pairs may be set between clusters.
func (x *pairs) decode(values []float64) (ir.Partition, error) {
	sets := graph.NewSets(len(x.near))
	join := func(u, v int) {
		if isSet(valueOf(x.column(u, v), values)) {
			sets.Join(u, v)
		}
	}
	if x.in.reduced() {
		for _, e := range x.in.Edges {
			join(e.U, e.V)
		}
	} else {
		for u, near := range x.near {
			for _, a := range near {
				join(u, a.node)
			}
		}
	}
	part := sets.Partition()
	for _, cluster := range part.Clusters() {
		for i, u := range cluster {
			if slices.ContainsFunc(cluster[:i], func(v int) bool { return !isSet(valueOf(x.column(u, v), values)) }) {
				return nil, errors.New("the solution is not a partition: it joins nodes through others that it keeps apart")
			}
		}
	}
	return part, nil
}

func (x *pairs) exclude(m *ir.Model, cluster []int) {
	excludeAmong(m, x.in, x.near[cluster[0]], cluster)
}

// excludeAmong forbids the members to be just the cluster S, or in a monotone
// problem to include it:
//
//	Σ_{u∈S} x(u) − Σ_{u∉S} x(u) ≤ |S| − 1
func excludeAmong(m *ir.Model, in *formulator, members []member, cluster []int) {
	var row expression
	found := 0
	for _, a := range members {
		if _, inside := slices.BinarySearch(cluster, a.node); inside {
			row.add(1, a.column)
			found++
		} else if !in.monotone {
			row.add(-1, a.column)
		}
	}
	if found == len(cluster) {
		row.emit(m, "overfull", ir.AtMost, float64(found-1))
	}
}
