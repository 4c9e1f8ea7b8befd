package dsl

import (
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// survey parses every line, and files it under its keyword.
func (c *checker) survey() {
	if !c.ok(c.file.CheckLines(maxLine)) {
		c.blind = true
		return
	}
	for text := range c.file.Lines(0) {
		if c.full() {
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
	}
}

const keepOne = "keep one of the two"

// once holds the statements that a model, or a resource, may have only one of,
// with the fix.
var once = map[string]string{
	"capacity": keepOne, "risk": keepOne, "clusters": keepOne, "distribution": keepOne,
	"confidence": keepOne, "minimize": keepOne, "acyclic": keepOne,
	"default": "give the mean and the spread on one line", "samples": "list all the files on one line",
	"resources": "list all the resources on one line",
}

func (c *checker) repeated(l *line, earlier textfile.Word) Diagnostic {
	return c.errorf(l.tokens[0], diag.Duplicate, "%s is already given on line %d", l.keyword, c.file.LineNumber(earlier)).
		WithFix("%s", once[l.keyword])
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
	case "graph", "samples", "runs", "default":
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
