package instance

import "sgpc/ir"

// A splitter has each node's piece, and its number there.
type splitter struct{ piece, index []int }

// Split returns a problem for each cluster of a canonical partition, and the edges between them.
// No arc or group that is together may span clusters. Unless there is just one, p must be a
// [Instance.Lowered] one that is Splittable and has no feature beyond [term.Placing] and
// [term.Acyclic]. A statement that gives it no feature is left out.
func Split(p *ir.Problem, pieces ir.Partition) (problems []*ir.Problem, between []ir.Edge) {
	s, clusters := splitter{pieces, make([]int, len(pieces))}, pieces.Clusters()
	if len(clusters) == 1 {
		return []*ir.Problem{p}, nil
	}
	for _, nodes := range clusters {
		problems = append(problems, weightsOf(p, nodes))
		for i, u := range nodes {
			s.index[u] = i
		}
	}
	for _, e := range p.Edges {
		if q := problems[s.piece[e.U]]; s.piece[e.U] == s.piece[e.V] {
			q.Edges = append(q.Edges, ir.Edge{U: s.index[e.U], V: s.index[e.V], Cost: e.Cost})
		} else {
			between = append(between, e)
		}
	}
	for _, a := range p.Arcs {
		q := problems[s.piece[a.From]]
		q.Arcs = append(q.Arcs, ir.Arc{From: s.index[a.From], To: s.index[a.To]})
	}
	for _, pin := range p.Pins {
		q := problems[s.piece[pin.Node]]
		q.Pins = append(q.Pins, ir.Pin{Node: s.index[pin.Node], Places: pin.Places})
	}
	s.splitCovariances(p.Covariances, func(piece int) *[]ir.Covariance { return &problems[piece].Covariances })
	for r := range p.Resources {
		of := func(piece int) *[]ir.Covariance { return &problems[piece].Resources[r].Covariances }
		s.splitCovariances(p.Resources[r].Covariances, of)
	}
	s.splitGroups(p.Together, func(piece int) *[][]int { return &problems[piece].Together })
	s.splitGroups(p.Apart, func(piece int) *[][]int { return &problems[piece].Apart })
	return problems, between
}

// weightsOf returns a problem with the machines of p, and with some of its nodes and their
// own weights. It starts from nothing, so that no statement comes along with p's numbers in it.
func weightsOf(p *ir.Problem, nodes []int) *ir.Problem {
	q := &ir.Problem{
		Nodes: Pick(p.Nodes, nodes), Factors: pickEach(p.Factors, nodes), Runs: pickEach(p.Runs, nodes),
		Capacity: p.Capacity, Risk: p.Risk, Distribution: p.Distribution,
		Confidence: p.Confidence, EffectiveRuns: p.EffectiveRuns, ResourceName: p.ResourceName,
	}
	for _, r := range p.Resources {
		r.Weights, r.Covariances = Pick(r.Weights, nodes), nil
		r.Factors, r.Runs = pickEach(r.Factors, nodes), pickEach(r.Runs, nodes)
		q.Resources = append(q.Resources, r)
	}
	for _, m := range p.Machines {
		bare := ir.Machine{Name: m.Name, Count: m.Count, Capacities: m.Capacities, Speed: m.Speed}
		q.Machines = append(q.Machines, bare)
	}
	return q
}

func (s splitter) splitCovariances(all []ir.Covariance, of func(piece int) *[]ir.Covariance) {
	for _, c := range all {
		if list := of(s.piece[c.U]); s.piece[c.U] == s.piece[c.V] {
			*list = append(*list, ir.Covariance{U: s.index[c.U], V: s.index[c.V], Value: c.Value})
		}
	}
}

func (s splitter) splitGroups(all [][]int, of func(piece int) *[][]int) {
	for _, group := range all {
		parts := map[int][]int{}
		for _, u := range group {
			parts[s.piece[u]] = append(parts[s.piece[u]], s.index[u])
		}
		for piece, part := range parts {
			if len(part) > 1 {
				*of(piece) = append(*of(piece), part)
			}
		}
	}
}

// Pick returns the entries at some indices.
func Pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, j := range indices {
		picked[i] = all[j]
	}
	return picked
}

func pickEach(vectors [][]float64, nodes []int) (picked [][]float64) {
	for _, vector := range vectors {
		picked = append(picked, Pick(vector, nodes))
	}
	return picked
}
