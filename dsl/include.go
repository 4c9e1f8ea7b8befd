package dsl

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// maxIncludes bounds the files that a model reads in place, repeats counted.
const maxIncludes = 1000

// A library holds the model and the files that it includes. Their texts follow each
// other in one [textfile.File], so that an offset tells any word of any of them.
type library struct {
	parts []part
	text  strings.Builder
	// reading holds the files whose include lines lead to the line at hand.
	reading []os.FileInfo
	// included holds all that have been included so far.
	included []os.FileInfo
}

// A part is one file of a library, and where its text starts in the whole.
type part struct {
	name         string
	offset, line int
}

// partAt returns the part that holds a word.
func (b *library) partAt(w textfile.Word) part {
	after, _ := slices.BinarySearchFunc(b.parts, w.Offset+1, func(p part, offset int) int { return p.offset - offset })
	return b.parts[after-1]
}

// include surveys the lines of another model.
func (c *checker) include(t token) {
	path := c.resolve(t.value)
	f, ok := c.open(t, path)
	if ok {
		info, _ := os.Stat(path) // if it fails, the limit on includes ends a cycle
		if ok = c.mayInclude(t, f, info); ok {
			if among(c.included, info) {
				c.warnings = append(c.warnings, diag.AsWarning(c.errorf(t, diag.Duplicate,
					"%s is included again, so its edges and nets count twice", f.Name).WithFix("include it once")))
			}
			c.reading, c.included = append(c.reading, info), append(c.included, info)
			c.surveyFrom(c.appendPart(f))
			c.reading = c.reading[:len(c.reading)-1]
		}
	}
	if !ok {
		for _, keyword := range statements { // The file may have had any of them.
			c.salvage(&line{keyword: keyword, tokens: []token{t}})
		}
	}
}

func among(files []os.FileInfo, file os.FileInfo) bool {
	return slices.ContainsFunc(files, func(other os.FileInfo) bool { return os.SameFile(other, file) })
}

func (c *checker) mayInclude(t token, f *textfile.File, info os.FileInfo) bool {
	switch {
	case among(c.reading, info):
		c.add(c.errorf(t, diag.Conflict, "the include lines form a cycle: %s is already being read", f.Name).
			WithFix("remove this line, or move what both files need into a third"))
	case len(c.parts) > maxIncludes || len(c.file.Text)+len(f.Text) > textfile.MaxSize:
		c.add(c.errorf(t, diag.TooLarge, "a model may include at most %d files, of %d MB in all",
			maxIncludes, textfile.MaxSize>>20))
	case !isModel(f):
		c.add(c.errorf(t, diag.UnknownFormat, "%s is not a model", f.Name).
			WithFix("for a graph file, write: graph %s", quote(t.value)))
	default:
		return c.ok(checkLines(f))
	}
	return false
}

// appendPart adds a file to the text, and returns where it starts.
func (c *checker) appendPart(f *textfile.File) int {
	if len(c.parts) == 1 {
		c.text.WriteString(c.file.Text)
	}
	last := c.parts[len(c.parts)-1]
	c.text.WriteByte('\n')
	added := part{f.Name, c.text.Len(), last.line + strings.Count(c.text.String()[last.offset:], "\n")}
	c.text.WriteString(f.Text)
	c.file.Text, c.parts = c.text.String(), append(c.parts, added)
	c.warnings = append(c.warnings, f.Warnings...)
	return added.offset
}

// locate returns the file and the line that a word is on.
func (c *checker) locate(w textfile.Word) (file string, line int) {
	p := c.partAt(w)
	return p.name, c.file.LineNumber(w) - p.line + 1
}

// lineOf names the line of a word in a message.
func (c *checker) lineOf(w textfile.Word) string {
	file, line := c.locate(w)
	if len(c.parts) == 1 {
		return fmt.Sprint("line ", line)
	}
	return fmt.Sprint("line ", line, " of ", file)
}

// relocate moves diagnostics from the lines of the whole text to those of its parts.
func (b *library) relocate(list Diagnostics) {
	for i, d := range list {
		if d.File == b.parts[0].name && d.Line > 0 {
			after, _ := slices.BinarySearchFunc(b.parts, d.Line+1, func(p part, line int) int { return p.line - line })
			list[i].File, list[i].Line = b.parts[after-1].name, d.Line-b.parts[after-1].line+1
		}
	}
}
