package brute

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"sgpc/internal/term"
	"sgpc/ir"
)

// Further are the features that [Mixture] can add to a [Placement].
const Further = term.Require | term.Distances | term.Spread | term.KindWeights | term.NodeCosts | term.Moves |
	term.FewestMoves | term.Nets | term.Setups | term.OverallRisk | term.Least | term.Connected

// Mixture returns a problem like [Placement] with these further features: all of them
// if they are one or two, and otherwise a random two or three. Up to 6 nodes are quick
// to enumerate.
func Mixture(seed uint64, maxNodes int, features term.Features) *ir.Problem {
	p, d := Placement(seed, maxNodes), dice{rand.New(rand.NewPCG(seed, 0x313))}
	features &= Further
	for wanted := 2 + d.IntN(2); bits.OnesCount64(uint64(features)) > wanted; {
		features &^= 1 << d.IntN(64)
	}
	if features.Has(term.Distances | term.Spread | term.KindWeights | term.NodeCosts) {
		d.fewMachines(p)
	}
	for _, step := range []struct {
		feature term.Features
		add     func(*ir.Problem)
	}{
		{term.Setups, d.setups}, {term.KindWeights, d.kindWeights}, {term.NodeCosts, d.nodeCosts}, {term.Spread, d.spread},
		{term.Distances, d.distances}, {term.Moves | term.FewestMoves, d.current}, {term.Nets, d.nets},
		{term.Require, d.require}, {term.OverallRisk, d.overall}, {term.Least, d.least},
	} {
		if features.Has(step.feature) {
			step.add(p)
		}
	}
	if features.Has(term.FewestMoves) && p.Minimize != ir.MinimizeCapacity {
		p.Minimize = ir.MinimizeMoves
	}
	p.Connected = features.Has(term.Connected)
	return avoidCloseCalls(p)
}

// fewMachines leaves at most five with a count, since statements are about to tell them apart.
func (d dice) fewMachines(p *ir.Problem) {
	if len(p.Machines) == 0 {
		p.Machines = []ir.Machine{{Name: "a", Count: 2}, {Name: "b", Count: d.IntN(3)}}
	}
	for k := range p.Machines {
		p.Machines[k].Count = min(p.Machines[k].Count, 2-k/2)
	}
	for _, pin := range p.Pins {
		for i, at := range pin.Places {
			pin.Places[i].Number = min(at.Number, max(p.Machines[at.Kind].Count, 1))
		}
	}
}

// some returns at least so many different nodes, if there are as many.
func (d dice) some(p *ir.Problem, least int) []int {
	return d.Perm(len(p.Nodes))[:min(len(p.Nodes), least+d.IntN(3))]
}

func (d dice) place(p *ir.Problem) []ir.Place {
	if len(p.Zones) > 0 && d.oneIn(2) {
		return p.Zones[d.IntN(len(p.Zones))].Places
	}
	at := ir.Place{Kind: d.IntN(len(p.Machines))}
	if d.oneIn(2) {
		at.Number = 1 + d.IntN(max(p.Machines[at.Kind].Count, 1))
	}
	return []ir.Place{at}
}

// setups gives each a part of some node's weights, and at times a correlation with it.
func (d dice) setups(p *ir.Problem) {
	for s := range 1 + d.IntN(2) {
		like, share, correlated := d.IntN(len(p.Nodes)), []float64{0.25, 0.5}[d.IntN(2)], s == 0 && d.oneIn(3)
		extend := func(r ir.Resource) ir.Resource {
			w := ir.Load{Mean: r.Weights[like].Mean * share, Variance: r.Weights[like].Variance * share}
			if correlated && len(r.Covariances)+len(r.Runs) == 0 {
				r.Covariances = []ir.Covariance{{U: like, V: len(r.Weights), Value: w.Variance}}
			}
			r.Weights = append(r.Weights, w)
			for _, vectors := range [][][]float64{r.Factors, r.Runs} {
				for i := range vectors {
					vectors[i] = append(vectors[i], vectors[i][like]*share)
				}
			}
			return r
		}
		first := extend(p.AsResource())
		w := first.Weights[len(first.Weights)-1]
		p.Covariances = first.Covariances
		p.Setups = append(p.Setups, ir.Setup{Node: ir.Node{Name: fmt.Sprint("s", s), Mean: w.Mean, Variance: w.Variance}, Users: d.some(p, 1)})
		for r := range p.Resources {
			p.Resources[r] = extend(p.Resources[r])
		}
	}
	p.Capacity *= 1.25
}

// kindWeights scales each node's weights by a factor of its own on some kinds.
func (d dice) kindWeights(p *ir.Problem) {
	for kind := range p.Machines {
		if kind > 0 && d.oneIn(3) {
			continue
		}
		r := d.IntN(p.ResourceCount())
		own, w := p.View(r).AsResource(), &ir.Weights{}
		var by []float64
		for u, load := range own.Weights {
			by = append(by, []float64{0.25, 0.5, 1, 1.5}[d.IntN(4)])
			w.Loads = append(w.Loads, ir.Load{Mean: load.Mean * by[u], Variance: load.Variance * by[u] * by[u]})
		}
		for _, c := range own.Covariances {
			w.Covariances = append(w.Covariances, ir.Covariance{U: c.U, V: c.V, Value: c.Value * by[c.U] * by[c.V]})
		}
		scaled := func(vectors [][]float64) (out [][]float64) {
			for i, vector := range vectors {
				out = append(out, nil)
				for u, x := range vector {
					out[i] = append(out[i], x*by[u])
				}
			}
			return out
		}
		w.Factors, w.Runs = scaled(own.Factors), scaled(own.Runs)
		p.Machines[kind].Weights = append(make([]*ir.Weights, r), w)
	}
}

func (d dice) nodeCosts(p *ir.Problem) {
	lowest := -3 * d.IntN(3) / 2
	for kind := range p.Machines {
		if kind > 0 && d.oneIn(4) {
			continue
		}
		for range p.Nodes {
			p.Machines[kind].NodeCosts = append(p.Machines[kind].NodeCosts, float64(lowest+d.IntN(12)))
		}
	}
}

func (d dice) spread(p *ir.Problem) {
	zones := []ir.Zone{{Name: "east"}, {Name: "west"}, {Name: "north"}}[:2+d.IntN(2)]
	next := 0
	enter := func(at ir.Place) {
		zones[next%len(zones)].Places = append(zones[next%len(zones)].Places, at)
		next++
	}
	for kind, m := range p.Machines {
		if m.Count == 0 || d.oneIn(3) {
			enter(ir.Place{Kind: kind})
			continue
		}
		for number := range m.Count {
			enter(ir.Place{Kind: kind, Number: number + 1})
		}
	}
	p.Zones = zones[:min(next, len(zones))]
	for range 1 + d.IntN(2) {
		p.Spreads = append(p.Spreads, d.some(p, 2))
	}
}

func (d dice) distances(p *ir.Problem) {
	if len(p.Zones) == 0 && len(p.Machines) <= 2 && d.oneIn(3) {
		mesh := []ir.Mesh{{Rows: 2, Columns: 2}, {Rows: 1, Columns: 3}, {Rows: 4, Columns: 1, Torus: true}}[d.IntN(3)]
		p.Machines[0].Mesh, p.Machines[0].Count = mesh, mesh.Rows*mesh.Columns
	}
	for range 1 + d.IntN(4) {
		value := []float64{0, 0.5, 2, 2, 3, 5, 10}[d.IntN(7)]
		p.Distances = append(p.Distances, ir.Distance{A: d.place(p), B: d.place(p), Value: value})
		if p.Network().Tie != nil {
			p.Distances = p.Distances[:len(p.Distances)-1]
		}
	}
}

func (d dice) current(p *ir.Problem) {
	clusters := []int{0, 1, 3}
	if len(p.Machines) > 0 {
		clusters = nil
		for range 3 {
			at := ir.Place{Kind: d.IntN(len(p.Machines))}
			at.Number = 1 + d.IntN(max(p.Machines[at.Kind].Count, 1))
			clusters = append(clusters, p.ClusterOn(at))
		}
	}
	priced := !d.oneIn(3)
	for range p.Nodes {
		p.Current = append(p.Current, slices.Concat(clusters, clusters, []int{-1})[d.IntN(7)])
		if priced {
			p.MoveCosts = append(p.MoveCosts, float64(d.IntN(8)))
		}
	}
	if !priced || d.oneIn(2) {
		p.MoveLimit = new(d.IntN(len(p.Nodes)))
	}
}

func (d dice) nets(p *ir.Problem) {
	for range min(1+d.IntN(4), 4*(len(p.Nodes)-1)) {
		p.Nets = append(p.Nets, ir.Net{Cost: float64(d.IntN(10)), Nodes: d.some(p, 2)})
	}
}

// require makes rows that a random choice of their terms would just meet.
func (d dice) require(p *ir.Problem) {
	for range 1 + d.IntN(2) {
		r := ir.Requirement{Sense: ir.Sense(d.IntN(5) / 2)}
		for range 1 + d.IntN(4) {
			coefficient, u := []float64{1, 1, 1, 2, -1, 0.5}[d.IntN(6)], d.IntN(len(p.Nodes))
			r.RHS += coefficient * float64(d.IntN(2))
			if len(p.Machines) > 0 && d.oneIn(3) {
				r.Ons = append(r.Ons, ir.OnTerm{Node: u, Places: d.place(p), Coefficient: coefficient})
			} else {
				v := (u + 1 + d.IntN(max(len(p.Nodes)-1, 1))) % len(p.Nodes)
				r.Cuts = append(r.Cuts, ir.CutTerm{U: u, V: v, Coefficient: coefficient})
			}
		}
		p.Requirements = append(p.Requirements, r)
	}
}

func (d dice) overall(p *ir.Problem) {
	p.OverallRisk = min(0.5, max(p.Risk, 0.01)*[]float64{0.3, 1, 1.1}[d.IntN(3)])
}

// least is a little off the sums of whole weights, and at most the mean of all.
func (d dice) least(p *ir.Problem) {
	r, total := d.IntN(p.ResourceCount()), 0.0
	for _, node := range p.View(r).Nodes {
		total += node.Mean
	}
	least := max(total, 0.1) * []float64{0.0717, 0.1313, 0.2137}[d.IntN(3)]
	if r == 0 {
		p.Least = least
	} else {
		p.Resources[r-1].Least = least
	}
}
