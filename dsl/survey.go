package dsl

import (
	"os"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// survey parses every line, and files it under its keyword.
func (c *checker) survey() {
	if !c.ok(checkLines(c.file)) {
		c.blind = true
		return
	}
	if info, err := os.Stat(c.file.Name); err == nil {
		c.reading = append(c.reading, info)
	}
	c.surveyFrom(0)
}

// surveyFrom surveys the last file of the library, which starts at the offset.
func (c *checker) surveyFrom(offset int) {
	end := len(c.file.Text)
	for text := range c.file.Lines(offset) {
		if c.full() || text.Offset >= end {
			return
		}
		l, err := c.parse(text)
		if !c.ok(err) {
			c.salvage(l)
		}
		if l.keyword == "" {
			continue
		}
		earlier, again := c.first[l.keyword]
		switch {
		case !again:
			c.first[l.keyword] = l.tokens[0].Word
		case err == nil && once[l.keyword] != "" && !slices.Contains(perResource, l.keyword):
			c.add(c.repeated(l, earlier))
			continue
		}
		if err == nil {
			c.lines[l.keyword] = append(c.lines[l.keyword], text.Offset)
		}
		if err == nil && l.keyword == "include" {
			c.include(l.at(l.Include))
		}
	}
}

const keepOne = "keep one of the two"

// once holds the statements that a model, or a resource, may have only one of,
// with the fix.
var once = map[string]string{
	"capacity": keepOne, "risk": keepOne, "clusters": keepOne, "distribution": keepOne,
	"confidence": keepOne, "minimize": keepOne, "acyclic": keepOne, "connected": keepOne, "least": keepOne,
	"default": "give the mean and the spread on one line", "samples": "list all the files on one line",
	"resources": "list all the resources on one line",
}

func (c *checker) repeated(l *line, earlier textfile.Word) Diagnostic {
	return c.again(l.tokens[0], l.keyword, earlier).WithFix("%s", once[l.keyword])
}

// again returns the error for something that may be given only once.
func (c *checker) again(t token, what string, earlier textfile.Word) Diagnostic {
	return c.errorf(t, diag.Duplicate, "%s is already given on %s", what, c.lineOf(earlier)).WithFix(keepOne)
}

// salvage notes what a faulty line was meant to declare, so that one mistake
// gives one message.
func (c *checker) salvage(l *line) {
	c.broken[l.keyword] = true
	switch l.keyword {
	case "node":
		if len(l.tokens) > 1 {
			name := textfile.Name(l.tokens[1].value)
			c.faulty[name], c.unsure[name] = true, true
		}
	case "cov", "corr":
		for _, t := range l.tokens[1:] {
			c.unsure[textfile.Name(t.value)] = true
		}
	case "graph", "samples", "runs", "default", "include":
		c.blind = true
	}
}

func (c *checker) each(keyword string, do func(*line)) {
	for _, offset := range c.lines[keyword] {
		if l, err := c.parse(c.file.LineAt(offset)); !c.full() && c.ok(err) {
			do(l)
		}
	}
}

func (c *checker) has(keyword string) bool {
	_, ok := c.first[keyword]
	return ok
}
