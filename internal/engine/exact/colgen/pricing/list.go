package pricing

// A listing takes each node in turn as a root, and finds the clusters that hold it and
// no earlier root. A fixed number of trees share that work in epochs. In an epoch each
// does the same counted work, on whatever cores there are, and between epochs the idle
// ones take jobs from the busy. So the state after each epoch is the same on any
// machine, and a listing can be paused, or dropped with what it has found.

import (
	"cmp"
	"slices"

	"sgpc/internal/parallel"
)

const (
	// lanes is the number of trees, and so the most cores that a listing can use.
	lanes = 8
	// The work of one tree in an epoch grows between these while all stay busy.
	shortestEpoch, longestEpoch = 100_000, 3_000_000
	// jobsPerLane is how many branches an idle tree takes, since some end at once. Each
	// has a copy of the open edges, so it takes no more once they have edgesPerLane.
	jobsPerLane, edgesPerLane = 3, 20_000
	// keptOnOverflow is the part of its clusters that a listing keeps when it is full.
	keptOnOverflow = 0.6
)

// A Query asks for the clusters whose reduced cost is below Threshold.
type Query struct {
	Threshold float64
	// MaxBytes lowers the threshold when the clusters found would take more memory.
	MaxBytes int64

	// The rest make the search a heuristic, unless they are 0. It moves on to the next
	// root after so many finds, or so much work. With a Radius it grows a cluster only
	// along paths that weigh at most this part of the capacity.
	FindsPerRoot int
	WorkPerRoot  int64
	Radius       float64
}

// A Listing is a search that answers a [Query].
type Listing struct {
	space *Space
	duals *Duals
	query Query
	trees []*tree
	noise float64
	jobs  [lanes][]job
	epoch int64
	roots int
	done  bool

	found []finding
	bytes int64
}

// List starts a listing. It should be closed when it is no longer needed.
func (s *Space) List(duals *Duals, query Query) *Listing {
	l := &Listing{space: s, duals: s.withRows(duals), query: query, noise: duals.Noise(s), epoch: shortestEpoch}
	for l.trees, s.trees = s.trees, nil; len(l.trees) < lanes; {
		l.trees = append(l.trees, newTree(s))
	}
	for _, t := range l.trees {
		t.query, t.noise = &l.query, l.noise
	}
	var roots []job
	for i, u := range s.roots {
		for kind := range s.Kinds() {
			if s.Allows(int(u), kind) && (duals.twin == nil || duals.twin[u] == u) {
				roots = append(roots, job{kind: kind, members: s.roots[i : i+1]})
			}
		}
	}
	// In a scattered order, the roots that are done are a fair sample of all.
	slices.SortStableFunc(roots, func(a, b job) int { return cmp.Compare(Hash(a.members[0]), Hash(b.members[0])) })
	for i, root := range roots {
		l.jobs[i%lanes] = append(l.jobs[i%lanes], root)
	}
	l.roots, l.done = len(roots), len(roots) == 0
	return l
}

// Advance runs one epoch. It returns the nanoseconds that one core would take, and
// the most that any one tree took.
func (l *Listing) Advance() (total, longest int64) {
	parallel.For(lanes, func(_, i int) {
		t, jobs := l.trees[i], &l.jobs[i]
		t.threshold, t.rootWork, t.work = l.query.Threshold+l.noise, t.rootWork-t.work, 0
		for t.work < l.epoch && (t.busy() || len(*jobs) > 0) {
			if t.busy() {
				t.step()
				continue
			}
			last := len(*jobs) - 1
			t.begin((*jobs)[last], l.duals)
			(*jobs)[last], *jobs = job{}, (*jobs)[:last]
		}
	})
	for _, t := range l.trees {
		for _, f := range t.found {
			l.bytes += f.Bytes()
		}
		l.found, t.found = append(l.found, t.found...), nil
		total, longest = total+t.work, max(longest, t.work)
	}
	if 4*total > 3*lanes*l.epoch {
		l.epoch = min(2*l.epoch, longestEpoch)
	} else {
		l.epoch = max(l.epoch/2, shortestEpoch)
	}
	if l.bytes > l.query.MaxBytes {
		l.lowerThreshold()
	}
	l.balance()
	l.done = l.idle()
	return total, longest
}

// balance gives each idle tree half of the longest queue, or branches of the others.
func (l *Listing) balance() {
	trees, victim := l.trees, 0
	for i, t := range trees {
		if t.busy() || len(l.jobs[i]) > 0 {
			continue
		}
		longest := &l.jobs[0]
		for k := range l.jobs {
			if len(l.jobs[k]) > len(*longest) {
				longest = &l.jobs[k]
			}
		}
		if half := len(*longest) / 2; len(*longest) > 0 {
			l.jobs[i], *longest = append(l.jobs[i], (*longest)[half:]...), slices.Delete(*longest, half, len(*longest))
			continue
		}
		for tries, edges := 0, 0; tries < lanes*jobsPerLane && !l.query.truncated() &&
			len(l.jobs[i]) < jobsPerLane && edges < edgesPerLane; tries++ {
			victim = (victim + 1) % lanes
			if j, ok := trees[victim].split(); ok {
				l.jobs[i], edges = append(l.jobs[i], j), edges+len(j.edges)
			}
		}
	}
}

func (q *Query) truncated() bool { return q.FindsPerRoot > 0 || q.WorkPerRoot > 0 }

func (l *Listing) lowerThreshold() {
	reduced := make([]float64, len(l.found))
	for i, f := range l.found {
		reduced[i] = f.reduced
	}
	slices.Sort(reduced)
	bar := reduced[int(keptOnOverflow*float64(len(reduced))*float64(l.query.MaxBytes)/float64(l.bytes))]
	l.found = slices.DeleteFunc(l.found, func(f finding) bool { return f.reduced >= bar })
	l.query.Threshold, l.bytes = bar-l.noise, 0
	for _, f := range l.found {
		l.bytes += f.Bytes()
	}
}

// Done reports whether the search has ended. Unless it was a heuristic, it has then
// found every cluster whose true reduced cost is below [Listing.Threshold], but for some that
// no proof needs (dominance.go).
func (l *Listing) Done() bool { return l.done }

// Close leaves the scratch memory to the next listing. The results can still be read.
func (l *Listing) Close() {
	for _, t := range l.trees {
		t.abandon()
	}
	l.space.trees, l.trees = l.trees, nil
}

// Lower lowers the threshold, unless it is lower already.
func (l *Listing) Lower(threshold float64) { l.query.Threshold = min(l.query.Threshold, threshold) }

func (l *Listing) idle() bool {
	for i, t := range l.trees {
		if t.busy() || len(l.jobs[i]) > 0 {
			return false
		}
	}
	return true
}

// Progress returns the part of the roots that have been started.
func (l *Listing) Progress() float64 {
	waiting := 0
	for _, jobs := range l.jobs {
		if len(jobs) > 0 && jobs[0].nodes == nil {
			waiting += len(jobs)
		}
	}
	return 1 - float64(waiting)/float64(max(l.roots, 1))
}

// Threshold returns the query's, or a lower one if the memory ran short.
func (l *Listing) Threshold() float64 { return l.query.Threshold }

// Clusters returns what has been found so far.
func (l *Listing) Clusters() []*Cluster {
	clusters := make([]*Cluster, len(l.found))
	for i, f := range l.found {
		clusters[i] = f.Cluster
	}
	return clusters
}
