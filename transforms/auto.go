package transforms

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/engine/findings"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/number"
	"sgpc/ir"
	"sgpc/transforms/internal/assignment"
	"sgpc/transforms/internal/flow"
	"sgpc/transforms/internal/help"
)

// Fallback returns the best for p of [Compact], [Assignment] and [Flow], and why. It
// is what [Auto] writes unless help leads a solver to the optimum.
func Fallback(p *ir.Problem) (Formulation, string) {
	if err := p.Validate(); err != nil {
		return Compact, err.Error()
	}
	return (&job{Instance: instance.New(p)}).fallback()
}

func (j *job) fallback() (Formulation, string) {
	if obstacle := findObstacle(j.Instance); obstacle != "" {
		return Assignment, obstacle
	}
	r, reason := j.choose()
	if led, _ := j.chooseLed(); led.name != r.name && j.options.Effort >= 0 {
		reason += fmt.Sprintf("; but %s, if help leads to the optimum", led.name)
	}
	return r.name, reason
}

// Compact has the tightest relaxation and flow the weakest, and a solver finishes them in
// that order but for these cases.
const (
	// fewClusters is the most at which assignment's weak relaxation does little
	// harm. It is one more with a cluster limit, which costs compact full triangles.
	fewClusters = 4
	// unwieldy is the number of nonzeros at which a relaxation alone takes a solver too
	// long. A model then gives way to one that is smaller by the factor muchSmaller.
	unwieldy, muchSmaller = 5_000_000, 3
	// affordable is the most nonzeros at which the tighter relaxation is kept even where
	// help leads to the optimum. It then costs a solver a second or two, and saves much more
	// if a user's rows rule that optimum out.
	affordable = 60_000
	// fewNodes is the most at which it is kept in place of flow, too. Beyond that a solver
	// is slow under such rows on any model.
	fewNodes = 25
	// listableGap is the widest gap at which a list of clusters is worth trying for.
	listableGap = 0.02
)

// choose picks a complete formulation that a solver must finish by its own means.
func (j *job) choose() (recipe, string) {
	r, reason := j.chooseTight(false)
	if size := r.predict(j); j.mayFlow() && j.givesWay(size, predictFlow(j)) {
		return recipeOf(Flow), j.tooMany(r)
	}
	return r, reason
}

// chooseLed is for a model whose help will lead to the optimum. The relaxation then does
// not matter, and a solver's time goes by the size.
func (j *job) chooseLed() (recipe, string) {
	r, reason := j.choose()
	switch {
	case r.name != Flow && j.flowsIfLed(r):
		return recipeOf(Flow), j.tooMany(r)
	case r.name == Flow, r.predict(j).Nonzeros <= affordable:
		return r, reason
	}
	j.assignment().Led = true
	return j.chooseTight(true)
}

// flowsIfLed reports whether help that leads to the optimum makes flow better than the unled choice.
func (j *job) flowsIfLed(unled recipe) bool {
	size := unled.predict(j).Nonzeros
	kept := j.wantsCones() || len(j.Nodes) <= fewNodes && size <= affordable
	return unled.name == Flow || !kept && j.mayFlow() && size > predictFlow(j).Nonzeros
}

// chooseTight picks among the formulations whose relaxation knows the capacities.
func (j *job) chooseTight(bySize bool) (recipe, string) {
	compact, assignment := recipeOf(Compact), recipeOf(Assignment)
	switch lack := compact.lacks(j.Instance); {
	case j.wantsCones():
		return recipeOf(Conic), "it has a cone for each cluster"
	case lack != 0:
		return assignment, "it can say " + (lack & -lack).String()
	case j.options.Unordered:
		return assignment, "it has a column for each node and cluster"
	case j.Minimize != ir.MinimizeCut:
		return assignment, `it suits "minimize ` + j.Minimize.String() + `"`
	}
	compactSize, assignmentSize := compact.predict(j), assignment.predict(j)
	slots := j.assignment().Slots()
	switch {
	case bySize && assignmentSize.Nonzeros < compactSize.Nonzeros, j.givesWay(compactSize, assignmentSize):
		return assignment, j.tooMany(compact)
	case bySize, !j.allows(assignmentSize):
		return compact, j.tooMany(assignment)
	case slots <= fewClusters, j.Limited && slots <= fewClusters+1:
		return assignment, fmt.Sprintf("%s will do", number.Count(slots, "cluster"))
	}
	return compact, fmt.Sprintf("there may be as many as %d clusters", slots)
}

func (j *job) givesWay(tighter, looser linear.Estimate) bool {
	return tighter.Nonzeros > max(unwieldy, muchSmaller*looser.Nonzeros) ||
		!j.allows(tighter) && looser.Nonzeros < tighter.Nonzeros
}

func (j *job) tooMany(r recipe) string {
	return fmt.Sprintf("%s would have %s nonzeros", r.name, roughly(sizeOf(r.predict(j)).Nonzeros))
}

// mayFlow is false of a model for what the engine has left open: no solver would close that on flows.
func (j *job) mayFlow() bool {
	return j.found == nil && !j.options.Unordered && recipeOf(Flow).check(j.Instance) == nil
}

func (j *job) wantsCones() bool {
	for r := range j.ResourceCount() {
		if j.options.Cones && j.Weights.Random(r) {
			return true
		}
	}
	return false
}

func predictAuto(j *job) linear.Estimate {
	if j.listable() {
		return predictClusters(j)
	}
	r, _ := j.choose()
	return r.predict(j)
}

// listable reports whether the caller's findings put [Clusters] within likely reach.
func (j *job) listable() bool {
	return j.found != nil && Clusters.takes(j.Instance) &&
		(j.found.Proved || j.options.Effort >= 0 && j.found.Within(listableGap))
}

func buildAuto(ctx context.Context, j *job) (*Encoding, error) {
	if j.listable() {
		if e, err := buildClusters(ctx, j); !errors.Is(err, ErrOutOfReach) {
			return e, err
		}
	}
	r, reason := j.choose()
	// Tree rows make up for a weak relaxation, and only slow a solver down on compact.
	wish := findings.Wish{Ties: j.found == nil, Optimum: j.flowsIfLed(r), Trees: r.name != Compact}
	var found *findings.Findings
	if j.found == nil || wish.Trees && j.Minimize == ir.MinimizeCut && !j.found.Proved {
		found = j.find(ctx, wish)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if found != nil && len(found.Ties) > 0 {
		r, reason = j.chooseLed()
	}
	if size := r.predict(j); !j.allows(size) {
		return nil, j.tooLarge(Auto, size)
	}
	build := r.build
	if r.name == Flow {
		build = buildPlainFlow
	}
	e, err := build(ctx, j)
	if err != nil {
		return nil, r.explain(err)
	}
	e.Reason = reason
	if given := e.addHelp(found); j.found == nil {
		e.annotate(given, j.clusterLimit(e.Formulation))
	}
	return e, nil
}

// clusterLimit returns the most clusters in a model that may lack some partitions, or 0.
func (j *job) clusterLimit(f Formulation) int {
	if slices.Contains([]Formulation{Assignment, Conic}, f) && j.assignment().Limits() {
		return j.assignment().Slots()
	}
	return 0
}

// addHelp adds what has been found, which may be nil.
func (e *Encoding) addHelp(found *findings.Findings) (h helpGiven) {
	if found == nil {
		return h
	}
	e.record(found)
	h.searched, h.proved = true, found.Proved
	if len(found.Ties) == 0 {
		if e.Helped = help.AddBound(e.Model, e.in, e.Bound); e.Helped {
			h.trees = help.AddTrees(e.Model, e.cuts, found.Trees)
		}
		return h
	}
	var pieces []help.Piece
	switch x := e.codec.(type) {
	case *flow.Flow:
		pieces = help.Bypass(e.Model, e.in, e.cuts, found, x.Core)
	case *assignment.Assignment:
		pieces = help.AddTies(e.Model, e.in, e.cuts, found)
		x.Lead(e.Model, pieces)
	default:
		pieces = help.AddTies(e.Model, e.in, e.cuts, found)
	}
	e.Helped, h.pieces, h.allTies = true, len(pieces), found.Step > 0
	return h
}
