package main

import (
	"fmt"
	"slices"

	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/input/partfile"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

// readStart reads the partition of --from. It returns nil if there is none, or if
// that breaks a rule.
func (job *solveJob) readStart(p *ir.Problem) (*partfile.File, error) {
	if *job.from == "" {
		return nil, nil
	}
	file, r, err := job.readPartition(*job.from, p)
	if err != nil || r.Status != answer.Violated {
		return file, err
	}
	more := ""
	if len(r.Violations) > 1 {
		more = fmt.Sprintf("; sgpc verify lists all %d violations", len(r.Violations))
	}
	job.warn("%s is not feasible, so the search starts afresh: %s%s", displayName(*job.from), r.Violations[0].Message, more)
	return nil, nil
}

// compareWithStart says what became of the start, and keeps its labels if it is the answer.
func (job *solveJob) compareWithStart(p *ir.Problem, start *partfile.File, r *answer.Report) {
	switch {
	case start == nil || r.Partition == nil:
	case slices.Equal(start.Partition, r.Partition):
		verify.Relabel(p, r, start.Labels)
		job.note("%s is kept, as no better partition was found", displayName(*job.from))
	default:
		job.note("this improves on %s, which has %s", displayName(*job.from), (*report.Report)(answer.New(p, answer.Feasible, start.Partition)).Headline())
	}
}
