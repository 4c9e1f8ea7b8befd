package main

import (
	"cmp"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/internal/compile"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
	"sgpc/internal/words"
)

// misplacedCommand catches a command that is misspelt, or that is not first.
func misplacedCommand(operands []string) error {
	for _, word := range operands {
		if _, err := os.Stat(word); err == nil || strings.ContainsAny(word, `./\`) {
			continue
		}
		if slices.Contains(commandNames(), word) {
			return usagef("the command comes first: sgpc %s ...", word)
		}
		if nearest, near := spell.Nearest(word, commandNames()); near {
			return usagef("%q is neither a command nor a file; did you mean %q?", word, nearest)
		}
	}
	return nil
}

// checkOperands counts the operands against the synopsis.
func (cmd *command) checkOperands(given []string) error {
	wanted := strings.Fields(cmd.operands)
	switch {
	case len(given) < len(wanted) && !strings.HasPrefix(wanted[len(given)], "["):
		return usagef("%s is missing: %s %s", strings.TrimSuffix(wanted[len(given)], "..."), cmd.title(), cmd.operands)
	case len(given) > len(wanted) && !strings.HasSuffix(cmd.operands, "..."):
		return usagef("%q is one argument too many: %s %s [flags]%s",
			given[len(wanted)], cmd.title(), cmd.operands, cmd.placeFor(given[len(wanted)]))
	case len(given) > 1 && given[0] == standardStream && given[1] == standardStream:
		return usagef("only one file can come from standard input")
	case len(wanted) == 2 && len(given) == 2 && !looksLikeModel(given[0]) && looksLikeModel(given[1]):
		return usagef("MODEL comes first: %s %s %s", cmd.title(), given[1], given[0])
	case cmd.words != nil && !slices.Contains(cmd.words, given[0]):
		return usagef("%s cannot be %q: %v", cmd.operands, given[0], notAmong(given[0], cmd.words))
	}
	return nil
}

// placeFor says where a spare argument probably belongs, as a line of its own.
func (cmd *command) placeFor(word string) string {
	_, err := os.Stat(word)
	_, compiled := compile.FormatNamed(compile.Extension(word))
	flags, _ := cmd.flagSet(new(console))
	switch {
	case flags.Lookup("capacity") == nil:
		return ""
	case strings.HasSuffix(word, "%"):
		return "\n" + oneRisk
	case textfile.IsNumber(word):
		return "\nA number needs its flag, such as --capacity or --clusters."
	case err == nil && flags.Lookup("samples") != nil:
		return "\nTo replay the runs in a file, put --samples before each."
	case err == nil && !compiled:
		return "\nA model brings in other files with the lines: graph \"FILE\", or samples \"FILE\"."
	case flags.Lookup("output") != nil:
		return "\nTo write a file, use -o " + word
	}
	return ""
}

const oneRisk = "--risk takes one value; for a sweep, run sgpc sweep MODEL --risk 1%,5%"

func looksLikeModel(path string) bool {
	return slices.Contains([]string{"sgp", "graph"}, compile.Extension(path))
}

var (
	// flagSynonyms gives the flag that a newcomer means by another tool's word.
	flagSynonyms = map[string]string{
		"timeout": "time-limit", "time": "time-limit", "out": "output",
		"format": "emit", "lp": "emit", "mps": "emit", "cbf": "emit", "svg": "emit",
		"k": "clusters", "cores": "clusters", "parts": "clusters", "nparts": "clusters",
		"objective": "minimize", "mipgap": "gap", "initial": "from",
	}
	// statementsForFlags gives the line of a model that does what no flag does.
	statementsForFlags = map[string]string{
		"graph": `graph "FILE"`, "distribution": "distribution any",
		"mean": "default mean M", "sd": "default sd S", "var": "default var V", "cv": "default cv C",
		"together": "together A B", "apart": "apart A B", "acyclic": "acyclic", "confidence": "confidence 90%",
		"resources": "resources A B", "machine": "machine NAME count N capacity W", "pin": "pin NODE MACHINE",
		"require": "require cut(A, B) = 0", "zone": "zone NAME MACHINE ...", "distance": "distance A B D",
		"spread": "spread A B",
		"least":  "least W", "connected": "connected", "overall": "risk R overall", "include": `include "FILE"`,
	}
)

// flagError adds to pflag's error where an unknown flag belongs, or what it resembles.
func (cmd *command) flagError(flags *pflag.FlagSet, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		name, text, hint := invalid.GetFlag().Name, invalid.GetValue(), ""
		if cmd.name != "sweep" && name != "risk" && slices.Contains(sweepable, name) && strings.Contains(text, ",") {
			hint = "; for several values, run sgpc sweep"
		}
		return usagef("--%s cannot be %q: %v%s", name, text, invalid.Unwrap(), hint)
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return usageError{err}
	}
	name := cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName())
	var names, owners []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	for _, other := range commands() {
		if theirs, _ := other.flagSet(new(console)); theirs.Lookup(name) != nil {
			owners = append(owners, "'"+other.title()+"'")
		}
	}
	if slices.Contains(names, name) {
		return usagef("-%s needs two dashes: --%s", name, name)
	}
	if name == "samples" {
		return usagef(`--samples is a flag of 'sgpc verify'; to estimate the weights from runs, ` +
			`give the model the line: samples "FILE"`)
	}
	if owners != nil {
		return usagef("--%s is a flag of %s, not of '%s'", name, words.Join(owners, "and"), cmd.title())
	}
	if statement := statementsForFlags[name]; statement != "" {
		return usagef("%v; that is a line of a .sgp model: %s", err, statement)
	}
	if nearest, near := spell.Nearest(cmp.Or(flagSynonyms[name], name), names); near {
		return usagef("%v; did you mean --%s?", err, nearest)
	}
	return usageError{err}
}
