package field

import "slices"

// One table often holds several resources, in columns that are called after them, such
// as cpu, memory_mean and "sd (memory)". Each is then read for its own resource alone.

// isOf reports whether the title is the name of a resource, or of a statistic of it.
func (t title) isOf(resource string) bool {
	subject := parseTitle(resource).subject()
	return subject != "" && t.subject() == subject
}

// ofOtherResource reports whether a field is called after a resource that is not being read.
func (a *Account) ofOtherResource(x *Field) bool {
	return a.owner != Edges && !x.title.isOf(a.request.Resource) &&
		slices.ContainsFunc(a.request.Resources, x.title.isOf)
}

// further reports whether the file is read for a resource other than the first.
func (a *Account) further() bool { return slices.Index(a.request.Resources, a.request.Resource) > 0 }

// AssignByResource gives Mean or Value, if it is vacant, to the field that is called
// after the resource. A field with the role's usual name comes first for the first resource.
func (a *Account) AssignByResource(role Role) {
	if a.holder[role] >= 0 || a.request.Resource == "" || !a.further() && a.usual(role, "") >= 0 {
		return
	}
	a.Give(role, a.only(func(t title) bool { return t.isOf(a.request.Resource) && !t.has(spreadWords) }))
	a.byResource = a.holder[role] >= 0
}
