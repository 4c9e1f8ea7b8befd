package report

import (
	"fmt"
	"slices"
	"strings"

	"sgpc/internal/input/textfile"
	"sgpc/internal/words"
)

// A source is what became of the columns of one or more files that were read alike.
type source struct {
	files []string
	uses  string
}

// describeColumns returns a line for each file and what its columns are of. Files that
// follow each other and were read alike, such as those of a pattern, share one.
func describeColumns(columns []textfile.Use) (lines []string) {
	var sources []source
	for len(columns) > 0 {
		file := columns[0].File
		end := slices.IndexFunc(columns, func(c textfile.Use) bool { return c.File != file })
		if end < 0 {
			end = len(columns)
		}
		uses := describeUses(columns[:end])
		if last := len(sources) - 1; last >= 0 && sources[last].uses == uses {
			sources[last].files = append(sources[last].files, file)
		} else {
			sources = append(sources, source{[]string{file}, uses})
		}
		columns = columns[end:]
	}
	for _, s := range sources {
		files := words.Quote(s.files[0])
		if len(s.files) > 1 {
			files += fmt.Sprintf(" and %d more", len(s.files)-1)
		}
		for uses := range strings.Lines(s.uses) {
			lines = append(lines, files+", "+strings.TrimSuffix(uses, "\n"))
		}
	}
	return lines
}

// describeUses returns a line for the nodes, the edges and the runs of one file, as in
// "nodes: task as name; a and b not used".
func describeUses(columns []textfile.Use) string {
	var text strings.Builder
	for _, owned := range groupBy(columns, owner) {
		var clauses []string
		for _, alike := range groupBy(owned, func(c textfile.Use) string { return c.As }) {
			// Several statements may read one file alike.
			var fields []string
			for _, same := range groupBy(alike, func(c textfile.Use) string { return c.Field }) {
				fields = append(fields, same[0].Field)
			}
			switch as := alike[0].As; {
			case as == "ignored" || as == "not used":
				clauses = append(clauses, words.Some(fields)+" "+as)
			case (as == "node" || as == "run") && len(fields) > 2:
				clauses = append(clauses, fmt.Sprintf("%s to %s as %d %ss",
					words.Quote(fields[0]), words.Quote(fields[len(fields)-1]), len(fields), as))
			default:
				clauses = append(clauses, words.Some(fields)+" as "+as)
			}
		}
		fmt.Fprintf(&text, "%s: %s\n", owner(owned[0]), strings.Join(clauses, "; "))
	}
	return text.String()
}

func owner(c textfile.Use) string {
	if c.Resource == "" {
		return c.Of
	}
	return c.Of + " for " + words.Quote(c.Resource)
}

// groupBy returns the columns of each key, in the order in which the keys first come.
func groupBy(columns []textfile.Use, key func(textfile.Use) string) (groups [][]textfile.Use) {
	places := map[string]int{}
	for _, c := range columns {
		if _, seen := places[key(c)]; !seen {
			places[key(c)], groups = len(groups), append(groups, nil)
		}
		groups[places[key(c)]] = append(groups[places[key(c)]], c)
	}
	return groups
}
