package load

// Weights by kind and set-ups are relaxed to plain weights under which no cluster has a
// higher mean, variance or run. Each function takes a copy of a problem whose Machines
// and Resources it may write to.

import (
	"slices"

	"sgpc/ir"
)

// Tabled reports whether some kind of machine has its own weights in resource r.
func Tabled(p *ir.Problem, r int) bool {
	return slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return ownWeights(m, r) != nil })
}

func ownWeights(m ir.Machine, r int) *ir.Weights {
	if r < len(m.Weights) {
		return m.Weights[r]
	}
	return nil
}

// Relaxed returns the problem with the plain weights that [Weights.Node] has.
func Relaxed(p *ir.Problem) *ir.Problem {
	relaxed := *p
	relaxed.Machines, relaxed.Resources = slices.Clone(p.Machines), slices.Clone(p.Resources)
	Lighten(&relaxed, ones(len(p.Machines)))
	if len(p.Setups) > 0 {
		ShareSetups(&relaxed)
	}
	return &relaxed
}

// Lighten gives each node its least weight on any kind that its pins allow. The weights of
// the first resource are multiplied by each kind's scale beforehand, and so is its speed.
// The scales must be 1 unless that resource is [Tabled].
func Lighten(p *ir.Problem, scales []float64) {
	for r := range p.ResourceCount() {
		switch {
		case r == 0 && Tabled(p, r):
			SetWeights(p, r, lightest(p, r, scales))
		case Tabled(p, r):
			SetWeights(p, r, lightest(p, r, ones(p.Kinds())))
		}
	}
	for kind, scale := range scales {
		p.Machines[kind].Speed = p.SpeedOf(0, kind) * scale
		p.Machines[kind].Weights = nil
	}
}

// Barred reports, for each node and set-up, whether a pin keeps it off a kind of machine.
func Barred(p *ir.Problem, kind int) []bool {
	barred := make([]bool, len(p.Nodes)+len(p.Setups))
	for _, pin := range p.Pins {
		if !slices.ContainsFunc(pin.Places, func(at ir.Place) bool { return at.Kind == kind }) {
			barred[pin.Node] = true
		}
	}
	return barred
}

func lightest(p *ir.Problem, r int, scales []float64) *ir.Weights {
	items := len(p.Nodes) + len(p.Setups)
	least, seen := &ir.Weights{Loads: make([]ir.Load, items)}, make([]bool, items)
	for range p.View(r).Runs {
		least.Runs = append(least.Runs, make([]float64, items))
	}
	for kind, scale := range scales {
		v, barred := p.ViewOn(r, kind).Flat(0), Barred(p, kind)
		for u, load := range independent(v.AsResource().Weights, v.Covariances) {
			if barred[u] {
				continue
			}
			lower := func(known *float64, weight float64) {
				if !seen[u] || weight < *known {
					*known = weight
				}
			}
			lower(&least.Loads[u].Mean, scale*load.Mean)
			lower(&least.Loads[u].Variance, scale*scale*load.Variance)
			for i, run := range v.Runs {
				lower(&least.Runs[i][u], scale*run[u])
			}
			seen[u] = true
		}
	}
	return least
}

// independent changes the loads so that the variance of any set is at least the sum of
// theirs: each bears its negative covariances. If one cannot, all variances become 0.
func independent(loads []ir.Load, covariances []ir.Covariance) []ir.Load {
	for _, c := range covariances {
		loads[c.U].Variance += min(c.Value, 0)
		loads[c.V].Variance += min(c.Value, 0)
	}
	return withoutNegativeVariances(loads)
}

func withoutNegativeVariances(loads []ir.Load) []ir.Load {
	if slices.ContainsFunc(loads, func(load ir.Load) bool { return load.Variance < 0 }) {
		for u := range loads {
			loads[u].Variance = 0
		}
	}
	return loads
}

// SetWeights replaces resource r's own.
func SetWeights(p *ir.Problem, r int, w *ir.Weights) {
	if r > 0 {
		s := &p.Resources[r-1]
		s.Weights, s.Covariances, s.Factors, s.Runs = w.Loads, w.Covariances, w.Factors, w.Runs
		return
	}
	p.Covariances, p.Factors, p.Runs = w.Covariances, w.Factors, w.Runs
	p.Nodes, p.Setups = slices.Clone(p.Nodes), slices.Clone(p.Setups)
	for u, load := range w.Loads {
		if s := u - len(p.Nodes); s >= 0 {
			p.Setups[s].Mean, p.Setups[s].Variance = load.Mean, load.Variance
		} else {
			p.Nodes[u].Mean, p.Nodes[u].Variance = load.Mean, load.Variance
		}
	}
}

// ShareSetups takes out the set-ups. Each user gets the set-up's weight over the most
// users that a cluster can hold.
func ShareSetups(p *ir.Problem) {
	whole := *p
	whole.Resources = slices.Clone(p.Resources)
	sharing := newSharing(&whole)
	p.Setups = nil
	for r := range p.ResourceCount() {
		SetWeights(p, r, sharing.weights(whole.View(r)))
	}
	for kind, m := range p.Machines {
		shared := slices.Clone(m.Weights)
		for r, own := range shared {
			if own != nil {
				shared[r] = sharing.weights(whole.ViewOn(r, kind))
			}
		}
		p.Machines[kind].Weights = shared
	}
}

// A sharing has the users of each set-up, and the most of them that one cluster can hold.
type sharing struct {
	nodes int
	users [][]int
	most  []int
}

func newSharing(p *ir.Problem) sharing {
	s := sharing{nodes: len(p.Nodes)}
	for _, setup := range p.Setups {
		users := slices.Compact(slices.Sorted(slices.Values(setup.Users)))
		s.users, s.most = append(s.users, users), append(s.most, len(users))
	}
	for r := range p.ResourceCount() {
		least, room := lightest(p, r, ones(p.Kinds())), 0.0
		for kind := range p.Kinds() {
			room = max(room, p.CapacityOf(r, kind)*p.SpeedOf(r, kind)*(1+1e-9))
		}
		sizes := make([]float64, len(least.Loads))
		for u, load := range least.Loads {
			sizes[u] = load.Mean
		}
		for i, run := range least.Runs {
			for u, weight := range run {
				if i == 0 || weight < sizes[u] {
					sizes[u] = weight
				}
			}
		}
		if slices.Min(sizes) >= 0 {
			s.limit(sizes, room)
		}
	}
	return s
}

// limit counts how many of the lightest users fit the room beside each set-up.
func (s sharing) limit(sizes []float64, room float64) {
	for setup, users := range s.users {
		own := make([]float64, len(users))
		for i, u := range users {
			own[i] = sizes[u]
		}
		slices.Sort(own)
		count := 1
		for held := sizes[s.nodes+setup] + own[0]; count < len(own) && held+own[count] <= room; count++ {
			held += own[count]
		}
		s.most[setup] = min(s.most[setup], count)
	}
}

// vector shares out the entries of the set-ups. Each user gets all of one that is negative.
func (s sharing) vector(entries []float64) []float64 {
	shared := slices.Clone(entries[:s.nodes])
	for setup, entry := range entries[s.nodes:] {
		share := min(entry, entry/float64(s.most[setup]))
		for _, u := range s.users[setup] {
			shared[u] += share
		}
	}
	return shared
}

// weights shares out those of a view. The covariances of set-ups are dropped, and so is a
// factor with loadings of both signs that one of them is on.
func (s sharing) weights(v *ir.Problem) *ir.Weights {
	w, loads := &ir.Weights{Covariances: slices.Clone(v.Covariances)}, v.AsResource().Weights
	ofSetup := func(c ir.Covariance) bool { return max(c.U, c.V) >= s.nodes }
	if slices.ContainsFunc(v.Covariances, func(c ir.Covariance) bool { return ofSetup(c) && c.Value < 0 }) {
		loads, w.Covariances = independent(loads, v.Covariances), nil
	}
	w.Covariances = slices.DeleteFunc(w.Covariances, ofSetup)
	means, variances := make([]float64, len(loads)), make([]float64, len(loads))
	for u, load := range loads {
		means[u], variances[u] = load.Mean, load.Variance
	}
	variances = s.vector(variances)
	for u, mean := range s.vector(means) {
		w.Loads = append(w.Loads, ir.Load{Mean: mean, Variance: variances[u]})
	}
	for _, factor := range v.Factors {
		if slices.Min(factor) >= 0 || !slices.ContainsFunc(factor[s.nodes:], nonzero) {
			w.Factors = append(w.Factors, s.vector(factor))
		}
	}
	for _, run := range v.Runs {
		w.Runs = append(w.Runs, s.vector(run))
	}
	return w
}

func nonzero(x float64) bool { return x != 0 }

func ones(count int) []float64 { return slices.Repeat([]float64{1}, count) }
