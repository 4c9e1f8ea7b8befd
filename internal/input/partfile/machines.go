package partfile

import (
	"math"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// machines turns the names of machines into cluster numbers.
type machines struct {
	*ir.Problem
	// kinds is by key, and clusters by the labels that have been read.
	kinds, clusters map[string]int
}

func newMachines(p *ir.Problem) *machines {
	m := &machines{Problem: p, kinds: map[string]int{}, clusters: map[string]int{}}
	for kind, machine := range p.Machines {
		m.kinds[key(machine.Name)] = kind
	}
	return m
}

// find takes NAME for the only machine of a kind, and NAME.N for any. A number past
// the count is no mistake in a partition, which then breaks a rule.
func (m *machines) find(label string) (ir.Place, bool) {
	if kind, known := m.kinds[label]; known && m.Machines[kind].Count == 1 {
		return ir.Place{Kind: kind, Number: 1}, true
	}
	dot := strings.LastIndexByte(label, '.')
	kind, known := m.kinds[key(label[:max(dot, 0)])]
	number, err := strconv.Atoi(label[dot+1:])
	return ir.Place{Kind: kind, Number: number}, dot > 0 && known && err == nil && number >= 1 &&
		number <= math.MaxInt32/m.Kinds()
}

// machine returns the label of the cluster on the machine in the cell, or "" for none.
func (r *reader) machine(cell textfile.Word) (string, error) {
	m := r.machines
	for _, label := range []string{key(unmarked(cell.Text)), key(cell.Text)} {
		if at, known := m.find(label); known {
			if kind := m.Machines[at.Kind]; r.current && kind.Count > 0 && at.Number > kind.Count {
				return "", r.File.Errorf(cell, diag.UnknownMachine,
					"the model has no machine %q: it has %d of that kind", label, kind.Count).
					WithFix("raise the count and pin the nodes to the machines that stay, " +
						"or remove the rows, so that those nodes count as new")
			}
			m.clusters[label] = m.ClusterOn(at)
			return label, nil
		}
	}
	label := key(cell.Text)
	if kind, known := m.kinds[label]; known {
		return "", r.File.Errorf(cell, diag.UnknownMachine, "%q is a kind of machine, of which there may be several",
			label).
			WithFix("say which one, as in %q", m.MachineName(kind))
	}
	if table.IsMissing(label) || label == "-1" {
		return "", nil
	}
	firsts := make([]string, m.Kinds())
	for kind := range firsts {
		firsts[kind] = m.MachineName(kind)
	}
	return "", r.File.Errorf(cell, diag.UnknownMachine, "the model has no machine %q", label).
		WithFix("%s", spell.Hint(label, firsts,
			"label each cluster with the name of its machine, such as "+diag.Names(firsts)))
}
