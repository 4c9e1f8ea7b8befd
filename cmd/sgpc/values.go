package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
	"sgpc/internal/words"
)

// A value is a flag's value, checked as it is parsed. Defaults are described in
// the flag's help text, so it prints as nothing.
type value[T any] struct {
	target *T
	parse  func(string) (T, error)
}

func (v value[T]) Set(text string) (err error) {
	*v.target, err = v.parse(text)
	return err
}

func (value[T]) String() string { return "" }
func (value[T]) Type() string   { return "value" }

func checked[T any](flags *pflag.FlagSet, target *T, name string, parse func(string) (T, error), usage string) {
	flags.Var(value[T]{target, parse}, name, usage)
}

// These annotations tell shell completion what a flag takes.
const (
	choicesKey = "choices"
	fileKey    = "file"
)

// choice declares a flag that takes one of some words, which usage lists at %s.
func choice(flags *pflag.FlagSet, target *string, name string, choices []string, usage string) {
	checked(flags, target, name, func(text string) (string, error) {
		if word := strings.ToLower(text); slices.Contains(choices, word) {
			return word, nil
		}
		return "", notAmong(text, choices)
	}, fmt.Sprintf(usage, words.Join(choices, "or")))
	flags.Lookup(name).Annotations = map[string][]string{choicesKey: choices}
}

func notAmong(word string, choices []string) error {
	if nearest, near := spell.Nearest(word, choices); near {
		return fmt.Errorf("did you mean %s? The choices are %s", nearest, words.Join(choices, "and"))
	}
	return fmt.Errorf("choose %s", words.Join(choices, "or"))
}

// fileFlag declares a flag that names a file.
func fileFlag(flags *pflag.FlagSet, name, shorthand, usage string) *string {
	path := new(string)
	flags.VarPF(value[string]{path, func(text string) (string, error) {
		if text == "" || strings.HasPrefix(text, "--") {
			return "", errors.New("give a file name")
		}
		return text, nil
	}}, name, shorthand, usage).Annotations = map[string][]string{fileKey: nil}
	return path
}

// wholeFrom returns a parser of whole numbers, such as 12 or 1e6, from least up.
func wholeFrom(least int) func(string) (int, error) {
	const most = 1e12
	return func(text string) (int, error) {
		x, err := strconv.ParseFloat(text, 64)
		switch {
		case err != nil || x != math.Trunc(x) || x < float64(least):
			return 0, fmt.Errorf("give a whole number, %d or more", least)
		case x > most:
			return 0, errors.New("that is too large")
		}
		return int(x), nil
	}
}

func parseCapacity(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(x > 0) || math.IsInf(x, 0) {
		return 0, errors.New("give a number above 0, such as 100 or 2.5e6, with no unit")
	}
	return x, nil
}

// parseFraction reads 0.05 or 5%, and returns NaN for anything else.
func parseFraction(text string) float64 {
	digits, percent := strings.CutSuffix(text, "%")
	x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	switch {
	case err != nil, math.IsInf(x, 0), math.IsNaN(x):
		return math.NaN()
	case percent:
		return textfile.Hundredth(x)
	}
	return x
}

func parseRisk(text string) (float64, error) {
	switch x := parseFraction(text); {
	case x > 0 && x <= 0.5:
		return x, nil
	case x > 0.5 && x < 1:
		return 0, fmt.Errorf("it is the chance of overflow, not of fitting; did you mean %s?", words.Percent(1-x))
	case x >= 1 && x <= 50 && !strings.HasSuffix(text, "%"):
		return 0, fmt.Errorf("it is a chance of at most 0.5; did you mean %s%%?", text)
	case parseFraction(strings.Replace(text, ",", ".", 1)) > 0 && strings.Contains(text, ","):
		return 0, errors.New("write a decimal point in place of the comma")
	case strings.Contains(text, ","):
		return 0, errors.New(oneRisk)
	}
	return 0, errors.New("give the chance of overflow, above 0 and at most 0.5, such as 0.05 or 5%")
}

func parseGap(text string) (float64, error) {
	if x := parseFraction(text); x >= 0 && x <= 1 {
		return x, nil
	}
	return 0, errors.New("give a fraction from 0 to 1, such as 0.01 or 1%")
}

// parseDuration reads 90s or 1h30m, and takes a bare number as seconds.
func parseDuration(text string) (time.Duration, error) {
	for _, unit := range []string{"", "s"} {
		if d, err := time.ParseDuration(text + unit); err == nil && d >= 0 {
			return d, nil
		}
	}
	return 0, errors.New("give a time such as 30s, 5m or 1h30m, or 0 for no limit")
}

func seedFlag(flags *pflag.FlagSet) *uint64 {
	seed := new(uint64(1))
	checked(flags, seed, "seed", func(text string) (uint64, error) {
		x, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return 0, errors.New("give a whole number, 0 or more")
		}
		return x, nil
	}, "seed the random numbers with `S` (default 1)")
	return seed
}
