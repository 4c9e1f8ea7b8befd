package main

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"unicode"

	"sgpc/internal/atomicfile"
	"sgpc/internal/words"
)

const (
	// standardStream in place of a file name means standard input or output.
	standardStream = "-"
	stdinName      = "<stdin>"
)

// interruptible returns a context that Ctrl-C and its like end. Outside its
// span there is nothing to clean up, so signals simply end the process.
func interruptible() (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // Honour nohup.
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(context.Background(), signals...)
}

func closedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

func isStream(path string) bool { return path == "" || path == standardStream }

// readFrom reads the file at path with one function, or standard input with the other.
func readFrom[T any](c *console, path string, file func(string) (T, error),
	stream func(string, io.Reader) (T, error)) (T, error) {
	if path == standardStream {
		return stream(stdinName, c.stdin)
	}
	return file(path)
}

func displayName(path string) string {
	if path == standardStream {
		return stdinName
	}
	return path
}

// checkOutput fails now if path cannot be written later, or is one of the
// command's other files. Those that the model names are checked as it is loaded.
func (c *console) checkOutput(path string, others ...string) error {
	if isStream(path) || atomicfile.InPlace(path) {
		return nil
	}
	c.outputs = append(c.outputs, path)
	if err := spare(others, path); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

// spare fails if one of the outputs is one of the inputs.
func spare(inputs []string, outputs ...string) error {
	for _, output := range outputs {
		for _, input := range inputs {
			if !isStream(input) && sameFile(output, input) {
				return usagef("writing %s would overwrite %s; choose another name", output, input)
			}
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst != nil || errSecond != nil {
		return filepath.Clean(a) == filepath.Clean(b)
	}
	return os.SameFile(first, second)
}

// write sends what fill writes to standard output, or to a file that appears
// whole or not at all. A name that ends in .gz is compressed.
func (c *console) write(path string, fill func(io.Writer) error) error {
	if isStream(path) {
		c.progress.clear()
		err := fill(c.stdout)
		if failed, ok := errors.AsType[*fs.PathError](err); ok {
			return fmt.Errorf("cannot write to standard output: %w", failed.Err)
		}
		return err
	}
	if isCompressed(path) {
		fill = compressed(fill)
	}
	if atomicfile.InPlace(path) {
		return atomicfile.Write(context.Background(), path, fill)
	}
	ctx, stop := interruptible()
	defer stop()
	return atomicfile.Write(ctx, path, fill)
}

// writeText is like write for text that holds the user's own, which a terminal must not act on.
func (c *console) writeText(path string, fill func(io.Writer) error) error {
	if !isStream(path) || c.width == 0 {
		return c.write(path, fill)
	}
	var text strings.Builder
	if err := fill(&text); err != nil {
		return err
	}
	lines := strings.Split(text.String(), "\n")
	for i, line := range lines {
		lines[i] = words.Visible(line)
	}
	return c.print(strings.Join(lines, "\n"))
}

func isCompressed(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

func compressed(fill func(io.Writer) error) func(io.Writer) error {
	return func(w io.Writer) error {
		buffered := bufio.NewWriterSize(w, 1<<16)
		// Models are repetitive enough for the fastest level to do well.
		zipped, _ := gzip.NewWriterLevel(buffered, gzip.BestSpeed)
		if err := fill(zipped); err != nil {
			return err
		}
		return cmp.Or(zipped.Close(), buffered.Flush())
	}
}

func (c *console) print(text string) error { return c.write(standardStream, contents([]byte(text))) }

func contents(b []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(b)
		return err
	}
}

// shellWord returns a path as a command line must have it.
func shellWord(path string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-./:", r) &&
			r != filepath.Separator
	}
	switch {
	case !strings.ContainsFunc(path, special):
		return path
	case runtime.GOOS == "windows":
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
