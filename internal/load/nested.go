package load

// A Nested is a tally whose nodes leave in the reverse of the order in which they
// joined. Leaving restores the earlier sums, so rounding errors do not build up
// however long a search runs.
type Nested struct {
	*Tally
	joined []int32
	saved  []float64
}

// NewNested returns one in which no node is in a cluster.
func (w *Weights) NewNested() *Nested { return &Nested{Tally: w.NewTally()} }

// Push puts node u, which is in no cluster, in cluster c.
func (t *Nested) Push(u, c int) {
	t.joined, t.saved = append(t.joined, int32(u)), append(t.saved, t.sum(c)...)
	t.Move(u, c)
}

// Pop undoes the last [Nested.Push] that still stands.
func (t *Nested) Pop() {
	last := len(t.joined) - 1
	u := t.joined[last]
	c := int(t.Cluster[u])
	copy(t.sum(c), t.saved[last*t.width:])
	t.members[c]--
	t.Cluster[u], t.joined, t.saved = None, t.joined[:last], t.saved[:last*t.width]
}

// Joined returns the nodes that are in a cluster, in the order in which they joined.
func (t *Nested) Joined() []int32 { return t.joined }
