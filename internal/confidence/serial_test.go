package confidence

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// inARow draws runs of nodes that each have a correlation of rho with the run before.
func inARow(random *rand.Rand, n, nodes int, rho float64) [][]float64 {
	runs, state := make([][]float64, n), make([]float64, nodes)
	for u := range state {
		state[u] = random.NormFloat64()
	}
	for i := range runs {
		for u := range state {
			state[u] = rho*state[u] + math.Sqrt(1-rho*rho)*random.NormFloat64()
			runs[i] = append(runs[i], 10+state[u])
		}
	}
	return runs
}

func TestEffectiveRuns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, rho := range []float64{0.5, 0.8, 0.95} {
		serial, truth := MeasureSerial(inARow(random, 4000, 20, rho)), 4000*(1-rho)/(1+rho)
		assert.InDelta(t, rho, serial.Correlation, 0.05)
		assert.InEpsilon(t, truth, serial.Runs, 0.35)
	}
	for range 200 {
		n := 5 + random.IntN(200)
		assert.Equal(t, Serial{Runs: n}, MeasureSerial(inARow(random, n, 1+random.IntN(20), 0)))
	}
	assert.Equal(t, Serial{Runs: 50}, MeasureSerial(slices.Repeat([][]float64{{0.1, math.NaN()}}, 50)))
}

func TestDrift(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alarms := func(rho float64, change func(i int) float64) (count int) {
		for range 100 {
			values := slices.Concat(inARow(random, 600, 1, rho)...)
			for i := range values {
				values[i] += change(i)
			}
			if Drift(values, 0.001) != 0 {
				count++
			}
		}
		return count
	}
	steady := func(int) float64 { return 0 }
	assert.Zero(t, alarms(0, steady))
	assert.LessOrEqual(t, alarms(0.9, steady), 1)
	assert.Zero(t, alarms(0, func(i int) float64 { return 3 * math.Sin(float64(i)/20) }), "a cycle")
	assert.Equal(t, 100, alarms(0.5, func(i int) float64 { return 2 * float64(i/300) }), "a step")
	assert.GreaterOrEqual(t, alarms(0, func(i int) float64 { return float64(i) / 100 }), 95, "a trend")
}

func TestRaisePeaks(t *testing.T) {
	runs := [][]float64{{1, 5}, {3, 5}}
	// The tolerance factor for 99% of a normal population, at 90%, from ten values is 3.532.
	assert.InDelta(t, 3.532/2.326, RaisePeaks(runs, 0.01, 0.9, 10), 1e-3)
	assert.InDeltaSlice(t, []float64{1, 5, 2 + 3.532/2.326, 5}, slices.Concat(runs...), 1e-3)
}
