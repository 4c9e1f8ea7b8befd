package load

import "slices"

// denseSetups is how many set-ups have a counter in every cluster. The counters of any
// others are hashed, so that memory grows with the users.
const denseSetups = 128

// contents are what [Sums] keep beside their rows where the weights are not plain: each
// cluster's nodes, its users of each set-up, and the table that its row was added up from.
// An item is a node or a set-up, by its number in the tables.
type contents struct {
	nodes [][]int32
	place []int32 // of each node in its cluster's list
	// tables has nil for a cluster that has not been asked about.
	tables, saved []*Weights

	dense  int
	counts []int32
	hashed map[[2]int32]int32

	// changing lists the items that the change at hand concerns. The sign of each is 1 if
	// it comes and -1 if it goes, and that of every other item is 0.
	changing []int32
	sign     []float64
}

func newContents(w *Weights) *contents {
	items := w.On(0).Size()
	return &contents{
		place: make([]int32, w.Size()), dense: min(items-w.Size(), denseSetups), hashed: map[[2]int32]int32{},
		sign: make([]float64, items),
	}
}

func (h *contents) open() {
	h.nodes = append(h.nodes, nil)
	h.tables = append(h.tables, nil)
	h.counts = append(h.counts, make([]int32, h.dense)...)
}

// users returns how many nodes of cluster c use a set-up.
func (h *contents) users(c int, item int32) int32 {
	if setup := int(item) - len(h.place); setup < h.dense {
		return h.counts[c*h.dense+setup]
	}
	return h.hashed[[2]int32{int32(c), item}]
}

func (h *contents) count(c int, items []int32, step int32) {
	for _, item := range items {
		key := [2]int32{int32(c), item}
		if setup := int(item) - len(h.place); setup < h.dense {
			h.counts[c*h.dense+setup] += step
		} else if users := h.hashed[key] + step; users > 0 {
			h.hashed[key] = users
		} else {
			delete(h.hashed, key)
		}
	}
}

func (h *contents) move(s *Sums, u, from, to int) {
	if from != None {
		h.consider(s, from, None, u)
		h.addToRow(s, from, 1)
		h.count(from, s.Setups(u), -1)
		last := len(h.nodes[from]) - 1
		other := h.nodes[from][last]
		h.nodes[from][h.place[u]], h.place[other] = other, h.place[u]
		h.nodes[from] = h.nodes[from][:last]
	}
	if to != None {
		h.consider(s, to, u, None)
		h.addToRow(s, to, 1)
		h.count(to, s.Setups(u), 1)
		h.place[u] = int32(len(h.nodes[to]))
		h.nodes[to] = append(h.nodes[to], int32(u))
	}
}

func (h *contents) after(s *Sums, r, kind, c, joins, leaves int) (*Resource, []float64) {
	table, sum := s.On(kind), s.sum(c)
	if h.tables[c] != table {
		// The cluster's row is the opposite of what losing all its items would add.
		h.consider(s, c, None, None)
		for _, u := range h.nodes[c] {
			for _, item := range append(slices.Clip(s.Setups(int(u))), u) {
				if h.sign[item] == 0 {
					h.mark(item, -1)
				}
			}
		}
		clear(sum)
		h.tables[c] = table
		h.addToRow(s, c, -1)
	}
	resource := &table.Resources[r]
	part := resource.of(s.scratch)
	copy(part, resource.of(sum))
	h.consider(s, c, joins, leaves)
	h.add(s, c, resource, part, 1)
	return resource, part
}

func (h *contents) mark(item int32, sign float64) {
	h.changing = append(h.changing, item)
	h.sign[item] = sign
}

// consider makes it the change at hand that one node joins cluster c and one leaves it.
func (h *contents) consider(s *Sums, c, joins, leaves int) {
	for _, item := range h.changing {
		h.sign[item] = 0
	}
	h.changing = h.changing[:0]
	if leaves != None {
		h.mark(int32(leaves), -1)
		for _, item := range s.Setups(leaves) {
			if h.users(c, item) == 1 {
				h.mark(item, -1)
			}
		}
	}
	if joins != None {
		h.mark(int32(joins), 1)
		for _, item := range s.Setups(joins) {
			if h.users(c, item) == 0 {
				h.mark(item, 1)
			} else {
				h.sign[item] = 0
			}
		}
	}
}

func (h *contents) addToRow(s *Sums, c int, times float64) {
	for r := 0; h.tables[c] != nil && r < len(s.Resources); r++ {
		resource := &h.tables[c].Resources[r]
		h.add(s, c, resource, resource.of(s.sum(c)), times)
	}
}

// add adds a multiple of the change at hand to one resource's part of cluster c's row.
func (h *contents) add(s *Sums, c int, resource *Resource, part []float64, times float64) {
	table := h.tables[c]
	for _, item := range h.changing {
		sign := times * h.sign[item]
		row := table.rows[int(item)*table.width+resource.offset:][:len(part)]
		for i, x := range row {
			part[i] += sign * x
		}
		partners, covariances := resource.Correlated.Of(int(item))
		for i, other := range partners {
			pairs := h.sign[other]
			if h.holds(s, c, other) {
				pairs += 2
			}
			part[atVariance] += sign * pairs * covariances[i]
		}
	}
}

func (h *contents) holds(s *Sums, c int, item int32) bool {
	if int(item) < len(s.Cluster) {
		return int(s.Cluster[item]) == c
	}
	return h.users(c, item) > 0
}
