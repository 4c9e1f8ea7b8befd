package main

import (
	"context"

	"sgpc/dsl"
	"sgpc/internal/answer"
	"sgpc/internal/answer/conflict"
)

// blame adds to the report on an infeasible model the statements that clash.
func (c *console) blame(ctx context.Context, source *dsl.Source, r *answer.Report, effort int) {
	if r.Status != answer.Infeasible {
		return
	}
	c.progress.show("looking for the statements that clash")
	found := conflict.Find(ctx, len(source.Rules), source.Without, effort)
	r.Conflict, r.ConflictMayShrink, r.Remedies = []answer.Statement{}, found.MayShrink, found.Remedies
	for _, i := range found.Statements {
		r.Conflict = append(r.Conflict, answer.Statement(source.Rules[i]))
	}
}

// warnInfeasible tells why a model is so, for a command that prints no report.
func (c *console) warnInfeasible(source *dsl.Source, reason string) {
	r := &answer.Report{Status: answer.Infeasible}
	c.blame(context.Background(), source, r, 1)
	c.warn("the model is infeasible: %s", reason)
	c.mention(r)
}

// locate gives each broken "require" and "spread" its line.
func locate(source *dsl.Source, r *answer.Report) {
	lines := map[string][]dsl.Statement{"require": source.Requirements, "spread": source.Spreads}
	for i, v := range r.Violations {
		if v.Index < len(lines[v.Rule]) {
			r.Violations[i].Statement = new(answer.Statement(lines[v.Rule][v.Index]))
			r.Violations[i].Message = r.Violations[i].Statement.String() + ": " + v.Message
		}
	}
}
