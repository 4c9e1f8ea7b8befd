// Package least is the term of the lowest mean load that a cluster in use may have.
package least

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

type least struct {
	term.Rule
	// means has a resource for each that has a least load, and the room there is that load.
	// It numbers the kinds as the problem does, which places tell.
	means  *load.Weights
	places []ir.Place
	// typical is a node's mean in each resource, as a share of the least load.
	typical []float64
	traits  term.Traits
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	means := meansOf(p)
	if means == nil {
		return nil
	}
	t := &least{means: means, places: kinds.Places, traits: term.Local | term.Mergeable}
	for r, resource := range means.Resources {
		t.typical = append(t.typical, max(total(means, r)/float64(len(p.Nodes))/resource.Roomiest(), 1e-9))
		// Merged clusters lose a copy of each set-up that both held, but keep all of either.
		for _, table := range means.Tables() {
			for u := 0; len(p.Setups) > 0 && u < table.Size(); u++ {
				if table.Node(r, u).Mean < 0 {
					t.traits = term.Local
				}
			}
		}
	}
	return t
}

// meansOf returns nil if no resource has a least load.
func meansOf(p *ir.Problem) *load.Weights {
	certain := func(v *ir.Problem) (loads []ir.Load) {
		for _, node := range v.Flat(0).Nodes {
			loads = append(loads, ir.Load{Mean: node.Mean})
		}
		return loads
	}
	tabled := slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return len(m.Weights) > 0 })
	q := &ir.Problem{Nodes: p.Nodes, Setups: p.Setups, Machines: make([]ir.Machine, len(p.Machines))}
	for r := range p.ResourceCount() {
		v := p.View(r)
		if v.Least == 0 {
			continue
		}
		q.Resources = append(q.Resources, ir.Resource{Weights: certain(v), Capacity: v.Least})
		for kind := range q.Machines {
			m := &q.Machines[kind]
			m.Capacities = append(m.Capacities, v.Least*p.SpeedOf(r, kind))
			if tabled {
				m.Weights = append(m.Weights, &ir.Weights{Loads: certain(p.ViewOn(r, kind))})
			}
		}
	}
	if len(q.Resources) == 0 {
		return nil
	}
	first := q.Resources[0]
	q.Resources, q.Capacity = q.Resources[1:], first.Capacity
	load.SetWeights(q, 0, &ir.Weights{Loads: first.Weights})
	return load.New(q)
}

// total returns the most that the means of all clusters can come to.
func total(means *load.Weights, r int) (total float64) {
	for u := range means.Size() {
		total += means.Ceiling(r, u)
	}
	return total
}

// MostClusters returns how many clusters the weights can bring up to the least load.
func MostClusters(p *ir.Problem) int {
	most, means := float64(len(p.Nodes)), meansOf(p)
	for r := 0; means != nil && r < len(means.Resources); r++ {
		most = min(most, total(means, r)*(1+1e-9)/slices.Min(means.Resources[r].Room))
	}
	return int(most)
}

// Drop takes the least loads out of a problem that is being relaxed. It leaves a limit
// on the clusters behind, unless any two light clusters could be merged anyway.
func Drop(p *ir.Problem) {
	most, binds := max(MostClusters(p), 1), p.ClusterLimit() > 0
	for r := range p.ResourceCount() {
		binds = binds || 2*p.View(r).Least > p.CapacityOf(r, 0)
	}
	if binds && most < len(p.Nodes) && (p.MaxClusters == 0 || most < p.MaxClusters) {
		p.MaxClusters = most
	}
	p.Least = 0
	for r := range p.Resources {
		p.Resources[r].Least = 0
	}
}

func (*least) Feature() term.Features { return term.Least }
func (t *least) Traits() term.Traits  { return t.traits }

func (t *least) Map(groups graph.Grouping) term.Term {
	mapped := *t
	mapped.means = t.means.Contract(groups)
	return &mapped
}

func (*least) Relax(p *ir.Problem) (float64, bool) {
	Drop(p)
	return 0, true
}

func (t *least) Size(slots int) linear.Estimate {
	row := linear.Estimate{Rows: 1, Nonzeros: float64(t.means.On(0).Size() + 1)}
	return row.Times(float64(len(t.means.Resources))).Plus(t.means.SetupSize()).Times(float64(slots))
}

// Encode writes each slot's mean as a share of its least load.
func (t *least) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	var row linear.Expression
	for slot, kind := range v.Slots() {
		name, members := "least_"+v.SlotName(slot), make([]linear.Member, t.means.Size())
		for u := range members {
			members[u] = linear.Member{Node: u, Column: v.On(u, slot)}
		}
		members = t.means.WithSetups(v.Model(), members, func(item int) string {
			return fmt.Sprint(name, "_setup", item-t.means.Size()+1)
		})
		kind = t.places[kind].Kind
		for r, resource := range t.means.Resources {
			for _, a := range members {
				row.Add(t.means.On(kind).Node(r, a.Node).Mean/resource.Room[kind], a.Column)
			}
			row.Add(-1, v.Used(slot)).Merge().Emit(v.Model(), name, ir.AtLeast, 0)
		}
	}
	return nil
}

// A tracker judges each cluster that has a node as it stands.
type tracker struct {
	*least
	at   *term.Placement
	sums *load.Sums
	// short has each cluster's violation, and count is of those that have one.
	short map[int32]float64
	total float64
}

func (t *least) Track(at *term.Placement) term.Tracker {
	return &tracker{least: t, at: at, sums: t.means.NewSums(), short: map[int32]float64{}}
}

// shortfall returns about how many nodes cluster c lacks, after one has joined or left.
func (t *tracker) shortfall(c int32, joins, leaves int) (nodes float64) {
	if c == term.None || leaves != load.None && t.sums.Members(int(c)) == 1 {
		return 0
	}
	kind := t.places[t.at.Kind[c]].Kind
	for r, typical := range t.typical {
		mean, floor := t.sums.Load(r, kind, int(c), joins, leaves).Mean, t.means.Resources[r].Room[kind]
		if (ir.Limit{Capacity: mean}).Most() < floor {
			// A step makes a hair count. The root makes it pay to empty the lighter of two.
			nodes += 0.5 + math.Sqrt((1-mean/floor)/typical)
		}
	}
	return nodes
}

func (t *tracker) Score() term.Score { return term.Score{Violation: t.total} }

func (t *tracker) Delta(m term.Move) term.Score {
	after := t.shortfall(m.From, load.None, m.Node) + t.shortfall(m.To, m.Node, load.None)
	return term.Score{Violation: after - t.short[m.From] - t.short[m.To]}
}

func (t *tracker) Apply(m term.Move) {
	t.set(m.From, t.shortfall(m.From, load.None, m.Node))
	t.set(m.To, t.shortfall(m.To, m.Node, load.None))
	t.sums.Move(m.Node, int(m.To))
}

func (t *tracker) set(c int32, nodes float64) {
	t.total += nodes - t.short[c]
	if t.short[c] = nodes; nodes == 0 {
		delete(t.short, c)
	}
	if len(t.short) == 0 {
		t.total = 0
	}
}
