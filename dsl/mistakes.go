package dsl

import (
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// synonyms gives the keyword that a newcomer means by some other word.
var synonyms = map[string]string{
	"cores": "clusters", "parts": "clusters", "partitions": "clusters", "machines": "clusters",
	"processors": "clusters", "task": "node", "vertex": "node", "link": "edge", "arc": "edge", "import": "include",
	"epsilon": "risk", "correlation": "corr", "covariance": "cov",
	"host": "machine", "server": "machine", "objective": "minimize", "dag": "acyclic",
	"constraint": "require", "hyperedge": "net", "fixture": "setup", "region": "zone", "contiguous": "connected",
}

func (p *parser) unknownStatement() Diagnostic {
	first := p.line.tokens[0]
	d := p.file.Errorf(first.Word, diag.UnknownStatement, "unknown statement %q", first.value)
	word, _, _ := strings.Cut(strings.ToLower(strings.TrimSuffix(first.value, ":")), "=")
	if p.line.keyword = synonyms[word]; usage[word] != "" {
		p.line.keyword = word
	}
	if word == "machines" && len(p.line.tokens) > 2 {
		p.line.keyword = "machine"
	}
	if p.line.keyword != "" {
		return d.WithFix("write: %s", usage[p.line.keyword])
	}
	p.line.keyword, _ = spell.Nearest(first.value, statements)
	return d.WithFix("%s", spell.Hint(first.value, statements,
		"start a title or a comment with #; the statements are "+strings.Join(statements, ", ")))
}

// isConnective reports whether t is, or holds, a sign that other languages put
// between words.
func isConnective(t token) bool {
	return !t.quoted && (strings.Contains(t.Text, "=") ||
		slices.Contains([]string{"->", "--", "<->", "-", ":"}, t.Text))
}

func isStraySense(t token) bool {
	return !t.quoted && strings.Trim(t.Text, "<>=!") == "" && !slices.Contains(senses, t.Text)
}

func isFor(t token) bool { return !t.quoted && strings.EqualFold(t.Text, "for") }

const forComesLast = `"for" and the name of one resource come last in the line`

func (p *parser) strayConnective(t token, keyword string) Diagnostic {
	return p.file.Errorf(t.Word, diag.Syntax, "unexpected %q", t.value).
		WithFix("separate words with blanks alone: %s", usage[keyword])
}

// explain words a mistake at some place in the line in terms of the statement's form.
func (p *parser) explain(place int) error {
	tokens, form := p.line.tokens, usage[p.line.keyword]
	if i := slices.IndexFunc(tokens, isConnective); i >= 0 && p.line.keyword != "require" {
		return p.strayConnective(tokens[i], p.line.keyword)
	}
	if i := slices.IndexFunc(tokens, isStraySense); i >= 0 && p.line.keyword == "require" {
		place = i
	}
	if i := len(tokens) - 2; i > 0 && isFor(tokens[i]) && !slices.Contains(perResource, p.line.keyword) {
		return p.file.Errorf(tokens[i].Word, diag.Syntax, "%s is not about one resource", p.line.keyword).
			WithFix(`"for" ends only these statements: %s`, strings.Join(perResource, ", "))
	}
	if place >= len(tokens) {
		last := tokens[len(tokens)-1]
		return p.file.Errorf(last.End(), diag.Syntax, "something is missing after %q", last.value).
			WithFix("write: %s", form)
	}
	t := tokens[place]
	expected := slices.DeleteFunc(strings.FieldsFunc(form, needsQuotes), func(word string) bool {
		return word == p.line.keyword || !slices.Contains(keywords, word) || strings.EqualFold(word, t.Text)
	})
	fix := "write: " + form
	switch {
	case p.line.keyword == "require":
		expected = nil
	case place > 2 && isFor(tokens[place-2]) && slices.Contains(perResource, p.line.keyword):
		return p.file.Errorf(t.Word, diag.Syntax, "unexpected %q", t.value).WithFix(forComesLast)
	case place == 2 && !textfile.IsNumber(t.Text) &&
		slices.Contains([]string{"node", "graph", "machine", "include", "current"}, p.line.keyword):
		fix += "; a name with blanks needs double quotes"
	}
	return p.file.Errorf(t.Word, diag.Syntax, "unexpected %q", t.value).
		WithFix("%s", spell.Hint(t.value, expected, fix))
}
