package transforms_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/brute"
	"sgpc/ir"
	"sgpc/transforms"
)

// encodable returns the feasible partitions that the formulation must be able to hold.
func encodable(p *ir.Problem, f transforms.Formulation, e *transforms.Encoding) (parts []ir.Partition) {
	if !holdsEveryPartition(f) {
		if e.Known != nil {
			parts = append(parts, e.Known)
		}
		return parts
	}
	for part := range brute.Partitions(len(p.Nodes)) {
		if p.Feasible(part) {
			parts = append(parts, slices.Clone(part))
		}
	}
	return parts
}

// refines reports whether each cluster of fine lies within one of coarse.
func refines(fine, coarse ir.Partition) bool {
	return !slices.ContainsFunc(fine.Clusters(), func(cluster []int) bool {
		return slices.ContainsFunc(cluster, func(u int) bool { return coarse[u] != coarse[cluster[0]] })
	})
}

func TestEveryFeasiblePartitionIsAPoint(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		for seed := range uint64(400) {
			p := brute.Problem(seed, 6)
			options := with(f)
			if seed%4 == 0 {
				options.Triangles = transforms.FullTriangles
			}
			e := formulate(t, p, options)
			require.Zero(t, e.Model.Kind()&^f.Kind(), "seed %d", seed)
			for _, part := range encodable(p, f, e) {
				point, err := e.Encode(part)
				require.NoError(t, err, "seed %d", seed)
				require.NoError(t, e.Model.Check(point, 1e-9), "seed %d, %v", seed, part)
				decoded, err := e.Decode(append(point, 0.5))
				require.NoError(t, err, "seed %d", seed)
				require.True(t, p.Feasible(decoded), "seed %d, %v", seed, part)
				require.InDelta(t, p.Cut(decoded), e.Model.Objective(point), 1e-9, "seed %d, %v", seed, part)
				if e.Formulation == transforms.Assignment && len(decoded.Clusters()) < len(part.Clusters()) {
					require.True(t, refines(part, decoded) && p.Cut(decoded) <= p.Cut(part)+1e-9, "seed %d, %v", seed, part)
				} else {
					require.True(t, refines(decoded, part), "seed %d, %v", seed, part)
					if options.Triangles == transforms.FullTriangles && holdsEveryPartition(f) {
						require.Equal(t, part, decoded, "seed %d", seed)
					}
					require.InDelta(t, p.Cut(part), p.Cut(decoded), 1e-9, "seed %d, %v", seed, part)
				}
			}
		}
	})
}

func nodesOf(set, n int) (nodes []int) {
	for u := range n {
		if set>>u&1 == 1 {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func TestExcludeKeepsEveryFeasiblePartition(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		for seed := range uint64(150) {
			p := brute.Problem(seed, 5)
			e := formulate(t, p, with(f))
			for set := range 1 << len(p.Nodes) {
				e.Exclude(nodesOf(set, len(p.Nodes)))
			}
			e.Exclude([]int{-1, 99})
			for _, part := range encodable(p, f, e) {
				point, err := e.Encode(part)
				require.NoError(t, err)
				require.NoError(t, e.Model.Check(point, 1e-9), "seed %d, %v", seed, part)
			}
		}
	})
}

// TestExcludeForbidsTheCluster takes its point from a twin problem with a hair more room.
func TestExcludeForbidsTheCluster(t *testing.T) {
	for _, last := range []float64{1.5, -1.5} {
		roomy := path(4, 333.5, 0, 1000.5)
		roomy.Nodes[3].Mean, roomy.MaxClusters = last, 2
		tight := *roomy
		tight.Capacity -= 1e-7
		forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
			if !holdsEveryPartition(f) {
				return
			}
			point, err := formulate(t, roomy, plain(f)).Encode(ir.Partition{0, 0, 0, 1})
			require.NoError(t, err)
			e := formulate(t, &tight, plain(f))
			require.NoError(t, e.Model.Check(point, 1e-6))
			e.Exclude([]int{1, 2, 0})
			require.ErrorContains(t, e.Model.Check(point, 1e-6), "overfull")
		})
	}
}

func TestEncodeRefusesAnInfeasiblePartition(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		e := formulate(t, path(3, 1, 0.01, 2.5), with(f))
		for _, part := range []ir.Partition{{0, 0, 0}, {0, 1}, {0, -1, 1}, nil} {
			_, err := e.Encode(part)
			require.Error(t, err, "%v", part)
		}
	})
}

func TestDecodeRefusesWhatIsNoPartition(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		e := formulate(t, path(3, 1, 0.01, 2.5), plain(f))
		n := len(e.Model.Columns)
		// For a pair model, the last joins n1 to n2 and n2 to n3, but not n1 to n3.
		broken := make([]float64, max(n, 3))
		for j, c := range e.Model.Columns {
			if c.Name == "x_n1_n2" || c.Name == "x_n2_n3" {
				broken[j] = 1
			}
		}
		for _, values := range [][]float64{nil, slices.Repeat([]float64{0.5}, n), slices.Repeat([]float64{math.NaN()}, n), broken} {
			_, err := e.Decode(values)
			assert.Error(t, err, "%v", values)
		}
	})
}
