package report

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/words"
	"sgpc/ir"
)

func TestPrintedCapacitiesWorkAndPrintedBoundsHold(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		x := random.Float64() * math.Pow(10, float64(random.IntN(30)-10))
		above, err := strconv.ParseFloat(words.Enough(x), 64)
		require.NoError(t, err)
		below, err := strconv.ParseFloat(words.RoundedDown(x), 64)
		require.NoError(t, err)
		require.True(t, ir.Limit{Capacity: above}.Fits(ir.Load{Mean: x}) && below <= x, "%v is not from %v to %v", x, below, above)
		require.LessOrEqual(t, above-below, 1.001e-5*x)
	}
	assert.Equal(t, []string{"0.3", "0", "1000000", "1234568"}, []string{words.Enough(math.Nextafter(0.3, 1)), words.Enough(0), words.Enough(999999.2), words.Enough(1234567.1)})
}

func TestListsKeepTheirWidthAndCountTheRest(t *testing.T) {
	names := strings.Fields("décode filter a_rather_long_name_for_a_node mix out1 out2 out3 out4 out5 out6 out7 out8")
	for width := narrowest; width < 100; width++ {
		list, whole := listWithin(names, width)
		require.LessOrEqual(t, utf8.RuneCountInString(list), width)
		listed, rest, shortened := strings.Cut(list, " (+")
		require.Equal(t, whole, !shortened)
		words := strings.Fields(listed)
		require.Equal(t, names[:len(words)], words)
		require.True(t, whole || rest == strconv.Itoa(len(names)-len(words))+" more)", list)
	}
	list, _ := listWithin(names[2:], narrowest)
	assert.Equal(t, "(10 nodes)", list)
}
