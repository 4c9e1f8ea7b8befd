package spell

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNearest(t *testing.T) {
	candidates := []string{"node", "capacity", "edge", "b", "größe"}
	for word, want := range map[string]string{
		"nod": "node", "ndoe": "node", "NODE": "node", "capcty": "capacity", "größen": "größe", "B": "b",
		"a": "", "zebra": "", "": "",
	} {
		got, ok := Nearest(word, candidates)
		assert.Equal(t, want, got, word)
		assert.Equal(t, want != "", ok, word)
	}
}
