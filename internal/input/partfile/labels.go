package partfile

import (
	"cmp"
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// Number makes a partition of each node's label, with -1 for an empty one, and returns
// the label of each cluster. Those that are taken keep their numbers. The others follow,
// shorter first, which puts 9 before 10, and core9 before core10.
func Number(ofNodes, taken []string) (part ir.Partition, labels []string) {
	numbers := map[string]int{"": -1}
	for c, label := range taken {
		numbers[label] = c
	}
	others := slices.DeleteFunc(slices.Clone(ofNodes), func(label string) bool {
		_, known := numbers[label]
		return known
	})
	slices.SortFunc(others, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	labels = slices.Concat(taken, slices.Compact(others))
	for c, label := range labels {
		numbers[label] = c
	}
	for _, label := range ofNodes {
		part = append(part, numbers[label])
	}
	return part, labels
}

// CheckAlike refuses a label that is a number where the first is a name, or the reverse.
func CheckAlike(f *textfile.File, label textfile.Word, first string) error {
	if textfile.IsNumber(label.Text) == textfile.IsNumber(first) {
		return nil
	}
	return f.Errorf(label, diag.BadNumber, "of the clusters %q and %q, only one is a number", first, label.Text).
		WithFix("number all the clusters, or name them all")
}

// label returns a cluster's label, or "" for none. Numbers are compared by value, and
// -1, like an empty cell, is no cluster.
func (r *reader) label(cell textfile.Word) (string, error) {
	if cell.Text = textfile.Name(cell.Text); cell.Text == "" || table.IsMissing(cell.Text) {
		return "", nil
	}
	r.firstLabel = cmp.Or(r.firstLabel, cell.Text)
	if !textfile.NotFinite(cell.Text) {
		if err := CheckAlike(r.File, cell, r.firstLabel); err != nil || !textfile.IsNumber(cell.Text) {
			return cell.Text, err
		}
	}
	number, err := r.File.Whole(cell, "a cluster", -1, 1<<31-1)
	if err != nil || number < 0 {
		return "", err
	}
	return strconv.Itoa(number), nil
}
