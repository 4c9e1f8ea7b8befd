package graphfile

// An index numbers names in the order in which they are added. Large graphs
// mostly have small whole numbers for names, and a slice finds those several
// times faster than a map.
type index struct {
	size int
	// byValue holds one more than the number of each such name, or 0.
	byValue []int32
	byName  map[string]int
}

func (x *index) add(name string) {
	if value, ok := smallNumber(name); ok {
		x.byValue = append(x.byValue, make([]int32, max(value+1-len(x.byValue), 0))...)
		x.byValue[value] = int32(x.size + 1)
	} else {
		if x.byName == nil {
			x.byName = make(map[string]int)
		}
		x.byName[name] = x.size
	}
	x.size++
}

func (x *index) find(name string) (int, bool) {
	value, ok := smallNumber(name)
	switch {
	case !ok:
		u, ok := x.byName[name]
		return u, ok
	case value >= len(x.byValue) || x.byValue[value] == 0:
		return 0, false
	}
	return int(x.byValue[value]) - 1, true
}

// smallNumber reads up to seven digits with no leading zero.
func smallNumber(name string) (value int, ok bool) {
	if name == "" || len(name) > 7 || name[0] == '0' && name != "0" {
		return 0, false
	}
	for i := range len(name) {
		if name[i] < '0' || name[i] > '9' {
			return 0, false
		}
		value = 10*value + int(name[i]-'0')
	}
	return value, true
}
