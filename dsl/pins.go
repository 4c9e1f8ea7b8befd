package dsl

import (
	"fmt"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// pins reads the pin lines. A node must keep all of its own.
func (c *checker) pins() {
	first := map[int]textfile.Word{}
	c.each("pin", func(l *line) {
		t := l.at(l.Group[0])
		u, sound := c.find(t, false)
		pin := ir.Pin{Node: u}
		for _, captured := range l.Group[1:] {
			at, ok := c.place(l.at(captured))
			if sound = sound && ok; !slices.Contains(pin.Places, at) {
				pin.Places = append(pin.Places, at)
			}
		}
		if !sound {
			return
		}
		if earlier, again := first[u]; again {
			c.warn(c.errorf(t, diag.Duplicate, "node %s is also pinned on line %d, so it may be only where both allow", diag.Quote(t.value), c.file.LineNumber(earlier)).
				WithFix("to allow the machines of either, list them all on one line"))
		} else {
			first[u] = t.Word
		}
		c.problem.Pins = append(c.problem.Pins, pin)
	})
}

// place returns the machine, or the kind of machine, that t names.
func (c *checker) place(t token) (ir.Place, bool) {
	name, ok := c.name(t)
	if !ok {
		return ir.Place{}, false
	}
	if kind, known := c.kinds[name]; known {
		return ir.Place{Kind: kind}, true
	}
	at, ok := c.numbered(name)
	if !ok && !c.broken["machine"] {
		c.add(c.errorf(t, diag.UnknownMachine, "unknown machine %s", diag.Quote(name)).WithFix("%s", c.machineHint(name)))
	}
	return at, ok
}

func (c *checker) machineHint(name string) string {
	if at, ok := c.split(name); ok {
		switch m := c.machines[at.Kind]; m.Count {
		case 0:
			return "machines of this kind are numbered from " + diag.Quote(m.Name+".1")
		case 1:
			return "there is one of this kind, and it is called " + diag.Quote(m.Name)
		default:
			return fmt.Sprintf("those of this kind are %s to %s", diag.Quote(m.Name+".1"), diag.Quote(fmt.Sprint(m.Name, ".", min(m.Count, c.highestNumber()))))
		}
	}
	if _, isNode := c.graph.Find(name); isNode {
		return "this is a node, and a line pins only one: " + usage["pin"]
	}
	if len(c.machines) == 0 {
		return "declare it with a line such as: machine " + spelling(name)
	}
	kinds := make([]string, len(c.machines))
	for k, m := range c.machines {
		kinds[k] = m.Name
	}
	return c.hint(name, kinds, "the kinds of machine are "+listNames(kinds))
}
