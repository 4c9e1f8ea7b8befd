package field

import (
	"strings"
	"time"

	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// A Unit is a unit of measurement. The zero value is none that is known.
type Unit struct {
	symbol, dimension string
	// size is in the least unit of the dimension, so that it is a whole number.
	size float64
}

// Units that formats fix.
var (
	Seconds = Unit{"s", "time", 1e9}
	Bytes   = Unit{"B", "data", 1}
	// Kilobytes are of 1000 bytes.
	Kilobytes = Unit{"kB", "data", 1e3}

	Percent = Unit{"%", "share", 1}
)

// units is by spelling, in lower case.
var units = func() map[string]Unit {
	all := make(map[string]Unit)
	for unit, spellings := range map[Unit]string{
		{"ns", "time", 1}:     "nsec nanos nanoseconds",
		{"μs", "time", 1e3}:   "µs us usec micros microseconds",
		{"ms", "time", 1e6}:   "msec millis milliseconds",
		Seconds:               "sec secs second seconds",
		{"min", "time", 60e9}: "mins minute minutes",
		{"h", "time", 3600e9}: "hr hrs hour hours",

		Bytes: "byte bytes", Kilobytes: "kilobytes", {"MB", "data", 1e6}: "megabytes",
		{"GB", "data", 1e9}: "gigabytes", {"TB", "data", 1e12}: "",
		{"KiB", "data", 1 << 10}: "ki", {"MiB", "data", 1 << 20}: "mi",
		{"GiB", "data", 1 << 30}: "gi", {"TiB", "data", 1 << 40}: "",

		{"millicores", "processors", 1}: "mcpu", {"cores", "processors", 1e3}: "",
		{"cycles", "cycles", 1}: "",
		Percent:                 "pct percent",
	} {
		for spelling := range strings.FieldsSeq(strings.ToLower(unit.symbol) + " " + spellings) {
			all[spelling] = unit
		}
	}
	return all
}()

// unitOf reads the name of a unit or, as a variance has, of its square.
func unitOf(text string) Unit {
	return units[strings.TrimRight(strings.ToLower(strings.TrimSpace(text)), "^2")]
}

func (u Unit) String() string { return u.symbol }

// Known reports whether u is a unit at all.
func (u Unit) Known() bool { return u != Unit{} }

// Clashes reports whether both units are known, and differ.
func (u Unit) Clashes(v Unit) bool { return u.Known() && v.Known() && u != v }

// splitUnit takes text such as "5 ms" apart. The unit is not known unless it has that form.
func splitUnit(text string) (digits string, unit Unit) {
	last := strings.LastIndexAny(text, "0123456789")
	if unit = unitOf(text[last+1:]); !unit.Known() || !textfile.IsNumber(text[:last+1]) {
		return text, Unit{}
	}
	return text[:last+1], unit
}

func hasUnit(text string) bool {
	_, unit := splitUnit(text)
	return unit.Known()
}

// InSeconds reads a time such as 7.5, "120 ms" or 1m30s. One that was not measured is 0.
func InSeconds(f *textfile.File, w textfile.Word, mark textfile.Mark) (float64, error) {
	if table.IsUnmeasured(w.Text) {
		return 0, nil
	}
	if digits, unit := splitUnit(w.Text); unit.dimension == Seconds.dimension {
		x, err := f.Number(textfile.Word{Text: digits, Offset: w.Offset}, mark)
		if unit != Seconds {
			x = x * unit.size / Seconds.size
		}
		return x, err
	}
	x, err := f.Number(w, mark)
	if err == nil {
		return x, nil
	}
	if days, ok := strings.CutSuffix(w.Text, "d"); ok {
		if d, notDuration := time.ParseDuration(days + "h"); notDuration == nil && textfile.IsNumber(days) {
			return 24 * d.Seconds(), nil
		}
	}
	if d, notDuration := time.ParseDuration(w.Text); notDuration == nil {
		return d.Seconds(), nil
	}
	return 0, err
}
