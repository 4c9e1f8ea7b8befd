package graphfile

import (
	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// A Role is what a number in a file stands for.
type Role uint8

// The roles. SD, Var and CV are three ways to give a spread.
const (
	None Role = iota
	Mean
	SD
	Var
	CV
	Cost
	roleCount
)

var roleKeywords = [roleCount]string{Mean: "mean", SD: "sd", Var: "var", CV: "cv", Cost: "cost"}

// String returns the role's keyword in the model language.
func (r Role) String() string { return roleKeywords[r] }

// RoleOf returns the role with this keyword, or None.
func RoleOf(keyword string) Role {
	for r := range roleCount {
		if r.String() == keyword {
			return r
		}
	}
	return None
}

// IsSpread reports whether r is SD, Var or CV.
func (r Role) IsSpread() bool { return r == SD || r == Var || r == CV }

// A Weight is what one source says of a node's weight: a mean, a spread, both
// or neither.
type Weight struct {
	Mean, Spread float64
	HasMean      bool
	// SpreadIs is None when no spread is given.
	SpreadIs Role
}

// Set reads a word of f as the mean or the spread.
func (w *Weight) Set(role Role, f *textfile.File, word textfile.Word, mark textfile.Mark) error {
	x, err := f.Number(word, mark)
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
