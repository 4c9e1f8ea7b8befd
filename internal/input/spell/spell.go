// Package spell finds the word that a user probably meant.
package spell

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// longest bounds the words compared, since comparing takes quadratic time.
const longest = 1000

// Nearest returns the candidate closest to word, ignoring case, or false when
// none is close. Of several that are equally close it returns the first.
func Nearest(word string, candidates []string) (string, bool) {
	if len(word) > longest {
		return "", false
	}
	word = strings.ToLower(word)
	length := utf8.RuneCountInString(word)
	best, bound := -1, min((length+1)/3, 4)+1
	for i, candidate := range candidates {
		if gap := utf8.RuneCountInString(candidate) - length; max(gap, -gap) >= bound {
			continue
		}
		if d := distance(word, strings.ToLower(candidate)); d < bound {
			best, bound = i, d
		}
	}
	if best < 0 {
		return "", false
	}
	return candidates[best], true
}

// Hint asks "did you mean ...?" when a candidate is close, and otherwise
// returns the fallback.
func Hint(word string, candidates []string, fallback string) string {
	if nearest, ok := Nearest(word, candidates); ok {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return fallback
}

// distance counts edits. Two swapped letters are one edit.
func distance(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && len(a) == len(b) &&
		slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return d
}
