package graph

// A Heap is a priority queue with the entry of the highest key at index 0. For the
// lowest first, negate the keys. Unlike container/heap, it does not allocate for each entry.
type Heap[T any] []Entry[T]

// An Entry is an item in a [Heap].
type Entry[T any] struct {
	Key float64
	// Tie settles equal keys: the higher goes first.
	Tie  int32
	Item T
}

// Before reports whether a leaves a heap ahead of b.
func (a *Entry[T]) Before(b *Entry[T]) bool { return a.Key > b.Key || a.Key == b.Key && a.Tie > b.Tie }

// Push adds an item.
func (h *Heap[T]) Push(key float64, tie int32, item T) {
	e := Entry[T]{key, tie, item}
	*h = append(*h, e)
	entries, i := *h, len(*h)-1
	for ; i > 0 && e.Before(&entries[(i-1)/2]); i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i] = e
}

// Pop takes out the first entry, of which there must be one.
func (h *Heap[T]) Pop() Entry[T] {
	entries, n := *h, len(*h)-1
	top, last := entries[0], entries[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && entries[child+1].Before(&entries[child]) {
			child++
		}
		if !entries[child].Before(&last) {
			break
		}
		entries[i] = entries[child]
	}
	entries[i], *h = last, entries[:n]
	return top
}
