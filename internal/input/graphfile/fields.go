package graphfile

import (
	"cmp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// Fields names, for each role, the attribute, column or numbered weight that
// the user chose for it. An empty name leaves the choice to the format.
type Fields = field.Names

// nodeRoles are in the order in which they are applied, so that of several
// spreads the standard deviation counts.
var nodeRoles = []Role{Mean, CV, Var, SD}

// values holds the text that a node or an edge has for each role.
type values [field.Roles]textfile.Word

// set reads a word as the mean or a spread, in the units that its field's name gives.
func (w *Weight) set(a *field.Account, role Role, f *textfile.File, word textfile.Word, mark textfile.Mark) error {
	if table.IsUnmeasured(word.Text) {
		a.MissingMeans = a.MissingMeans || role == Mean && isSet(word)
		return nil
	}
	if role == CV && a.Unit(CV) == field.Percent && !strings.HasSuffix(word.Text, "%") && textfile.IsNumber(word.Text) {
		word.Text += "%"
	}
	err := w.Set(role, f, word, mark)
	if role != Mean {
		w.Spread = a.Convert(role, w.Spread)
	}
	return err
}

// cost reads an edge's cost, which is 1 if the word is empty.
func cost(f *textfile.File, word textfile.Word) (float64, error) {
	if word.Text == "" {
		return 1, nil
	}
	return f.Number(word, textfile.LikelyPoint)
}

// An attributeSet gathers the attributes of nodes or of edges, in the order met.
type attributeSet struct {
	fields []*field.Field
	named  map[string]*field.Field
}

// get returns the attribute of this name, adding it if it is new.
func (s *attributeSet) get(name textfile.Word) *field.Field {
	x := s.named[name.Text]
	if x == nil {
		if s.named == nil {
			s.named = make(map[string]*field.Field)
		}
		x = field.New(name)
		s.fields, s.named[name.Text] = append(s.fields, x), x
	}
	return x
}

// attributes gives roles to the attributes of a format that has both nodes and edges.
type attributes struct {
	file         *textfile.File
	options      Options
	nodes, edges *field.Account
}

func assignAttributes(f *textfile.File, o Options, ofNodes, ofEdges []*field.Field) (*attributes, error) {
	a := &attributes{f, o, field.OfAttributes(f, o.Request, field.Nodes, ofNodes),
		field.OfAttributes(f, o.Request, field.Edges, ofEdges)}
	return a, cmp.Or(o.Refuse(f, "a file that is no table", field.Source, field.Target), a.nodes.Obey(field.Name),
		a.nodes.AssignWeights(), a.edges.Assign(Cost))
}

// name returns the name of the attribute with a role, or "".
func (a *attributes) name(role Role) string {
	account := a.nodes
	if role == Cost {
		account = a.edges
	}
	if i := account.Holder(role); i >= 0 {
		return account.Fields[i].Text
	}
	return ""
}

// weight reads a node's weight.
func (a *attributes) weight(v *values) (w Weight, err error) {
	for _, role := range nodeRoles {
		err = cmp.Or(err, w.set(a.nodes, role, a.file, v[role], textfile.LikelyPoint))
	}
	return w, err
}

// finish names each node by its label, if it has one, and closes the accounts.
func (a *attributes) finish(g *Graph, labels map[int]textfile.Word) error {
	if len(labels) > 0 {
		ids, weights := g.Names, g.Weights
		g.Names, g.Weights, g.index = nil, nil, index{}
		for u, id := range ids {
			if v := g.Node(cmp.Or(labels[u].Text, id)); v < u {
				return a.file.Errorf(cmp.Or(labels[u], labels[v]), diag.Duplicate,
					"nodes %q and %q would both be named %q", ids[v], id, g.Names[v]).
					WithFix("name the nodes by an attribute that tells them apart, or by id")
			}
		}
		g.Weights = weights
	}
	field.DoubtIgnored(a.nodes, a.edges)
	g.noteNodes(a.file, a.options, a.nodes)
	if g.costUnit = a.edges.Unit(Cost); a.options.WeightsOnly {
		return a.nodes.Close()
	}
	return cmp.Or(a.nodes.Close(), a.edges.Close())
}

// noteNodes keeps what a join with another file needs to know of the nodes' fields.
func (g *Graph) noteNodes(f *textfile.File, o Options, a *field.Account) {
	g.weightUnit = cmp.Or(a.Unit(Mean), a.Unit(SD), a.Unit(field.Var))
	g.MissingMeans = a.MissingMeans
	if o.Names[field.Name] != "" {
		return
	}
	for _, i := range a.Select(func(x *field.Field) bool {
		return slices.Contains(nodeKeys, x.Key()) || x.Mentions("name", "id")
	}) {
		if len(g.namings) < maxNamings {
			g.namings = append(g.namings, naming{f, o, a.Ref(i)})
		}
	}
}

// refuseAll is for formats that have no fields to choose from.
func refuseAll(f *textfile.File, o Options, what string) error {
	return o.Refuse(f, what, field.Name, field.Source, field.Target, Mean, SD, Var, CV, Cost)
}

// noteWeights notes which of a format's two weights is the mean.
func (o Options) noteWeights(f *textfile.File, time, memory string) {
	used, unused := time, memory
	if o.wantsMemory() {
		used, unused = memory, time
	}
	field.NoteUse(f, field.Nodes, used, Mean.String())
	field.NoteUse(f, field.Nodes, unused, field.Unused)
}

func (o Options) wantsMemory() bool { return strings.EqualFold(o.Resource, "memory") }

func isOfEdges(use textfile.Use) bool { return use.Of == string(field.Edges) }
