package graphfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
)

// A matrix is the header of a Matrix Market file.
type matrix struct {
	file *textfile.File
	// size is the line "ROWS COLUMNS [ENTRIES]".
	size       []textfile.Word
	n, entries int
	// values is how many numbers an entry's value has: 0, 1, or 2 if complex.
	values int
	// A dense matrix lists its values column by column, with no indices. Unless it
	// is general, column j starts at row j+below.
	dense, general bool
	below          int
}

// readMatrixMarket reads a square matrix as a graph. Each stored entry off the
// diagonal is an edge that costs its absolute value: a negative entry couples
// two unknowns as strongly as a positive one.
func readMatrixMarket(f *textfile.File, o Options) (*Graph, error) {
	m := &matrix{file: f}
	if err := cmp.Or(refuseAll(f, o, "Matrix Market"), f.CheckLines(textfile.MaxLine)); err != nil {
		return nil, err
	}
	if err := m.readBanner(); err != nil {
		return nil, err
	}
	if err := m.readSize(); err != nil {
		return nil, err
	}
	// The nodes come last, so that a file that fails costs no more than its size.
	edges := new(Graph)
	if err := m.readEntries(edges); err != nil {
		return nil, err
	}
	g := numbered(m.n)
	g.Edges, g.Directed = edges.Edges, m.general
	return g, nil
}

func (m *matrix) readBanner() error {
	const form = "a Matrix Market file starts with a line such as: %%MatrixMarket matrix coordinate real general"
	var banner []textfile.Word
	for line := range m.file.Lines(0) {
		if line.Offset > signatureBytes {
			break
		}
		if banner = line.Fields(nil); len(banner) > 0 &&
			strings.EqualFold(strings.TrimLeft(banner[0].Text, "%"), "MatrixMarket") {
			break
		}
		banner = nil
	}
	if len(banner) != 5 {
		return badHeader(m.file, banner, form)
	}
	var picked [4]int
	for i, allowed := range [][]string{
		{"matrix"}, {"coordinate", "array"},
		{"pattern", "real", "complex", "integer", "double", "unsigned-integer"},
		{"general", "skew-symmetric", "symmetric", "hermitian"},
	} {
		if picked[i] = slices.Index(allowed, strings.ToLower(banner[i+1].Text)); picked[i] < 0 {
			return m.file.Errorf(banner[i+1], diag.BadHeader, "unexpected %q", banner[i+1].Text).
				WithFix("write %s", strings.Join(allowed, " or "))
		}
	}
	m.dense, m.values, m.general = picked[1] == 1, []int{0, 1, 2, 1, 1, 1}[picked[2]], picked[3] == 0
	m.below = []int{0, 1, 0, 0}[picked[3]]
	m.size = banner
	return nil
}

// readSize takes m.size from the banner on to the line of sizes.
func (m *matrix) readSize() (err error) {
	f := m.file
	for line := range filledLines(f, after(f, m.size[0])) {
		m.size = line.Fields(nil)
		break
	}
	if m.dense && len(m.size) != 2 || !m.dense && len(m.size) != 3 {
		return badHeader(f, m.size,
			"the banner is followed by the line: ROWS COLUMNS ENTRIES, or ROWS COLUMNS for an array")
	}
	if m.n, err = declared(f, m.size[0], "rows", MaxNodes); err != nil {
		return err
	}
	columns, err := declared(f, m.size[1], "columns", MaxNodes)
	switch {
	case err != nil:
	case columns != m.n:
		err = f.Errorf(m.size[1], diag.BadHeader, "the matrix is %d by %d, and only a square one is a graph",
			m.n, columns)
	case !m.dense:
		m.entries, err = declared(f, m.size[2], "entries", MaxEdges)
	case m.general:
		m.entries = m.n * m.n
	default:
		m.entries = m.n*(m.n+1)/2 - m.below*m.n
	}
	return err
}

func (m *matrix) readEntries(g *Graph) error {
	f, count := m.file, 0
	row, column := m.below, 0
	var words []textfile.Word
	for line := range f.Lines(after(f, m.size[0])) {
		if words = line.Fields(words[:0]); len(words) == 0 || isComment(words[0].Text) {
			continue
		}
		if count++; count > m.entries {
			return f.Errorf(words[0], diag.WrongCount, "the header declares %d entries, but this would be entry %d",
				m.entries, count)
		}
		if err := m.readEntry(g, words, row, column); err != nil {
			return err
		}
		if row++; row == m.n {
			if row, column = 0, column+1; !m.general {
				row = column + m.below
			}
		}
	}
	if count < m.entries {
		return f.Errorf(m.size[len(m.size)-1], diag.WrongCount, "the header declares %d entries, but the file lists %d",
			m.entries, count)
	}
	return nil
}

// readEntry reads one line. Row and column are its place if the matrix is dense.
func (m *matrix) readEntry(g *Graph, words []textfile.Word, row, column int) error {
	f, width := m.file, m.values
	if !m.dense {
		width += 2
	}
	if len(words) != width {
		return f.Errorf(words[0], diag.WrongCount, "by the banner an entry has %s, but this has %d",
			number.Count(width, "number"), len(words))
	}
	if !m.dense {
		i, errRow := f.Whole(words[0], "a row", 1, m.n)
		j, errColumn := f.Whole(words[1], "a column", 1, m.n)
		if err := cmp.Or(errRow, errColumn); err != nil {
			return err
		}
		row, column, words = i-1, j-1, words[2:]
	}
	size := float64(1 - min(m.values, 1))
	for _, word := range words {
		x, err := f.Number(word, textfile.LikelyPoint)
		if err != nil {
			return err
		}
		size = math.Hypot(size, x)
	}
	if row != column && (size != 0 || !m.dense) {
		g.Connect(row, column, size)
	}
	return g.CheckSize(f, 0)
}
