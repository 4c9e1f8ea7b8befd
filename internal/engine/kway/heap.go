package kway

// A heap has the node of highest gain on top. Gains may be out of date, so whoever
// pops an entry checks it. Unlike container/heap, it does not allocate.
type heap []entry

type entry struct {
	gain float64
	node int32
	// tie settles equal gains: the higher goes first.
	tie int32
}

func (a entry) before(b entry) bool { return a.gain > b.gain || a.gain == b.gain && a.tie > b.tie }

func (h *heap) push(e entry) {
	*h = append(*h, e)
	items, i := *h, len(*h)-1
	for ; i > 0 && e.before(items[(i-1)/2]); i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = e
}

func (h *heap) pop() entry {
	items := *h
	top, last, n := items[0], items[len(items)-1], len(items)-1
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && items[child+1].before(items[child]) {
			child++
		}
		if !items[child].before(last) {
			break
		}
		items[i] = items[child]
	}
	items[i], *h = last, items[:n]
	return top
}
