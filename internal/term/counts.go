package term

// Counts keep, for sets of nodes, how many of each every cluster holds. Their memory
// grows with the sizes of the sets, however many clusters there are.
type Counts struct {
	shares [][]Share
	held   map[[2]int32]int32
}

// A Share says that a node stands in a set so many times.
type Share struct {
	Set, Times int32
}

// NewCounts returns those of sets among n nodes, of which none is placed.
func NewCounts(n int, sets [][]int) *Counts {
	c := &Counts{shares: make([][]Share, n), held: map[[2]int32]int32{}}
	for set, nodes := range sets {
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

// Shares lists the sets of node u.
func (c *Counts) Shares(u int) []Share { return c.shares[u] }

// In returns how many of a set a cluster holds.
func (c *Counts) In(set, cluster int32) int32 { return c.held[[2]int32{set, cluster}] }

// Apply makes a move.
func (c *Counts) Apply(m Move) {
	for _, share := range c.shares[m.Node] {
		if from := [2]int32{share.Set, m.From}; c.held[from] > share.Times {
			c.held[from] -= share.Times
		} else {
			delete(c.held, from)
		}
		if m.To != None {
			c.held[[2]int32{share.Set, m.To}] += share.Times
		}
	}
}
