package field

import (
	"slices"
	"strings"

	"sgpc/internal/input/diag"
)

var spreads = []Role{SD, Var, CV}

// AssignWeights finds the fields of the mean and the spread: those that the user
// chose, else those with the resource's name or the usual names, else the one whose name says so, as
// cpu_mean does. A spread found in that last way must be of what the mean is of.
func (a *Account) AssignWeights() error {
	if err := a.Obey(Mean, SD, Var, CV); err != nil {
		return err
	}
	a.AssignByResource(Mean)
	a.Offer(Mean, a.usual(Mean, ""))
	a.Offer(Mean, a.only(func(t title) bool {
		return t.has(roleWords[Mean]) && !t.has(spreadWords) || t.without(fillers) == "weight"
	}))
	subject := ""
	if a.holder[Mean] >= 0 {
		subject = a.Fields[a.holder[Mean]].title.subject()
	}
	// A spread that does not say what it is of may be another resource's.
	subjects := []string{subject, ""}
	if a.byResource && len(a.request.Resources) > 1 || a.further() && subject != "" && a.usual(Mean, "") >= 0 {
		subjects = subjects[:1]
	} else if !a.hasSpread() {
		for _, role := range spreads {
			a.Give(role, a.usual(role, subject))
		}
	}
	for _, of := range subjects {
		for _, role := range spreads {
			if !a.hasSpread() {
				a.Give(role, a.only(func(t title) bool { return t.has(roleWords[role]) && t.subject() == of }))
			}
		}
	}
	return a.checkSpreadUnits()
}

// Assign finds the field of the cost or of the value: the one that the user chose,
// else the one with a usual name, to which a unit may be added.
func (a *Account) Assign(role Role) error {
	if err := a.Obey(role); err != nil || a.holder[role] >= 0 {
		return err
	}
	a.Give(role, a.usual(role, ""))
	for _, name := range usualNames[role] {
		a.Offer(role, a.only(func(t title) bool { return t.without(fillers) == name || t.isWithUnit(name) }))
	}
	return nil
}

// isWithUnit reports whether the title is a name and a unit run together, as "timems" is.
func (t title) isWithUnit(name string) bool {
	unit, ok := strings.CutPrefix(t.key, name)
	return ok && unitOf(unit).Known()
}

func (a *Account) hasSpread() bool {
	return slices.ContainsFunc(spreads, func(role Role) bool { return a.holder[role] >= 0 })
}

// usual returns the free field with the best of a role's usual names, or -1. Of
// "sd (cpu)" and "sd (memory)" it prefers the one with this subject.
func (a *Account) usual(role Role, subject string) int {
	for _, name := range usualNames[role] {
		if found := a.Select(func(x *Field) bool { return x.Key() == name && !a.ofOtherResource(x) }); found != nil {
			return found[max(slices.IndexFunc(found,
				func(i int) bool { return a.Fields[i].title.subject() == subject }), 0)]
		}
	}
	return -1
}

// only returns the free field that passes a test and holds no text, or -1 unless
// there is just one.
func (a *Account) only(test func(title) bool) int {
	found := a.Select(func(x *Field) bool {
		return (x.Numeric() || x.values == 0 && !x.DeclaredText) && test(x.title) && !a.ofOtherResource(x)
	})
	if len(found) != 1 {
		return -1
	}
	return found[0]
}

// Unit returns the unit in the name of the field with a role.
func (a *Account) Unit(role Role) Unit {
	if a.holder[role] < 0 {
		return Unit{}
	}
	return a.Fields[a.holder[role]].title.unit
}

func (a *Account) checkSpreadUnits() error {
	for _, role := range []Role{SD, Var} {
		mean, spread := a.Unit(Mean), a.Unit(role)
		switch {
		case spread == Percent && mean != Percent:
			x := a.Fields[a.holder[role]]
			return a.file.Errorf(x.Word, diag.Inconsistent, "the %s is in %%, and the mean is not", role).
				WithFix("for an sd that is a share of the mean, call it cv (%%); otherwise give both the same unit")
		case mean.Clashes(spread) && mean.dimension != spread.dimension:
			return a.file.Errorf(a.Fields[a.holder[role]].Word, diag.Inconsistent,
				"the %s is in %s, but the mean is in %s", role, spread, mean).
				WithFix("give both the same unit")
		}
	}
	return nil
}

// Convert takes an sd or a variance into the unit of the mean.
func (a *Account) Convert(role Role, x float64) float64 {
	mean, spread := a.Unit(Mean), a.Unit(role)
	switch {
	case !mean.Clashes(spread):
	case role == SD:
		return x * spread.size / mean.size
	case role == Var:
		return x * spread.size * spread.size / (mean.size * mean.size)
	}
	return x
}
