package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/answer/verify"
	"sgpc/internal/words"
	"sgpc/ir"
)

// samplesFlag declares --samples, which gathers its values.
func samplesFlag(flags *pflag.FlagSet) *[]string {
	given := new([]string)
	checked(flags, given, "samples", func(text string) ([]string, error) {
		if text == "" || strings.HasPrefix(text, "-") || strings.HasSuffix(text, "=") {
			return nil, errors.New("give FILE, or RESOURCE=FILE")
		}
		return append(*given, text), nil
	}, "also replay the runs in `FILE`, which the model has not seen: RESOURCE=FILE for a further resource; "+
		"may be repeated")
	flags.Lookup("samples").Annotations = map[string][]string{fileKey: nil}
	return given
}

// readHeldOut reads the values of --samples. The files of one resource follow each other.
func (c *console) readHeldOut(source *dsl.Source, given []string) (verify.Runs, error) {
	p := source.Problem
	paths, runs := make([][]string, p.ResourceCount()), make(verify.Runs, p.ResourceCount())
	for _, text := range given {
		resource, path, err := splitResource(p, text)
		if err != nil {
			return nil, err
		}
		paths[resource] = append(paths[resource], path)
	}
	var counts []int
	var described []string
	for resource := range paths {
		if paths[resource] == nil {
			continue
		}
		read, warnings, err := source.HeldOut(resource, paths[resource]...)
		if err != nil {
			return nil, err
		}
		c.remind(warnings)
		runs[resource], counts = read, append(counts, len(read))
		described = append(described, fmt.Sprint(len(read), words.Of(p, resource)))
	}
	if len(slices.Compact(counts)) > 1 {
		c.warn("the held-out runs differ in number (%s); they are paired in order, "+
			"and the last ones test fewer resources", words.Join(described, "and"))
	}
	return runs, nil
}

// splitResource reads FILE or RESOURCE=FILE. A file may have = in its name.
func splitResource(p *ir.Problem, text string) (resource int, path string, err error) {
	names := []string{p.ResourceName}
	for _, further := range p.Resources {
		names = append(names, further.Name)
	}
	for resource, name := range names {
		if path, named := strings.CutPrefix(text, name+"="); named && name != "" {
			return resource, path, nil
		}
	}
	name, _, split := strings.Cut(text, "=")
	if _, err := os.Stat(text); err == nil || !split || strings.ContainsAny(name, `/\*?`) {
		return 0, text, nil
	}
	if p.ResourceName == "" {
		return 0, "", usagef("--samples cannot be %q: the model names no resources, so give the file alone", text)
	}
	return 0, "", usagef("--samples cannot be %q: the model has no resource %s; %v",
		text, words.Quote(name), notAmong(name, names))
}
