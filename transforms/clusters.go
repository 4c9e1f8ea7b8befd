package transforms

// The clusters formulation has a binary y(S) for each cluster S on a list:
//
//	minimise    Σ c(S) · y(S)                      c(S) is half the cost of the edges leaving S
//	subject to  Σ y(S) over S holding u  = 1       for each node u
//	            Σ y(S)                   ≤ K       with a cluster limit
//	            Σ y(S) over S holding two of T ≤ 1 for some triples T of nodes
//
// Only clusters that fit and keep the rules are listed, so no capacity row is
// left. Package colgen proves that the clusters which are not listed cannot be
// in a better partition than one that is. The triple rows hold for every
// partition, and only tighten the relaxation.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/engine/colgen"
	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/number"
	"sgpc/ir"
)

// ErrOutOfReach says that too many clusters were left to write [Clusters] when
// the work allowed by [Options.Effort] ran out.
var ErrOutOfReach = errors.New("the clusters formulation is out of reach")

// predictClusters gives the size of a model that holds a single partition. It
// cannot be known sooner how many more clusters there will be.
func predictClusters(in *formulator) estimate {
	n := float64(len(in.Nodes))
	return estimate{columns: n, rows: n + 1, nonzeros: 2 * n}
}

func buildClusters(ctx context.Context, in *formulator) (*Encoding, error) {
	result, obstacle := in.shortlist(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if obstacle != "" {
		return nil, fmt.Errorf("%w: %s; raise the effort, or use formulation auto, compact or assignment", ErrOutOfReach, obstacle)
	}
	return in.encodeClusters(result), nil
}

// shortlist runs the column generation. The obstacle is empty if it got far
// enough for a model.
func (in *formulator) shortlist(ctx context.Context) (result colgen.Result, obstacle string) {
	effort := max(in.options.Effort, 1)
	if in.options.Effort < 0 {
		return colgen.Nothing(), "no effort is allowed for it"
	}
	result = colgen.Solve(ctx, in.original, colgen.Options{Effort: effort, Progress: in.options.Progress, Improved: in.options.Improved})
	switch {
	case result.Shortlist != nil:
		return result, ""
	case len(in.Nodes) > colgen.MaxNodes:
		return result, fmt.Sprintf("it takes at most %d nodes", colgen.MaxNodes)
	}
	return result, fmt.Sprintf("effort %d did not rule out enough clusters", effort)
}

func (in *formulator) encodeClusters(result colgen.Result) *Encoding {
	m := &ir.Model{Comments: describeClusters(result)}
	list := result.Shortlist
	if result.Partition == nil && len(list.Clusters) == 0 {
		contradict(m)
	} else {
		in.addClusterRows(m, list)
	}
	e := newEncoding(in, Clusters, m, clusterCodec{in, list.Clusters})
	e.Known, e.Bound = result.Partition, result.Bound
	return e
}

func describeClusters(result colgen.Result) []string {
	lines := []string{
		"Each column is a cluster that fits. The model holds only the clusters that an optimal partition can use,",
		"so it suits this objective alone. To add rows of your own or change the objective, use formulation compact.",
	}
	switch {
	case result.Proved && result.Partition == nil:
		return append(lines, "This model has no solution, because no partition is feasible.")
	case result.Proved:
		return append(lines, "The compiler proved that no other cluster is in a partition with a cut below "+number.Format(result.Bound)+".")
	}
	return lines
}

func (in *formulator) addClusterRows(m *ir.Model, list *colgen.Shortlist) {
	holders := make([][]ir.Term, len(in.Nodes))
	var all []ir.Term
	for j, c := range list.Clusters {
		term := ir.Term{Column: m.AddBinary(fmt.Sprintf("y%d_%s", j+1, in.label(int(c.Nodes[0]))), c.Cost), Coefficient: 1}
		for _, u := range c.Nodes {
			holders[u] = append(holders[u], term)
		}
		all = append(all, term)
	}
	for u, terms := range holders {
		m.Rows.Add("cover_"+in.label(u), terms, ir.Equal, 1)
	}
	if in.limited {
		m.Rows.Add("limit", all, ir.AtMost, float64(in.MaxClusters))
	}
	for _, triple := range list.Triples {
		var terms []ir.Term
		for _, term := range ir.MergeTerms(slices.Concat(holders[triple[0]], holders[triple[1]], holders[triple[2]])) {
			if term.Coefficient >= 2 {
				terms = append(terms, ir.Term{Column: term.Column, Coefficient: 1})
			}
		}
		if len(terms) > 1 {
			m.Rows.Add("triple", terms, ir.AtMost, 1)
		}
	}
}

// A clusterCodec has the cluster of each column.
type clusterCodec struct {
	in       *formulator
	clusters []pricing.Cluster
}

func (c clusterCodec) encode(part ir.Partition) ([]float64, error) {
	if c.in.separable() {
		part = c.in.pieces(part)
	}
	members := part.Clusters()
	values, found := make([]float64, len(c.clusters)), 0
	for j, cluster := range c.clusters {
		if slices.EqualFunc(members[part[cluster.Nodes[0]]], cluster.Nodes, func(u int, v int32) bool { return u == int(v) }) {
			values[j] = 1
			found++
		}
	}
	if found < len(members) {
		return nil, errors.New("the model lacks a cluster of this partition, which is therefore no better than the one that it holds")
	}
	return values, nil
}

func (c clusterCodec) decode(values []float64) (ir.Partition, error) {
	part := slices.Repeat(ir.Partition{-1}, len(c.in.Nodes))
	for j, cluster := range c.clusters {
		if !isSet(values[j]) {
			continue
		}
		for _, u := range cluster.Nodes {
			if part[u] >= 0 {
				return nil, fmt.Errorf("the solution has node %q in two clusters", c.in.label(int(u)))
			}
			part[u] = j
		}
	}
	if u := slices.Index(part, -1); u >= 0 {
		return nil, fmt.Errorf("the solution has node %q in no cluster", c.in.label(u))
	}
	return part, nil
}

// exclude has nothing to do, since every column is a cluster that fits.
func (clusterCodec) exclude(*ir.Model, []int) {}
