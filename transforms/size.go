package transforms

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/number"
	"sgpc/ir"
)

// A Size counts the parts of a model. Rows and Nonzeros cover rows of every type.
type Size struct {
	Columns, Rows, Nonzeros int
}

// An estimate is a size that is still being added up, and cannot overflow.
type estimate struct {
	columns, rows, nonzeros float64
}

func (e estimate) plus(other estimate) estimate {
	return estimate{e.columns + other.columns, e.rows + other.rows, e.nonzeros + other.nonzeros}
}

func (e estimate) times(count float64) estimate {
	return estimate{e.columns * count, e.rows * count, e.nonzeros * count}
}

func (e estimate) size() Size {
	whole := func(x float64) int { return int(min(math.Ceil(x), math.MaxInt/2)) }
	return Size{whole(e.columns), whole(e.rows), whole(e.nonzeros)}
}

// reserve makes room in m for that much more, so that building copies nothing.
func reserve(m *ir.Model, more estimate) {
	size := more.size()
	m.Columns = slices.Grow(m.Columns, size.Columns)
	m.Rows.Reserve(size.Rows, size.Nonzeros)
}

// choose2 returns the number of pairs among n things.
func choose2(n float64) float64 { return max(0, n*(n-1)/2) }

// A TooLargeError says that a model would have more nonzeros than allowed.
type TooLargeError struct {
	Formulation Formulation
	Size        Size
	Limit       int
	// Smaller is a formulation that is within the limit, or "" if none is.
	Smaller     Formulation
	SmallerSize Size
}

func (e *TooLargeError) Error() string {
	subject := fmt.Sprintf("the %s model", e.Formulation)
	if e.Formulation == Auto {
		subject = "the smallest model"
	}
	message := fmt.Sprintf("%s would have about %s nonzeros (%s rows, %s columns), over the limit of %s", subject,
		roughly(e.Size.Nonzeros), roughly(e.Size.Rows), roughly(e.Size.Columns), roughly(e.Limit))
	if e.Smaller != "" {
		message += fmt.Sprintf("; formulation %s would have about %s", e.Smaller, roughly(e.SmallerSize.Nonzeros))
	}
	return message
}

// roughly writes a count as people say it.
func roughly(n int) string {
	x := number.Round(float64(n), 3)
	switch {
	case n < 1e6:
		return fmt.Sprint(n)
	case x < 1e9:
		return number.Format(x/1e6) + " million"
	case x < 1e12:
		return number.Format(x/1e9) + " billion"
	}
	return fmt.Sprintf("%.3g", x)
}

func (in *formulator) maxNonzeros() int {
	switch limit := in.options.MaxNonzeros; {
	case limit < 0:
		return math.MaxInt
	case limit > 0:
		return limit
	}
	return DefaultMaxNonzeros
}

func (in *formulator) allows(size Size) bool { return size.Nonzeros <= in.maxNonzeros() }

func (in *formulator) tooLarge(f Formulation, size Size) *TooLargeError {
	err := &TooLargeError{Formulation: f, Size: size, Limit: in.maxNonzeros()}
	if r, _ := in.fallback(); in.allows(r.predict(in).size()) {
		err.Smaller, err.SmallerSize = r.name, r.predict(in).size()
	}
	return err
}
