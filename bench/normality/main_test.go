package main

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/ir"
)

func TestDistributionAnyKeepsItsPromise(t *testing.T) {
	for at, o := range measure(rand.New(rand.NewPCG(1, 2)), 3) {
		if at.distribution == ir.Any {
			assert.LessOrEqual(t, o.worst, at.risk, "%+v", at)
		}
	}
}
