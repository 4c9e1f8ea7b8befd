package brute

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPartitionsComeToTheBellNumbers(t *testing.T) {
	for n, bell := range []int{1, 1, 2, 5, 15, 52, 203, 877, 4140} {
		distinct, yielded := map[string]bool{}, 0
		for part := range Partitions(n) {
			distinct[fmt.Sprint(part.Canonical())] = true
			yielded++
		}
		assert.Len(t, distinct, bell)
		assert.Equal(t, bell, yielded)
	}
}

func TestTheTwoOraclesAgree(t *testing.T) {
	for seed := range uint64(200) {
		p := Problem(seed, 7)
		_, cut := Optimum(p)
		assert.InDelta(t, min(cut, 1e9), min(LeastCut(p), 1e9), 1e-9, "seed %d", seed)
	}
}
