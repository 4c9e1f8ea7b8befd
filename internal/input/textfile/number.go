package textfile

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"sgpc/internal/input/diag"
)

// A Mark is what the rest of a file says about its decimal mark. It settles
// numbers such as 1,234, which mean different things in different countries.
type Mark int

// The states of knowledge about a decimal mark.
const (
	// LikelyPoint reads 1.234 with a decimal point, and refuses 1,234.
	LikelyPoint Mark = iota
	// LikelyComma reads 1,234 with a decimal comma, and refuses 1.234.
	LikelyComma
	// GroupingComma reads 1,234 as 1234, and 1.234 with a decimal point.
	GroupingComma
	// GroupingPoint reads 1.234 as 1234, and 1,234 with a decimal comma.
	GroupingPoint
)

var (
	errNotNumber = errors.New("not a number")
	errAmbiguous = errors.New("ambiguous number")

	minusSigns = strings.NewReplacer("−", "-", "–", "-")
	// grouped matches digits in groups of three, with perhaps a fraction.
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d*)?|(?:\.\d{3})+(?:,\d*)?|` +
		`(?:[ '’]\d{3})+(?:[.,]\d*)?)$`)
)

// Number reads a finite decimal number.
func (f *File) Number(w Word, mark Mark) (float64, error) {
	x, err := parseNumber(w.Text, mark)
	switch {
	case err == nil:
		return x, nil
	case errors.Is(err, errAmbiguous):
		i := strings.IndexAny(w.Text, ".,")
		whole, rest := w.Text[:i], w.Text[i+1:]
		return 0, f.Errorf(w, diag.AmbiguousNumber, "the mark in %s could be a decimal mark or separate thousands",
			w.Text).
			WithFix("write %s%s or %s.%s0", whole, rest, whole, rest)
	case errors.Is(err, strconv.ErrRange):
		return 0, f.Errorf(w, diag.BadNumber, "%q is too large a number", w.Text)
	case w.Text == "":
		return 0, f.Errorf(w, diag.BadNumber, "a number is missing here")
	case NotFinite(w.Text):
		return 0, f.Errorf(w, diag.BadNumber, "%q is not a finite number", w.Text)
	}
	d := f.Errorf(w, diag.BadNumber, "%q is not a number", w.Text)
	digits := strings.TrimSpace(strings.TrimRightFunc(strings.TrimSuffix(w.Text, "%"), unicode.IsLetter))
	if IsNumber(digits) {
		d = d.WithFix("write numbers without units, and keep to one unit for all weights and the capacity")
	}
	return 0, d
}

// Hundredth moves the decimal point of a finite x, so that 0.7% is the same
// number as 0.007.
func Hundredth(x float64) float64 {
	y, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', -1, 64)+"e-2", 64)
	return y
}

// Whole reads a whole number from low to high. What says what it is, for messages.
func (f *File) Whole(w Word, what string, low, high int) (int, error) {
	if n, err := strconv.Atoi(w.Text); err == nil && low <= n && n <= high {
		return n, nil
	}
	x, err := f.Number(w, LikelyPoint)
	if err != nil {
		return 0, err
	}
	if x < float64(low) || x > float64(high) || x != float64(int(x)) {
		return 0, f.Errorf(w, diag.OutOfRange, "%s must be a whole number from %d to %d, not %q",
			what, low, high, w.Text)
	}
	return int(x), nil
}

// IsNumber reports whether text is spelt as a number, be it ambiguous or too large.
func IsNumber(text string) bool {
	_, err := parseNumber(text, LikelyPoint)
	return !errors.Is(err, errNotNumber)
}

// Roughly reads a finite number as evidence, where an ambiguous mark may pass for a decimal one.
func Roughly(text string) (float64, bool) {
	x, err := parseNumber(text, LikelyPoint)
	if errors.Is(err, errAmbiguous) {
		x, err = parseNumber(text, LikelyComma)
	}
	return x, err == nil
}

// IsNumber is [IsNumber] of the word's text.
func (w Word) IsNumber() bool { return IsNumber(w.Text) }

// NotFinite reports whether text spells NaN or infinity.
func NotFinite(text string) bool {
	switch strings.ToLower(strings.TrimLeft(text, "+-")) {
	case "nan", "inf", "infinity", "∞":
		return true
	}
	return false
}

// MarkOf returns the decimal mark that text shows beyond doubt, if it does.
func MarkOf(text string) (Mark, bool) {
	last := strings.LastIndexAny(text, ".,")
	if last < 0 || Ambiguous(text) || !IsNumber(text) {
		return LikelyPoint, false
	}
	// A mark that occurs twice separates thousands, so the other is decimal.
	if repeated := strings.IndexByte(text, text[last]) < last; (text[last] == ',') != repeated {
		return LikelyComma, true
	}
	return LikelyPoint, true
}

// Grouping returns the mark that text shows to separate thousands, as 1,250.5 does.
func Grouping(text string) (Mark, bool) {
	if strings.Count(text, ",")+strings.Count(text, ".") < 2 || !IsNumber(text) {
		return LikelyPoint, false
	}
	if text[strings.IndexAny(text, ".,")] == ',' {
		return GroupingComma, true
	}
	return GroupingPoint, true
}

// Ambiguous reports whether text is up to three digits, a mark, and three more.
func Ambiguous(text string) bool {
	text = strings.TrimLeft(text, "+-−–")
	i := len(text) - 4
	return i >= 1 && i <= 3 && (text[i] == '.' || text[i] == ',') && text[0] != '0' &&
		strings.Trim(text[:i], "0123456789") == "" && strings.Trim(text[i+1:], "0123456789") == ""
}

func parseNumber(text string, mark Mark) (float64, error) {
	if mark != LikelyPoint && Ambiguous(text) {
		switch point := strings.Contains(text, "."); {
		case point && mark == LikelyComma:
			return 0, errAmbiguous
		case point == (mark == GroupingPoint) && mark != LikelyComma:
			text = text[:len(text)-4] + text[len(text)-3:]
		}
	}
	if plain(text) {
		if x, err := strconv.ParseFloat(text, 64); !errors.Is(err, strconv.ErrSyntax) {
			return x, err
		}
	}
	text = minusSigns.Replace(text)
	switch doubtful := Ambiguous(text); {
	case doubtful && mark == LikelyPoint && strings.Contains(text, ","):
		return 0, errAmbiguous
	case !doubtful && grouped.MatchString(text):
		separator := strings.TrimLeft(text, "+-0123456789")
		text = strings.ReplaceAll(text, string([]rune(separator)[0]), "")
	}
	if text = strings.Replace(text, ",", ".", 1); !plain(text) || strings.HasSuffix(text, ".") {
		return 0, errNotNumber
	}
	x, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, errNotNumber
	}
	return x, err
}

// plain keeps from strconv what only Go takes for a number: NaN, Inf, 0x1p3, 1_0.
func plain(text string) bool {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return false
		}
	}
	return true
}
