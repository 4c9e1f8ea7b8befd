package instance

import (
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// Finest returns the finest partition that the rules allow. A "together" group
// shares a cluster, and so do the groups along a cycle of arcs.
func Finest(p *ir.Problem) ir.Partition {
	sets := graph.NewSets(len(p.Nodes))
	for _, group := range p.Together {
		for _, u := range group {
			sets.Join(group[0], u)
		}
	}
	if len(p.Arcs) == 0 {
		return sets.Partition()
	}
	if _, cycle := sets.Partition().Order(p.Arcs); cycle != nil {
		directed := simple.NewDirectedGraph()
		for _, a := range p.Arcs {
			if from, to := sets.Find(a.From), sets.Find(a.To); from != to {
				directed.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(to)})
			}
		}
		for _, component := range topo.TarjanSCC(directed) {
			for _, node := range component {
				sets.Join(int(component[0].ID()), int(node.ID()))
			}
		}
	}
	return sets.Partition()
}

// merge makes one node of each cluster of the finest partition.
func merge(p *ir.Problem) *Instance {
	q := *p
	in := &Instance{Problem: &q, Original: p, Group: Finest(p)}
	q.Together = nil
	if count := slices.Max(append(in.Group, -1)) + 1; count < len(p.Nodes) {
		in.mergeWeights(count)
		in.mergeRules()
	}
	q.Edges = slices.Clip(q.Edges)
	for _, a := range q.Arcs {
		q.Edges = append(q.Edges, ir.Edge{U: a.From, V: a.To})
	}
	in.splitKinds()
	in.Problem = q.Normalized()
	return in
}

func (in *Instance) mergeWeights(count int) {
	p := in.Original
	first := in.mergeResource(p.View(0), count)
	in.Nodes, in.Covariances, in.Factors, in.Runs = first.Nodes, first.Covariances, first.Factors, first.Runs
	in.Resources = slices.Clone(p.Resources)
	for i := range in.Resources {
		in.Resources[i] = in.mergeResource(p.View(i+1), count).AsResource()
	}
}

// mergeResource adds up the weights of each group in the view of one resource.
func (in *Instance) mergeResource(v *ir.Problem, count int) *ir.Problem {
	merged := *v
	loads := (&ir.Problem{Nodes: v.Nodes, Covariances: v.Covariances}).Loads(in.Group)
	merged.Nodes = make([]ir.Node, count)
	for u, node := range slices.Backward(v.Nodes) {
		load := loads[in.Group[u]]
		merged.Nodes[in.Group[u]] = ir.Node{Name: node.Name, Mean: load.Mean, Variance: load.Variance}
	}
	merged.Covariances = make([]ir.Covariance, len(v.Covariances))
	for i, c := range v.Covariances {
		merged.Covariances[i] = ir.Covariance{U: in.Group[c.U], V: in.Group[c.V], Value: c.Value}
	}
	add := func(vectors [][]float64) (sums [][]float64) {
		for _, vector := range vectors {
			sum := make([]float64, count)
			for u, x := range vector {
				sum[in.Group[u]] += x
			}
			sums = append(sums, sum)
		}
		return sums
	}
	merged.Factors, merged.Runs = add(v.Factors), add(v.Runs)
	return &merged
}

func (in *Instance) mergeRules() {
	p := in.Original
	in.Edges = make([]ir.Edge, len(p.Edges))
	for i, e := range p.Edges {
		in.Edges[i] = ir.Edge{U: in.Group[e.U], V: in.Group[e.V], Cost: e.Cost}
	}
	in.Arcs = slices.Clone(p.Arcs)
	for i, a := range p.Arcs {
		in.Arcs[i] = ir.Arc{From: in.Group[a.From], To: in.Group[a.To]}
	}
	in.Apart = make([][]int, len(p.Apart))
	for i, group := range p.Apart {
		for _, u := range group {
			in.Apart[i] = append(in.Apart[i], in.Group[u])
		}
		slices.Sort(in.Apart[i])
		in.Apart[i] = slices.Compact(in.Apart[i])
		in.Contradictory = in.Contradictory || len(in.Apart[i]) < len(group)
	}
}

// Expand turns a partition of the merged nodes into a canonical one of the
// original problem.
func (in *Instance) Expand(part ir.Partition) ir.Partition {
	// Numbers past every one that a pin names stand in until Canonical picks free ones.
	past := 0
	for _, origin := range in.origins {
		past = max(past, origin.Number)
	}
	part = in.Canonical(part)
	expanded := make(ir.Partition, len(in.Group))
	for u, merged := range in.Group {
		at := in.PlaceOf(part[merged])
		origin := in.origins[at.Kind]
		if origin.Number == 0 || at.Number > 1 {
			origin.Number = past + 1 + part[merged]
		}
		expanded[u] = in.Original.ClusterOn(origin)
	}
	return in.Original.Canonical(expanded)
}

// Contract is the inverse of [Instance.Expand], for a partition that keeps every
// group together.
func (in *Instance) Contract(part ir.Partition) ir.Partition {
	contracted := make(ir.Partition, len(in.Nodes))
	for u, merged := range in.Group {
		at := in.Original.PlaceOf(part[u])
		kind := slices.Index(in.origins, at)
		if kind < 0 { // The machines that no pin names come last in their kind.
			for k, origin := range in.origins {
				if origin.Kind == at.Kind {
					kind = k
				}
			}
		}
		contracted[merged] = in.ClusterOn(ir.Place{Kind: kind, Number: at.Number})
	}
	return in.Canonical(contracted)
}
