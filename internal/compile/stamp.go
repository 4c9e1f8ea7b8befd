package compile

import (
	"math"
	"slices"

	"sgpc/internal/mip"
	"sgpc/ir"
	"sgpc/transforms"
)

// The stamp is a column that costs nothing, is in no row, and is fixed to a hash
// of the problem and of the options that shape the model. Every solver copies it
// to its solution file, even those that keep neither comments nor names.
//
// It has six digits, which every file format keeps and no solver warns about.
const (
	stampName  = "stamp"
	leastStamp = 100_000
	stampCount = 900_000
)

// A hash mixes words with the finaliser of SplitMix64.
type hash uint64

func (h *hash) word(x uint64) {
	z := (uint64(*h) ^ x) + 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	*h = hash(z ^ z>>31)
}

func (h *hash) ints(values ...int) {
	h.word(uint64(len(values)))
	for _, x := range values {
		h.word(uint64(x))
	}
}

// floats rounds off the last few bits, in which processors may differ.
func (h *hash) floats(values ...float64) {
	for _, x := range values {
		h.word((math.Float64bits(x+0) + 1<<7) >> 8)
	}
}

func (h *hash) text(s string) {
	h.word(uint64(len(s)))
	for i := range len(s) {
		h.word(uint64(s[i]))
	}
}

func fingerprint(p *ir.Problem) (h hash) {
	h.ints(len(p.Nodes), len(p.Edges), len(p.Covariances), len(p.Together), p.MaxClusters, int(p.Distribution))
	h.floats(p.Capacity, p.Risk)
	for _, node := range p.Nodes {
		h.text(node.Name)
		h.floats(node.Mean, node.Variance)
	}
	for _, e := range p.Edges {
		h.ints(e.U, e.V)
		h.floats(e.Cost)
	}
	for _, c := range p.Covariances {
		h.ints(c.U, c.V)
		h.floats(c.Value)
	}
	for _, factor := range p.Factors {
		h.floats(factor...)
	}
	for _, group := range slices.Concat(p.Together, p.Apart) {
		h.ints(group...)
	}
	return h
}

func stampOf(h hash, options transforms.Options) float64 {
	if options.Formulation == "" {
		options.Formulation = transforms.Auto
	}
	h.text(string(options.Formulation))
	h.text(string(options.Triangles))
	if usesEffort(options.Formulation) && options.Effort != 1 {
		h.ints(max(options.Effort, -1))
	} else {
		h.ints(0)
	}
	return float64(leastStamp + h%stampCount)
}

func usesEffort(f transforms.Formulation) bool {
	return f == transforms.Auto || f == transforms.Clusters
}

// guessedEfforts are the values of Options.Effort that are recognised unaided.
var guessedEfforts = []int{1, -1, 2, 3, 4, 5, 10, 20, 50, 100}

// Recognise returns the options with which p was compiled into the model that
// the solution belongs to. It tries the given options first, and then the likely
// ones. It reports false if the solution holds none of their stamps.
func Recognise(p *ir.Problem, given transforms.Options, solution *mip.Solution) (transforms.Options, bool) {
	seen := make(map[float64]bool)
	for _, entry := range solution.Entries {
		if entry.Value >= leastStamp-1 && entry.Value <= leastStamp+stampCount {
			seen[math.Round(entry.Value)] = true
		}
	}
	h := fingerprint(p)
	if seen[stampOf(h, given)] {
		return given, true
	}
	guess := given
	for _, guess.Formulation = range transforms.Formulations() {
		for _, guess.Triangles = range []transforms.Triangles{transforms.DefaultTriangles, transforms.FullTriangles, transforms.ReducedTriangles} {
			for _, guess.Effort = range append([]int{given.Effort}, guessedEfforts...) {
				if seen[stampOf(h, guess)] {
					return guess, true
				}
			}
		}
	}
	return given, false
}
