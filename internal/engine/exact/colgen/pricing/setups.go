package pricing

// A set-up is a further node of the weights, which a cluster holds while it holds a user.

// pivotal reports whether flipping u, one of its users, would bring in a set-up or take it out.
func (b *builder) pivotal(u, setup int32) bool {
	return b.users[setup] == 0 || b.users[setup] == 1 && b.inside[u]
}

// fullness estimates the ratio of demand to room once u is flipped.
func (b *builder) fullness(u int32) float64 {
	sign := b.sign(u)
	fullness := b.load.Fullness(u, sign)
	for _, setup := range b.Weights.Setups(int(u)) {
		if b.pivotal(u, setup) {
			fullness += sign * b.shares[b.kind][setup]
		}
	}
	return fullness
}

// withSetups returns the open nodes and the set-ups that only they use. It counts those users.
func (t *tree) withSetups(nodes []int32) []int32 {
	if len(t.Setups) == 0 {
		return nodes
	}
	items := append(t.queue[:0], nodes...)
	clear(t.openUsers[t.Size():])
	for _, u := range nodes {
		for _, setup := range t.Weights.Setups(int(u)) {
			if t.openUsers[setup]++; t.openUsers[setup] == 1 && t.users[setup] == 0 {
				items = append(items, setup)
			}
		}
		t.work += int64(8 * len(t.Weights.Setups(int(u))))
	}
	t.queue = items
	return items
}

// weigh returns the weight of an open node with the set-ups that it would bring in, and that
// with its share of each among the open users. No set of nodes weighs less than its shares.
func (t *tree) weigh(u int32, weights []float64) (whole, shared float64) {
	whole, shared = weights[u], weights[u]
	for _, setup := range t.Weights.Setups(int(u)) {
		if t.users[setup] == 0 {
			whole, shared = whole+weights[setup], shared+weights[setup]/float64(t.openUsers[setup])
		}
	}
	return whole, shared
}
