package multilevel

import (
	"math"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// A level is a problem in the form that the search works on: the whole one, a
// coarser copy whose nodes stand for several, or a region cut out of it.
// Levels are never changed once built, so goroutines share them.
type level struct {
	limit ir.Limit
	// maxClusters is at most the number of nodes of the finest level.
	maxClusters int
	strategy

	nodes []node
	// edges holds costs, and correlated the sparse part of the covariances.
	edges, correlated graph.Adjacency
	// loadings holds rank factor loadings for each node in turn.
	loadings []float64
	rank     int
	// apart lists each node's "apart" groups. It is nil when there are none.
	apart [][]int32
}

// A strategy weighs a low cut against finding any feasible partition.
type strategy struct {
	// step is the excess of a cluster that is only just overfull.
	step float64
	// patience is how many rounds of repair may pass without progress.
	patience int
}

var (
	ordinary = strategy{step: 0.1, patience: 60}
	// packing is for capacities so tight that few partitions fit. It sees the
	// difference between small overflows, and spends most of its work on repair.
	packing = strategy{step: 0.01, patience: 2000}
)

type node struct {
	// The variance leaves out what the factors add.
	mean, variance float64
	// bulk is a positive, additive estimate of the capacity that the node
	// takes up. It steers the search and never decides what fits.
	bulk float64
}

func newLevel(g *instance.Instance) *level {
	n := len(g.Nodes)
	l := &level{
		limit: g.Limit(), maxClusters: n, strategy: ordinary, nodes: make([]node, n),
		edges: g.Neighbours, correlated: g.Weights.Resources[0].Correlated,
		loadings: make([]float64, n*len(g.Factors)), rank: len(g.Factors),
	}
	if g.MaxClusters > 0 {
		l.maxClusters = min(n, g.MaxClusters)
	}
	if len(g.Apart) > 0 {
		l.apart = g.ApartGroups
	}
	share := marginShare(g.Problem)
	for u, v := range g.Nodes {
		bulk := math.Abs(v.Mean) + share*math.Sqrt(g.Variance(u))
		l.nodes[u] = node{v.Mean, v.Variance, max(bulk, 1e-3*g.Capacity/float64(n))}
		for k, factor := range g.Factors {
			l.loadings[u*l.rank+k] = factor[u]
		}
	}
	return l
}

// marginShare estimates how much capacity a unit of a node's standard
// deviation takes up, once risks are pooled in full clusters of average nodes.
func marginShare(p *ir.Problem) float64 {
	var variances, deviations float64
	for u := range p.Nodes {
		variances += p.Variance(u)
		deviations += math.Sqrt(p.Variance(u))
	}
	if deviations == 0 {
		return 0
	}
	limit, whole := p.Limit(), p.Loads(make(ir.Partition, len(p.Nodes)))[0]
	// Positive covariances mostly fall between clusters; negative ones are sought out.
	variances = min(variances, whole.Variance)
	covariances := whole.Variance - variances
	for k := 1.0; ; k *= 1.01 {
		load := ir.Load{Mean: whole.Mean / k, Variance: variances/k + covariances/(k*k)}
		if limit.Fits(load) || k >= float64(len(p.Nodes)) {
			return limit.Gamma * load.SD() * k / deviations
		}
	}
}

// size is what one pass over the level costs.
func (l *level) size() int {
	return len(l.nodes) + (len(l.edges.Node)+len(l.correlated.Node)+len(l.loadings))/2
}

func (l *level) bulk() float64 {
	total := 0.0
	for _, v := range l.nodes {
		total += v.bulk
	}
	return total
}

// fewestClusters estimates how many clusters the weights need.
func (l *level) fewestClusters() int {
	return int(max(1, min(math.Ceil(l.bulk()/l.limit.Capacity-1e-9), float64(l.maxClusters))))
}

func (l *level) loadingsOf(u int) []float64 { return l.loadings[u*l.rank : (u+1)*l.rank] }

func (l *level) apartGroups(u int) []int32 {
	if l.apart == nil {
		return nil
	}
	return l.apart[u]
}

func addScaled(sum []float64, scale float64, x []float64) {
	for k, value := range x {
		sum[k] += scale * value
	}
}

func dot(x, y []float64) float64 {
	sum := 0.0
	for k, value := range x {
		sum += value * y[k]
	}
	return sum
}
