package diag

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCaretStandsUnderTheMistake(t *testing.T) {
	const line = "\t节点 e\u0301\x1b bad"
	d := Locate(New("m.sgp", Syntax, "oh").WithFix("mend it"), 7, line, len(line)-3, len(line))
	assert.Equal(t, "m.sgp:7:9: error: oh [syntax]\n     节点 e\u0301\ufffd bad\n             ^~~\n    mend it", d.Error())
}

func TestLongLinesAreShortened(t *testing.T) {
	line := strings.Repeat("é", 5000)
	d := Locate(New("m.sgp", Syntax, "%s", Quote(line)), 1, line, 4000, 8000)
	assert.Equal(t, 2001, d.Column)
	assert.Less(t, len(d.Error()), 700)
	assert.NotContains(t, d.Error(), "\ufffd")
}

func TestPlaceInsideACharacter(t *testing.T) {
	d := Locate(New("g.graphml", Syntax, "oh"), 1, "a&þ", 3, 3)
	assert.Equal(t, 3, d.Column)
	assert.Equal(t, "a&þ", d.Excerpt)
}

func TestSort(t *testing.T) {
	want := List{{File: "m", Line: 2, Column: 1}, {File: "m", Line: 2, Column: 5}, {File: "m", Line: 10}, {File: "m"}, {File: "a", Line: 1}}
	list := List{want[4], want[3], want[1], want[2], want[0]}
	Sort(list, "m")
	assert.Equal(t, want, list)
}
