package modes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestConvolutionGivesTheBinomial(t *testing.T) {
	// The modes are the outcomes of two fair coins.
	coins := Task{{0, 0.25}, {1, 0.5}, {2, 0.25}}
	independent, mixed := Workload{}.NewCluster(), Workload{lockstep: 0.5}.NewCluster()
	for range 20 {
		independent.Add(coins)
		mixed.Add(coins)
	}
	tail := distuv.Binomial{N: 40, P: 0.5}.Survival(25)
	assert.InDelta(t, tail, independent.Overflow(25), 1e-12)
	assert.InDelta(t, 20, independent.Load().Mean, 1e-9)
	assert.InDelta(t, 10, independent.Load().Variance, 1e-9)
	assert.InDelta(t, (tail+0.25)/2, mixed.Overflow(25), 1e-12)
	assert.InDelta(t, (10+200)/2, mixed.Load().Variance, 1e-9)
	assert.InDelta(t, 25, independent.Capacity(1.01*tail), 0)
}
