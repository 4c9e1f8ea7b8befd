package instance

import (
	"slices"

	"sgpc/internal/term"
	"sgpc/ir"
)

// A Change edits the copy of a problem that [Derive] has made. It may write to the
// copy's Machines and Resources, but must replace any other slice.
type Change func(p *ir.Problem)

// Derive returns a changed copy of a problem. Partitions carry over between the two.
func Derive(p *ir.Problem, changes ...Change) *ir.Problem {
	q := *p
	q.Machines, q.Resources = slices.Clone(p.Machines), slices.Clone(p.Resources)
	for _, change := range changes {
		change(&q)
	}
	return &q
}

// Fixed asks for the least cost with what comes first at most this value.
func Fixed(value float64) Change {
	return func(p *ir.Problem) {
		switch p.Minimize {
		case ir.MinimizeClusters:
			p.MaxClusters = int(value)
		case ir.MinimizeCapacity:
			p.Capacity = max(value, 1e-300)
		case ir.MinimizeMoves:
			p.MoveLimit = new(int(value))
		}
		p.Minimize = ir.MinimizeCut
	}
}

// Costless keeps every rule, and makes every partition cost nothing.
func Costless(p *ir.Problem) {
	edges := p.Edges
	p.Edges, p.Nets, p.Distances, p.MoveCosts = nil, nil, nil, nil
	for i := 0; p.Connected && i < len(edges); i++ {
		p.Edges = append(p.Edges, ir.Edge{U: edges[i].U, V: edges[i].V})
	}
	for kind := range p.Machines {
		m := &p.Machines[kind]
		m.Cost, m.NodeCosts, m.Mesh = 0, nil, ir.Mesh{}
	}
	if p.MoveLimit == nil && p.Minimize != ir.MinimizeMoves {
		p.Current = nil
	}
}

// Feasibility keeps only the question whether there is a partition. A capacity that is
// minimized stays so.
func Feasibility(p *ir.Problem) {
	if p.Minimize != ir.MinimizeCapacity {
		p.Minimize = ir.MinimizeCut
	}
	Costless(p)
}

// Counted makes the clusters or the moves that a problem minimizes its whole cost.
func Counted(p *ir.Problem) {
	Costless(p)
	if p.Minimize == ir.MinimizeMoves {
		p.MoveCosts = slices.Repeat([]float64{1}, len(p.Nodes))
	} else {
		if len(p.Machines) == 0 {
			p.Machines = []ir.Machine{{Name: "cluster"}}
		}
		for kind := range p.Machines {
			p.Machines[kind].Cost = 1
		}
	}
	p.Minimize = ir.MinimizeCut
}

// Without returns a relaxation that has none of these features: its optimum plus the
// offset is at most the instance's. It returns nil if no term knows of one.
func (in *Instance) Without(features term.Features) (relaxed *Instance, offset float64) {
	left := features & in.Features
	p := Derive(in.lowered, func(p *ir.Problem) {
		for _, t := range in.Terms {
			if !left.Has(t.Feature()) {
				continue
			}
			if more, ok := t.Relax(p); ok {
				offset += more
				left &^= t.Feature()
			}
		}
	})
	if left != 0 {
		return nil, 0
	}
	if relaxed = New(p); relaxed.Features.Has(features) {
		return nil, 0
	}
	if in.Minimize != ir.MinimizeCut {
		offset = 0
	}
	return relaxed, offset
}
