package textfile

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"sgpc/internal/input/diag"
)

// tidying lists pairs of old and new text: line ends, no-break spaces, and
// characters of no width, among them the byte-order mark.
var tidying = []string{
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n",
	"\u00a0", " ", "\u202f", " ", "\u2007", " ", "\u2009", " ",
	"\ufeff", "", "\u200b", "", "\u2060", "",
}

// Tidy gives text \n line ends and plain spaces, as reading a file does.
func Tidy(text string) string {
	for i := 0; i < len(tidying); i += 2 {
		text = strings.ReplaceAll(text, tidying[i], tidying[i+1])
	}
	return text
}

// Name returns the form in which node names are kept and compared, so that
// names that differ only in Unicode composition are one name.
func Name(text string) string { return norm.NFC.String(text) }

func decode(name, raw string) (*File, error) {
	if strings.HasPrefix(raw, "PK\x03\x04") || strings.HasPrefix(raw, "\xd0\xcf\x11\xe0") {
		return nil, diag.New(name, diag.NotText, "this is a workbook, a document or a zip archive, not text").
			WithFix("save it as CSV or plain text, or unpack it")
	}
	if wide := wideEncoding(raw); wide != nil {
		var err error
		if raw, err = wide.NewDecoder().String(raw); err != nil {
			return nil, unreadable(name, err)
		}
	}
	if strings.Contains(raw, "\x00") {
		return nil, diag.New(name, diag.NotText, "the file is not text: it holds zero bytes").
			WithFix("save it as UTF-8; of compressed files, only gzip is read")
	}
	raw = strings.TrimSuffix(raw, "\x1a") // DOS's end of file
	if utf8.ValidString(raw) {
		return &File{Name: name, Text: Tidy(raw)}, nil
	}
	text, first := fromWindows1252(raw)
	f := &File{Name: name, Text: Tidy(text)}
	f.Warn(f.Errorf(Word{Offset: len(Tidy(text[:first]))}, diag.GuessedEncoding,
		"the file is not UTF-8, so it is read as Windows-1252").
		WithFix("if this line looks wrong, save the file as UTF-8"))
	return f, nil
}

// wideEncoding recognises UTF-32 by its byte-order mark, and UTF-16 by its mark
// or by the zero bytes in its ASCII characters.
func wideEncoding(raw string) encoding.Encoding {
	var zeros [2]int
	head := raw[:min(len(raw), 1024)]
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"), strings.HasPrefix(raw, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case strings.HasPrefix(raw, "\xff\xfe"), zeros[1] > len(head)/8+4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(raw, "\xfe\xff"), zeros[0] > len(head)/8+4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// fromWindows1252 converts the lines that are not UTF-8, since a file that two
// editors touched can hold both. It also returns where the first of them starts.
func fromWindows1252(raw string) (text string, first int) {
	var b strings.Builder
	first = -1
	for line := range strings.Lines(strings.TrimPrefix(raw, "\ufeff")) {
		if utf8.ValidString(line) {
			b.WriteString(line)
			continue
		}
		if first < 0 {
			first = b.Len()
		}
		for mixed := mostlyUTF8(line); line != ""; {
			r, size := utf8.DecodeRuneInString(line)
			if !mixed || size == 1 {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			b.WriteRune(r)
			line = line[size:]
		}
	}
	return b.String(), first
}

// mostlyUTF8 tells UTF-8 with a stray byte from Windows-1252, whose letters form
// a UTF-8 character only by rare chance.
func mostlyUTF8(line string) bool {
	lead := 0
	for _, r := range line {
		if r == utf8.RuneError {
			lead--
		} else if r >= utf8.RuneSelf {
			lead++
		}
	}
	return lead > 0
}
