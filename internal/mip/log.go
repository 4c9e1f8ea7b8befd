package mip

import (
	"fmt"
	"io"
	"strings"
)

// tailSize is how much of a solver's log is kept.
const tailSize = 16 << 10

// A tail is a writer that remembers the end of a log.
type tail struct {
	kept   []byte
	copyTo io.Writer
}

func (t *tail) Write(b []byte) (int, error) {
	if t.copyTo != nil {
		_, _ = t.copyTo.Write(b) // A log that nobody reads must not stop the solver.
	}
	t.kept = append(t.kept, b...)
	if len(t.kept) > 2*tailSize {
		t.kept = append(t.kept[:0], t.kept[len(t.kept)-tailSize:]...)
	}
	return len(b), nil
}

func (t *tail) String() string { return string(t.kept) }

// lastWords quotes the log's last line, for the end of an error message.
func (t *tail) lastWords() string {
	log := strings.TrimSpace(t.String())
	if log == "" {
		return ""
	}
	return fmt.Sprintf("; its log ends with %.200q", strings.TrimSpace(log[strings.LastIndexByte(log, '\n')+1:]))
}
