package report

import (
	"fmt"
	"slices"

	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// Further is what check says of the statements that few models have.
type Further struct {
	Nets         int             `json:"nets,omitempty"`
	NetMembers   int             `json:"net_members,omitempty"`
	Setups       []string        `json:"setups,omitempty"`
	OverallRisk  float64         `json:"overall_risk,omitempty"`
	Connected    bool            `json:"connected,omitempty"`
	Requirements int             `json:"requirements,omitempty"`
	Zones        []string        `json:"zones,omitempty"`
	Distances    int             `json:"distances,omitempty"`
	Spreads      int             `json:"spreads,omitempty"`
	Current      *CurrentSummary `json:"current,omitempty"`
}

// A CurrentSummary is what check says of today's placement, and of leaving it.
type CurrentSummary struct {
	Placed   int `json:"placed"`
	New      int `json:"new"`
	Clusters int `json:"clusters"`

	MoveLimit       *int    `json:"move_limit,omitempty"`
	LeastMoveCost   float64 `json:"least_move_cost,omitempty"`
	HighestMoveCost float64 `json:"highest_move_cost,omitempty"`
}

func summariseFurther(p *ir.Problem) Further {
	f := Further{
		Nets: len(p.Nets), OverallRisk: p.OverallRisk, Connected: p.Connected, Requirements: len(p.Requirements),
		Distances: len(p.Distances), Spreads: len(p.Spreads),
	}
	for _, net := range p.Nets {
		f.NetMembers += len(net.Nodes)
	}
	for _, s := range p.Setups {
		f.Setups = append(f.Setups, s.Name)
	}
	for _, z := range p.Zones {
		f.Zones = append(f.Zones, z.Name)
	}
	if p.Current == nil {
		return f
	}
	placed := slices.DeleteFunc(slices.Clone(p.Current), func(c int) bool { return c < 0 })
	f.Current = &CurrentSummary{
		Placed: len(placed), New: len(p.Current) - len(placed), Clusters: len(placed.Clusters()),
		MoveLimit: p.MoveLimit,
	}
	if len(p.MoveCosts) > 0 {
		f.Current.LeastMoveCost, f.Current.HighestMoveCost = slices.Min(p.MoveCosts), slices.Max(p.MoveCosts)
	}
	return f
}

func (f Further) writeFurther(page *page) {
	page.fact(f.Nets > 0, "nets", fmt.Sprintf("%d, with %d members in all", f.Nets, f.NetMembers))
	page.fact(f.Setups != nil, "set-ups", some(f.Setups)+"; a copy in each cluster with a user, and one in the total")
	page.fact(f.OverallRisk > 0, "overall", "a risk of "+words.Percent(f.OverallRisk)+" that any cluster overflows")
	page.fact(f.Connected, "connected", "each cluster, by its own edges")
	page.fact(f.Requirements > 0, "require", number.Count(f.Requirements, "row"))
	page.fact(f.Zones != nil, "zones", some(f.Zones))
	page.fact(f.Distances > 0, "distances", fmt.Sprint(f.Distances, " given, by which a cut edge's cost is multiplied"))
	page.fact(f.Spreads > 0, "spread", number.Count(f.Spreads, "group")+", each evenly over the zones")
	c := f.Current
	if c == nil {
		return
	}
	page.row("current", fmt.Sprintf("%s in %s, and %d new", number.Count(c.Placed, "node"),
		number.Count(c.Clusters, "cluster"), c.New))
	if c.MoveLimit != nil {
		page.row("moves", fmt.Sprint("at most ", *c.MoveLimit))
	}
	cost := words.Cost(c.HighestMoveCost)
	if c.LeastMoveCost < c.HighestMoveCost {
		cost = "from " + words.Cost(c.LeastMoveCost) + " to " + cost
	}
	page.fact(c.HighestMoveCost > 0, "move cost", cost)
}

// some counts names, and lists the first few.
func some(names []string) string { return fmt.Sprint(len(names), ": ", words.Some(names)) }
