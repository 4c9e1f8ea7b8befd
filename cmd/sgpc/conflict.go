package main

import (
	"context"
	"regexp"
	"strings"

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
	r.Conflict, r.ConflictMayShrink = []answer.Statement{}, found.MayShrink
	for _, i := range found.Statements {
		r.Conflict = append(r.Conflict, answer.Statement(source.Rules[i]))
	}
	for _, remedy := range found.Remedies {
		r.Remedies = append(r.Remedies, amend(source.Rules[remedy.Statement], remedy))
	}
}

// machineLine splits a machine line after the name.
var machineLine = regexp.MustCompile(`(?i)^(machine\s+(?:"(?:[^"\\]|\\.)*"|[^\s“„]+))(.*)`)

// amend returns what can take the place of a flag, or of a whole line.
func amend(s dsl.Statement, remedy conflict.Remedy) string {
	if s.Line == 0 {
		return strings.Fields(s.Text)[0] + " " + remedy.Value
	}
	parts := machineLine.FindStringSubmatch(s.Text)
	if parts == nil {
		return remedy.Text
	}
	head, rest, setting := parts[1], parts[2], " "+remedy.Keyword+" "+remedy.Value
	if at := regexp.MustCompile(`(?i)\s+` + remedy.Keyword + `\s+\S+`).FindStringIndex(rest); at != nil {
		return head + rest[:at[0]] + setting + rest[at[1]:]
	}
	return head + setting + rest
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
