package graphfile

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

var (
	jsonStart = regexp.MustCompile(`(?m)^\s*(\{|\[\s*[\[{])\s*["“]`)
	// These tell the JSON formats apart, in this order.
	jsonWorkflow  = regexp.MustCompile(`["“]workflow["”]\s*:\s*\{\s*["“]`)
	jsonNodes     = regexp.MustCompile(`["“]nodes["”]\s*:\s*\[\s*\{`)
	jsonDurations = regexp.MustCompile(
		`^[^{\[]*(\{\s*["“](\\.|[^"”\\])*["”]\s*:|\[\s*\[\s*["“](\\.|[^"”\\])*["”]\s*,)\s*([\d-]|null|["“]\d)`)
	jsonPrometheus = regexp.MustCompile(
		`"(resultType|errorType)"\s*:\s*"|"metric"\s*:\s*\{[^{]*\}\s*,\s*"values?"\s*:\s*\[`)
	// jsonNested matches a member that no list of durations has.
	jsonNested = regexp.MustCompile(`[^\\]["”]\s*:\s*(\{\s*["“}]|\[\s*[{\]])`)
)

// jsonFormat names the format of a JSON file. One that has none is left to the
// reader of workflows to refuse.
func jsonFormat(f *textfile.File) string {
	switch head := opening(f); {
	case goTestEvent.MatchString(head):
		return "gotest"
	case jsonPrometheus.MatchString(head):
		return "prometheus"
	case strings.Contains(f.Text, "workflow") && jsonWorkflow.MatchString(f.Text):
		return "wfcommons"
	case jsonNodes.MatchString(f.Text):
		return "nodelink"
	case jsonDurations.MatchString(head) && !jsonNested.MatchString(head):
		return "durations"
	}
	return "wfcommons"
}

// A jsonWalker steps through JSON and keeps the place of each value, which
// unmarshalling does not.
type jsonWalker struct {
	*json.Decoder
	source *textfile.File
	// start is the offset of the first bracket, below any title.
	start int
}

func newJSONWalker(f *textfile.File) *jsonWalker {
	start := max(strings.IndexAny(f.Text, "{["), 0)
	return &jsonWalker{json.NewDecoder(strings.NewReader(f.Text[start:])), f, start}
}

// here returns the text from the next token on.
func (w *jsonWalker) here() textfile.Word {
	rest := strings.TrimLeft(w.source.Text[w.start+int(w.InputOffset()):], " \t\n,:")
	return textfile.Word{Text: rest, Offset: len(w.source.Text) - len(rest)}
}

func (w *jsonWalker) invalid(err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return w.source.Errorf(textfile.Word{Offset: w.here().Offset}, diag.Syntax, "this is not valid JSON: %v", err)
}

// value reads the next value: a string without its quotes, "" for null, and
// anything else as it is written.
func (w *jsonWalker) value() (textfile.Word, error) {
	word := textfile.Word{Offset: w.here().Offset}
	var raw json.RawMessage
	if err := w.Decode(&raw); err != nil {
		return word, w.invalid(err)
	}
	switch raw[0] {
	case '"':
		word.Offset++
		return word, w.invalid(json.Unmarshal(raw, &word.Text))
	case '[', '{':
		word.Text = strings.Join(strings.Fields(string(raw)), "")
	case 'n':
	default:
		word.Text = string(raw)
	}
	return word, nil
}

// list calls item before each element of a list, which must read it.
func (w *jsonWalker) list(item func() error) error { return w.within('[', "a list", item) }

// object calls member with each key of an object, and it must read the value.
func (w *jsonWalker) object(member func(key textfile.Word) error) error {
	return w.within('{', "an object", func() error {
		at := w.here().Offset + 1
		token, err := w.Token()
		if err != nil {
			return w.invalid(err)
		}
		key, _ := token.(string) // The decoder allows nothing else here.
		return member(textfile.Word{Text: key, Offset: at})
	})
}

func (w *jsonWalker) within(bracket json.Delim, what string, item func() error) error {
	at := textfile.Word{Offset: w.here().Offset}
	token, err := w.Token()
	if err == nil && token != bracket {
		return w.source.Errorf(at, diag.Syntax, "this should be %s", what)
	}
	for err == nil && w.More() {
		if err := item(); err != nil {
			return err
		}
	}
	if err == nil {
		_, err = w.Token()
	}
	return w.invalid(err)
}

// end refuses anything after the outermost value.
func (w *jsonWalker) end() error {
	if rest := w.here(); rest.Text != "" {
		return w.source.Errorf(textfile.Word{Offset: rest.Offset}, diag.Syntax,
			"this is not valid JSON: there is more after the end")
	}
	return nil
}
