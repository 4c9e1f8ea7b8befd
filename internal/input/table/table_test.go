package table

import (
	"encoding/csv"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/textfile"
)

func rows(t *testing.T, text string) [][]string {
	var rows [][]string
	s := NewScanner(&textfile.File{Text: text})
	for s.Next() {
		rows = append(rows, Header(s.Row).Names())
	}
	require.NoError(t, s.Err(), text)
	return rows
}

func TestLayouts(t *testing.T) {
	for text, want := range map[string][][]string{
		"a, b ,c,,\n,,,\n\n1,,3":   {{"a", "b", "c"}, {"1", "", "3"}},
		"a;b\n0,5;1,5":             {{"a", "b"}, {"0,5", "1,5"}},
		"New York\tRome, Italy\t1": {{"New York", "Rome, Italy", "1"}},
		"1 2\t3\n4  5\t\t6":        {{"1", "2", "3"}, {"4", "5", "6"}},
		"a b 0,5\n\"c d\" e 1,5":   {{"a", "b", "0,5"}, {"c d", "e", "1,5"}},
		"1,2\n3,4":                 {{"1", "2"}, {"3", "4"}},
		"sep=:\na,b:c":             {{"a,b", "c"}},
		",a,b\n,1,2":               {{"a", "b"}, {"1", "2"}},
		"# a, b\n%\n#tag,x":        {{"#tag", "x"}},
		"“a,b” , \"“c”\"":          {{"a,b", "“c”"}},
	} {
		assert.Equal(t, want, rows(t, text), text)
	}
}

func TestReadsWhatTheStandardLibraryWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", ",", `"`, "\n", " ", ";", "é", "'"}
	for range 300 {
		want := [][]string{{"first", "second"}}
		for range 3 {
			row := make([]string, 2)
			for i := range row {
				for range random.IntN(4) {
					row[i] += pieces[random.IntN(len(pieces))]
				}
				row[i] = "<" + row[i] + ">"
			}
			want = append(want, row)
		}
		var b strings.Builder
		require.NoError(t, csv.NewWriter(&b).WriteAll(want))
		require.Equal(t, want, rows(t, b.String()))
	}
}
