package transforms

import (
	"context"
	"fmt"
	"strings"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/clusters"
	"sgpc/transforms/internal/flow"
	"sgpc/transforms/internal/pairs"
)

// A Formulation is a way to write a problem as a model. All have the same optimum.
type Formulation string

// The formulations. The first five after Auto have a binary for every pair of
// nodes, and differ in how they write the capacity constraint.
const (
	// Auto is the best of Compact, Assignment and Flow, with what the compiler has proved
	// as help. All have a column cut_A_B for each edge, on which rows or another
	// objective can be added.
	Auto Formulation = "auto"
	// SOCP has one second-order cone per node.
	SOCP Formulation = "socp"
	// Quadratic is SOCP rewritten by [Square].
	Quadratic Formulation = "quadratic"
	// Fortet is SOCP rewritten by [LinearizeFortet].
	Fortet Formulation = "fortet"
	// SS is SOCP rewritten by [LinearizeSheraliSmith] with [PlainBounds].
	SS Formulation = "ss"
	// ISS is SOCP rewritten by [LinearizeSheraliSmith] with [ConeBounds].
	ISS Formulation = "iss"
	// Compact has binaries only for pairs that could share a cluster, and
	// linear capacity rows that grow with the size of a cluster.
	Compact Formulation = "compact"
	// Assignment has a binary for each node and cluster.
	Assignment Formulation = "assignment"
	// Clusters has a binary for each cluster that an optimal partition could use.
	// It suits the problem's own objective and rows alone.
	Clusters Formulation = "clusters"
	// Conic is Assignment with a second-order cone for each cluster's capacity. It
	// can say every problem.
	Conic Formulation = "conic"
	// Flow has a few columns for each node and edge, however large the clusters are. It
	// needs a problem whose clusters may be split into their connected pieces, and has help as Auto does.
	Flow Formulation = "flow"
)

// A recipe is what the package knows of one formulation.
type recipe struct {
	name Formulation
	kind ir.Kind
	// supports lists what the formulation can say. Anything else is refused.
	supports term.Features
	// predict must be quick however large the model would be.
	predict func(j *job) linear.Estimate
	// build returns the result of [newEncoding]. The comments that describe the
	// problem go ahead of the model's own.
	build func(ctx context.Context, j *job) (*Encoding, error)
}

func recipes() []recipe {
	return []recipe{
		{Auto, ir.Linear, term.Every, predictAuto, buildAuto},
		{SOCP, ir.ConeRows, pairs.Supports, predictSOCP, buildSOCP},
		{Quadratic, ir.QuadraticRows, pairs.Supports, predictQuadratic, buildQuadratic},
		{Fortet, ir.Linear, pairs.Supports, predictFortet, buildFortet},
		{SS, ir.Linear, pairs.Supports, predictSheraliSmith, buildSS},
		{ISS, ir.Linear, pairs.Supports, predictSheraliSmith, buildISS},
		{Compact, ir.Linear, pairs.Supports, predictCompact, buildCompact},
		{Assignment, ir.Linear, term.Every, predictAssignment, buildAssignment},
		{Clusters, ir.Linear, clusters.Supports, predictClusters, buildClusters},
		{Conic, ir.ConeRows, term.Every, predictConic, buildConic},
		{Flow, ir.Linear, flow.Supports, predictFlow, buildFlow},
	}
}

// Formulations lists every formulation, [Auto] included.
func Formulations() []Formulation {
	var names []Formulation
	for _, r := range recipes() {
		names = append(names, r.name)
	}
	return names
}

// Kind returns the row types that the formulation's models may hold.
func (f Formulation) Kind() ir.Kind {
	r, _ := f.recipe()
	return r.kind
}

func (f Formulation) recipe() (recipe, error) {
	var names []string
	for _, r := range recipes() {
		if r.name == f || f == "" && r.name == Auto {
			return r, nil
		}
		names = append(names, string(r.name))
	}
	return recipe{}, fmt.Errorf("unknown formulation %q; the formulations are %s", string(f), strings.Join(names, ", "))
}

// recipeOf is for one of the constants.
func recipeOf(f Formulation) recipe {
	r, _ := f.recipe()
	return r
}

// takes reports whether the formulation can say all that an instance has.
func (f Formulation) takes(in *instance.Instance) bool { return recipeOf(f).lacks(in) == 0 }
