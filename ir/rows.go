package ir

import (
	"slices"

	"sgpc/internal/bulk"
)

// A Sense relates a linear row's terms to its right-hand side.
type Sense uint8

// The senses of a linear row.
const (
	AtMost Sense = iota
	AtLeast
	Equal
)

// A Row is a view of one linear row. Its slices must not be changed.
type Row struct {
	// Group says what the row is for, as in "triangle". Emitters name a row by
	// its group, and by its number too unless it is alone in that.
	Group        string
	Columns      []int32
	Coefficients []float64
	Sense        Sense
	RHS          float64
}

// Rows stores linear rows in flat slices, at 12 bytes a coefficient.
type Rows struct {
	heads        []rowHead
	columns      []int32
	coefficients []float64
	groups       []string
}

type rowHead struct {
	end   int
	rhs   float64
	group int32
	sense Sense
}

// Add appends the row "Σ terms sense rhs". No column may occur twice in terms.
// Terms with a coefficient of 0 are dropped.
func (r *Rows) Add(group string, terms []Term, sense Sense, rhs float64) {
	for _, t := range terms {
		if t.Coefficient != 0 {
			r.columns = append(r.columns, int32(t.Column))
			r.coefficients = append(r.coefficients, t.Coefficient)
		}
	}
	r.heads = append(r.heads, rowHead{len(r.columns), rhs, r.intern(group), sense})
}

// intern returns the index of group, looking only among the latest few: rows
// come in runs of a few groups, and a repeat in the list does no harm.
func (r *Rows) intern(group string) int32 {
	const recent = 16
	for i := len(r.groups) - 1; i >= max(0, len(r.groups)-recent); i-- {
		if r.groups[i] == group {
			return int32(i)
		}
	}
	r.groups = append(r.groups, group)
	return int32(len(r.groups) - 1)
}

// Reserve makes room for that many more rows and coefficients, so that adding
// them copies nothing.
func (r *Rows) Reserve(rows, nonzeros int) {
	r.heads = grow(r.heads, rows)
	r.columns = grow(r.columns, nonzeros)
	r.coefficients = grow(r.coefficients, nonzeros)
}

// grow is [slices.Grow], but that touches all the memory it adds, which makes
// room that is never used count as used.
func grow[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(bulk.Make[T](max(len(s)+more, cap(s)+cap(s)/4)), s...)
}

// Len returns the number of rows.
func (r *Rows) Len() int { return len(r.heads) }

// Nonzeros returns the number of coefficients in all rows.
func (r *Rows) Nonzeros() int { return len(r.columns) }

// At returns row i.
func (r *Rows) At(i int) Row {
	start, head := 0, r.heads[i]
	if i > 0 {
		start = r.heads[i-1].end
	}
	return Row{r.groups[head.group], r.columns[start:head.end], r.coefficients[start:head.end], head.sense, head.rhs}
}

// clone shares r's storage until the next row is added to the copy.
func (r *Rows) clone() Rows {
	return Rows{slices.Clip(r.heads), slices.Clip(r.columns), slices.Clip(r.coefficients), slices.Clip(r.groups)}
}

// MergeTerms returns the same sum in a new slice, as [Rows.Add] needs it: in
// order of column, with repeats added up and zeros dropped.
func MergeTerms(terms []Term) []Term {
	sorted := slices.Clone(terms)
	slices.SortStableFunc(sorted, func(a, b Term) int { return a.Column - b.Column })
	merged := sorted[:0]
	for _, t := range sorted {
		if last := len(merged) - 1; last >= 0 && merged[last].Column == t.Column {
			merged[last].Coefficient += t.Coefficient
		} else {
			merged = append(merged, t)
		}
	}
	return slices.DeleteFunc(merged, func(t Term) bool { return t.Coefficient == 0 })
}
