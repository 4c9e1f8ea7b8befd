package term

// scanned is the number of a set's clusters that are found by a scan. A map finds the others.
const scanned = 12

// Counts keep, for sets of nodes, how many of each every cluster holds. Their memory
// grows with the sizes of the sets, however many clusters there are.
type Counts struct {
	shares [][]Share
	held   [][]Holding
	// beyond gives, by set and cluster, each place in held past those that are scanned.
	beyond map[[2]int32]int32
}

// A Share says that a node stands in a set so many times.
type Share struct {
	Set, Times int32
}

// A Holding says that a cluster holds so many of a set.
type Holding struct {
	Cluster, Count int32
}

// NewCounts returns those of sets among n nodes, of which none is placed.
func NewCounts(n int, sets [][]int) *Counts {
	c := &Counts{shares: make([][]Share, n), held: make([][]Holding, len(sets)), beyond: map[[2]int32]int32{}}
	degrees, total := make([]int32, n), 0
	for _, nodes := range sets {
		total += len(nodes)
		for _, u := range nodes {
			degrees[u]++
		}
	}
	shares, held := make([]Share, total), make([]Holding, total)
	for u, degree := range degrees {
		c.shares[u], shares = shares[:0:degree], shares[degree:]
	}
	for set, nodes := range sets {
		c.held[set], held = held[:0:len(nodes)], held[len(nodes):]
		for _, u := range nodes {
			if last := len(c.shares[u]) - 1; last >= 0 && c.shares[u][last].Set == int32(set) {
				c.shares[u][last].Times++
			} else {
				c.shares[u] = append(c.shares[u], Share{int32(set), 1})
			}
		}
	}
	return c
}

// Fresh returns the counts of the same sets with no node placed.
func (c *Counts) Fresh() *Counts {
	fresh, total := &Counts{shares: c.shares, held: make([][]Holding, len(c.held)), beyond: map[[2]int32]int32{}}, 0
	for _, held := range c.held {
		total += cap(held)
	}
	store := make([]Holding, total)
	for set, held := range c.held {
		fresh.held[set], store = store[:0:cap(held)], store[cap(held):]
	}
	return fresh
}

// Shares lists the sets of node u.
func (c *Counts) Shares(u int) []Share { return c.shares[u] }

// Holdings lists the clusters that hold some of a set, until the next move.
func (c *Counts) Holdings(set int32) []Holding { return c.held[set] }

// In returns how many of a set a cluster holds.
func (c *Counts) In(set, cluster int32) int32 {
	if i := c.find(set, cluster); i >= 0 {
		return c.held[set][i].Count
	}
	return 0
}

// find returns a cluster's place among a set's holdings, or -1.
func (c *Counts) find(set, cluster int32) int {
	held := c.held[set]
	for i, h := range held[:min(len(held), scanned)] {
		if h.Cluster == cluster {
			return i
		}
	}
	if len(held) > scanned {
		if i, found := c.beyond[[2]int32{set, cluster}]; found {
			return int(i)
		}
	}
	return -1
}

// Apply makes a move.
func (c *Counts) Apply(m Move) {
	for _, share := range c.shares[m.Node] {
		if m.From != None {
			c.Add(share.Set, m.From, -share.Times)
		}
		if m.To != None {
			c.Add(share.Set, m.To, share.Times)
		}
	}
}

// Add changes how many of a set a cluster holds, and returns the result.
func (c *Counts) Add(set, cluster, change int32) int32 {
	held, i := c.held[set], c.find(set, cluster)
	if i < 0 {
		if len(held) >= scanned {
			c.beyond[[2]int32{set, cluster}] = int32(len(held))
		}
		c.held[set] = append(held, Holding{cluster, change})
		return change
	}
	if held[i].Count += change; held[i].Count > 0 {
		return held[i].Count
	}
	last := len(held) - 1
	held[i], c.held[set] = held[last], held[:last]
	if last >= scanned {
		delete(c.beyond, [2]int32{set, cluster})
		if i < scanned {
			delete(c.beyond, [2]int32{set, held[i].Cluster})
		} else if i < last {
			c.beyond[[2]int32{set, held[i].Cluster}] = int32(i)
		}
	}
	return 0
}
