package naming

import (
	"strconv"
	"strings"

	"sgpc/ir"
)

// A family is the rows whose groups have one stem.
type family struct {
	// prefix is the stem and an underscore.
	prefix string
	rows   int
}

// rowNames names the linear rows of m and then its quadratic rows. One that is alone
// in its group is called after it, and any other has its number too.
func rowNames(m *ir.Model, style Style) *Table {
	count := m.Rows.Len() + len(m.Quadratics)
	digits := len(strconv.Itoa(count))
	if style == Fixed {
		table := newTable(count, count*(1+digits))
		for range count {
			table.addNumbered("R")
		}
		return table
	}
	families, bytes := families{m: m, known: map[string]*family{}}, count*digits
	for i := range count {
		f := families.of(i)
		f.rows++
		bytes += len(f.prefix)
	}
	table := newTable(count, bytes)
	for i := range count {
		f := families.of(i)
		if name := f.prefix[:len(f.prefix)-1]; f.rows == 1 && legal(name) && !families.numbers(name, count) {
			table.add(name)
		} else {
			table.addNumbered(f.prefix)
		}
	}
	return table
}

// families remember the latest few groups, since rows come in runs that repeat those.
type families struct {
	m *ir.Model
	// known is by stem.
	known  map[string]*family
	recent [8]struct {
		group string
		*family
	}
	misses int
}

func (fs *families) of(row int) *family {
	var group string
	if linear := fs.m.Rows.Len(); row < linear {
		group = fs.m.Rows.At(row).Group
	} else {
		group = fs.m.Quadratics[row-linear].Name
	}
	for k := range min(fs.misses, len(fs.recent)) {
		if fs.recent[k].group == group {
			return fs.recent[k].family
		}
	}
	f := fs.known[group]
	if f == nil {
		name := stem(group, "r", rowStem)
		if f = fs.known[name]; f == nil {
			f = &family{prefix: name + "_"}
			fs.known[name] = f
		}
	}
	slot := &fs.recent[fs.misses%len(fs.recent)]
	slot.group, slot.family = group, f
	fs.misses++
	return f
}

// numbers reports whether name is what some row may be called by its number.
func (fs *families) numbers(name string, rows int) bool {
	end := strings.LastIndexByte(name, '_') + 1
	row, err := strconv.Atoi(name[end:])
	return err == nil && row >= 1 && row <= rows && fs.of(row-1).prefix == name[:end]
}
