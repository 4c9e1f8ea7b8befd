package transforms

import (
	"context"
	"errors"
	"fmt"
	"math"

	"sgpc/internal/engine"
	"sgpc/internal/engine/exact/colgen"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/number"
	"sgpc/ir"
	"sgpc/transforms/internal/assignment"
	"sgpc/transforms/internal/help"
)

// Fallback returns the better for p of [Compact] and [Assignment], and why. It
// is what [Auto] writes unless help leads a solver to the optimum.
func Fallback(p *ir.Problem) (Formulation, string) {
	if err := p.Validate(); err != nil {
		return Compact, err.Error()
	}
	j := &job{Instance: instance.New(p)}
	if obstacle := findObstacle(j.Instance); obstacle != "" {
		return Assignment, obstacle
	}
	r, reason := j.choose(false)
	if led, _ := j.chooseLed(); led.name != r.name {
		reason += fmt.Sprintf("; but %s, if help leads to the optimum", led.name)
	}
	return r.name, reason
}

// Compact has the tighter relaxation, and a solver finishes it first but for these cases.
const (
	// fewClusters is the most at which assignment's weak relaxation does little
	// harm. It is one more with a cluster limit, which costs compact full triangles.
	fewClusters = 4
	// unwieldy is the number of nonzeros at which compact's relaxation alone
	// takes a solver too long.
	unwieldy = 5_000_000
	// affordable is the most nonzeros at which the tighter relaxation is kept even
	// where help leads to the optimum. It then costs a solver a second or two, and
	// saves much more if a user's rows rule that optimum out.
	affordable = 60_000
)

// choose picks a complete formulation. Where help leads to the optimum, the
// relaxation does not matter, and a solver's time goes by the size.
func (j *job) choose(led bool) (recipe, string) {
	compact, _ := Compact.recipe()
	assignment, _ := Assignment.recipe()
	if lack := compact.lacks(j.Instance); lack != 0 {
		return assignment, "it can say " + (lack & -lack).String()
	}
	if j.options.Unordered {
		return assignment, "it has a column for each node and cluster"
	}
	if j.Minimize != ir.MinimizeCut {
		return assignment, `it suits "minimize ` + j.Minimize.String() + `"`
	}
	compactSize, assignmentSize := compact.predict(j), assignment.predict(j)
	slots := j.assignment().Slots()
	switch smaller := assignmentSize.Nonzeros < compactSize.Nonzeros; {
	case smaller && (led || !j.allows(compactSize)),
		compactSize.Nonzeros > unwieldy && assignmentSize.Nonzeros < compactSize.Nonzeros/10:
		return assignment, fmt.Sprintf("compact would have %s nonzeros", roughly(sizeOf(compactSize).Nonzeros))
	case led, !j.allows(assignmentSize):
		return compact, fmt.Sprintf("assignment would have %s nonzeros", roughly(sizeOf(assignmentSize).Nonzeros))
	case slots <= fewClusters, j.Limited && slots <= fewClusters+1:
		return assignment, fmt.Sprintf("%s will do", number.Count(slots, "cluster"))
	}
	return compact, fmt.Sprintf("there may be as many as %d clusters", slots)
}

// chooseLed is for a model whose help will lead to the optimum.
func (j *job) chooseLed() (recipe, string) {
	if r, reason := j.choose(false); r.predict(j).Nonzeros <= affordable {
		return r, reason
	}
	j.assignment().Led = true
	return j.choose(true)
}

func predictAuto(j *job) linear.Estimate {
	if j.listable() {
		return predictClusters(j)
	}
	r, _ := j.choose(false)
	return r.predict(j)
}

// listableGap is the widest gap at which a list of clusters is worth trying for.
const listableGap = 0.02

// listable reports whether the caller's findings put [Clusters] within likely reach.
func (j *job) listable() bool {
	return j.found != nil && Clusters.takes(j.Instance) &&
		(j.found.Proved() || j.effort() > 0 && engine.Stage{Best: j.found}.Within(listableGap))
}

func buildAuto(ctx context.Context, j *job) (*Encoding, error) {
	if j.listable() {
		if e, err := buildClusters(ctx, j); !errors.Is(err, ErrOutOfReach) {
			return e, err
		}
	}
	var best *method.Incumbent
	var ties []colgen.Cluster
	if j.found == nil && j.effort() > 0 {
		best = j.search(ctx, j.effort())
		if best.Proved() && j.Features&^help.Listable == 0 && j.listsClusters() {
			j.progress("listing the clusters that reach the optimum")
			ties, _ = colgen.Ties(ctx, j.Instance, best, help.Margin(j.Instance, best.Value()), j.listingWork())
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r, reason := j.choose(false)
	if len(ties) > 0 {
		r, reason = j.chooseLed()
	}
	if size := r.predict(j); !j.allows(size) {
		return nil, j.tooLarge(Auto, size)
	}
	e, err := r.build(ctx, j)
	if err != nil {
		return nil, err
	}
	switch e.Reason = reason; {
	case j.found == nil:
		e.annotate(e.addHelp(ctx, best, ties), j.clusterLimit(e.Formulation))
	case e.Formulation == Assignment && j.Minimize == ir.MinimizeCut && !j.found.Proved():
		e.addHelp(ctx, j.found, nil)
	}
	return e, ctx.Err()
}

// clusterLimit returns the most clusters in a model that may lack some partitions, or 0.
func (j *job) clusterLimit(f Formulation) int {
	if f == Assignment && j.assignment().Limits() {
		return j.assignment().Slots()
	}
	return 0
}

// addHelp adds what there is, given the incumbent, which may be nil. Tree rows make
// up for assignment's weak relaxation, and only slow a solver down on compact.
func (e *Encoding) addHelp(ctx context.Context, best *method.Incumbent, ties []colgen.Cluster) (h helpGiven) {
	if best == nil {
		return h
	}
	e.record(best)
	h.searched, h.proved = true, best.Proved()
	x, slotted := e.codec.(*assignment.Assignment)
	if len(ties) == 0 {
		if e.Helped = help.AddBound(e.Model, e.in, e.Bound); e.Helped && slotted && !math.IsInf(e.Bound, 1) {
			h.trees = help.AddTrees(ctx, e.Model, e.in, e.cuts)
		}
		return h
	}
	pieces := help.AddTies(e.Model, e.in, e.cuts, ties, e.Bound)
	if slotted {
		x.Lead(e.Model, pieces)
	}
	e.Helped, h.pieces = true, len(pieces)
	return h
}
