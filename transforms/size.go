package transforms

import (
	"fmt"
	"math"

	"sgpc/internal/linear"
	"sgpc/internal/number"
)

// A Size counts the parts of a model. Rows and Nonzeros cover rows of every type.
type Size struct {
	Columns, Rows, Nonzeros int
}

func sizeOf(e linear.Estimate) Size {
	return Size{linear.Whole(e.Columns), linear.Whole(e.Rows), linear.Whole(e.Nonzeros)}
}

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
		subject = "the complete model"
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

func (j *job) maxNonzeros() int {
	switch limit := j.options.MaxNonzeros; {
	case limit < 0:
		return math.MaxInt
	case limit > 0:
		return limit
	}
	return DefaultMaxNonzeros
}

func (j *job) allows(size linear.Estimate) bool {
	return linear.Whole(size.Nonzeros) <= j.maxNonzeros()
}

func (j *job) tooLarge(f Formulation, size linear.Estimate) *TooLargeError {
	err := &TooLargeError{Formulation: f, Size: sizeOf(size), Limit: j.maxNonzeros()}
	if r, _ := j.choose(); !needsCones(j.Instance) && j.allows(r.predict(j)) {
		err.Smaller, err.SmallerSize = r.name, sizeOf(r.predict(j))
	}
	return err
}
