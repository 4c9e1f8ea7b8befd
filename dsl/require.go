package dsl

import (
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// A require line has signs and brackets that no blank sets off. Between brackets
// only commas part the words, since a name may hold a minus sign.
var (
	outsideBrackets = regexp.MustCompile(`^(?:[<>=!]+|[-+*(),]|[\d.][\d.,]*(?:[eE][-+]?\d+)?|[^-+*(),<>=!]+)`)
	insideBrackets  = regexp.MustCompile(`^(?:[(),]|[^(),]+)`)
)

// splitRow breaks the words of a require line into its tokens.
func splitRow(words []token) (tokens []token) {
	next := outsideBrackets
	for _, word := range words {
		if word.quoted {
			tokens = append(tokens, word)
			continue
		}
		for rest := word.Word; rest.Text != ""; {
			text := next.FindString(rest.Text)
			switch text {
			case "(":
				next = insideBrackets
			case ")":
				next = outsideBrackets
			}
			tokens = append(tokens, token{Word: textfile.Word{Text: text, Offset: rest.Offset}, value: text})
			rest = rest.From(len(text))
		}
	}
	return tokens
}

var senses = []string{ir.AtMost: "<=", ir.AtLeast: ">=", ir.Equal: "="}

func (c *checker) require(l *line) {
	before := len(c.errors)
	row := ir.Requirement{Sense: ir.Sense(slices.Index(senses, l.Require.Sense.Value)),
		RHS: c.signed(l, l.Require.Bound)}
	for _, term := range l.Require.Terms {
		coefficient := c.signed(l, term.Factor)
		u, known := c.findPlaced(l.at(term.A))
		if term.Function.Value == "on" {
			row.Ons = append(row.Ons, ir.OnTerm{Node: u, Places: c.places(l.at(term.B)), Coefficient: coefficient})
			continue
		}
		v, ok := c.findPlaced(l.at(term.B))
		if known && ok && u == v {
			c.add(c.errorf(l.at(term.B), diag.Duplicate, "cut needs two different nodes"))
		}
		row.Cuts = append(row.Cuts, ir.CutTerm{U: u, V: v, Coefficient: coefficient})
	}
	if len(c.errors) == before {
		c.doubtRow(l, row)
		c.constrain(l.tokens[0].Word, constraint{"require", len(c.problem.Requirements), 0})
		c.problem.Requirements = append(c.problem.Requirements, row)
	}
}

// doubtRow warns of a row that no values of its terms can meet. It is no error, so that
// solving reports it as it does any infeasible model.
func (c *checker) doubtRow(l *line, row ir.Requirement) {
	var low, high float64
	for _, t := range row.Cuts {
		low, high = low+min(t.Coefficient, 0), high+max(t.Coefficient, 0)
	}
	for _, t := range row.Ons {
		low, high = low+min(t.Coefficient, 0), high+max(t.Coefficient, 0)
	}
	if least, most := row.Range(); high < least || low > most {
		c.warn(c.errorf(l.at(l.Require.Bound.Number), diag.Conflict, "no partition can meet this row").
			WithFix("each cut and each on is 0 or 1, so its left side is from %s to %s",
				number.Short(low), number.Short(high)))
	}
}

// signed returns a number with its signs, or 1 with them if there is none.
func (c *checker) signed(l *line, n signedSyntax) float64 {
	x := 1.0
	if given(n.Number) {
		x, _ = c.number(l.at(n.Number))
	}
	for _, sign := range n.Signs {
		if sign.Value == "-" {
			x = 0 - x // which, unlike -x, is never a negative zero
		}
	}
	return x
}

// misfit is [parser.misfit] for a row of so many tokens, which needs a sign between
// each two terms, and a number at its end.
func (r *requireSyntax) misfit(end int) int {
	for i, term := range r.Terms[1:] {
		if len(term.Factor.Signs) == 0 {
			return r.Terms[i].B.Pos.Column + 1
		}
	}
	if !given(r.Bound.Number) {
		return end
	}
	return 0
}

// tidy returns the row in its standard spelling, given that of each token.
func (r *requireSyntax) tidy(words []string) []string {
	word := func(captured capture) string { return words[captured.Pos.Column-1] }
	// signed writes the signs, of which only one between two terms stands alone.
	signed := func(n signedSyntax, joins bool) string {
		var b strings.Builder
		for i, sign := range n.Signs {
			b.WriteString(sign.Value)
			if joins && i == 0 {
				b.WriteByte(' ')
			}
		}
		if given(n.Number) {
			b.WriteString(word(n.Number) + " ")
		}
		return b.String()
	}
	tidy := []string{"require"}
	for i, term := range r.Terms {
		tidy = append(tidy, signed(term.Factor, i > 0)+term.Function.Value+"("+word(term.A)+", "+word(term.B)+")")
	}
	return append(tidy, r.Sense.Value, strings.TrimSpace(signed(r.Bound, false)))
}
