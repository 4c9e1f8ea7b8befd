package field

import (
	"strings"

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

	percent = Unit{"%", "share", 1}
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

		Bytes: "byte bytes", Kilobytes: "kilobytes", {"MB", "data", 1e6}: "megabytes", {"GB", "data", 1e9}: "gigabytes", {"TB", "data", 1e12}: "",
		{"KiB", "data", 1 << 10}: "ki", {"MiB", "data", 1 << 20}: "mi", {"GiB", "data", 1 << 30}: "gi", {"TiB", "data", 1 << 40}: "",

		{"millicores", "processors", 1}: "mcpu", {"cores", "processors", 1e3}: "",
		{"cycles", "cycles", 1}: "",
		percent:                 "pct percent",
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

// hasUnit reports whether text is a number and then a unit, as "5 ms" is.
func hasUnit(text string) bool {
	last := strings.LastIndexAny(text, "0123456789")
	return unitOf(text[last+1:]).Known() && textfile.IsNumber(text[:last+1])
}
