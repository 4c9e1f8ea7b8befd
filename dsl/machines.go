package dsl

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// A machine gathers the lines about one kind of machine.
type machine struct {
	ir.Machine
	// at is its name on the first of them, and given holds their keys.
	at    textfile.Word
	given map[feature]textfile.Word
}

// A feature is one thing that a machine has. Only a capacity has a resource.
type feature struct {
	key      string
	resource int
}

func (m *machine) has(key string, resource int) bool {
	_, ok := m.given[feature{key, resource}]
	return ok
}

func (c *checker) machine(l *line, r *resource) {
	t := l.at(l.Machine.Name)
	name, ok := c.name(t)
	if !ok {
		c.salvage(l)
		return
	}
	if _, known := c.kinds[name]; !known {
		c.kinds[name] = len(c.machines)
		c.machines = append(c.machines, &machine{
			Machine: ir.Machine{Name: strings.Clone(name), Count: 1, Speed: 1,
				Capacities: make([]float64, len(c.resources))},
			at: t.Word, given: map[feature]textfile.Word{},
		})
	}
	for _, option := range l.Machine.Options {
		if m := c.machines[c.kinds[name]]; option.Mesh != nil {
			c.mesh(m, l, option.Mesh)
		} else {
			c.equip(m, l, option, slices.Index(c.resources, r))
		}
	}
}

// maxMesh bounds the machines of a mesh, each of which is told apart from the others.
const maxMesh = 1 << 20

func (c *checker) mesh(m *machine, l *line, s *meshSyntax) {
	key := l.at(s.Key)
	rows, errRows := c.file.Whole(l.at(s.Rows).Word, "the number of rows", 1, maxMesh)
	columns, errColumns := c.file.Whole(l.at(s.Columns).Word, "the number of columns", 1, maxMesh/max(rows, 1))
	if !c.ok(errRows) || !c.ok(errColumns) {
		c.salvage(l)
		return
	}
	mesh := ir.Mesh{Rows: rows, Columns: columns, Torus: s.Key.Value == "torus" || given(s.Torus)}
	c.giveFeature(m, feature{key: "mesh"}, key, mesh != m.Mesh)
	if mesh != m.Mesh && m.Mesh.Rows == 0 {
		c.giveFeature(m, feature{key: "count"}, key, rows*columns != m.Count)
	}
	m.Mesh, m.Count = mesh, rows*columns
}

// equip reads one option of a machine line that is about the given resource. A
// feature may be given again, but only with the same value.
func (c *checker) equip(m *machine, l *line, option machineOption, resource int) {
	f := feature{key: option.Key.Value}
	if given(option.Any) {
		f.key, option.Key, option.Value = "count", option.Any, option.Any
	}
	key, value := l.at(option.Key), l.at(option.Value)
	var changed bool
	switch f.key {
	case "count":
		count := c.count(value)
		m.Count, changed = count, count != m.Count
	case "capacity":
		f.resource = resource
		changed = c.amount(&m.Capacities[resource], value, f.key)
	case "cost":
		changed = c.amount(&m.Cost, value, f.key)
	default:
		if changed = c.amount(&m.Speed, value, f.key); resource > 0 {
			c.add(c.errorf(key, diag.Conflict, "speed divides the weights of the first resource only").
				WithFix(`move it to a machine line without "for"`))
		}
	}
	c.giveFeature(m, f, key, changed)
}

// giveFeature notes where a feature is first given, and refuses to change it later.
func (c *checker) giveFeature(m *machine, f feature, key token, changed bool) {
	switch earlier, again := m.given[f]; {
	case !again:
		m.given[f] = key.Word
	case changed:
		c.add(c.errorf(key, diag.Duplicate, "%s gives machine %q another %s", c.lineOf(earlier), m.Name, f.key).
			WithFix("%s", c.keepOneFeature(f)))
	}
}

func (c *checker) keepOneFeature(f feature) string {
	if f.key == "capacity" && len(c.resources) > 1 {
		return keepOne + `, or end the line in "for" and another resource`
	}
	return keepOne + ", or give the other kind of machine a name of its own"
}

// count reads a number of machines, which is 0 for any.
func (c *checker) count(t token) int {
	if strings.EqualFold(t.Text, "any") {
		return 0
	}
	count, err := c.file.Whole(t.Word, "the count", 1, math.MaxInt32)
	if err != nil {
		c.add(diag.First(err).WithFix(`write a whole number from 1, or "count any" for as many as are needed`))
		return 1
	}
	return count
}

// amount reads a machine's capacity, speed or cost, and reports whether that changed it.
func (c *checker) amount(dst *float64, t token, what string) bool {
	read, subject := c.positive, "the "+what
	if what == "cost" {
		read, subject = c.nonNegative, "the cost of a machine"
	}
	x, ok := read(t, subject)
	if !ok || x == *dst {
		return false
	}
	*dst = x
	return true
}

// settleMachines puts the machines into the problem. Their names label the
// clusters in partition files, so no two may be alike.
func (c *checker) settleMachines() {
	for _, m := range c.machines {
		if at, ok := c.numbered(m.Name); ok {
			c.add(c.file.Errorf(m.at, diag.Duplicate, "%q is already the name of a machine of the kind %q",
				m.Name, c.machines[at.Kind].Name).
				WithFix("choose another name"))
		}
		c.problem.Machines = append(c.problem.Machines, m.Machine)
	}
}

// split reads a name as KIND.NUMBER, whatever the kind's count.
func (c *checker) split(name string) (ir.Place, bool) {
	dot := strings.LastIndexByte(name, '.')
	kind, known := c.kinds[name[:max(dot, 0)]]
	number, _ := strconv.Atoi(name[dot+1:])
	return ir.Place{Kind: kind, Number: number}, known && strconv.Itoa(number) == name[dot+1:]
}

// highestNumber keeps the number of a machine's cluster within 32 bits.
func (c *checker) highestNumber() int { return math.MaxInt32 / max(len(c.machines), 1) }

// numbered returns the machine that is called KIND.NUMBER.
func (c *checker) numbered(name string) (ir.Place, bool) {
	at, ok := c.split(name)
	if !ok || at.Number < 1 || at.Number > c.highestNumber() {
		return at, false
	}
	count := c.machines[at.Kind].Count
	return at, count == 0 || count > 1 && at.Number <= count
}
