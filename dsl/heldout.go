package dsl

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
	"sgpc/internal/words"
)

// HeldOut reads runs that the model has not seen, of the resource with this
// number, from files such as a samples statement takes. A path may be a pattern,
// as there. The runs have the form of [Samples.Runs]. Names that the model
// lacks, and nodes that the files lack, get a warning.
func (s *Source) HeldOut(resource int, paths ...string) (runs [][]float64, warnings []Diagnostic, err error) {
	p := s.Problem
	if resource < 0 || resource >= p.ResourceCount() || len(paths) == 0 {
		return nil, nil, Diagnostics{diag.New("", diag.UnknownResource,
			"held-out runs need a file, and a resource from 0 to %d", p.ResourceCount()-1)}
	}
	p = p.Flat(resource) // Set-ups are measured as nodes are.
	index := make(map[string]int, len(p.Nodes))
	for u, node := range p.Nodes {
		index[node.Name] = u + 1
	}
	set := samples.NewSet(func(name string) bool { return index[name] > 0 })
	for _, pattern := range paths {
		for _, path := range matches(pattern) {
			f, err := textfile.Open(path)
			if err == nil {
				err = s.readHeldOut(set, f, resource)
			}
			if err != nil {
				return nil, nil, diag.From(path, err)
			}
			warnings = append(warnings, f.Warnings...)
		}
	}
	if err := cmp.Or(set.Finish(), samples.CheckSize(paths[0], len(set.Runs), len(p.Nodes))); err != nil {
		return nil, nil, diag.From(paths[0], err)
	}
	warnings = append(warnings, set.Warnings...)
	warn := func(d Diagnostic) { warnings = append(warnings, diag.AsWarning(d)) }

	var strays, lacking []string
	place := make([]int, len(set.Names))
	for k, name := range set.Names {
		if place[k] = index[name] - 1; place[k] < 0 {
			strays = append(strays, name)
		}
	}
	if len(strays) == len(place) {
		d := diag.New(paths[0], diag.UnknownNode, "the runs are of %s, and of no node of the model",
			diag.Names(strays)).
			WithFix("%s", spell.Hint(strays[0], words.AllNames(s.Problem), "check that the file goes with this model"))
		return nil, nil, Diagnostics{d}
	}
	if len(strays) > 0 {
		warn(diag.New(paths[0], diag.StrayNode, "the runs of %s are ignored: the model has no such nodes",
			diag.Names(strays)).
			WithFix("%s", spell.Hint(strays[0], words.AllNames(s.Problem), "")))
	}
	runs = byNode(set, place, len(p.Nodes))
	for u, node := range p.Nodes {
		if p.Variance(u) > 0 && slices.ContainsFunc(runs, func(run []float64) bool { return math.IsNaN(run[u]) }) {
			lacking = append(lacking, node.Name)
		}
	}
	if len(lacking) > 0 {
		warn(diag.New(paths[0], diag.MissingValues, "some runs have no value for %s", diag.Names(lacking)).
			WithFix("a missing value counts as the node's mean in the model, so overflows may be missed"))
	}
	return runs, warnings, nil
}

// readHeldOut reads f by the columns that the model's samples statement chooses, if
// it has them.
func (s *Source) readHeldOut(set *samples.Set, f *textfile.File, resource int) error {
	plain := field.Request{Resource: s.Problem.View(resource).ResourceName}
	for r := range s.Problem.ResourceCount() {
		plain.Resources = append(plain.Resources, s.Problem.View(r).ResourceName)
	}
	if resource < len(s.requests) {
		set.Request = s.requests[resource]
		set.Request.Resource, set.Request.Resources = plain.Resource, plain.Resources
		if err := set.Read(f); err == nil || diag.First(err).Code != diag.UnknownField {
			return err
		}
	}
	set.Request = plain
	return set.Read(f)
}
