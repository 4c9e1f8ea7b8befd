package field

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// Close warns of each field that may have been meant to count and does not, and
// records in the file what became of them all.
func (a *Account) Close() error {
	if err := a.checkUnitFields(); err != nil {
		return err
	}
	if a.inOrder {
		DoubtIgnored(a)
	}
	main := map[Owner]Role{Nodes: Mean, Edges: Cost, Runs: Value}[a.owner]
	if a.holder[main] < 0 {
		a.warnVacant(main)
	} else {
		a.warnSpreads()
		a.warnRivals(main)
	}
	for i, x := range a.Fields {
		use := cmp.Or(a.use[i], Unused)
		if role := RoleOf(use); (role == SD || role == Var) && a.Unit(Mean).Clashes(a.Unit(role)) {
			use += fmt.Sprintf(", converted to %s", a.Unit(Mean))
		}
		NoteUse(a.file, a.owner, x.Text, use)
	}
	return nil
}

// NoteUse records what became of a field. Where a format fixes the meaning of its fields
// there is no account to keep, and its reader calls this.
func NoteUse(f *textfile.File, of Owner, name, as string) {
	f.Uses = append(f.Uses, textfile.Use{File: f.Name, Of: string(of), Field: name, As: as})
}

// checkUnitFields refuses numbers whose unit changes from row to row.
func (a *Account) checkUnitFields() error {
	for _, i := range a.Select(func(x *Field) bool { return x.isUnit && x.Varies() }) {
		x := a.Fields[i]
		known := unitOf(x.first.Text).Known() || unitOf(x.other.Text).Known()
		if !known && a.file.Saturated() {
			continue
		}
		d := a.file.Errorf(x.other, diag.Inconsistent, "the unit is %q here, but %q before",
			x.other.Text, x.first.Text).
			WithFix("convert the numbers to one unit, which is that of the capacity for weights; "+
				"if these are no such units, write: %s", a.ignoring(i))
		if known {
			return d
		}
		a.file.Warn(d)
	}
	return nil
}

// quantities returns the free fields whose numbers could be weights or costs.
func (a *Account) quantities() []int {
	return a.Select(func(x *Field) bool {
		return x.Numeric() && !x.Harmless && !x.Identifies() && !slices.Contains(coordinates, x.Key()) &&
			!a.UsedElsewhere(x)
	})
}

// UsedElsewhere reports whether the field is another resource's, or another statement
// takes it from the same file.
func (a *Account) UsedElsewhere(x *Field) bool {
	return a.ofOtherResource(x) || slices.ContainsFunc(a.request.Elsewhere, func(names Names) bool {
		if a.owner == Edges {
			return Lookup(names[Cost:], x.Text) >= 0
		}
		return Lookup(names[:Cost], x.Text) >= 0
	})
}

// Doubt warns that these fields are not used.
func (a *Account) Doubt(fields []int, consequence, fix string) {
	if len(fields) == 0 {
		return
	}
	verb := "is"
	if len(fields) > 1 {
		verb = "are"
	}
	a.file.Warn(a.file.Errorf(a.Fields[fields[0]].Word, diag.Ignored, "%s %s not used%s",
		a.List(fields...), verb, consequence).WithFix("%s", fix))
	for _, i := range fields {
		a.use[i] = Unused
	}
}

// warnVacant names the numbers that could fill a role that nothing fills.
func (a *Account) warnVacant(role Role) {
	found := a.quantities()
	if found == nil || role == Value {
		return
	}
	noun := "attribute"
	if a.inOrder {
		noun = "column"
	}
	consequence := fmt.Sprintf(": no %s is called cost or weight, so every edge costs 1", noun)
	if role == Mean {
		consequence = fmt.Sprintf(": no %s is called mean, so the file gives the nodes no weight", noun)
	}
	best := found[max(slices.IndexFunc(found, func(i int) bool {
		return a.Fields[i].title.has(measureNames) && !a.Fields[i].title.has(spreadWords)
	}), 0)]
	if role == Mean && a.Fields[best].title.has(spreadWords) && !a.hasSpread() {
		role = SD
	}
	a.Doubt(found, consequence, a.toUse(role, best))
}

// warnSpreads names the fields that look like a spread, if the nodes have none.
func (a *Account) warnSpreads() {
	if a.owner != Nodes || a.hasSpread() {
		return
	}
	// The spread of another field is not that of the mean.
	subjects := make(map[string]bool)
	for i, x := range a.Fields {
		if i != a.holder[Mean] && x.Numeric() && !x.title.has(spreadWords) {
			subjects[x.title.subject()] = true
		}
	}
	found := slices.DeleteFunc(a.quantities(), func(i int) bool {
		return !a.Fields[i].title.has(spreadWords) || subjects[a.Fields[i].title.subject()]
	})
	if len(found) == 0 {
		return
	}
	role, x := SD, a.Fields[found[0]]
	if x.title.has(roleWords[Var]) {
		role = Var
	} else if x.title.has([]string{"cv", "rsd"}) {
		role = CV
	}
	a.Doubt(found, ", so the file gives the weights no spread",
		fmt.Sprintf("if %s is the %s of a single run, write: %s", diag.Quote(x.Text), role, a.using(role, found[0])))
}

// warnRivals names the other numbers beside one that was not chosen by the user.
func (a *Account) warnRivals(role Role) {
	if a.request.Names[role] != "" || a.byResource {
		return
	}
	found := slices.DeleteFunc(a.quantities(), func(i int) bool {
		x := a.Fields[i]
		constant := x.values > 1 && !x.Varies() && (a.owner != Nodes || a.hasSpread())
		return constant || x.title.is(asides) || strings.HasSuffix(x.Key(), "min") || percentile.MatchString(x.Key())
	})
	if len(found) == 0 {
		return
	}
	consequence := fmt.Sprintf(": the %s is taken from %s", role, a.List(a.holder[role]))
	fix := fmt.Sprintf("if that is right, write: %s; for the other, write %s %s", a.using(role, a.holder[role]), role,
		a.List(found[0]))
	if a.owner == Nodes && !a.hasSpread() {
		consequence += ", with no spread"
		fix = fmt.Sprintf("if %s is the sd, write: %s; if it is of no use, write ignore %[1]s instead",
			a.List(found[0]), a.using(SD, found[0]))
	}
	a.Doubt(found, consequence, fix)
}

func (a *Account) toUse(role Role, i int) string {
	return fmt.Sprintf("to take the %s from %s, write: %s", role, a.List(i), a.using(role, i))
}

// using returns the statement that gives a role to field i.
func (a *Account) using(role Role, i int) string {
	var more Names
	more[role] = a.Ref(i)
	return a.Statement(more)
}

// ignoring returns the statement that gives field i no role.
func (a *Account) ignoring(i int) string {
	with := *a
	with.request.Ignore = append(slices.Clone(a.request.Ignore), a.Fields[i].Text)
	return with.Statement(Names{})
}
