package dsl

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// namesPerLine breaks a list that may go on over several lines.
const namesPerLine = 1000

// rule adds a line of this start and then these nodes.
func (e *expansion) rule(start string, nodes ...int) {
	e.rules = append(e.rules, start+e.list(nodes))
}

func (e *expansion) list(nodes []int) string {
	var b strings.Builder
	for _, u := range nodes {
		b.WriteString(" " + e.nodes[u])
	}
	return b.String()
}

func (e *expansion) placeNames(places []ir.Place) (names []string) {
	for _, at := range places {
		names = append(names, spelling(placeName(e.p, at)))
	}
	return names
}

// setName returns the one word that stands for these places, if there is one.
func (e *expansion) setName(places []ir.Place) (string, bool) {
	if i := slices.IndexFunc(e.sets, func(set ir.Zone) bool { return slices.Equal(set.Places, places) }); i >= 0 {
		return e.sets[i].Name, true
	}
	return e.placeNames(places[:1])[0], len(places) == 1
}

func (e *expansion) spellPlaces() error {
	for z, zone := range e.p.Zones {
		for places := range slices.Chunk(zone.Places, namesPerLine) {
			e.rule("zone " + e.sets[z].Name + " " + strings.Join(e.placeNames(places), " "))
		}
	}
	for i, d := range e.p.Distances {
		a, namedA := e.setName(d.A)
		b, namedB := e.setName(d.B)
		if !namedA || !namedB {
			return fmt.Errorf("distance %d cannot be written: each of its ends must be one machine, kind or zone", i)
		}
		e.rule("distance " + a + " " + b + " " + number.Format(d.Value))
	}
	return nil
}

func (e *expansion) spellRules() error {
	for _, net := range e.p.Nets {
		e.groups("net "+number.Format(net.Cost), net.Nodes)
	}
	for s, setup := range e.p.Setups {
		if len(setup.Users) == 0 {
			return fmt.Errorf("the set-up %s cannot be written: it has no users", diag.Quote(setup.Name))
		}
		for users := range slices.Chunk(setup.Users, namesPerLine) {
			e.rule("setup "+e.nodes[len(e.p.Nodes)+s], users...)
		}
	}
	e.groups("together", e.p.Together...)
	e.groups("apart", e.p.Apart...)
	e.groups("spread", e.p.Spreads...)
	for _, pin := range e.p.Pins {
		e.rule("pin " + e.nodes[pin.Node] + " " + strings.Join(e.placeNames(pin.Places), " "))
	}
	for i, row := range e.p.Requirements {
		terms := e.terms(row)
		if terms == "" {
			return fmt.Errorf("requirement %d cannot be written: it has no terms", i)
		}
		e.rule("require " + terms + " " + senses[row.Sense] + " " + number.Format(row.RHS))
	}
	e.spellCurrent()
	e.spellMoves()
	for _, rule := range e.rules {
		if len(rule) > maxList || len(rule) > maxLine && !longList.MatchString(rule) {
			return fmt.Errorf("the rule %s is too long for a line", diag.Quote(rule))
		}
	}
	return nil
}

// groups adds a line for each group that has two nodes or more.
func (e *expansion) groups(start string, groups ...[]int) {
	for _, group := range groups {
		if len(group) > 1 {
			e.rule(start, group...)
		}
	}
}

// terms returns the left-hand side of a row.
func (e *expansion) terms(row ir.Requirement) string {
	var b strings.Builder
	add := func(coefficient float64, function string, u int, other string) {
		switch {
		case b.Len() == 0 && coefficient < 0:
			b.WriteString("-")
		case coefficient < 0:
			b.WriteString(" - ")
		case b.Len() > 0:
			b.WriteString(" + ")
		}
		if size := math.Abs(coefficient); size != 1 {
			b.WriteString(number.Format(size) + " ")
		}
		b.WriteString(function + "(" + e.nodes[u] + ", " + other + ")")
	}
	for _, t := range row.Cuts {
		if t.U != t.V {
			add(t.Coefficient, "cut", t.U, e.nodes[t.V])
		}
	}
	for _, t := range row.Ons {
		if name, ok := e.setName(t.Places); ok {
			add(t.Coefficient, "on", t.Node, name)
			continue
		}
		for _, at := range distinctPlaces(slices.Clone(t.Places)) {
			if at.Number == 0 || !slices.Contains(t.Places, ir.Place{Kind: at.Kind}) {
				add(t.Coefficient, "on", t.Node, spelling(placeName(e.p, at)))
			}
		}
	}
	return b.String()
}

func (e *expansion) spellCurrent() {
	if e.p.Current == nil {
		return
	}
	label := words.Labeller(e.p)
	clusters, members := grouped(e.p.Current, -1)
	if len(clusters) == 0 { // Every node is new.
		e.rule("current on " + spelling(label(0)))
	}
	for _, cluster := range clusters {
		for nodes := range slices.Chunk(members[cluster], namesPerLine) {
			e.rule("current" + e.list(nodes) + " on " + spelling(label(cluster)))
		}
	}
}

func (e *expansion) spellMoves() {
	if e.p.MoveLimit != nil {
		e.rule(fmt.Sprint("moves limit ", *e.p.MoveLimit))
	}
	costs, members := grouped(e.p.MoveCosts, 0)
	for _, cost := range costs {
		if len(members[cost]) == len(e.p.Nodes) {
			e.rule("moves cost " + number.Format(cost))
			return
		}
		for nodes := range slices.Chunk(members[cost], namesPerLine) {
			e.rule("moves cost "+number.Format(cost), nodes...)
		}
	}
}

// grouped lists the values other than none, as they first occur, and the nodes that have each.
func grouped[T comparable](ofNodes []T, none T) (values []T, members map[T][]int) {
	members = make(map[T][]int)
	for u, value := range ofNodes {
		if value == none {
			continue
		}
		if members[value] == nil {
			values = append(values, value)
		}
		members[value] = append(members[value], u)
	}
	return values, members
}
