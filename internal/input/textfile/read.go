// Package textfile reads text as people save it: compressed or not, in any
// common encoding, with any line ends, and with numbers in any common spelling.
// Every reader of users' files starts here.
package textfile

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"sgpc/internal/input/diag"
)

// The limits on a file's text.
const (
	// MaxSize is the largest file in bytes, after decompression.
	MaxSize = 256 << 20
	// MaxLine is the longest line in bytes, in formats that go by lines.
	MaxLine = 16 << 20
	// A compressed file may grow to maxRatio times its size, or to anyRatio bytes.
	maxRatio = 100
	anyRatio = 4 << 20
)

// Open reads the file at path.
func Open(path string) (*File, error) {
	r, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, missing(path)
	}
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = r.Close() }()
	var size int64
	if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	if size > MaxSize {
		return nil, tooLarge(path)
	}
	return read(path, r, size)
}

// Decode reads a file from r. The name is used in messages.
func Decode(name string, r io.Reader) (*File, error) { return read(name, r, 0) }

func read(name string, r io.Reader, expected int64) (*File, error) {
	raw, err := slurp(name, r, expected)
	if err == nil && strings.HasPrefix(raw, "\x1f\x8b") {
		raw, err = gunzip(name, raw)
	}
	if err != nil {
		return nil, err
	}
	return decode(name, raw)
}

// Ext returns the extension of a file's name in lower case, looking past ".gz".
func Ext(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// slurp reads in pieces, so that an endless stream costs MaxSize and no more. The
// bytes that are expected make one piece, which needs no joining.
func slurp(name string, r io.Reader, expected int64) (string, error) {
	const usualPiece = 32 << 10
	buffer := make([]byte, usualPiece)
	var pieces []string
	for size, room := int64(0), expected+usualPiece; size <= MaxSize; room = usualPiece {
		var piece strings.Builder
		piece.Grow(int(room))
		n, err := io.CopyBuffer(&piece, io.LimitReader(r, room), buffer)
		if err != nil {
			return "", unreadable(name, err)
		}
		if pieces, size = append(pieces, piece.String()), size+n; n < room && size <= MaxSize {
			return strings.Join(pieces, ""), nil
		}
	}
	return "", tooLarge(name)
}

func gunzip(name, packed string) (string, error) {
	limit := min(max(maxRatio*int64(len(packed)), anyRatio), MaxSize)
	r, err := gzip.NewReader(strings.NewReader(packed))
	if err != nil {
		return "", unreadable(name, err)
	}
	bounded := &io.LimitedReader{R: r, N: limit + 1}
	raw, err := slurp(name, bounded, 0)
	if err == nil && bounded.N == 0 {
		return "", diag.New(name, diag.TooLarge, "the file unpacks to over %d times its size", maxRatio).
			WithFix("if it is what it should be, unpack it first")
	}
	return raw, err
}

func tooLarge(name string) error {
	return diag.New(name, diag.TooLarge, "the file holds more than the limit of %d MB", MaxSize>>20)
}

func unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return diag.New(name, diag.Unreadable, "cannot read the file: it is cut short")
	}
	return diag.New(name, diag.Unreadable, "cannot read the file: %v", err)
}
