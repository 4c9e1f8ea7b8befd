package main

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/compile"
	"sgpc/internal/words"
	"sgpc/ir"
)

// modelFlags declares the flags of every command that reads a model.
func modelFlags(flags *pflag.FlagSet) *dsl.Options {
	overrides := new(dsl.Options)
	checked(flags, &overrides.Capacity, "capacity", parseCapacity,
		"set each cluster's capacity to `W`, whatever the model says")
	checked(flags, &overrides.Risk, "risk", parseRisk,
		"set the chance `R` that a cluster may overflow, such as 0.05 or 5%")
	checked(flags, &overrides.Clusters, "clusters", wholeFrom(1), "allow at most `K` clusters")
	objectives := []string{ir.MinimizeCut.String(), ir.MinimizeClusters.String(), ir.MinimizeCapacity.String(),
		ir.MinimizeMoves.String()}
	choice(flags, &overrides.Minimize, "minimize", objectives,
		"say `what` comes first: %s (default: what the model says, or cut)")
	checked(flags, &overrides.Current, "current", parseCurrent,
		"count moves from today's placement, the partition in `FILE`")
	flags.Lookup("current").Annotations = map[string][]string{fileKey: nil}
	checked(flags, &overrides.Moves, "moves", parseMoves, "let at most `K` nodes leave their current cluster")
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "minimise", "minimize", 1))
	})
	return overrides
}

func parseCurrent(text string) (string, error) {
	if text == "" || text == standardStream || strings.HasPrefix(text, "--") {
		return "", errors.New("give a file name")
	}
	return text, nil
}

// parseMoves returns a limit as [dsl.Options] has it, where none at all is -1.
func parseMoves(text string) (int, error) {
	most, err := wholeFrom(0)(text)
	return cmp.Or(most, -1), err
}

// load reads a model and prints its warnings.
func (c *console) load(path string, overrides dsl.Options) (*dsl.Source, error) {
	if _, compiled := compile.FormatNamed(compile.Extension(path)); compiled {
		return nil, usagef("%s is a compiled model; give the .sgp or graph file that it was compiled from", path)
	}
	source, err := readFrom(c, path,
		func(path string) (*dsl.Source, error) { return dsl.Load(path, overrides) },
		func(name string, r io.Reader) (*dsl.Source, error) { return dsl.Read(name, r, overrides) })
	if err != nil {
		return nil, err
	}
	c.remind(source.Warnings)
	switch p := source.Problem; {
	case overrides.Risk > 0 && certain(p):
		c.warn(`--risk has no effect, as every weight is certain; a model file can add a spread with "default cv 0.1"`)
	case p.OverallRisk > 0 && overrides.Risk > p.OverallRisk:
		c.warn(`--risk is for each cluster, and the model's "risk %s overall" is stricter; change that line instead`,
			words.Percent(p.OverallRisk))
	}
	return source, spare(source.Files, c.outputs...)
}

// remind prints the warnings about a file.
func (c *console) remind(warnings dsl.Diagnostics) {
	if len(warnings) > 0 {
		c.say("%v", warnings)
	}
}

func certain(p *ir.Problem) bool {
	for resource := range p.ResourceCount() {
		for kind := range p.Kinds() {
			if p.ViewOn(resource, kind).Random() {
				return false
			}
		}
	}
	return true
}
