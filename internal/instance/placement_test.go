package instance_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/ir"
)

// A field that is added to a problem may hold nodes or weights, so merge must know of it. If it
// is a statement, it needs a term, or methods would not know that they ignore it.
func TestMergingKnowsEveryField(t *testing.T) {
	for kind, known := range map[reflect.Type][]string{
		reflect.TypeFor[ir.Problem](): {
			"Nodes", "Edges", "Covariances", "Factors", "Capacity", "Risk", "Distribution", "MaxClusters", "Together", "Apart",
			"Runs", "Confidence", "ResourceName", "Resources", "Machines", "Pins", "Arcs", "Minimize",
			"EffectiveRuns", "Least", "OverallRisk", "Connected", "Requirements", "Nets", "Setups", "Zones", "Distances", "Spreads",
			"Current", "Labels", "MoveLimit", "MoveCosts",
		},
		reflect.TypeFor[ir.Resource](): {
			"Name", "Weights", "Covariances", "Factors", "Runs", "Capacity", "Risk", "Confidence", "Distribution", "EffectiveRuns", "Least",
		},
		reflect.TypeFor[ir.Machine](): {"Name", "Count", "Capacities", "Speed", "Cost", "Mesh", "Weights", "NodeCosts"},
		reflect.TypeFor[ir.Node]():    {"Name", "Mean", "Variance"},
		reflect.TypeFor[ir.Edge]():    {"U", "V", "Cost"},
	} {
		for field := range kind.Fields() {
			assert.Contains(t, known, field.Name, "give a term, merge.go and ir.Problem.View this field of %s, then list it here", kind)
		}
	}
}
