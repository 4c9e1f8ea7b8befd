package assignment

import (
	"fmt"
	"slices"
	"strconv"

	"sgpc/internal/linear"
	"sgpc/internal/number"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// listSlots gives the slots of a pool the first machines of its kind that no statement names.
func (in *Plan) listSlots() (slots []slot) {
	p := in.Original
	named := p.Named()
	for kind, pool := range in.pools {
		at := in.Places.Places[kind]
		single := at.Number > 0
		for number := range pool.slots {
			for free := single; !free; free = !named[at] {
				at.Number++
			}
			s := slot{kind: kind, number: number, cluster: p.ClusterOn(at), use: linear.Always}
			if s.name = build.Word(p.MachineName(s.cluster)); s.name == "" {
				s.name = strconv.Itoa(len(slots) + 1)
			}
			slots = append(slots, s)
		}
	}
	return slots
}

// describe says what the slots are, and which of the problem's placements they leave out.
func (in *Plan) describe(m *ir.Model, slots []slot) {
	say := func(format string, args ...any) { m.Comments = append(m.Comments, fmt.Sprintf(format, args...)) }
	p := in.Original
	say("x_A_C is 1 if node A is in cluster C, of %d.", len(slots))
	first, barred := 0, false
	for kind, pool := range in.pools {
		own := slots[first : first+pool.slots]
		switch {
		case len(own) == 0:
		case len(p.Machines) > 0 && len(own) == 1:
			say("Cluster %d is on machine %s.", first+1, p.MachineName(own[0].cluster))
		case len(p.Machines) > 0:
			say("Clusters %d to %d are on machines of kind %s, from %s to %s.", first+1, first+len(own),
				p.Machines[p.PlaceOf(own[0].cluster).Kind].Name, p.MachineName(own[0].cluster), p.MachineName(own[len(own)-1].cluster))
		case in.Places.Places[kind].Number > 0 && own[0].cluster < len(p.Labels):
			say("Cluster %d is %q of the current placement.", first+1, p.Labels[own[0].cluster])
		}
		first, barred = first+len(own), barred || len(pool.order) < len(in.Nodes)
	}
	if barred {
		say("There is no x column where the node is not allowed or does not fit. A row on a missing column has no effect.")
	}
	if in.Orders() {
		if in.byWeight() {
			say("Clusters that are alike are put in order: the k-th heaviest node has x columns for the first k only.")
		} else {
			say("Clusters are put in order: by their edges, and those in use first.")
		}
		say("Rows or costs of your own that tell such clusters apart give a wrong answer, unless you compile with --unordered.")
	}
	if in.Limits() {
		say("The model has a limit of %s, which is enough for this objective.", number.Count(len(slots), "cluster"))
		say("Rows or an objective of your own may need more: --clusters K sets the limit, and --unordered drops it.")
	}
}

// Orders reports whether the model leaves out some ways to number the clusters.
func (in *Plan) Orders() bool {
	return !in.Unordered && slices.ContainsFunc(in.pools, func(p pool) bool { return p.slots > 1 })
}
