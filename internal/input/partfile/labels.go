package partfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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

// Extend returns labels for n clusters or more: those given, and then unused ones of
// the same sort, since a file must number all its clusters or name them all. After 3 and
// 7 come 8 and 9, and after core3 and core7 come core8 and core9.
func Extend(labels []string, n int) []string {
	stem, last := "", 0
	used := make(map[string]bool, len(labels))
	for _, label := range labels {
		used[label] = true
	}
	if len(labels) > 0 {
		final := labels[len(labels)-1]
		stem = strings.TrimRight(final, "0123456789")
		if last, _ = strconv.Atoi(final[len(stem):]); stem == final || last >= 1<<30 {
			stem, last = "new", 0
		}
		if textfile.IsNumber(final) {
			stem = ""
		}
	}
	labels = slices.Clip(labels)
	for len(labels) < n {
		last++
		if label := stem + strconv.Itoa(last); !used[label] {
			labels = append(labels, label)
		}
	}
	return labels
}
