package graphfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// An element is an XML element that is being read.
type element struct {
	name   string
	attrs  []xml.Attr
	parent *element
	// at is where its tag starts, and text what it holds, once it has ended.
	at, text textfile.Word
}

func (e *element) attr(name string) string {
	for _, attr := range e.attrs {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

// word returns an attribute's value, placed at the element.
func (e *element) word(name string) textfile.Word {
	return textfile.Word{Text: strings.TrimSpace(e.attr(name)), Offset: e.at.Offset}
}

// is reports whether the element and its nearest ancestors have these names,
// outermost first.
func (e *element) is(path ...string) bool {
	for i := len(path) - 1; i >= 0; i, e = i-1, e.parent {
		if e == nil || e.name != path[i] {
			return false
		}
	}
	return true
}

// walkXML calls start and end for each element in turn. It expands no entities
// but XML's own five, and holds only the elements that are open.
func walkXML(f *textfile.File, roots []string, start, end func(*element) error) error {
	decoder := xml.NewDecoder(strings.NewReader(f.Text))
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var open *element
	var text []byte
	for depth := 0; ; {
		at := textfile.Word{Offset: int(decoder.InputOffset())}
		token, err := decoder.Token()
		switch t := token.(type) {
		case nil:
			return xmlError(f, decoder, err)
		case xml.StartElement:
			if open != nil && open.text.Text == "" {
				open.text.Text = string(bytes.TrimSpace(text))
			}
			open, text = &element{name: t.Name.Local, attrs: t.Attr, parent: open, at: at}, text[:0]
			open.text.Offset = int(decoder.InputOffset())
			if depth++; depth > MaxDepth {
				return f.Errorf(at, diag.TooLarge, "elements are nested past the limit of %d", MaxDepth)
			}
			if depth == 1 && !slices.Contains(roots, open.name) {
				return f.Errorf(at, diag.BadHeader, "the file should start with <%s>, not with the element %q",
					roots[0], open.name)
			}
			err = start(open)
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			open.text.Text = cmp.Or(string(bytes.TrimSpace(text)), open.text.Text)
			err = end(open)
			open, text, depth = open.parent, text[:0], depth-1
		case xml.Directive:
			if bytes.Contains(t, []byte("<!ENTITY")) {
				return f.Errorf(at, diag.Syntax, "the file defines XML entities, which are not expanded").
					WithFix("write their text out")
			}
		}
		if err != nil {
			return err
		}
	}
}

func xmlError(f *textfile.File, decoder *xml.Decoder, err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	return f.Errorf(textfile.Word{Offset: max(int(decoder.InputOffset())-1, 0)}, diag.Syntax,
		"this is not valid XML: %.300s", message)
}
