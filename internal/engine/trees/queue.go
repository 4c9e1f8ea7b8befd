package trees

// A queue is a binary heap of the ways into a tree, with the least key first.
type queue []entry

type entry struct {
	key                float64
	node, parent, edge int32
}

func (q *queue) push(e entry) {
	*q = append(*q, e)
	h, i := *q, len(*q)-1
	for ; i > 0 && h[(i-1)/2].key > e.key; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = e
}

func (q *queue) pop() entry {
	h := *q
	first, last, end := h[0], h[len(h)-1], len(h)-1
	i := 0
	for child := 1; child < end; i, child = child, 2*child+1 {
		if h[child+1].key < h[child].key {
			child++
		}
		if last.key <= h[child].key {
			break
		}
		h[i] = h[child]
	}
	h[i], *q = last, h[:end]
	return first
}
