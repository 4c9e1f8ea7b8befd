package dsl

import (
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// zones reads the zone lines. A later line with the same name adds to the zone.
func (c *checker) zones() {
	var zones []ir.Zone
	var at []textfile.Word
	numbers := map[string]int{}
	// holder has the zone of each place that is listed, and some a place of each kind.
	holder, some := map[ir.Place]int{}, map[int][]ir.Place{}
	c.each("zone", func(l *line) {
		name, ok := c.name(l.at(l.Group[0]))
		if !ok {
			c.salvage(l)
			return
		}
		z, known := numbers[name]
		if !known {
			z, numbers[name] = len(zones), len(zones)
			zones, at = append(zones, ir.Zone{Name: strings.Clone(name)}), append(at, l.at(l.Group[0]).Word)
		}
		for _, captured := range l.Group[1:] {
			for _, place := range c.places(l.at(captured)) {
				rivals := []ir.Place{place, {Kind: place.Kind}}
				if place.Number == 0 {
					rivals = some[place.Kind]
				}
				elsewhere := func(rival ir.Place) bool { return holder[rival] > 0 && holder[rival] != z+1 }
				if i := slices.IndexFunc(rivals, elsewhere); i >= 0 {
					other := holder[rivals[i]] - 1
					c.add(c.errorf(l.at(captured), diag.Conflict,
						"zones cannot overlap, and %q is already in the zone %q of %s",
						c.placeName(rivals[i]), zones[other].Name, c.lineOf(at[other])).
						WithFix("put each machine in one zone"))
					c.salvage(l)
					break
				}
				holder[place], some[place.Kind] = z+1, append(some[place.Kind], place)
				zones[z].Places = append(zones[z].Places, place)
			}
		}
	})
	for z := range zones {
		zones[z].Places = distinctPlaces(zones[z].Places)
		if place, taken := c.machineNamed(zones[z].Name); taken && !slices.Equal(zones[z].Places, []ir.Place{place}) {
			c.add(c.file.Errorf(at[z], diag.Duplicate, "%q is already the name of a machine", zones[z].Name).
				WithFix("give the zone another name"))
		}
	}
	c.problem.Zones, c.zoneNumbers = zones, numbers
}

// distances reads the distance lines, and refuses two that tie for a pair.
func (c *checker) distances() {
	var lines []textfile.Word
	c.each("distance", func(l *line) {
		t := l.at(l.Pair.Value)
		d := ir.Distance{A: c.end(l.at(l.Pair.A)), B: c.end(l.at(l.Pair.B))}
		var ok bool
		switch d.Value, ok = c.nonNegative(t, "a distance"); {
		case !ok || len(d.A) == 0 || len(d.B) == 0:
		case len(d.A) == 1 && slices.Equal(d.A, d.B) && c.isOneMachine(d.A[0]):
			if d.Value != 0 {
				c.warn(c.errorf(t, diag.Ignored,
					"the distance has no effect, since nothing is cut within the one machine %q", c.placeName(d.A[0])))
			}
		default:
			c.problem.Distances, lines = append(c.problem.Distances, d), append(lines, l.tokens[0].Word)
		}
	})
	if len(lines) == 0 || len(c.errors) > 0 {
		return
	}
	if tie := c.problem.Network().Tie; tie != nil {
		rival := "the mesh"
		if tie[0] >= 0 {
			rival = c.lineOf(lines[tie[0]])
		}
		c.add(c.file.Errorf(lines[tie[1]], diag.Conflict,
			"this line and %s give some pair of machines different distances, and cover equally many pairs", rival).
			WithFix("the line that covers fewer pairs wins: " +
				"remove one, or add a narrower line for the pairs that they share"))
	}
}

// end returns the machines at one end of a distance.
func (c *checker) end(t token) []ir.Place {
	places := c.places(t)
	if isPattern(t) && len(places) > 1 {
		c.patterns = append(c.patterns, ir.Zone{Name: strings.Clone(t.Text), Places: places})
	}
	return places
}

// checkZoned makes sure that a spread can tell the zone of every machine.
func (c *checker) checkZoned() {
	if !c.has("spread") || c.broken["zone"] || c.broken["machine"] || len(c.errors) > 0 {
		return
	}
	at := c.first["spread"]
	if len(c.problem.Zones) == 0 {
		c.add(c.file.Errorf(at, diag.MissingZone, "spread needs zones, and the model has none").
			WithFix(`add lines such as "zone east host.1 host.2"; to give each node a cluster of its own, write apart`))
	} else if place, found := c.problem.Unzoned(); found {
		fix := "add it to a zone line"
		if m := c.machines[place.Kind]; m.Count == 0 {
			fix = "there are any number of " + diag.Quote(m.Name) +
				", so put the whole kind in a zone, or give it a count"
		}
		c.add(c.file.Errorf(at, diag.MissingZone, "spread needs every machine to be in a zone, and %q is in none",
			c.placeName(place)).WithFix("%s", fix))
	}
}
