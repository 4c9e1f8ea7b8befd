package graphfile

import (
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// A Role is what a number in a file stands for.
type Role = field.Role

// The roles of numbers.
const (
	None = field.None
	Mean = field.Mean
	SD   = field.SD
	Var  = field.Var
	CV   = field.CV
	Cost = field.Cost
)

// A Weight is what one source says of a node's weight: a mean, a spread, both
// or neither.
type Weight struct {
	Mean, Spread float64
	HasMean      bool
	// SpreadIs is None when no spread is given.
	SpreadIs Role
}

// Set reads a word of f as the mean or the spread. A cv may be in per cent.
func (w *Weight) Set(role Role, f *textfile.File, word textfile.Word, mark textfile.Mark) error {
	digits, percent := strings.CutSuffix(word.Text, "%")
	if digits = strings.TrimSpace(digits); percent && role == CV && textfile.IsNumber(digits) {
		err := w.Set(role, f, textfile.Word{Text: digits, Offset: word.Offset}, mark)
		w.Spread = textfile.Hundredth(w.Spread)
		return err
	}
	x, err := f.Number(word, mark)
	if err != nil && percent && role == SD {
		return diag.First(err).WithFix("a spread that is a share of the mean is called cv")
	}
	switch {
	case role == Mean:
		w.Mean, w.HasMean = x, true
	case x < 0:
		return f.Errorf(word, diag.OutOfRange, "%s must be at least 0, not %s", role, word.Text)
	default:
		w.Spread, w.SpreadIs = x, role
	}
	return err
}

// Or returns w with what it lacks taken from fallback.
func (w Weight) Or(fallback Weight) Weight {
	if !w.HasMean {
		w.Mean, w.HasMean = fallback.Mean, fallback.HasMean
	}
	if w.SpreadIs == None {
		w.Spread, w.SpreadIs = fallback.Spread, fallback.SpreadIs
	}
	return w
}

// Variance returns the spread as a variance, or 0 if there is none.
func (w Weight) Variance() float64 {
	switch w.SpreadIs {
	case SD:
		return w.Spread * w.Spread
	case CV:
		return (w.Spread * w.Mean) * (w.Spread * w.Mean)
	default:
		return w.Spread
	}
}
