package dsl_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/psd"
	"sgpc/ir"
)

// normalRuns returns runs lines of independent nodes with mean 10 and sd 2.
func normalRuns(random *rand.Rand, runs, nodes int) string {
	var b strings.Builder
	for u := range nodes {
		fmt.Fprintf(&b, "runs n%d", u)
		for range runs {
			fmt.Fprintf(&b, " %v", 10+2*random.NormFloat64())
		}
		b.WriteString("\n")
	}
	return b.String()
}

func demand(p *ir.Problem, nodes []int) float64 { return p.Limit().Demand(p.Load(nodes)) }

func TestMoreConfidenceNeverLowersADemand(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{2, 9}, {5, 30}, {40, 6}} {
		for _, lines := range []string{"risk 5%\n", "risk 50%\n", "risk 1%\ndistribution any\n", "risk 5%\nnode n1 sd 3\nnode n2 mean 4\n"} {
			model := "capacity 100\n" + lines + normalRuns(random, size[0], size[1])
			problems := []*ir.Problem{read(t, "m.sgp", model, dsl.Options{}).Problem}
			for _, level := range []string{"60%", "90%", "0.999"} {
				p := read(t, "m.sgp", model+"confidence "+level, dsl.Options{}).Problem
				require.NoError(t, p.Validate())
				require.NoError(t, psd.Check(p))
				problems = append(problems, p)
			}
			for range 20 {
				cluster := random.Perm(size[1])[:1+random.IntN(size[1])]
				for i, p := range problems[1:] {
					assert.Greater(t, demand(p, cluster), demand(problems[i], cluster), "%v %q", size, lines)
				}
			}
		}
	}
}

func TestConfidenceKeepsTheRiskWhereASearchFitsTheNoise(t *testing.T) {
	const nodes, size, trials = 60, 8, 60
	random := rand.New(rand.NewPCG(2, 2))
	needed := 10*size + 1.6449*2*math.Sqrt(size)
	kept := func(statement string) (share float64) {
		for range trials {
			p := read(t, "m.sgp", "capacity 100\nrisk 5%\n"+statement+normalRuns(random, 6, nodes), dsl.Options{}).Problem
			// The cluster that seems lightest of 20 gets just the capacity that it seems to need.
			least := math.Inf(1)
			for range 20 {
				least = min(least, demand(p, random.Perm(nodes)[:size]))
			}
			if least >= needed {
				share += 1.0 / trials
			}
		}
		return share
	}
	assert.Less(t, kept(""), 0.1)
	assert.Greater(t, kept("confidence 90%\n"), 0.75)
}

// With fewer runs than nodes, a packing can cancel the sample variance altogether.
func TestWhenPackingTheMarginHoldsWithoutTheSampleVariance(t *testing.T) {
	const nodes = 300
	runs := normalRuns(rand.New(rand.NewPCG(5, 5)), 10, nodes)
	for line, enough := range map[string]bool{"minimize clusters": true, "machine m any cost 1": true, "machine m any": false} {
		p, own := read(t, "m.sgp", runs+"confidence 90%\n"+line, loose).Problem, 0.0
		for _, node := range p.Nodes {
			own += node.Variance / nodes
		}
		assert.Equal(t, enough, 1.6449*math.Sqrt(own) >= 2*(1.6449+1.28155/math.Sqrt(10)), line)
	}
}

func TestConfidenceHoldsForAFewNodes(t *testing.T) {
	const trials = 300
	random := rand.New(rand.NewPCG(4, 4))
	for _, size := range [][2]int{{3, 1}, {5, 3}, {10, 2}} {
		kept, all := 0.0, random.Perm(size[1])
		for range trials {
			p := read(t, "m.sgp", "confidence 90%\n"+normalRuns(random, size[0], size[1]), loose).Problem
			if n := float64(len(all)); demand(p, all) >= 10*n+1.6449*2*math.Sqrt(n) {
				kept++
			}
		}
		assert.InDelta(t, 0.92, kept/trials, 0.06, "%v", size)
	}
}

func TestConfidenceKeepsTheFormOfTheMatrix(t *testing.T) {
	few := read(t, randomRuns(t, 5, 300), "samples runs.csv\nconfidence 90%", loose).Problem
	assert.Len(t, few.Factors, 5)
	assert.Empty(t, few.Covariances)

	many := read(t, randomRuns(t, 50, 6), "samples runs.csv\nconfidence 90%", loose).Problem
	assert.Empty(t, many.Factors)

	independent := read(t, randomRuns(t, 5, 30), "samples runs.csv independent\nconfidence 90%", loose).Problem
	assert.Empty(t, independent.Factors)
	assert.Empty(t, independent.Covariances)
}

func TestConfidenceFadesWithManyRuns(t *testing.T) {
	model := randomRuns(t, 20_000, 4)
	plain, wide := read(t, model, "samples runs.csv", loose).Problem, read(t, model, "samples runs.csv\nconfidence 90%", loose).Problem
	all := []int{0, 1, 2, 3}
	assert.InEpsilon(t, plain.Load(all).SD(), wide.Load(all).SD(), 0.02)
	assert.InEpsilon(t, plain.Load(all).Mean, wide.Load(all).Mean, 1e-4)
}

func TestConfidenceLeavesStatedMomentsAlone(t *testing.T) {
	p := read(t, "m.sgp", "confidence 90%\nnode a mean 5 sd 1\nnode b sd 1\nnode c mean 2 sd 1\nruns a 1 2 3 4\nruns b 9 8 9 8\nruns d 7 7 7 7", loose).Problem
	assert.InDelta(t, 1, p.Variance(0), 1e-12)
	assert.InDelta(t, 1+1.28155/2/1.64485, math.Sqrt(p.Variance(1)), 1e-4, "only the mean is in doubt")
	assert.Equal(t, []ir.Node{{Name: "c", Mean: 2, Variance: 1}, {Name: "d", Mean: 7}}, p.Nodes[2:])
}

func TestExpandShowsWhatConfidenceDid(t *testing.T) {
	runs := normalRuns(rand.New(rand.NewPCG(3, 3)), 100, 3)
	for distribution, comment := range map[string]string{
		"normal":   `# With confidence 90%, the measured standard deviations count 1\.\d\d times`,
		"measured": "# With confidence 90%, a cluster may overflow in 1 of 100 runs, in place of 5",
	} {
		source := read(t, "m.sgp", runs+"confidence 90%\ndistribution "+distribution, loose)
		var text strings.Builder
		require.NoError(t, source.Expand(&text))
		assert.Regexp(t, comment, text.String())
		again := read(t, "m.sgp", text.String(), dsl.Options{}).Problem
		assert.InEpsilon(t, demand(source.Problem, []int{0, 1, 2}), demand(again, []int{0, 1, 2}), 1e-12)
	}
}
