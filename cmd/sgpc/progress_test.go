package main

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"sgpc"
)

func TestProgressShowsWhatIsKnown(t *testing.T) {
	for want, at := range map[string]sgpc.Progress{
		"annealing":                            {Best: math.Inf(1)},
		"cut 80: annealing":                    {Best: 80, Bound: math.Inf(-1)},
		"cut 80, bound 60, gap 25%: annealing": {Best: 80, Bound: 60},
		"cut 0, bound 0, gap 0%: annealing":    {},
	} {
		at.Activity, at.Criterion = "annealing", "cut"
		assert.Equal(t, want, describeProgress(at))
	}
}

func TestProgressFitsOneLineAndWipesIt(t *testing.T) {
	var screen strings.Builder
	p := &progress{terminal: &screen, width: 12, began: time.Now().Add(-time.Hour), message: "searching"}
	p.draw()
	p.clear()
	p.draw()
	assert.Regexp(t, `^\r36\d\ds  sear\r {11}\r$`, screen.String())
}
