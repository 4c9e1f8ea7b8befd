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
// The clusters are listed by number, or by machine. With arcs they are listed and
// labelled in an order in which they can run, if there is one.
func New(p *ir.Problem, status Status, part ir.Partition) *Report {
	r := &Report{Status: status, Clusters: []Cluster{}, Partition: part, Minimize: p.Minimize}
	if part == nil {
		return r
	}
	whole := Whole(part)
	r.Cut, r.Objective = new(p.Cut(whole)), new(p.Objective(whole))
	if slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return m.Cost > 0 }) {
		r.Cost = new(p.Cost(whole))
	}
	uses := make([][]ir.Use, p.ResourceCount())
	for resource := range uses {
		uses[resource] = p.Uses(resource, whole)
	}

	r.Index = slices.Repeat(ir.Partition{-1}, len(part))
	members := whole.Clusters()
	for place, c := range listing(p, whole, members) {
		cluster := Cluster{Number: part[members[c][0]], Nodes: words.Names(p, members[c]), Fits: true}
		cluster.Machine = p.MachineName(cluster.Number)
		if cluster.Label = Label(p, cluster.Number); len(p.Arcs) > 0 {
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
	return r
}

// Label returns the name of a cluster's machine, or else its number from 1.
func Label(p *ir.Problem, cluster int) string {
	return cmp.Or(p.MachineName(cluster), strconv.FormatUint(uint64(cluster)+1, 10))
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
		Resource: resource, Mean: use.Mean, SD: use.SD(), Risk: use.Risk, Fits: use.Fits, Demand: use.Demand, Capacity: use.Capacity,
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
