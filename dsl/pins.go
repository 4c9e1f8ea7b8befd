package dsl

import (
	"fmt"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// pin reads a pin line. A node must keep all of its own.
func (c *checker) pin(l *line) {
	t := l.at(l.Group[0])
	nodes := c.nodesOf(t)
	var places []ir.Place
	for _, captured := range l.Group[1:] {
		found := c.places(l.at(captured))
		if places = append(places, found...); len(found) == 0 {
			nodes = nil
		}
	}
	places = distinctPlaces(places)
	var demands []constraint
	for _, u := range nodes {
		switch earlier, again := c.pinned[u]; {
		case !again:
			c.pinned[u] = t.Word
		case !isPattern(t) && !strings.Contains(earlier.Text, "*"): // One may well narrow a pattern.
			c.warn(c.errorf(t, diag.Duplicate, "node %q is also pinned on %s, so it may be only where both allow",
				t.value, c.lineOf(earlier)).
				WithFix("to allow the machines of either, list them all on one line"))
		}
		demands = append(demands, constraint{"pin", len(c.problem.Pins), 0})
		c.problem.Pins = append(c.problem.Pins, ir.Pin{Node: u, Places: places})
	}
	c.constrain(t.Word, demands...)
}

// distinctPlaces removes repeats.
func distinctPlaces(places []ir.Place) []ir.Place {
	seen := make(map[ir.Place]bool, len(places))
	return slices.Clip(slices.DeleteFunc(places, func(at ir.Place) bool {
		again := seen[at]
		seen[at] = true
		return again
	}))
}

// places returns the machine, the kind or the zone that t names, or the machines that
// it matches. It returns none after a mistake.
func (c *checker) places(t token) []ir.Place {
	if isPattern(t) {
		return c.matchPlaces(t)
	}
	name, ok := c.name(t)
	if !ok {
		return nil
	}
	if at, known := c.machineNamed(name); known {
		return []ir.Place{at}
	}
	if z, known := c.zoneNumbers[name]; known {
		return c.problem.Zones[z].Places
	}
	c.unknownMachine(t, name)
	return nil
}

// machineNamed returns the machine, or the kind of machine, of this name.
func (c *checker) machineNamed(name string) (ir.Place, bool) {
	if kind, known := c.kinds[name]; known {
		return ir.Place{Kind: kind}, true
	}
	return c.numbered(name)
}

func (c *checker) isOneMachine(at ir.Place) bool {
	return at.Number > 0 || c.machines[at.Kind].Count == 1
}

func (c *checker) placeName(at ir.Place) string { return placeName(&c.problem, at) }

func placeName(p *ir.Problem, at ir.Place) string {
	if at.Number == 0 {
		return p.Machines[at.Kind].Name
	}
	return p.MachineName(p.ClusterOn(at))
}

// matchPlaces returns the machines that a pattern matches, or else the zones' machines.
func (c *checker) matchPlaces(t token) (places []ir.Place) {
	if c.machineMatcher == nil {
		c.indexMachines()
	}
	found, ok := c.match(t, c.machineMatcher)
	whole := -1 // A kind's own names come before those of its machines.
	for _, i := range found {
		if at := c.matchable[i]; at.Kind != whole {
			if places = append(places, at); at.Number == 0 {
				whole = at.Kind
			}
		}
	}
	if !ok || len(places) > 0 {
		return places
	}
	pieces := strings.Split(textfile.Name(t.value), "*")
	for _, z := range c.problem.Zones {
		if fits(z.Name, pieces) {
			places = append(places, z.Places...)
		}
	}
	if len(places) == 0 && !c.broken["machine"] && !c.broken["zone"] {
		c.add(c.errorf(t, diag.UnknownMachine, "the pattern %q matches no machine", t.value).
			WithFix("%s", c.machineHint(strings.Trim(t.value, "*"))))
	}
	return places
}

// indexMachines lists the names that a pattern may match. A kind of several machines
// also goes by a name with a blank for the number, which only a * can match.
func (c *checker) indexMachines() {
	var names []string
	for kind, m := range c.machines {
		names, c.matchable = append(names, m.Name), append(c.matchable, ir.Place{Kind: kind})
		if m.Count == 1 {
			continue
		}
		names, c.matchable = append(names, m.Name+". "), append(c.matchable, ir.Place{Kind: kind})
		if len(names)+m.Count > 2*maxMesh { // so many are as good as any number
			continue
		}
		for i := range m.Count {
			at := ir.Place{Kind: kind, Number: i + 1}
			names, c.matchable = append(names, c.placeName(at)), append(c.matchable, at)
		}
	}
	c.machineMatcher = newMatcher(names)
}

func (c *checker) unknownMachine(t token, name string) {
	if !c.broken["machine"] && !c.broken["zone"] {
		c.add(c.errorf(t, diag.UnknownMachine, "unknown machine %q", name).
			WithFix("%s", c.machineHint(name)))
	}
}

func (c *checker) machineHint(name string) string {
	if at, ok := c.split(name); ok {
		switch m := c.machines[at.Kind]; m.Count {
		case 0:
			return "machines of this kind are numbered from " + diag.Quote(m.Name+".1")
		case 1:
			return "there is one of this kind, and it is called " + diag.Quote(m.Name)
		default:
			return fmt.Sprintf("those of this kind are %s to %s",
				diag.Quote(m.Name+".1"), diag.Quote(fmt.Sprint(m.Name, ".", min(m.Count, c.highestNumber()))))
		}
	}
	if _, isNode := c.graph.Find(name); isNode && c.line.keyword == "pin" {
		return "this is a node, and a line pins only one: " + usage["pin"]
	}
	if len(c.machines) == 0 {
		return "declare it with a line such as: machine " + spelling(name)
	}
	kinds := make([]string, len(c.machines))
	for k, m := range c.machines {
		kinds[k] = m.Name
	}
	fallback := "the kinds of machine are " + diag.Names(kinds)
	for _, z := range c.problem.Zones {
		kinds = append(kinds, z.Name)
	}
	if zones := kinds[len(c.machines):]; len(zones) > 0 {
		fallback += ", and the zones are " + diag.Names(zones)
	}
	return c.hint(name, kinds, fallback)
}
