package multilevel

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/internal/engine/method"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
)

type unknown struct{ term.Term }

func (unknown) Feature() term.Features { return 1 << 60 }

func TestTrackedTermsLeaveTheSearchSound(t *testing.T) {
	for seed, in := range mixed(100, 7) {
		terms := in.TermsBut(0)
		for _, own := range in.TermsBut(^(term.Pins | term.Apart)) {
			terms = append(terms, unknown{own})
		}
		in = in.WithTerms(terms)
		best := method.NewIncumbent(in, nil)
		method.Run(t.Context(), annealing{Search{seed}}, in, best, method.Second)
		assert.Equal(t, brute.Best(in.Original).Partition == nil, best.Partition() == nil, seed)
	}
}
