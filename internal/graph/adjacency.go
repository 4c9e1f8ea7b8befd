// Package graph has the plain data structures that the algorithms share.
package graph

// An Adjacency is a symmetric sparse matrix in compressed rows: the entries of
// node u are those from Start[u] up to Start[u+1].
type Adjacency struct {
	Start []int32
	Node  []int32
	Value []float64
}

// NewAdjacency indexes that many pairs among n nodes from both ends. A node paired with
// itself is left out.
func NewAdjacency(n, pairs int, pair func(i int) (u, v int, value float64)) Adjacency {
	a := Adjacency{Start: make([]int32, n+1)}
	for i := range pairs {
		if u, v, _ := pair(i); u != v {
			a.Start[u+1]++
			a.Start[v+1]++
		}
	}
	next := make([]int32, n)
	for u := range n {
		next[u] = a.Start[u]
		a.Start[u+1] += a.Start[u]
	}
	a.Node, a.Value = make([]int32, a.Start[n]), make([]float64, a.Start[n])
	for i := range pairs {
		u, v, value := pair(i)
		if u == v {
			continue
		}
		a.Node[next[u]], a.Value[next[u]] = int32(v), value
		a.Node[next[v]], a.Value[next[v]] = int32(u), value
		next[u]++
		next[v]++
	}
	return a
}

// Of returns the nodes paired with u, and the value of each pair.
func (a *Adjacency) Of(u int) ([]int32, []float64) {
	from, to := a.Start[u], a.Start[u+1]
	return a.Node[from:to], a.Value[from:to]
}

// Degree returns the number of nodes paired with u.
func (a *Adjacency) Degree(u int) int { return int(a.Start[u+1] - a.Start[u]) }
