package distance

import "slices"

// A level divides the classes into regions. An edge between two regions goes this much further.
type level struct {
	region  []int32
	regions int
	step    float64
}

// levels writes the distance between any two machines as a base, plus the steps of the
// levels that part them. It reports false unless they form a mesh or nested zones.
func (t *Table) levels() (base float64, levels []level, ok bool) {
	if t.mesh.Rows > 0 {
		rows := t.boundaries(t.mesh.Rows, func(class int) int { return class / t.mesh.Columns })
		columns := t.boundaries(t.mesh.Columns, func(class int) int { return class % t.mesh.Columns })
		return 0, append(rows, columns...), true
	}
	if len(t.values) > t.Classes+1 {
		return 0, nil, false
	}
	for i, d := range t.values[1:] {
		zones, nested := t.within(d)
		if !nested {
			return 0, nil, false
		}
		zones.step = d - t.values[i]
		levels = append(levels, zones)
	}
	return t.Least, levels, true
}

// boundaries returns the levels along one axis of a mesh. On a ring, two machines k
// hops apart are parted by 2k of the ways to halve it, and by k if those come in pairs.
func (t *Table) boundaries(length int, position func(class int) int) (levels []level) {
	count, step := length-1, 1.0
	switch {
	case !t.mesh.Torus || length == 1:
	case length%2 == 0:
		count = length / 2
	default:
		count, step = length, 0.5
	}
	for i := range count {
		l := level{make([]int32, t.Classes), 2, step}
		for class := range l.region {
			beyond := position(class) > i
			if t.mesh.Torus {
				beyond = (position(class)+i)%length >= length/2
			}
			if beyond {
				l.region[class] = 1
			}
		}
		levels = append(levels, l)
	}
	return levels
}

// within groups the classes so that two machines share a region just if they are closer
// than d. It reports false if that cannot be done.
func (t *Table) within(d float64) (level, bool) {
	l := level{region: slices.Repeat([]int32{-1}, t.Classes)}
	for a := range int32(t.Classes) {
		for b := range a {
			if t.apart(a, b) < d {
				l.region[a] = l.region[b]
			}
		}
		if l.region[a] < 0 {
			l.region[a] = int32(l.regions)
			l.regions++
		}
		for b := range a + 1 {
			if (a != b || t.several[a]) && (l.region[a] == l.region[b]) != (t.apart(a, b) < d) {
				return level{}, false
			}
		}
	}
	return l, true
}
