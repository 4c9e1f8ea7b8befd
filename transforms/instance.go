package transforms

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// An instance is a problem made ready to formulate. The embedded graph has
// each "together" group as one node, and formulations see only those nodes.
type formulator struct {
	*instance.Instance
	Correlated graph.Adjacency
	original   *ir.Problem
	options    Options

	// monotone is true if every subset of a fitting cluster is known to fit.
	monotone bool
	// limited is true if there is a cluster limit that a partition could break.
	limited bool
	// obstacle says why no partition is feasible, if that is known.
	obstacle string
	// unit converts weights to the size that they have in the rows.
	unit unit

	// compactSize remembers predictCompact's answer, which takes a search.
	compactSize *estimate
}

func newFormulator(p *ir.Problem, options Options) (*formulator, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	in := &formulator{Instance: instance.New(p), original: p, options: options, unit: unitFor(p.Capacity)}
	if !in.Plain {
		return nil, errors.New("no formulation takes further resources, machines, arcs, measured runs or another objective")
	}
	in.monotone, in.Correlated = in.Monotone, in.Weights.Resources[0].Correlated
	in.limited = in.MaxClusters > 0 && in.MaxClusters < len(in.Nodes)
	in.obstacle = in.findObstacle()
	return in, in.checkTriangles()
}

// separable reports whether splitting any cluster into its connected pieces
// keeps a partition feasible. It never changes the cut.
func (in *formulator) separable() bool { return in.monotone && !in.limited }

// reduced reports whether to write only the triangles that hold an edge.
func (in *formulator) reduced() bool { return in.separable() && in.options.Triangles != FullTriangles }

func (in *formulator) checkTriangles() error {
	switch triangles := in.options.Triangles; {
	case triangles == DefaultTriangles || triangles == FullTriangles:
		return nil
	case triangles != ReducedTriangles:
		return fmt.Errorf("unknown triangles %q; they are full or reduced", string(triangles))
	case in.limited:
		return errors.New("reduced triangles are not valid with a cluster limit, " +
			"because they cannot count a cluster that is not connected; use full triangles")
	case !in.monotone:
		return errors.New("reduced triangles are not valid here: with these negative means or correlations, " +
			"part of a cluster that fits may not fit; use full triangles")
	}
	return nil
}

// checkRange refuses weights whose coefficients solvers would take for infinite.
func (in *formulator) checkRange() error {
	const widest = 1e12
	gamma := in.Limit().Gamma
	for u, node := range in.Nodes {
		if !(max(math.Abs(node.Mean), gamma*math.Sqrt(in.Variance(u)))/in.Capacity <= widest) {
			return fmt.Errorf("the weight of node %q is over %g times the capacity, more than a solver can tell apart; "+
				"check that both are in the same unit", in.label(u), widest)
		}
	}
	return nil
}

// random reports whether variance counts against the capacity at all.
func (in *formulator) random() bool { return in.Limit().Gamma > 0 && in.Random() }

// apart reports whether a rule keeps two different nodes apart.
func (in *formulator) apart(u, v int) bool {
	return slices.ContainsFunc(in.ApartGroups[u], func(group int32) bool {
		_, shared := slices.BinarySearch(in.ApartGroups[v], group)
		return shared
	})
}

// label returns node u's part in the names of columns and rows.
func (in *formulator) label(u int) string {
	const longest = 24
	name, count := in.Nodes[u].Name, 0
	if name == "" {
		return fmt.Sprint(u + 1)
	}
	for i := range name {
		if count++; count > longest {
			return name[:i]
		}
	}
	return name
}

// pieces splits each cluster of part into its connected pieces.
func (in *formulator) pieces(part ir.Partition) ir.Partition {
	sets := graph.NewSets(len(part))
	for _, e := range in.Edges {
		if part[e.U] == part[e.V] {
			sets.Join(e.U, e.V)
		}
	}
	return sets.Partition()
}

func (in *formulator) progress(format string, args ...any) {
	if in.options.Progress != nil {
		in.options.Progress(fmt.Sprintf(format, args...))
	}
}

// adjacent reports whether there is an edge between u and v.
func (in *formulator) adjacent(u, v int) bool {
	neighbours, _ := in.Neighbours.Of(u)
	_, found := slices.BinarySearch(neighbours, int32(v))
	return found
}
