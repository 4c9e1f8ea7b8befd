package textfile

import (
	"bytes"
	"compress/gzip"
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var encodings = []string{
	"é 1\n2", "\ufeffé 1\r\n2", "é\u00a01\r2\x1a", "é 1\r\r\n\u200b2", "\xe9\xa01\n2",
	"\xff\xfe\xe9\x00 \x001\x00\n\x002\x00", "\x00\xe9\x00 \x001\x00\n\x002",
	"\xff\xfe\x00\x00\xe9\x00\x00\x00 \x00\x00\x001\x00\x00\x00\n\x00\x00\x002\x00\x00\x00",
}

func TestEncodings(t *testing.T) {
	for _, raw := range encodings {
		f, err := Decode("f", strings.NewReader(raw))
		require.NoError(t, err)
		assert.Equal(t, "é 1\n2", f.Text, "%q", raw)
	}
	f, err := Decode("f", strings.NewReader("é\n\xe9\x80"))
	require.NoError(t, err)
	assert.Equal(t, "é\né€", f.Text)
	assert.Equal(t, 2, f.Warnings[0].Line)
}

func TestStrayByteSpoilsNoOtherLetter(t *testing.T) {
	for raw, want := range map[string]string{
		"Zo\xeb größe":            "Zoë größe",
		"\xab\xa0caf\xe9\xa0\xbb": "« café »", // The last three bytes are also one character of UTF-8.
	} {
		f, err := Decode("f", strings.NewReader(raw))
		require.NoError(t, err)
		assert.Equal(t, want, f.Text)
	}
}

func TestFaultyGzip(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(bytes.Repeat([]byte("\n"), anyRatio+1))
	require.NoError(t, err)
	require.NoError(t, w.Close())

	_, err = Decode("f", bytes.NewReader(packed.Bytes()))
	require.ErrorContains(t, err, "unpacks to over")
	_, err = Decode("f", bytes.NewReader(packed.Bytes()[:100]))
	require.ErrorContains(t, err, "cut short")
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessInputIsRefused(t *testing.T) {
	_, err := Decode("f", endless{})
	assert.ErrorContains(t, err, "[too-large]")
}

func TestCheckLines(t *testing.T) {
	require.NoError(t, (&File{Text: "abc\n\nabc\nabc"}).CheckLines(3))
	assert.ErrorContains(t, (&File{Name: "f", Text: "abc\na\nabcd\n"}).CheckLines(3), "f:3:1")
}

var numbers = map[string]float64{
	"1": 1, "-.5": -0.5, "+2.": 2, "1e-3": 0.001, "1E+3": 1000, "1e-999": 0, "−3": -3, "0,5": 0.5, "0,125": 0.125,
	"1234,567": 1234.567, "1,5e3": 1500, "1,234.5": 1234.5, "1.234,5": 1234.5, "1,234,567": 1234567,
	"1.234.567": 1234567, "1 234,5": 1234.5, "1'234": 1234,
}

func TestNumbers(t *testing.T) {
	number := func(text string, mark Mark) (float64, error) {
		return (&File{Text: text}).Number(Word{Text: text}, mark)
	}
	for _, mark := range []Mark{LikelyPoint, LikelyComma} {
		for text, want := range numbers {
			got, err := number(text, mark)
			require.NoError(t, err)
			assert.InDelta(t, want, got, 0, text)
		}
		for _, text := range []string{"", "-", "e", "1,", "1e", "1e999", "NaN", "Inf", "0x1p3", "1_0", "1,2,3", "1.2.3", "1 2", "5%"} {
			_, err := number(text, mark)
			require.ErrorContains(t, err, "[bad-number]", text)
		}
	}
	for mark, texts := range map[Mark][2]string{LikelyPoint: {"1.234", "1,234"}, LikelyComma: {"1,234", "1.234"}} {
		got, err := number(texts[0], mark)
		require.NoError(t, err)
		assert.InDelta(t, 1.234, got, 0)
		_, err = number(texts[1], mark)
		require.ErrorContains(t, err, "[ambiguous-number]")
	}
}

func FuzzDecode(f *testing.F) {
	for _, raw := range encodings {
		f.Add(raw)
	}
	for text := range numbers {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		file, err := Decode("f", strings.NewReader(raw))
		if err != nil {
			return
		}
		require.True(t, utf8.ValidString(file.Text))
		require.NotContains(t, file.Text, "\r")
		x, err := file.Number(file.LineAt(0), LikelyPoint)
		require.False(t, math.IsNaN(x) || math.IsInf(x, 0))
		if standard, errStandard := strconv.ParseFloat(file.Text, 64); err == nil && errStandard == nil {
			require.InDelta(t, standard, x, 0)
		}
	})
}
