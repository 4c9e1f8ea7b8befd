package samples

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

func read(text string, known ...string) (*Set, error) {
	f, err := textfile.Decode("runs.csv", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	s := NewSet(func(name string) bool { return slices.Contains(known, name) })
	if err := s.Read(f); err != nil {
		return nil, err
	}
	return s, s.Finish()
}

// layouts all hold the same runs; the key gives the names of the two nodes.
var layouts = map[string][]string{
	"a b": {
		"a,b\n1.5,20\n3,40",
		"Timings of 2 tasks\n\na;b\n1,5;20\n;\n3;40\n",
		"Build 2041 timings\na b\n1.5 20\n3 40\n",
		",a,b\n0,1.5,20\n1,3,40\n",
		"frame,a,b,date\n1,1.5,20,2025-01-01\n2,3,40,2025-01-02\n",
		"host,a,b\nx,1.5,20\nhost,a,b\ny,3,40\n",
		"# a b\n1.5e+00 2.0e+01\n3.0e+00 4.0e+01\n",
		"Value,Run,Node\n1.5,x,a\n3,y,a\n40,y,b\n20,x,b\n",
		"Title\nrun;task;ms\n1;a;1,5\n1;b;20\n2;a;3\n2;b;40\n",
		"task,runtime\na,1.5\na,3\nb,20\nb,40\n",
		"1,a,1.5\n1,b,20\n2,a,3\n2,b,40\n",
	},
	"1 2":      {"1,2\n1.5,20\n3,40", "Title\nrun,1,2\n1,1.5,20\n2,3,40", "run,node,value\n1,1,1.5\n1,2,20\n2,1,3\n2,2,40"},
	"30 7":     {"30,7\n1.5,20\n3,40"},
	"run task": {"run,task\n1.5,20\n3,40"},
}

func TestLayouts(t *testing.T) {
	for names, texts := range layouts {
		for _, text := range texts {
			var known []string
			if names != "a b" && names != "1 2" {
				known = strings.Fields(names)
			}
			s, err := read(text, known...)
			require.NoError(t, err, text)
			assert.Equal(t, strings.Fields(names), s.Names, text)
			assert.Equal(t, [][]float64{{1.5, 20}, {3, 40}}, s.Runs, text)
		}
	}
}

func TestFilesArePooled(t *testing.T) {
	s, err := read("a,b\n1,0.1\n3,0.1")
	require.NoError(t, err)
	require.NoError(t, s.Read(&textfile.File{Text: "c,b\n7,0.1"}))
	require.NoError(t, s.Finish())
	assert.True(t, math.IsNaN(s.Runs[0][2]) && math.IsNaN(s.Runs[2][0]))
	for k, want := range [][2]float64{{2, 2}, {0.1, 0}, {7, 0}} {
		assert.Equal(t, want, [2]float64{s.Weight(k).Mean, s.Weight(k).Variance()})
	}
}

func TestDoubtsAboutNormality(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	warnings := func(draw func() float64, distribution ir.Distribution) (count int) {
		for range 50 {
			s := &Set{Names: make([]string, 10)}
			for range 200 {
				run := make([]float64, 10)
				for k := range run {
					run[k] = draw()
				}
				s.Runs = append(s.Runs, run)
			}
			if slices.ContainsFunc(s.Doubts(0.05, 0, distribution), func(d diag.Diagnostic) bool { return d.Code == diag.NotNormal }) {
				count++
			}
		}
		return count
	}
	assert.LessOrEqual(t, warnings(random.NormFloat64, ir.Normal), 2)
	assert.LessOrEqual(t, warnings(func() float64 { return math.Round(2 * random.NormFloat64()) }, ir.Normal), 10)
	assert.Equal(t, 50, warnings(random.ExpFloat64, ir.Normal))
	assert.Equal(t, 50, warnings(func() float64 { return random.NormFloat64() + 10*float64(random.IntN(2)) }, ir.Normal))
	assert.Zero(t, warnings(random.ExpFloat64, ir.Any))
}

func FuzzRead(f *testing.F) {
	for _, texts := range layouts {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := read(text, "30", "7")
		if err != nil {
			return
		}
		nodes, place := make([]ir.Node, len(s.Names)), make([]int, len(s.Names))
		for k, name := range s.Names {
			require.NotEmpty(t, name)
			nodes[k].Variance, place[k] = s.Weight(k).Variance(), k
		}
		factors, _ := s.Factors(nodes, place)
		require.Less(t, len(factors), len(s.Runs))
		for _, d := range s.Doubts(0.05, 0, ir.Normal) {
			require.Equal(t, diag.Warning, d.Severity)
		}
	})
}
