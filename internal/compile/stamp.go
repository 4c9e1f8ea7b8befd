package compile

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"sgpc/internal/mip"
	"sgpc/ir"
	"sgpc/transforms"
)

// The stamp is a column that costs nothing, is in no row, and is fixed to a hash
// of the problem and of the options that shape the model. Every solver copies it
// to its solution file, even those that keep neither comments nor names.
//
// It has six digits, which every file format keeps and no solver warns about.
//
// Help comes after a model's own columns and changes none of them, so it is no part
// of the stamp, and decoding builds the model without it. Where the help holds a
// proved optimum, the column before the stamp is fixed to a hash of that value. No
// file could be trusted to keep the value's own digits. Both names fit fixed MPS.
const (
	stampName  = "stamp"
	proofName  = "help_key"
	leastStamp = 100_000
	stampCount = 900_000
)

// A hash mixes words with the finaliser of SplitMix64.
type hash uint64

func (h *hash) word(x uint64) {
	z := (uint64(*h) ^ x) + 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	*h = hash(z ^ z>>31)
}

// float rounds off the last few bits, in which processors may differ.
func (h *hash) float(x float64) { h.word((math.Float64bits(x+0) + 1<<7) >> 8) }

func (h *hash) text(s string) {
	h.word(uint64(len(s)))
	for i := range len(s) {
		h.word(uint64(s[i]))
	}
}

// value mixes in every part of v, so that a new field of a problem cannot be forgotten.
func (h *hash) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			h.value(v.Field(i))
		}
	case reflect.Slice:
		h.word(uint64(v.Len()))
		for i := range v.Len() {
			h.value(v.Index(i))
		}
	case reflect.Pointer:
		if h.word(uint64(v.Kind())); !v.IsNil() {
			h.value(v.Elem())
		}
	case reflect.Float64:
		h.float(v.Float())
	case reflect.Int:
		h.word(uint64(v.Int()))
	case reflect.String:
		h.text(v.String())
	default:
		h.text(fmt.Sprint(v))
	}
}

func (h hash) digits() float64 { return float64(leastStamp + h%stampCount) }

func fingerprint(p *ir.Problem) (h hash) {
	h.value(reflect.ValueOf(*p))
	return h
}

// stampOf is given the formulation that was written, which is never Auto.
func stampOf(h hash, options transforms.Options) float64 {
	h.text(string(options.Formulation))
	h.text(string(options.Triangles))
	if options.Unordered {
		h.text("unordered")
	}
	if options.Formulation == transforms.Clusters {
		h.word(uint64(max(options.Effort, 1)))
	}
	return h.digits()
}

func proofOf(stamp, optimum float64) float64 {
	h := hash(stamp)
	h.float(optimum)
	return h.digits()
}

// guessedEfforts are the values of Options.Effort that are recognised unaided.
var guessedEfforts = []int{1, 2, 3, 4, 5, 10, 20, 50, 100}

// Recognise returns options that compile p into the model that the solution belongs
// to, less any help. It tries the given options first, and then the likely ones. It
// reports false if the solution holds none of their stamps.
func Recognise(p *ir.Problem, given transforms.Options, solution *mip.Solution) (transforms.Options, bool) {
	seen, h := stampLike(solution), fingerprint(p)
	if given.Formulation != transforms.Auto && seen[stampOf(h, given)] {
		return given, true
	}
	guess := given
	for _, guess.Formulation = range slices.DeleteFunc(transforms.Formulations(), func(f transforms.Formulation) bool { return f == transforms.Auto }) {
		for _, guess.Triangles = range []transforms.Triangles{transforms.DefaultTriangles, transforms.FullTriangles, transforms.ReducedTriangles} {
			for _, guess.Effort = range append([]int{max(given.Effort, 1)}, guessedEfforts...) {
				for _, guess.Unordered = range []bool{false, true} {
					if seen[stampOf(h, guess)] {
						return guess, true
					}
				}
			}
		}
	}
	return given, false
}

// stampLike returns the solution's values that have six digits.
func stampLike(solution *mip.Solution) map[float64]bool {
	seen := make(map[float64]bool)
	for _, entry := range solution.Entries {
		if x := math.Round(entry.Value); x >= leastStamp && x < leastStamp+stampCount {
			seen[x] = true
		}
	}
	return seen
}
