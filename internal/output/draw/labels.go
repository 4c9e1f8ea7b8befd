package draw

import (
	"slices"
	"strconv"
	"unicode"
)

// shorten cuts out the middle of a long name, since names tend to differ at their ends.
func shorten(name string, limit int) string {
	runes := []rune(visible(name))
	if len(runes) <= limit {
		return string(runes)
	}
	head := limit / 2
	return string(runes[:head]) + "…" + string(runes[len(runes)-(limit-head-1):])
}

// shortenAll shortens names so that different ones stay different. Those that would
// look alike show the part in which they differ, and failing that get a number.
func shortenAll(names []string, limit int) []string {
	distinct := slices.Compact(slices.Sorted(slices.Values(names)))
	labels, alike := make(map[string]string, len(distinct)), map[string][]string{}
	for _, name := range distinct {
		labels[name] = shorten(name, limit)
		alike[labels[name]] = append(alike[labels[name]], name)
	}
	for _, group := range alike {
		if len(group) == 1 {
			continue
		}
		head, tail := sharedEnds(group)
		for _, name := range group {
			labels[name] = excerpt([]rune(visible(name)), head, tail, limit)
		}
	}

	uses, numbers := map[string]int{}, map[string]int{}
	for _, label := range labels {
		uses[label]++
	}
	for _, name := range distinct {
		label := labels[name]
		for taken := uses[label] > 1 && label != name; taken; taken = uses[labels[name]] > 1 {
			numbers[label]++
			suffix := "#" + strconv.Itoa(numbers[label])
			labels[name] = shorten(name, max(limit-len(suffix), 3)) + suffix
			uses[labels[name]]++
		}
	}
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = labels[name]
	}
	return short
}

// sharedEnds counts the characters with which all the names begin, and end.
func sharedEnds(names []string) (head, tail int) {
	first := []rune(names[0])
	head, tail = len(first), len(first)
	for _, name := range names[1:] {
		other, h, t := []rune(name), 0, 0
		for h < min(head, len(other)) && first[h] == other[h] {
			h++
		}
		for t < min(tail, len(other)) && first[len(first)-1-t] == other[len(other)-1-t] {
			t++
		}
		head, tail = h, t
	}
	return head, tail
}

// excerpt shortens a name to its start and what lies between its head and its tail.
// That is widened to whole words while there is room.
func excerpt(name []rune, head, tail, limit int) string {
	const ellipses, leastStart = 2, 2
	if len(name) <= limit {
		return string(name)
	}
	from, to := head, max(head, len(name)-tail)
	widens := func(i int) bool {
		return i >= 0 && i < len(name) && to-from < limit-ellipses-leastStart &&
			(unicode.IsLetter(name[i]) || unicode.IsDigit(name[i]))
	}
	for widens(to) {
		to++
	}
	for widens(from - 1) {
		from--
	}
	middle := []rune(shorten(string(name[from:to]), limit-ellipses))
	start := min(from, limit-ellipses-len(middle))
	return string(name[:start]) + "…" + string(middle) + "…"
}
