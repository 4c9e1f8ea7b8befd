package partfile

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// maxErrors bounds the report on a partition of some other model.
const maxErrors = 10

var (
	nodeKeys    = []string{"node", "name", "vertex", "task", "nodeid", "id"}
	clusterKeys = []string{"cluster", "partition", "part", "block", "group", "core", "clusterid", "machine"}
)

// A File is a partition as a file gave it.
type File struct {
	// Partition is -1 for the nodes in Missing. Clusters are numbered from 0 with
	// no gaps, in the order of their Labels, or else as their machines tell.
	Partition ir.Partition
	// Labels holds what the file calls each cluster, in ascending order after the
	// problem's own labels. It is nil where the problem has machines, as the labels are
	// then their names.
	Labels []string
	// Missing lists the nodes with no cluster, and Repeated those with more than
	// one row, of which the first counts.
	Missing, Repeated []int
	Warnings          diag.List
}

// Read reads a partition of p's nodes. Errors are a [diag.List].
func Read(path string, p *ir.Problem) (*File, error) {
	f, err := textfile.Open(path)
	if err != nil {
		return nil, diag.From(path, err)
	}
	return parse(f, p, false)
}

// Decode is like [Read], but takes the content from r.
func Decode(name string, r io.Reader, p *ir.Problem) (*File, error) {
	f, err := textfile.Decode(name, r)
	if err != nil {
		return nil, diag.From(name, err)
	}
	return parse(f, p, false)
}

// Current reads today's placement of p's nodes. A node that p lacks is passed over, and
// a machine that it lacks is a mistake.
func Current(f *textfile.File, p *ir.Problem) (*File, error) {
	file, err := parse(f, p, true)
	if err != nil {
		return nil, err
	}
	names := func(nodes []int) string { return diag.Names(words.Names(p, nodes)) }
	if len(file.Missing) == len(p.Nodes) {
		f.Warn(diag.New(f.Name, diag.StrayNode, "the file places none of the nodes %s, so all of them count as new",
			names(file.Missing)).
			WithFix("check that the placement belongs to this model"))
	}
	if len(file.Repeated) > 0 {
		f.Warn(diag.New(f.Name, diag.Duplicate, "the file has several rows for %s; the first counts",
			names(file.Repeated)))
	}
	file.Warnings = f.Warnings
	return file, nil
}

// A reader gathers the cluster label of each node.
type reader struct {
	*table.Scanner
	problem *ir.Problem
	labels  []string
	rows    []int
	// firstLabel settles whether clusters have numbers or names.
	firstLabel string
	// named holds the nodes for each key; see key.
	named map[string][]int
	// machines is nil for a problem without any.
	machines *machines
	// current says that the file is today's placement.
	current bool
}

func parse(f *textfile.File, p *ir.Problem, current bool) (*File, error) {
	n := len(p.Nodes)
	r := &reader{Scanner: table.NewScanner(f), problem: p, labels: make([]string, n), rows: make([]int, n),
		named: make(map[string][]int, n)}
	for u, node := range p.Nodes {
		k := key(node.Name)
		r.named[k] = append(r.named[k], u)
	}
	if r.current = current; len(p.Machines) > 0 {
		r.machines = newMachines(p)
	}
	var err error
	header := r.FindHeader(func(h table.Header) bool {
		return h.Column(nodeKeys...) >= 0 && h.Column(clusterKeys...) >= 0
	})
	switch head := r.Head(); {
	case header != nil:
		err = r.readRows(header, header.Column(nodeKeys...), header.Column(clusterKeys...))
	case isMapping(head):
		err = r.readMapping()
	case len(head) > 0 && len(head[len(head)-1]) == 1 && r.machines != nil:
		err = f.Errorf(f.LineAt(0), diag.BadHeader,
			"the model has machines, and this file does not say which each node is on").
			WithFix("write CSV with the header node,cluster, and a machine's name for each cluster")
	case len(head) > 0 && len(head[len(head)-1]) == 1:
		err = r.readNumbers()
	case len(head) > 0 && len(head[0]) == 2 &&
		(len(r.nodesNamed(head[0][0].Text)) > 0 || current && slices.ContainsFunc(head, r.startsWithNode)):
		err = r.readRows(nil, 0, 1)
	default:
		err = f.Errorf(f.LineAt(0), diag.BadHeader, "this is not a partition file").
			WithFix("write CSV with the header node,cluster, or one cluster number a line")
	}
	if err = cmp.Or(r.Err(), err); err != nil {
		return nil, diag.From(f.Name, err)
	}
	file := r.result()
	file.Warnings = f.Warnings
	return file, nil
}

// key is a name as it is after a trip through a file. The rare names that share
// a key are matched with their rows in order.
func key(name string) string {
	return textfile.Name(strings.TrimSpace(textfile.Tidy(strings.ReplaceAll(name, "\x00", "\ufffd"))))
}

func (r *reader) nodesNamed(name string) []int {
	if nodes := r.named[key(unmarked(name))]; nodes != nil {
		return nodes
	}
	return r.named[key(name)]
}

func (r *reader) startsWithNode(row []textfile.Word) bool {
	return len(row) == 2 && len(r.nodesNamed(row[0].Text)) > 0
}

func (r *reader) readRows(header table.Header, nodeColumn, clusterColumn int) error {
	var mistakes diag.List
	if header != nil {
		if err := header.CheckDistinct(r.File, nodeColumn, clusterColumn); err != nil {
			return err
		}
	}
	for len(mistakes) < maxErrors && r.Next() {
		if r.Repeats(header) {
			continue
		}
		if err := r.CheckWidth(max(len(header), 2)); err != nil {
			return err
		}
		name := r.Cell(nodeColumn)
		nodes := r.nodesNamed(name.Text)
		if nodes == nil {
			if !r.current {
				mistakes = append(mistakes, r.unknown(name))
			}
			continue
		}
		free := slices.IndexFunc(nodes, func(u int) bool { return r.rows[u] == 0 })
		if err := r.place(nodes[max(free, 0)], r.Cell(clusterColumn)); err != nil {
			return err
		}
	}
	if len(mistakes) > 0 {
		return mistakes
	}
	return nil
}

func (r *reader) unknown(name textfile.Word) diag.Diagnostic {
	if slices.ContainsFunc(r.problem.Setups, func(s ir.Setup) bool { return key(s.Name) == key(name.Text) }) {
		return r.File.Errorf(name, diag.UnknownNode, "%q is a set-up, and has no cluster of its own", name.Text).
			WithFix("remove its row: it is copied into each cluster that uses it")
	}
	return r.File.Errorf(name, diag.UnknownNode, "the model has no node %q", name.Text).
		WithFix("%s", spell.Hint(name.Text, words.AllNames(r.problem),
			"check that the partition belongs to this model"))
}

// readNumbers reads METIS's form, in which line u has the cluster of node u.
func (r *reader) readNumbers() error {
	u := 0
	for row := 0; r.Next(); row++ {
		if u == 0 && row < table.MaxTitle && !textfile.IsNumber(r.Row[0].Text) {
			continue
		}
		if u == len(r.labels) {
			return r.File.Errorf(r.Row[0], diag.WrongCount, "the model has %s, but this would be node %d",
				number.Count(u, "node"), u+1).
				WithFix("check that the partition belongs to this model")
		}
		_, err := r.File.Whole(r.Row[0], "a cluster", -1, 1<<31-1)
		if err = cmp.Or(r.CheckWidth(1), err, r.place(u, r.Row[0])); err != nil {
			return err
		}
		u++
	}
	if u == 0 {
		return r.File.Errorf(r.File.LineAt(0), diag.BadHeader, "the file lists no clusters").
			WithFix("write CSV with the header node,cluster, or one cluster number a line")
	}
	if r.current && u < len(r.labels) {
		r.File.Warn(diag.New(r.File.Name, diag.MissingValues,
			"the file places %d of the %d nodes by their order, so the last ones count as new", u, len(r.labels)).
			WithFix("if others are the new ones, write CSV with the header node,cluster"))
	}
	r.doubtOrder()
	return nil
}

// doubtOrder warns if the nodes' names number them, from 0 or 1, in another order
// than the model has them in. A file from another tool would go by those numbers.
func (r *reader) doubtOrder() {
	nodes := r.problem.Nodes
	numbers := make([]int, len(nodes))
	for u, node := range nodes {
		var err error
		if numbers[u], err = strconv.Atoi(node.Name); err != nil {
			return
		}
	}
	first := slices.Min(numbers)
	if first < 0 || first > 1 || slices.Max(numbers) != first+len(nodes)-1 {
		return
	}
	for u, number := range numbers {
		if number != first+u {
			r.File.Warn(diag.New(r.File.Name, diag.StrayNode,
				"the lines go to the nodes in the order of the model, not of their numbers: "+
					"entry %d is taken for node %d, not %d", u+1, number, first+u).
				WithFix("to go by the numbers, write CSV with the header node,cluster"))
			return
		}
	}
}

// place puts node u in the labelled cluster, unless it has had a row before.
func (r *reader) place(u int, cell textfile.Word) error {
	read := r.label
	if r.machines != nil {
		read = r.machine
	}
	label, err := read(cell)
	if r.rows[u]++; r.rows[u] == 1 {
		r.labels[u] = label
	}
	return err
}

func (r *reader) result() *File {
	file := new(File)
	if r.machines == nil {
		file.Partition, file.Labels = Number(r.labels, r.problem.Labels)
	} else {
		r.machines.clusters[""] = -1
		for _, label := range r.labels {
			file.Partition = append(file.Partition, r.machines.clusters[label])
		}
	}
	for u, label := range r.labels {
		if label == "" {
			file.Missing = append(file.Missing, u)
		}
		if r.rows[u] > 1 {
			file.Repeated = append(file.Repeated, u)
		}
	}
	return file
}

// unmarked takes off the apostrophe that [Write] puts before a formula.
func unmarked(name string) string {
	if bare, marked := strings.CutPrefix(name, "'"); marked && formula(bare) {
		return bare
	}
	return name
}
