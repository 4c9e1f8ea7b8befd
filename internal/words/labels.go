package words

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sgpc/ir"
)

// Labeller returns what gives a cluster the name of its machine, its label in the
// current placement, or else a number from 1 that is no such label. Beside labels that
// are names it is new1, new2 and so on, since a file cannot mix names with numbers.
func Labeller(p *ir.Problem) func(cluster int) string {
	stem := ""
	if slices.ContainsFunc(p.Labels, func(label string) bool { return strings.Trim(label, "0123456789") != "" }) {
		stem = "new"
	}
	var taken []uint64
	for _, label := range p.Labels {
		if number, err := strconv.ParseUint(strings.TrimPrefix(label, stem), 10, 64); err == nil && number > 0 {
			taken = append(taken, number)
		}
	}
	slices.Sort(taken)
	taken = slices.Compact(taken)
	return func(cluster int) string {
		switch {
		case len(p.Machines) > 0:
			return p.MachineName(cluster)
		case cluster < len(p.Labels):
			return p.Labels[cluster]
		}
		number := uint64(cluster-len(p.Labels)) + 1
		for i := 0; i < len(taken) && taken[i] <= number; i++ {
			number++
		}
		return stem + strconv.FormatUint(number, 10)
	}
}

// Extent returns the words that say how many machines a kind has.
func Extent(m ir.Machine) string {
	switch {
	case m.Mesh.Torus:
		return fmt.Sprint("torus ", m.Mesh.Rows, m.Mesh.Columns)
	case m.Mesh.Rows > 0:
		return fmt.Sprint("mesh ", m.Mesh.Rows, m.Mesh.Columns)
	case m.Count == 0:
		return "count any"
	}
	return fmt.Sprint("count ", m.Count)
}
