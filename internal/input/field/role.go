// Package field decides what the columns and attributes of a file stand for, and
// accounts for every one of them: it is used, it is known to be harmless, or a
// warning names it and the words that would use it.
//
// A reader lists its fields in an [Account], asks it to assign roles, shows it the
// values that it passes over, and closes it.
package field

import (
	"path/filepath"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// A Role is what a field stands for.
type Role uint8

// The roles, in the order in which a statement lists them. SD, Var and CV are
// three ways to give a spread.
const (
	None Role = iota
	Run
	Name
	Source
	Target
	Value
	Mean
	SD
	Var
	CV
	Cost
	// Roles is the length of an array with an entry for each role.
	Roles
)

var keywords = [Roles]string{
	Run: "run", Name: "name", Source: "source", Target: "target", Value: "value",
	Mean: "mean", SD: "sd", Var: "var", CV: "cv", Cost: "cost",
}

// String returns the role's keyword in the model language.
func (r Role) String() string { return keywords[r] }

// RoleOf returns the role with this keyword, or None.
func RoleOf(keyword string) Role { return Role(max(slices.Index(keywords[:], keyword), 0)) }

// IsSpread reports whether r is SD, Var or CV.
func (r Role) IsSpread() bool { return r == SD || r == Var || r == CV }

// Names gives, for each role, the name or the number of a field, or "".
type Names [Roles]string

// A Request is what a statement says about the fields of a file.
type Request struct {
	// Names holds the fields that the user chose. The rest is left to the reader.
	Names Names
	// Ignore lists fields that are to have no role.
	Ignore []string
	// Elsewhere holds the choices of all the statements that read the same file.
	Elsewhere []Names
	// Resource names what the weights are of, and Resources all that the model names.
	// For "memory", an SDF3 actor weighs the size of its state, and a WfCommons task
	// its memory in bytes.
	Resource  string
	Resources []string
	// Step is the time between two samples of a node in seconds, or 0 to find it.
	Step float64
	// Independent says that it does not matter which samples are of one run.
	Independent bool
	// Setups asks for the time of each test suite beyond its cases as a set-up.
	Setups bool
	// Before and After are the statement's words on each side of its fields, as in
	// `graph "a.csv"` and `for memory`. They may be empty.
	Before, After string
}

// Statement returns the statement that reads f as r does, with these names too.
func (r Request) Statement(keyword string, f *textfile.File, more Names) string {
	words := []string{r.Before}
	switch {
	case r.Before != "":
	case f.Name == "" || f.Name == "-":
		words[0] = keyword + ` "FILE"`
	default:
		words[0] = keyword + " " + diag.Quote(filepath.Base(f.Name))
	}
	for role, name := range r.Names {
		if more[role] != "" {
			name = more[role]
		}
		if name != Placeholder && strings.Trim(name, "0123456789") != "" {
			name = diag.Quote(name)
		}
		if name != "" {
			words = append(words, keywords[role], name)
		}
	}
	for _, name := range r.Ignore {
		words = append(words, "ignore", diag.Quote(name))
	}
	return strings.TrimSpace(strings.Join(append(words, r.After), " "))
}

// Placeholder stands in a suggested statement for a name that the user must supply.
const Placeholder = "COLUMN"
