package transforms

import (
	"context"
	"fmt"
	"strings"

	"sgpc/ir"
)

// A Formulation is a way to write a problem as a model. All have the same optimum.
type Formulation string

// The formulations. The first five after Auto have a binary for every pair of
// nodes, and differ in how they write the capacity constraint.
const (
	// Auto picks the formulation that is likely to be solved soonest.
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
	Clusters Formulation = "clusters"
)

// A recipe is what the package knows of one formulation.
type recipe struct {
	name Formulation
	kind ir.Kind
	// predict must be quick however large the model would be.
	predict func(in *formulator) estimate
	// build returns the result of [newEncoding]. [Formulate] puts the comments
	// that describe the problem ahead of the model's own.
	build func(ctx context.Context, in *formulator) (*Encoding, error)
}

func recipes() []recipe {
	return []recipe{
		{Auto, ir.Linear, predictAuto, buildAuto},
		{SOCP, ir.ConeRows, predictSOCP, buildSOCP},
		{Quadratic, ir.QuadraticRows, predictQuadratic, buildQuadratic},
		{Fortet, ir.Linear, predictFortet, buildFortet},
		{SS, ir.Linear, predictSheraliSmith, buildSS},
		{ISS, ir.Linear, predictSheraliSmith, buildISS},
		{Compact, ir.Linear, predictCompact, buildCompact},
		{Assignment, ir.Linear, predictAssignment, buildAssignment},
		{Clusters, ir.Linear, predictClusters, buildClusters},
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
