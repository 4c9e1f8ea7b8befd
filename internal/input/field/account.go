package field

import (
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// An Owner is what the fields of an account describe.
type Owner string

// The owners.
const (
	Nodes Owner = "nodes"
	Edges Owner = "edges"
	Runs  Owner = "runs"
)

// An Account holds the fields of a file's nodes, edges or runs, and the use of each.
type Account struct {
	Fields []*Field
	// MissingMeans is set by a reader that meets a mean such as n/a or null.
	MissingMeans bool

	file    *textfile.File
	request Request
	owner   Owner
	// inOrder is set for columns, which can be chosen by number.
	inOrder bool
	// holder gives the field with each role, or -1.
	holder [Roles]int
	// use says what became of each field. It is "" until that is settled.
	use []string
	// watched lists the fields that were unsettled when the first row came.
	watched []int
	// byResource is set once the mean or the value was found by the resource's name.
	byResource bool
}

// The uses of a field that has no role: by default, and at the user's word.
const (
	Unused  = "not used"
	Ignored = "ignored"
)

// OfAttributes opens an account of attributes.
func OfAttributes(f *textfile.File, request Request, owner Owner, fields []*Field) *Account {
	a := &Account{Fields: fields, file: f, request: request, owner: owner, use: make([]string, len(fields))}
	for role := range a.holder {
		a.holder[role] = -1
	}
	for i, x := range fields {
		if slices.ContainsFunc(request.Ignore,
			func(name string) bool { return name == x.Text || x.Key() != "" && table.Key(name) == x.Key() }) {
			a.use[i] = Ignored
		}
	}
	return a
}

// OfColumns opens an account of a table's columns.
func OfColumns(f *textfile.File, request Request, owner Owner, columns []*Field) *Account {
	a := OfAttributes(f, request, owner, columns)
	a.inOrder = true
	return a
}

// Holder returns the number of the field with a role, or -1.
func (a *Account) Holder(role Role) int { return a.holder[role] }

// Give gives a role to field i, unless i is negative.
func (a *Account) Give(role Role, i int) {
	if i < 0 {
		return
	}
	if a.holder[role] = i; a.use[i] != "" {
		a.use[i] += " and "
	}
	a.use[i] += role.String()
}

// Offer is like [Account.Give], unless some field has the role already.
func (a *Account) Offer(role Role, i int) {
	if a.holder[role] < 0 {
		a.Give(role, i)
	}
}

// Settle records a use of field i that is no role.
func (a *Account) Settle(i int, use string) { a.use[i] = use }

// Used returns the use of field i so far.
func (a *Account) Used(i int) string { return a.use[i] }

// Free reports whether field i has no use yet.
func (a *Account) Free(i int) bool { return a.use[i] == "" }

// Select returns the free fields that pass a test.
func (a *Account) Select(test func(*Field) bool) []int {
	var found []int
	for i, x := range a.Fields {
		if a.Free(i) && test(x) {
			found = append(found, i)
		}
	}
	return found
}

// Find returns the free field with the first of these keys that any has, or -1.
func (a *Account) Find(keys ...string) int {
	for _, key := range keys {
		if found := a.Select(func(x *Field) bool { return x.Key() == key }); found != nil {
			return found[0]
		}
	}
	return -1
}

func (a *Account) names() []string {
	names := make([]string, len(a.Fields))
	for i, x := range a.Fields {
		names[i] = x.Text
	}
	return names
}

// List quotes the names of these fields, or of all if there are none.
func (a *Account) List(fields ...int) string {
	if len(fields) == 0 {
		return diag.Names(a.names())
	}
	return diag.NamesOf(fields, func(i int) string { return a.Fields[i].Text })
}

// Statement returns the statement that reads the file with these names too.
func (a *Account) Statement(more Names) string {
	if a.owner == Runs {
		return a.request.Statement("samples", a.file, more)
	}
	return a.request.Statement("graph", a.file, more)
}

// Ref returns what a statement calls field i: its name or, failing that, its number.
func (a *Account) Ref(i int) string {
	if a.Fields[i].Text == "" {
		return strconv.Itoa(i + 1)
	}
	return a.Fields[i].Text
}

// Lookup finds a name among others. It prefers the exact name to one that differs
// in case or punctuation, and returns -1 if there is neither.
func Lookup(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	key := table.Key(name)
	return slices.IndexFunc(names, func(other string) bool { return key != "" && table.Key(other) == key })
}

// Obey gives each of these roles to the field that the user chose for it, if any.
func (a *Account) Obey(roles ...Role) error {
	names := a.names()
	for _, role := range roles {
		name := a.request.Names[role]
		if name == "" {
			continue
		}
		i := Lookup(names, name)
		if k, err := strconv.Atoi(name); i < 0 && err == nil && a.inOrder && k >= 1 && k <= len(names) {
			i = k - 1
		}
		if i < 0 {
			fix := "they have none at all"
			if len(names) > 0 {
				fix = "they have " + a.List()
			}
			return diag.New(a.file.Name, diag.UnknownField, "the file's %s have no %q to take the %s from",
				a.owner, name, role).
				WithFix("%s", spell.Hint(name, names, fix))
		}
		a.Give(role, i)
	}
	return nil
}

// DoubtIgnored warns of names to ignore that none of a file's accounts has.
func DoubtIgnored(accounts ...*Account) {
	var names []string
	for _, a := range accounts {
		names = append(names, a.names()...)
	}
	a := accounts[0]
	for _, name := range a.request.Ignore {
		if Lookup(names, name) < 0 {
			a.file.Warn(diag.New(a.file.Name, diag.Ignored, "the file has no %q to ignore", name).
				WithFix("%s", spell.Hint(name, names, "")))
		}
	}
}

// Refuse returns an error if the user chose a field for one of these roles, which
// have no meaning in what the file is.
func (r Request) Refuse(f *textfile.File, what string, roles ...Role) error {
	for _, role := range roles {
		if name := r.Names[role]; name != "" {
			return diag.New(f.Name, diag.UnknownField, "%s has no %q to take the %s from", what, name, role).
				WithFix("take %s out of the statement", role)
		}
	}
	return nil
}

// Watch shows the account a row of its table.
func (a *Account) Watch(row []textfile.Word) {
	if a.watched == nil {
		a.watched = append([]int{}, a.Select(func(*Field) bool { return true })...)
	}
	for _, i := range a.watched {
		if i >= len(row) {
			break
		}
		a.Fields[i].Observe(row[i])
	}
}

// CheckDistinct refuses a second field with the name of one that has a role.
func (a *Account) CheckDistinct() error {
	header := make(table.Header, len(a.Fields))
	for i, x := range a.Fields {
		header[i] = x.Word
	}
	return header.CheckDistinct(a.file, a.holder[:]...)
}
