package flowbb

import (
	"slices"

	"sgpc/internal/instance"
)

// Nodes are compared by the product
//
//	degree² · distance² · (1 + torn nodes behind it) · gain so far,
//
// with the distance from the assigned nodes. These factors adjust it.
const (
	// agreedShare is for a node on whose cluster the estimates agree.
	agreedShare = 0.05
	// ruleBoost is for a node that must be apart from others or is in a row of up to
	// shortRow terms, which no bound knows.
	ruleBoost, shortRow = 1e6, 8
	// A node's gain starts at firstGain, and moves by learningRate towards each new one.
	// That is the product of the shares of the gap that its branches close, each at
	// least leastGain.
	firstGain, learningRate, leastGain = 0.3, 0.2, 0.01
)

// A brancher chooses the node to assign next.
type brancher struct {
	worth, gain, behind []float64
	distance, reached   []int32
}

func newBrancher(g *network, in *instance.Instance) brancher {
	n := g.size()
	b := brancher{worth: make([]float64, n), gain: slices.Repeat([]float64{firstGain}, n)}
	b.behind, b.distance = make([]float64, n), make([]int32, n)
	inRow := make([]bool, n)
	for _, member := range in.Rows().Nodes(shortRow) {
		inRow[g.Label[member]] = true
	}
	for u, degree := range g.degree {
		b.worth[u] = float64(degree+1) * float64(degree+1)
		apart := slices.ContainsFunc(g.Members[u], func(member int32) bool { return len(in.ApartGroups[member]) > 0 })
		if apart || inRow[u] {
			b.worth[u] *= ruleBoost
		}
	}
	return b
}

func (b *brancher) learn(u int, gain float64) { b.gain[u] += learningRate * (gain - b.gain[u]) }

// choose returns a node that is unassigned, if any. It also reports whether the
// estimates agree on a cluster for every node.
func (s *search) choose(level []estimate) (best int, settled bool) {
	far := s.survey(level)
	best, settled = unassigned, true
	most := -1.0
	for u, distance := range s.distance {
		if distance == 0 {
			continue
		}
		if distance < 0 {
			distance = far
		}
		claims := 0 // A torn membership counts twice.
		for c := range level {
			claims += int(level[c].holds[u])
		}
		score := s.worth[u] * float64(distance) * float64(distance) * (1 + s.behind[u]) * s.gain[u]
		if claims > 1 || claims == 0 && len(level) > 1 {
			settled = false
		} else {
			score *= agreedShare
		}
		if score > most {
			best, most = u, score
		}
	}
	return best, settled
}

// survey finds each node's distance, and counts the torn nodes whose shortest paths pass
// through it. It returns a distance over all that it found.
func (s *search) survey(level []estimate) (far int32) {
	s.reached = s.reached[:0]
	for u, c := range s.cluster {
		if s.distance[u], s.behind[u] = -1, 0; c != unassigned {
			s.distance[u], s.reached = 0, append(s.reached, int32(u))
		}
		for c := range level {
			if level[c].holds[u] == torn {
				s.behind[u] = 1
			}
		}
	}
	s.reached = s.distances(s.distance, s.reached)
	for _, u := range slices.Backward(s.reached) {
		if far = max(far, s.distance[u]); s.behind[u] == 0 {
			continue
		}
		heads, parents := s.head[s.start[u]:s.start[u+1]], 0.0
		for _, v := range heads {
			if s.distance[v] < s.distance[u] {
				parents++
			}
		}
		for _, v := range heads {
			if s.distance[v] < s.distance[u] {
				s.behind[v] += s.behind[u] / parents
			}
		}
	}
	s.work += 3*nodeWork*int64(s.size()) + 2*arcWork*int64(len(s.head))
	return far + 1
}
