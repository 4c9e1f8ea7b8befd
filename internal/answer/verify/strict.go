package verify

import (
	"cmp"
	"fmt"

	"sgpc/internal/answer"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// BeyondOverall reports whether some cluster overflowed more often than an overall risk explains.
func BeyondOverall(p *ir.Problem, f *answer.Frequency) bool {
	return p.OverallRisk > 0 && unlikely(f, p.OverallRisk, 1)
}

// Strict makes it a violation that replayed or held-out runs overflow more often than
// the risk explains. It reports whether there were runs to test.
func Strict(p *ir.Problem, r *answer.Report) bool {
	object := func(subject, sort, risk string, f answer.Frequency, chance float64, nodes []string) {
		r.Status = answer.Violated
		r.Violations = append(r.Violations, answer.Violation{Rule: "runs", Nodes: nodes, Message: fmt.Sprintf(
			"%s overflowed in %d of %s, more than %s of %s explains",
			subject, f.Overflows, number.Count(f.Runs, sort), risk, words.Percent(chance))})
	}
	test := func(sort string, count func(answer.Frequencies) *answer.Frequency) {
		for resource, view := range viewsOf(p) {
			risk := cmp.Or(view.Risk, p.OverallRisk)
			for _, c := range r.Clusters {
				if f := count(c.Uses[resource].Frequencies); unlikely(f, risk, tests(p, r)) {
					object("cluster "+words.Quote(c.Label), sort, "a risk"+words.For(p, resource), *f, risk, c.Nodes)
				}
			}
		}
		if f := count(r.Frequencies); BeyondOverall(p, f) {
			object("some cluster", sort, "an overall risk", *f, p.OverallRisk, []string{})
		}
	}
	test("measured run", func(f answer.Frequencies) *answer.Frequency { return f.Replay })
	test("held-out run", func(f answer.Frequencies) *answer.Frequency { return f.HeldOut })
	return r.Replay != nil || r.HeldOut != nil
}
