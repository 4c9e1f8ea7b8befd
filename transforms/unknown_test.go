package transforms_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/solvertest"
	"sgpc/transforms"
)

// A stranger is a term that nothing knows, and that grants no trait.
type stranger struct{ term.Term }

func (stranger) Feature() term.Features { return 1 << 60 }
func (stranger) Traits() term.Traits    { return 0 }

func TestAnUnknownTermIsEncodedOrRefused(t *testing.T) {
	// Merging clusters, which is free in any other path of 32 light nodes, would leave too few.
	p := path(32, 1, 0, 40)
	p.Apart = [][]int{{0, 9, 20, 31}}
	known := instance.New(p)
	in := known.WithTerms(append(known.TermsBut(term.Apart), stranger{known.Term(term.Apart)}))
	in.Problem, in.ApartGroups = instance.Derive(in.Problem), make([][]int32, len(p.Nodes))
	in.Apart = nil
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		options := with(f)
		options.Effort = -1
		e, err := transforms.FormulateInstance(t.Context(), in, nil, options)
		if f != transforms.Auto && f != transforms.Assignment && f != transforms.Conic {
			require.ErrorIs(t, err, transforms.ErrUnsupported)
			assert.Regexp(t, "a further statement; formulation (assignment|conic) can", err.Error())
			return
		}
		require.NoError(t, err)
		// Without the objective a solver need only show that the rows are there.
		for j := range e.Model.Columns {
			e.Model.Columns[j].Cost = 0
		}
		result := solvertest.Solve(t, "highs", lpFormat.save(t, e.Model)...)[0]
		require.Equal(t, solvertest.Optimal, result.Status)
		part, err := e.Decode(result.Values)
		require.NoError(t, err)
		assert.Empty(t, p.Violations(part))
	})
}
