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
	if _, cycle := ir.Partition(sets.Partition()).Order(p.Arcs); cycle != nil {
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

// merge makes one node of each cluster of the finest partition. The statements that only
// terms hold are left out of the merged problem.
func (in *Instance) merge(p *ir.Problem) {
	in.Group = Finest(p)
	in.Problem = Derive(p, func(q *ir.Problem) {
		q.Edges = Edges(p)
		q.Together, q.Requirements, q.Nets, q.Connected = nil, nil, nil, false
		q.Zones, q.Distances, q.Spreads = nil, nil, nil
		q.Current, q.Labels, q.MoveLimit, q.MoveCosts = nil, nil, nil, nil
	})
	if count := slices.Max(append(in.Group, -1)) + 1; count < len(p.Nodes) {
		in.mergeWeights(count)
		in.mergeRules()
	}
	in.splitKinds()
	in.Problem = in.Normalized()
}

func (in *Instance) mergeWeights(count int) {
	p := in.Original
	first := in.mergeResource(p.View(0), count)
	in.Nodes, in.Setups = first.Nodes, first.Setups
	in.Covariances, in.Factors, in.Runs = first.Covariances, first.Factors, first.Runs
	for i := range in.Resources {
		in.Resources[i] = in.mergeResource(p.View(i+1), count).AsResource()
	}
	for kind, m := range p.Machines {
		in.Machines[kind].Weights = slices.Clone(m.Weights)
		for r, own := range m.Weights {
			if own != nil {
				s := in.mergeResource(p.ViewOn(r, kind), count).AsResource()
				in.Machines[kind].Weights[r] = &ir.Weights{Loads: s.Weights, Covariances: s.Covariances, Factors: s.Factors, Runs: s.Runs}
			}
		}
	}
}

// mergeResource adds up the weights of each group in the view of one resource.
func (in *Instance) mergeResource(v *ir.Problem, count int) *ir.Problem {
	merged, flat, group := *v, v.Flat(0), slices.Clip(in.Group)
	for s := range v.Setups {
		group = append(group, count+s)
	}
	loads := (&ir.Problem{Nodes: flat.Nodes, Covariances: v.Covariances}).Loads(group)
	merged.Nodes = make([]ir.Node, count)
	for u, node := range slices.Backward(v.Nodes) {
		load := loads[group[u]]
		merged.Nodes[group[u]] = ir.Node{Name: node.Name, Mean: load.Mean, Variance: load.Variance}
	}
	merged.Setups = slices.Clone(v.Setups)
	for s, setup := range v.Setups {
		merged.Setups[s].Users = in.mergeSet(setup.Users)
	}
	merged.Covariances = make([]ir.Covariance, len(v.Covariances))
	for i, c := range v.Covariances {
		merged.Covariances[i] = ir.Covariance{U: group[c.U], V: group[c.V], Value: c.Value}
	}
	add := func(vectors [][]float64) (sums [][]float64) {
		for _, vector := range vectors {
			sum := make([]float64, len(loads))
			for u, x := range vector {
				sum[group[u]] += x
			}
			sums = append(sums, sum)
		}
		return sums
	}
	merged.Factors, merged.Runs = add(v.Factors), add(v.Runs)
	return &merged
}

func (in *Instance) mergeRules() {
	in.Edges, in.Arcs, in.Apart = slices.Clone(in.Edges), slices.Clone(in.Arcs), slices.Clone(in.Apart)
	for i, e := range in.Edges {
		in.Edges[i] = ir.Edge{U: in.Group[e.U], V: in.Group[e.V], Cost: e.Cost}
	}
	for i, a := range in.Arcs {
		in.Arcs[i] = ir.Arc{From: in.Group[a.From], To: in.Group[a.To]}
	}
	for i, group := range in.Apart {
		in.Apart[i] = in.mergeSet(group)
		in.Contradictory = in.Contradictory || len(in.Apart[i]) < len(group)
	}
}

// mergeSet returns the merged nodes that hold some original ones, in rising order.
func (in *Instance) mergeSet(nodes []int) (merged []int) {
	for _, u := range nodes {
		merged = append(merged, in.Group[u])
	}
	slices.Sort(merged)
	return slices.Compact(merged)
}
