package confidence

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestToleranceFactorIsAQuantileOfTheNoncentralT(t *testing.T) {
	for _, risk := range []float64{0.5, 0.1, 0.05, 0.001} {
		for _, level := range []float64{0.75, 0.9, 0.99} {
			for _, n := range []int{3, 10, 40} {
				gamma, root := distuv.UnitNormal.Quantile(1-risk), math.Sqrt(float64(n))
				k := toleranceFactor(gamma, level, n, float64(n-1))
				assert.InDelta(t, level, distuv.NoncentralT{Nu: float64(n - 1), Mu: gamma * root}.CDF(k*root), 2e-3, "%v %v %v", risk, level, n)
			}
		}
	}
}

func TestToleranceFactorCoversForAnyGammaAndManyRuns(t *testing.T) {
	const draws = 20_000
	random := rand.New(rand.NewPCG(1, 1))
	for _, gamma := range []float64{1.6, 31, 1000} {
		for _, n := range []int{8, manyDegrees, manyDegrees + 1, 5000} {
			degrees, covered := float64(n-1), 0.0
			k := toleranceFactor(gamma, 0.9, n, degrees)
			for range draws {
				s := math.Sqrt(distuv.ChiSquared{K: degrees, Src: random}.Rand() / degrees)
				if random.NormFloat64()/math.Sqrt(float64(n))+k*s >= gamma {
					covered++
				}
			}
			assert.InDelta(t, 0.9, covered/draws, 0.012, "%v %v", gamma, n)
		}
	}
}

// noisyMeans returns estimates, with a standard error of 1, of these true means.
func noisyMeans(n int, truth func(i int) float64) []*estimate {
	random := rand.New(rand.NewPCG(2, 2))
	estimates := make([]*estimate, n)
	for i := range estimates {
		estimates[i] = &estimate{runs: 4, mean: truth(i) + random.NormFloat64(), variance: 4, moderated: 4}
	}
	sortByMean(estimates)
	return estimates
}

func TestTheLightestOfEqualNodesGetTheirTrueMeanBack(t *testing.T) {
	sorted := noisyMeans(2000, func(int) float64 { return 10 })
	var measured, raised float64
	for _, e := range sorted[:400] {
		measured, raised = measured+e.mean/400, raised+(e.mean+luck(sorted, e))/400
	}
	assert.Less(t, measured, 8.7)
	assert.InDelta(t, 10, raised, 0.25)
}

func TestNodesFarApartLeaveEachOtherAlone(t *testing.T) {
	sorted := noisyMeans(8, func(i int) float64 { return 20 * math.Pow(3, float64(i)) })
	sorted[3].variance = 1e6
	for i, e := range sorted {
		assert.Zero(t, luck(sorted, e))
		v, lent := moderatedVariance(sorted, i)
		assert.Equal(t, []float64{e.variance, 0}, []float64{v, lent})
	}
}
