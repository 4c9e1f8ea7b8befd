package graphfile

import (
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// Fields names, for each role, the attribute, column or numbered weight that
// the user chose for it. An empty name leaves the choice to the format.
type Fields [roleCount]string

// nodeRoles are in the order in which they are applied, so that of several
// spreads the standard deviation counts.
var nodeRoles = []Role{Mean, CV, Var, SD}

// usualNames are the names that have each role unless the user chose others,
// best first, in the form of [table.Key].
var usualNames = [roleCount][]string{
	Mean: {"mean", "average", "avg", "mu", "weight"},
	SD:   {"sd", "std", "stddev", "stdev", "standarddeviation", "sigma"},
	Var:  {"var", "variance"},
	CV:   {"cv"},
	Cost: {"cost", "weight", "value"},
}

// A choice gives, for each role, an index into the names that a file offers, or -1.
type choice [roleCount]int

// choose matches roles with the names of a file's node and edge fields.
func (fields Fields) choose(f *textfile.File, ofNodes, ofEdges []string) (choice, error) {
	var chosen choice
	for role := range roleCount {
		offered, owner := ofNodes, "nodes"
		if role == Cost {
			offered, owner = ofEdges, "edges"
		}
		name := fields[role]
		if name == "" {
			chosen[role] = fields.usual(role, offered)
			continue
		}
		if chosen[role] = findName(offered, name); chosen[role] >= 0 {
			continue
		}
		fix := "they have none at all"
		if len(offered) > 0 {
			fix = "they have " + diag.Names(len(offered), func(i int) string { return offered[i] })
		}
		return chosen, diag.New(f.Name, diag.UnknownField, "the file's %s have no %s to take the %s from", owner, diag.Quote(name), role).
			WithFix("%s", spell.Hint(name, offered, fix))
	}
	return chosen, nil
}

func (fields Fields) usual(role Role, offered []string) int {
	if role.IsSpread() && fields[SD]+fields[Var]+fields[CV] != "" {
		return -1
	}
	for _, name := range usualNames[role] {
		taken := role != Cost && slices.ContainsFunc(fields[:Cost], func(field string) bool { return strings.EqualFold(field, name) })
		if i := findName(offered, name); i >= 0 && !taken {
			return i
		}
	}
	return -1
}

// findName prefers the exact name to one that differs in case or punctuation.
func findName(offered []string, name string) int {
	if i := slices.Index(offered, name); i >= 0 {
		return i
	}
	key := table.Key(name)
	return slices.IndexFunc(offered, func(other string) bool { return key != "" && table.Key(other) == key })
}

// weight reads a node's weight, given the value of each field. An empty value is none.
func (c choice) weight(f *textfile.File, mark textfile.Mark, value func(field int) textfile.Word) (Weight, error) {
	var w Weight
	for _, role := range nodeRoles {
		if c[role] < 0 {
			continue
		}
		if word := value(c[role]); word.Text != "" {
			if err := w.Set(role, f, word, mark); err != nil {
				return w, err
			}
		}
	}
	return w, nil
}

// cost reads an edge's cost, which is 1 if the word is empty.
func cost(f *textfile.File, word textfile.Word, mark textfile.Mark) (float64, error) {
	if word.Text == "" {
		return 1, nil
	}
	return f.Number(word, mark)
}

// refuse is for formats that have no fields to choose from.
func (fields Fields) refuse(f *textfile.File) error {
	_, err := fields.choose(f, nil, nil)
	return err
}
