package answer

import (
	"cmp"
	"slices"
	"strconv"

	"sgpc/internal/words"
	"sgpc/ir"
)

// New returns a report on part, which may be nil and may have any numbers. A node
// with a negative number is in no cluster, and counts as alone in the cut and the
// objective.
//
// The clusters are listed by number, or by machine. With arcs they are listed in an order
// in which they can run, if there is one, and labelled so unless labels are to be kept.
func New(p *ir.Problem, status Status, part ir.Partition) *Report {
	r := &Report{Status: status, Clusters: []Cluster{}, Partition: part, Minimize: p.Minimize,
		OverallRisk: p.OverallRisk}
	if part == nil {
		return r
	}
	whole := Whole(part)
	r.Cut, r.Objective = new(p.Cut(whole)), new(p.Objective(whole))
	r.Cost, r.Extras = new(p.Cost(whole)), extras(p)
	uses := make([][]ir.Use, p.ResourceCount())
	for resource := range uses {
		uses[resource] = p.Uses(resource, whole)
	}

	r.Index = slices.Repeat(ir.Partition{-1}, len(part))
	members, label := whole.Clusters(), words.Labeller(p)
	for place, c := range listing(p, whole, members) {
		cluster := Cluster{Number: part[members[c][0]], Nodes: words.Names(p, members[c]), Fits: true}
		cluster.Machine = p.MachineName(cluster.Number)
		if z := p.ZoneOf(p.PlaceOf(cluster.Number)); z >= 0 {
			cluster.Zone = p.Zones[z].Name
		}
		if cluster.Label = label(cluster.Number); len(p.Arcs) > 0 && p.Current == nil {
			cluster.Label = cmp.Or(cluster.Machine, strconv.Itoa(place+1))
		}
		for resource, all := range uses {
			cluster.add(words.ResourceName(p, resource), all[c])
		}
		cluster.nameResources(p)
		for _, u := range members[c] {
			r.Index[u] = place
		}
		r.Clusters = append(r.Clusters, cluster)
	}
	r.nameSetups(p)
	if r.ListMoves(p); p.Current != nil {
		r.Before, r.After = standing(p, p.Current), standing(p, part)
	}
	if p.OverallRisk > 0 {
		r.AddAnyOverflow(p)
	}
	return r
}

// AddAnyOverflow adds the chance that any cluster overflows, to a report with a partition.
func (r *Report) AddAnyOverflow(p *ir.Problem) {
	r.AnyOverflow = new(AnyOverflow)
	r.AnyOverflow.Low, r.AnyOverflow.High = p.AnyOverflow(Whole(r.Partition))
}

func extras(p *ir.Problem) (names []string) {
	if slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return m.Cost > 0 }) {
		names = append(names, "machines")
	}
	if slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return len(m.NodeCosts) > 0 }) {
		names = append(names, "placements")
	}
	if len(p.MoveCosts) > 0 {
		names = append(names, "moves")
	}
	return names
}

func (r *Report) nameSetups(p *ir.Problem) {
	for c := 0; len(p.Setups) > 0 && c < len(r.Clusters); c++ {
		r.Clusters[c].Setups = []string{}
	}
	for s, clusters := range p.Copies(r.Index) {
		for _, c := range clusters {
			r.Clusters[c].Setups = append(r.Clusters[c].Setups, p.Setups[s].Name)
		}
	}
}

// Whole returns part with a negative number of its own for each node in no cluster.
func Whole(part ir.Partition) ir.Partition {
	whole := slices.Clone(part)
	for u, c := range part {
		if c < 0 {
			whole[u] = -1 - u
		}
	}
	return whole
}

// listing returns the clusters to list, in order, as indices into members.
func listing(p *ir.Problem, whole ir.Partition, members [][]int) []int {
	number := func(c int) int { return whole[members[c][0]] }
	order := make([]int, len(members))
	for c := range order {
		order[c] = c
	}
	byMachine := func(a, b int) int {
		return cmp.Or(p.PlaceOf(a).Kind-p.PlaceOf(b).Kind, cmp.Compare(a, b))
	}
	slices.SortFunc(order, func(a, b int) int { return byMachine(number(a), number(b)) })
	if slices.ContainsFunc(p.Arcs, func(a ir.Arc) bool { return byMachine(whole[a.From], whole[a.To]) > 0 }) {
		if runnable, _ := whole.Order(p.Arcs); runnable != nil {
			order = runnable
		}
	}
	return slices.DeleteFunc(order, func(c int) bool { return number(c) < 0 })
}

func (c *Cluster) add(resource string, use ir.Use) {
	if len(c.Uses) == 0 {
		c.Mean, c.SD, c.Risk = use.Mean, use.SD(), use.Risk
	}
	c.Fits = c.Fits && use.Fits
	c.Uses = append(c.Uses, Use{
		Resource: resource, Mean: use.Mean, SD: use.SD(), Risk: use.Risk, Fits: use.Fits,
		Demand: use.Demand, Capacity: use.Capacity,
	})
}

func (c *Cluster) nameResources(p *ir.Problem) {
	if p.ResourceName == "" && len(p.Resources) == 0 {
		return
	}
	c.Resources = map[string]*Use{p.ResourceName: &c.Uses[0]}
	for i, resource := range p.Resources {
		c.Resources[resource.Name] = &c.Uses[i+1]
	}
}

// Labels returns the label of each cluster, in the order of the report.
func (r *Report) Labels() []string {
	labels := make([]string, len(r.Clusters))
	for i, c := range r.Clusters {
		labels[i] = c.Label
	}
	return labels
}
