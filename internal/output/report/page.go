package report

import (
	"bytes"
	"io"
	"strings"
	"text/tabwriter"
)

// padding is the space between two columns.
const padding = 2

// A page collects aligned text, so that one write tells whether all went well.
type page struct {
	text  bytes.Buffer
	table *tabwriter.Writer
}

func newPage() *page {
	p := new(page)
	p.table = tabwriter.NewWriter(&p.text, 0, 0, padding, ' ', 0)
	return p
}

// row adds a line. Columns line up until the next row without cells.
func (p *page) row(cells ...string) {
	_, _ = io.WriteString(p.table, strings.Join(cells, "\t")+"\n")
}

// fact adds a line of two cells, if it is wanted.
func (p *page) fact(wanted bool, title, text string) {
	if wanted {
		p.row(title, text)
	}
}

func (p *page) writeTo(w io.Writer) error {
	_ = p.table.Flush()
	var trimmed strings.Builder
	for line := range strings.Lines(p.text.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	_, err := io.WriteString(w, trimmed.String())
	return err
}
