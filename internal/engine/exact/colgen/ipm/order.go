package ipm

import (
	"math/bits"
	"slices"
)

// A bitset is a set of rows.
type bitset []uint64

func (b bitset) add(i int)    { b[i>>6] |= 1 << (i & 63) }
func (b bitset) remove(i int) { b[i>>6] &^= 1 << (i & 63) }

// unite adds other to b and returns the new size of b.
func (b bitset) unite(other bitset) (size int) {
	for k, word := range other[:len(b)] {
		b[k] |= word
		size += bits.OnesCount64(b[k])
	}
	return size
}

func (b bitset) members(into []int) []int {
	for k, word := range b {
		for ; word != 0; word &= word - 1 {
			into = append(into, k<<6+bits.TrailingZeros64(word))
		}
	}
	return into
}

// order returns a position for each row that keeps the Cholesky factor of
// A·Aᵀ sparse and its non-zeros close together.
func order(p *Problem, maxBytes int64, spend func(int64) bool) (position []int32, err error) {
	m := len(p.RHS)
	position = make([]int32, m)
	if m <= 6*side {
		for i := range position {
			position[i] = int32(i)
		}
		return position, nil
	}
	if int64(m*m/8) > maxBytes {
		return nil, ErrTooLarge
	}
	linked := rowGraph(p, spend)
	if linked == nil {
		return nil, ErrStopped
	}
	sequence, parent := minimumDegree(linked, spend)
	if sequence == nil {
		return nil, ErrStopped
	}
	// Number each subtree of the elimination tree consecutively.
	size := make([]int32, m+1)
	for _, i := range sequence {
		size[i]++
		size[parent[i]] += size[i]
	}
	free := make([]int32, m+1)
	free[m] = int32(m)
	for _, i := range slices.Backward(sequence) {
		position[i] = free[parent[i]] - 1
		free[i] = position[i]
		free[parent[i]] -= size[i]
	}
	return position, nil
}

// rowGraph returns, for each row, the rows that share a column with it. It returns
// nil if spend stops it.
func rowGraph(p *Problem, spend func(int64) bool) []bitset {
	m := len(p.RHS)
	words := (m + 63) / 64
	store := make(bitset, m*words)
	linked := make([]bitset, m)
	for i := range linked {
		linked[i] = store[i*words : (i+1)*words]
		linked[i].add(i)
	}
	column := make(bitset, words)
	for j := range p.cost {
		rows, _ := p.column(j)
		for _, i := range rows {
			column.add(int(i))
		}
		for _, i := range rows {
			for k, word := range column {
				linked[i][k] |= word
			}
		}
		if clear(column); !spend(int64(len(rows) * (m/128 + 4))) {
			return nil
		}
	}
	return linked
}

// minimumDegree eliminates the row with the fewest neighbours until none is
// left. It returns the order, and each row's parent in the elimination tree;
// a root's parent is len(linked). Both are nil if spend stops it.
func minimumDegree(linked []bitset, spend func(int64) bool) (sequence, parent []int) {
	m := len(linked)
	degree, step := make([]int, m), make([]int, m)
	for i, set := range linked {
		degree[i] = set.unite(set)
	}
	var neighbours []int
	for len(sequence) < m {
		i := slices.Index(degree, slices.Min(degree))
		before := degree[i]
		neighbours = linked[i].members(neighbours[:0])
		// Rows with no neighbours beyond those of i go with it at no cost.
		first := len(sequence)
		for _, k := range neighbours {
			if degree[k] = linked[k].unite(linked[i]); degree[k] == before {
				step[k], degree[k] = len(sequence), m+1
				sequence = append(sequence, k)
			}
		}
		for _, k := range neighbours {
			if degree[k] <= m {
				degree[k] -= len(sequence) - first
				for _, gone := range sequence[first:] {
					linked[k].remove(gone)
				}
			}
		}
		if !spend(int64(m + len(neighbours)*len(linked[i]))) {
			return nil, nil
		}
	}
	parent = make([]int, m)
	for i := range parent {
		parent[i] = m
		for _, k := range linked[i].members(neighbours[:0]) {
			if step[k] > step[i] && (parent[i] == m || step[k] < step[parent[i]]) {
				parent[i] = k
			}
		}
	}
	return sequence, parent
}
