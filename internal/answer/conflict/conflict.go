// Package conflict finds statements of an infeasible model that cannot all hold, by
// Junker's QuickXplain, and numbers with which the model would be feasible.
//
// A statement is dropped only on a proof that the rest is infeasible, so the conflict
// is a true one however little work was allowed.
package conflict

import (
	"context"
	"slices"

	"sgpc/ir"
)

// Without returns the problem less the statements of these numbers. Whatever is feasible
// must stay so as more are left out.
type Without func(statements ...int) *ir.Problem

// A Conflict is why a problem is infeasible.
type Conflict struct {
	// Statements has their numbers, in order. Unless MayShrink is true, the others can hold
	// without any one of them.
	Statements []int
	MayShrink  bool
	Remedies   []Remedy
}

// A Remedy is a number that makes the problem feasible in place of one in a statement.
type Remedy struct {
	Statement int
	// Keyword is the word before the number, and Text a statement that sets nothing else.
	Keyword, Value, Text string
}

// Find examines a problem with so many statements, which is proved to be infeasible. An
// effort of 1 allows about ten seconds of work.
func Find(ctx context.Context, statements int, without Without, effort int) Conflict {
	s := &search{oracle: newOracle(ctx, effort, conflictWork, conflictQuestion), without: without, kept: make([]bool, statements)}
	all := make([]int, statements)
	for i := range all {
		all[i] = i
	}
	// Of several conflicts, the one to list is the one that the report gives as its reason.
	if s.reason = s.glance(without()); s.reason != "" {
		all, s.reason, s.doubts = s.explain(all, true), "", 0
	}
	found := Conflict{Statements: s.explain(all, true)}
	found.MayShrink = s.doubts > 0 && s.confirm(&found.Statements)
	found.Remedies = remedies(newOracle(ctx, effort, remedyWork, remedyQuestion), without, found.Statements)
	return found
}

type search struct {
	*oracle
	without Without
	// kept marks the statements that the next test has, and doubts counts the tests left open.
	kept   []bool
	doubts int
	// reason, while it is set, is the only proof that a test accepts.
	reason string
}

func (s *search) keep(statements []int, kept bool) {
	for _, i := range statements {
		s.kept[i] = kept
	}
}

func (s *search) infeasible() bool {
	if s.exhausted() {
		s.doubts++
		return false
	}
	var dropped []int
	for i, kept := range s.kept {
		if !kept {
			dropped = append(dropped, i)
		}
	}
	if s.reason != "" {
		return s.glance(s.without(dropped...)) == s.reason
	}
	part, settled := s.ask(s.without(dropped...))
	if !settled {
		s.doubts++
	}
	return settled && part == nil
}

// explain returns those of the candidates that are needed to make the kept statements
// infeasible, as all of them do. If the kept ones are not new, they have been tested.
func (s *search) explain(candidates []int, isNew bool) []int {
	if isNew && s.infeasible() {
		return nil
	}
	if len(candidates) <= 1 {
		return candidates
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	s.keep(first, true)
	second = s.explain(second, true)
	s.keep(first, false)
	s.keep(second, true)
	first = s.explain(first, len(second) > 0)
	s.keep(second, false)
	return slices.Concat(first, second)
}

// confirm tries to drop each statement by itself, since few are easier to settle than
// many were. It reports whether any doubt remains.
func (s *search) confirm(statements *[]int) bool {
	s.doubts = 0
	s.keep(*statements, true)
	*statements = slices.DeleteFunc(*statements, func(i int) bool {
		s.kept[i] = false
		s.kept[i] = !s.infeasible()
		return !s.kept[i]
	})
	return s.doubts > 0
}
