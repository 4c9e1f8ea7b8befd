package refine

import (
	"math"
	"slices"

	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/acyclic"
)

// None stands for no node, and for no cluster.
const None = load.None

// Quantum divides every cluster's excess, so that their running sum is exact.
const Quantum = 0x1p-24

// The work of a move and of each edge in it, of weighing a cluster, and of asking a tracker.
const moveWork, linkWork, weighWork, trackerWork = 50, 14, 10, 25

// A State is a placement on a level, kept ready for moving one node at a time.
// Refiners read its fields, and change them through its methods.
type State struct {
	*Level
	*Worker
	Penalty
	Part     []int32
	Clusters []Cluster
	Nodes    []Node
	// Boundary lists the nodes that have links.
	Boundary []int32
	// Tracking has the level's Terms. It is nil if none has a tracker.
	Tracking *term.Tracking
	// Searching is one of its trackers, or nil.
	Searching term.Searching
	// Ranks is an order of the clusters, if the level is Ordered.
	Ranks acyclic.Ranks
	// Used counts the clusters with members on each kind of machine.
	Used []int
	// Overfull counts the clusters that do not fit, and KindChanges the calls of [State.SetKind].
	Overfull, KindChanges int

	// cost is the cut plus the costs of the machines in use, and excess the sum of the clusters'.
	cost, excess float64
	// perNode is 1 over the bulk of an average node.
	perNode float64
	// sums is nil if the level is Linear.
	sums *load.Sums
	// vacancies holds every empty cluster, and some that have been filled since.
	vacancies  []int32
	links      []Link
	tables     []int32
	tableWidth int32
	// pins counts those of the Nets in each cluster.
	pins     *term.Counts
	affected []int32
}

// A Penalty gives the excess of a cluster that is overfull by x average nodes:
// Step + x + Curvature · x². The step makes a hair over capacity count, and the
// curvature spreads overflow out towards clusters with room.
type Penalty struct {
	Step, Curvature float64
	// Slack is the bulk by which each cluster may overflow for nothing.
	Slack float64
}

// A Cluster is the nodes on one machine.
type Cluster struct {
	// Excess is 0 if they fit. Price is for a refiner's own use.
	Excess, Price float64
	Bulk          float64
	Members       []int32
	Kind          int32
	// listed is true while it is among the vacancies.
	listed bool
}

// Begin takes over a placement's Part. The worker's earlier state ends.
func (w *Worker) Begin(l *Level, p Placement, penalty Penalty) *State {
	s, clusters := &w.state, p.Clusters()
	*s = State{
		Level: l, Worker: w, Penalty: penalty, Part: p.Part, perNode: float64(l.Size()) / l.Bulk,
		Clusters: Resized(s.Clusters, len(p.Kinds)), Nodes: Resized(s.Nodes, l.Size()), Used: make([]int, len(l.Supply)),
		Boundary: s.Boundary, vacancies: s.vacancies[:0], links: s.links, tables: s.tables,
	}
	if !l.Linear {
		s.sums = l.Weights.SumsOf(clusters)
		s.sums.Rate = l.rate
	}
	for c, members := range clusters.Members {
		own := &s.Clusters[c]
		*own = Cluster{Members: members, Kind: p.Kinds[c]}
		for place, u := range members {
			s.Nodes[u] = Node{place: int32(place)}
			own.Bulk += l.Bulks[u]
		}
		if len(members) == 0 {
			s.vacate(int32(c))
		} else {
			s.use(own.Kind, 1)
			s.weigh(int32(c))
		}
	}
	s.linkAll()
	s.track(p.Kinds)
	s.Rank()
	w.Work += 400 + 5*EdgeWork*l.Entries()
	return s
}

func (s *State) track(kinds []int32) {
	if len(s.Terms) == 0 {
		return
	}
	if tracking := term.Track(s.Terms, s.Weights, slices.Clone(kinds)); len(tracking.Trackers) > 0 {
		s.Tracking = tracking
		for _, tracker := range tracking.Trackers {
			if searching, ok := tracker.(term.Searching); ok {
				s.Searching = searching
			}
		}
		for u, c := range s.Part {
			tracking.Move(u, c)
			s.Work += 2 * s.TrackWork(u)
		}
	}
}

// TrackWork estimates the work of asking the trackers about a move of node u.
func (s *State) TrackWork(u int) int {
	work := len(s.Tracking.Trackers) * (trackerWork + EdgeWork*s.Ties.Degree(u)/2)
	if s.Searching != nil {
		s.Work += 2 * EdgeWork * s.Searching.Steps() // Those of earlier questions.
	}
	return work
}

// Placement returns the state's own Part, and a copy of its kinds.
func (s *State) Placement() Placement {
	kinds := make([]int32, len(s.Clusters))
	for c := range kinds {
		kinds[c] = s.Clusters[c].Kind
	}
	return Placement{s.Part, kinds}
}

// Adopt makes the state that of a placement, in time that grows with the difference.
func (s *State) Adopt(p Placement) {
	for c, kind := range p.Kinds {
		if c == len(s.Clusters) {
			s.open()
		}
		s.SetKind(int32(c), kind)
	}
	for u, c := range p.Part {
		s.Move(u, c)
	}
	s.Rank()
}

// Score returns what the placement is worth, with every term.
func (s *State) Score() Score {
	if s.Tracking == nil {
		return Score{s.excess, s.cost}
	}
	terms := s.Tracking.Score()
	return Score{s.excess + terms.Violation, s.cost + terms.Cost}
}

// Delta returns what the Terms would add if u went to another cluster, or to [None].
func (s *State) Delta(u int, to int32) term.Score {
	if s.Tracking == nil {
		return term.Score{}
	}
	s.Work += s.TrackWork(u)
	return s.Tracking.Delta(u, to)
}

// ExcessAfter returns the excess of cluster c once one node has joined it and one has
// left. Either may be [None].
func (s *State) ExcessAfter(c int32, joins, leaves int) float64 {
	var over float64
	own := &s.Clusters[c]
	if s.sums != nil {
		over = s.sums.Overflow(int(own.Kind), int(c), joins, leaves)
		s.Work += 2*weighWork + EdgeWork*s.sums.Steps(max(joins, leaves, 0))
	} else {
		bulk := own.Bulk
		if joins != None {
			bulk += s.Bulks[joins]
		}
		if leaves != None {
			bulk -= s.Bulks[leaves]
		}
		over = bulk - s.Holds[own.Kind]
		s.Work += weighWork
	}
	if over <= s.Slack {
		return 0
	}
	over = (over - s.Slack) * s.perNode
	return math.Floor((s.Step+over*(1+s.Curvature*over))/Quantum+1) * Quantum
}

// ExcessWithout returns the excess of u's cluster once u has left.
func (s *State) ExcessWithout(u int) float64 {
	c := s.Part[u]
	if own := &s.Clusters[c]; s.monotone && own.Excess == 0 || len(own.Members) == 1 {
		return 0
	}
	return s.ExcessAfter(c, None, u)
}

// Room returns about how much more bulk cluster c could take. It is negative if c is overfull.
func (s *State) Room(c int32) float64 {
	if s.sums != nil {
		return s.Slack + s.sums.Slack(int(s.Clusters[c].Kind), int(c))
	}
	return s.Slack + s.Holds[s.Clusters[c].Kind] - s.Clusters[c].Bulk
}

func (s *State) weigh(c int32) {
	if len(s.Clusters[c].Members) == 0 {
		s.setExcess(c, 0)
	} else {
		s.setExcess(c, s.ExcessAfter(c, None, None))
	}
}

func (s *State) setExcess(c int32, excess float64) {
	own := &s.Clusters[c]
	if own.Excess > 0 {
		s.Overfull--
	}
	if excess > 0 {
		s.Overfull++
	}
	s.excess = max(s.excess+(excess-own.Excess), Quantum)
	own.Excess = excess
	if s.Overfull == 0 {
		s.excess = 0
	}
}

// Move takes node u to a cluster. Unless it undoes the last move, [State.Admits] must
// have allowed it.
func (s *State) Move(u int, to int32) {
	from := s.Part[u]
	if from == to {
		return
	}
	s.setExcess(from, s.ExcessWithout(u))
	if s.Tracking != nil {
		s.Tracking.Move(u, to)
		s.Work += 2 * s.TrackWork(u)
	}
	if s.sums != nil {
		s.sums.Move(u, int(to))
		s.Work += EdgeWork * s.sums.Steps(u)
	}
	s.Part[u] = to
	source, target, own := &s.Clusters[from], &s.Clusters[to], &s.Nodes[u]
	last := source.Members[len(source.Members)-1]
	source.Members[own.place], s.Nodes[last].place = last, own.place
	source.Members = source.Members[:len(source.Members)-1]
	source.Bulk -= s.Bulks[u]
	own.place = int32(len(target.Members))
	target.Members = append(target.Members, int32(u))
	target.Bulk += s.Bulks[u]
	if len(target.Members) == 1 {
		s.use(target.Kind, 1)
	}
	if len(source.Members) == 0 {
		s.use(source.Kind, -1)
		s.vacate(from)
	}
	s.weigh(to)
	s.relink(int32(u), from, to)
	s.Work += moveWork + linkWork*s.Edges.Degree(u)
}

// A Step is a node that has moved, and the cluster that it came from.
type Step struct{ Node, From int32 }

// Undo takes back the steps, last first.
func (s *State) Undo(steps []Step) {
	for _, step := range slices.Backward(steps) {
		s.Move(int(step.Node), step.From)
	}
}
