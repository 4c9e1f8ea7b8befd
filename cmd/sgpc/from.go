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

// A start is the partition of --from, and the report on it.
type start struct {
	*partfile.File
	report *answer.Report
}

// readStart returns nil if there is no start.
func (job *solveJob) readStart(p *ir.Problem) (*start, error) {
	if *job.from == "" {
		return nil, nil
	}
	file, r, err := job.readPartition(*job.from, p)
	if err != nil {
		return nil, err
	}
	if r.Status == answer.Violated {
		more := ""
		if len(r.Violations) > 1 {
			more = fmt.Sprintf("; sgpc verify lists all %d violations", len(r.Violations))
		}
		job.warn("%s is not feasible, so the search repairs it: %s%s",
			displayName(*job.from), r.Violations[0].Message, more)
	}
	return &start{file, r}, nil
}

// compareWithStart gives the answer the labels of the start, and says what became of that.
func (job *solveJob) compareWithStart(p *ir.Problem, from *start, r *answer.Report) {
	if from == nil || r.Partition == nil {
		return
	}
	verify.Follow(p, r, from.Partition, from.Labels)
	switch name := displayName(*job.from); {
	case slices.Equal(from.Partition, r.Partition):
		job.note("%s is kept, as no better partition was found", name)
	case from.report.Status != answer.Violated:
		job.note("this improves on %s, which has %s", name, (*report.Report)(from.report).Headline())
	}
}
