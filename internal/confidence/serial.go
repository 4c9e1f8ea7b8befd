package confidence

// Runs in a row, such as a monitor's samples, are alike. The mean of n of them varies
// as that of n/τ independent runs does, where
//
//	τ = 1 + 2·(ρ₁ + ρ₂ + ...)
//
// and ρ is the autocorrelation, summed up to the first lag at which it is not positive.
// What counts is that of a cluster's load. Clusters are not known yet, so the nodes are
// dealt into a few loads that stand for small ones, and the total for large ones.

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	trialLoads = 16
	// Runs count as independent unless ρ₁ is so many standard errors above 0.
	plainly = 3.5
)

// A Serial says how alike runs in a row are.
type Serial struct {
	// Correlation is that of a load from one run to the next, or 0 if it is not plain.
	Correlation float64
	// Runs is the number of independent runs that they are worth.
	Runs int
}

// MeasureSerial takes weights by run and then by node, with NaN where there is none.
func MeasureSerial(runs [][]float64) Serial {
	n := len(runs)
	serial := Serial{Runs: n}
	if float64(n) <= plainly*plainly {
		return serial
	}
	loads := deviations(runs)
	total := make([]float64, n)
	for _, load := range loads {
		floats.Add(total, load)
	}
	for _, some := range [][][]float64{loads, {total}} {
		rho := autocorrelation(some)
		if rho == nil {
			continue
		}
		tau := 1.0
		for lag := 1; lag < n && rho[lag] > 0; lag++ {
			tau += 2 * rho[lag]
		}
		// Measuring from the runs' own mean hides about one of them.
		if effective := max(int(float64(n)/tau)-1, 2); effective < serial.Runs {
			serial = Serial{rho[1], effective}
		}
	}
	return serial
}

func nodeMeans(runs [][]float64) []float64 {
	means, counts := make([]float64, len(runs[0])), make([]float64, len(runs[0]))
	for _, run := range runs {
		for u, x := range run {
			if !math.IsNaN(x) {
				counts[u]++
				means[u] += (x - means[u]) / counts[u]
			}
		}
	}
	return means
}

// deviations deals the nodes into loads, and returns those less their means.
func deviations(runs [][]float64) [][]float64 {
	means := nodeMeans(runs)
	loads := make([][]float64, min(trialLoads, len(means)))
	for i := range loads {
		loads[i] = make([]float64, len(runs))
	}
	for i, run := range runs {
		for u, x := range run {
			if !math.IsNaN(x) {
				loads[u%trialLoads][i] += x - means[u]
			}
		}
	}
	return loads
}

// autocorrelation returns the average ρ of the loads that vary, by lag, or nil if ρ₁
// may be chance.
func autocorrelation(loads [][]float64) []float64 {
	var next float64
	loads = slices.DeleteFunc(slices.Clone(loads), func(load []float64) bool { return floats.Dot(load, load) == 0 })
	for _, load := range loads {
		next += floats.Dot(load[1:], load[:len(load)-1]) / floats.Dot(load, load) / float64(len(loads))
	}
	if len(loads) == 0 || !(next > plainly/math.Sqrt(float64(len(loads[0])))) {
		return nil
	}
	size := 2 << bits.Len(uint(len(loads[0])))
	fft, padded, power := fourier.NewFFT(size), make([]float64, size), make([]complex128, size/2+1)
	for _, load := range loads {
		floats.ScaleTo(padded[:len(load)], 1/floats.Norm(load, 2), load)
		for i, z := range fft.Coefficients(nil, padded) {
			power[i] += complex(real(z)*real(z)+imag(z)*imag(z), 0)
		}
	}
	rho := fft.Sequence(nil, power)
	floats.Scale(1/rho[0], rho)
	return rho
}

// RaisePeaks allows for runs that are worth too few for the binomial test. Their highest
// load then stands in for a quantile that it cannot be trusted to reach. Each node's
// excess over its mean grows as the tolerance factor exceeds γ, by the ratio that is
// returned. Troughs stay as they are, so no search can gain by them.
func RaisePeaks(runs [][]float64, risk, level float64, effective int) float64 {
	// Even a few stretches of many runs show their spread.
	const fewestDegrees = 4
	gamma := max(-distuv.UnitNormal.Quantile(risk), 1)
	ratio := toleranceFactor(gamma, level, effective, float64(max(effective-1, fewestDegrees))) / gamma
	means := nodeMeans(runs)
	for _, run := range runs {
		for u, mean := range means {
			if run[u] > mean {
				run[u] = mean + ratio*(run[u]-mean)
			}
		}
	}
	return ratio
}

// Drift returns how far the later half of some values lies above the earlier, if that
// is plain, and otherwise 0. The test is Student's, on the means of a few stretches of
// runs, so that it holds for runs in a row too. Level is its chance of a false alarm.
func Drift(values []float64, level float64) float64 {
	// A change also has to matter: to be a whole standard deviation, and a share of the mean.
	const stretches, share = 6, 0.05
	length := len(values) / (2 * stretches)
	if length == 0 {
		return 0
	}
	var means, variances [2]float64
	var spread float64
	for i, half := range [][]float64{values[:stretches*length], values[len(values)-stretches*length:]} {
		var averages []float64
		for stretch := range slices.Chunk(half, length) {
			averages = append(averages, stat.Mean(stretch, nil))
		}
		means[i], variances[i] = stat.MeanVariance(averages, nil)
		spread += stat.Variance(half, nil) / 2
	}
	change := means[1] - means[0]
	if change*change <= spread || math.Abs(change) <= share*math.Abs(means[0]) {
		return 0
	}
	t := math.Abs(change) / math.Sqrt((variances[0]+variances[1])/stretches)
	if 2*(distuv.StudentsT{Sigma: 1, Nu: 2*stretches - 2}).Survival(t) > level {
		return 0
	}
	return change
}
