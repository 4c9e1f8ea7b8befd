// Package report prints problems and answers, as text for people and as JSON for programs.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"math"

	"sgpc/internal/answer"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// A Report is an answer that can print itself.
type Report answer.Report

// Labels returns the label of each cluster, in the order of the report.
func (r *Report) Labels() []string { return (*answer.Report)(r).Labels() }

// WriteJSON writes a report or a summary as one line of JSON.
func WriteJSON(w io.Writer, value any) error { return json.NewEncoder(w).Encode(value) }

// Room limits the text of a report. The zero Room has no limits.
type Room struct {
	// Width is the characters that a line of the cluster table should have at most.
	Width int
	// Rows limits the cluster table, and half of it the list of violations.
	Rows int
	// Rest tells the reader how to see what was left out.
	Rest string
}

// fewClusters can be counted at a glance.
const fewClusters = 4

// WriteText writes a table of the clusters, and below it the verdict.
func (r *Report) WriteText(w io.Writer) error { return r.WriteWithin(w, Room{}) }

// WriteWithin is like [Report.WriteText], but shortens long lists and says so.
func (r *Report) WriteWithin(w io.Writer, room Room) error {
	page := newPage()
	r.moves(page, room)
	if len(r.Clusters) > 0 {
		if omitted := r.clusterTable(page, room); omitted != "" {
			page.row(fmt.Sprintf("(%s; %s)", omitted, room.Rest))
		}
		page.row()
	}
	r.figures(page)
	r.overflows(page)
	for i, v := range r.Violations {
		if rest := len(r.Violations) - i; room.Rows > 0 && i >= room.Rows/2 && rest > 1 {
			page.row("violation", fmt.Sprintf("(%d more; %s)", rest, room.Rest))
			break
		}
		page.row("violation", v.Message)
	}
	for _, row := range r.ConflictRows(room) {
		page.row(row[:]...)
	}
	page.row("status", r.verdict())
	return page.writeTo(w)
}

func (r *Report) minimizesCapacity() bool { return r.Minimize == ir.MinimizeCapacity }

// Headline says in a few words what the partition comes to.
func (r *Report) Headline() string {
	text := number.Count(len(r.Clusters), "cluster")
	if r.minimizesCapacity() {
		text += ", capacity " + words.Enough(*r.Objective)
	}
	if r.Moves != nil {
		text += ", " + number.Count(len(r.Moves), "move")
	}
	text += ", cut " + words.Cost(*r.Cut)
	if len(r.Extras) > 0 {
		text += ", cost " + words.Cost(*r.Cost)
	}
	return text
}

// figures writes what the partition comes to, with the bound below what comes first.
func (r *Report) figures(page *page) {
	bound := func(after ir.Objective) {
		if r.Bound != nil && r.Minimize == after {
			page.row("bound", r.bound())
		}
	}
	if r.Cut == nil {
		bound(r.Minimize)
		return
	}
	if r.minimizesCapacity() {
		page.row("capacity", words.Enough(*r.Objective))
		bound(ir.MinimizeCapacity)
	}
	if len(r.Clusters) > fewClusters || r.Minimize == ir.MinimizeClusters {
		page.row("clusters", fmt.Sprint(len(r.Clusters)))
		bound(ir.MinimizeClusters)
	}
	if r.Moves != nil {
		page.row("moves", fmt.Sprint(len(r.Moves)))
		bound(ir.MinimizeMoves)
	}
	page.row("cut", words.Cost(*r.Cut))
	if len(r.Extras) > 0 {
		page.row("cost", words.Cost(*r.Cost)+", with the "+words.Join(r.Extras, "and"))
	}
	bound(ir.MinimizeCut)
}

func (r *Report) bound() string {
	bound, met := *r.Bound, r.Objective != nil && *r.Objective == *r.Bound
	text := words.Cost(bound)
	if r.minimizesCapacity() {
		if text = words.RoundedDown(bound); met {
			text = words.Enough(bound)
		}
	}
	if r.Objective == nil || met {
		return text
	}
	return text + " (gap " + words.Percent(Gap(*r.Objective, bound)) + ")"
}

// Gap returns how far a value is above its bound, as a share of the larger in size.
func Gap(value, bound float64) float64 {
	if value <= bound {
		return 0
	}
	return (value - bound) / max(math.Abs(value), math.Abs(bound))
}

func (r *Report) overflows(page *page) {
	if r.AnyOverflow != nil {
		page.row("any overflow", r.anyOverflow())
	}
	if f := r.Simulation; f != nil {
		page.row("simulated", fmt.Sprintf("some cluster overflowed in %s of %d trials (95%% confidence: %s to %s)",
			words.Percent(f.Rate), f.Runs, words.Percent(f.Low), words.Percent(f.High)))
	}
	counted := func(title string, f *answer.Frequency) {
		if f != nil {
			page.row(title, fmt.Sprintf("some cluster overflowed in %d of %s",
				f.Overflows, number.Count(f.Runs, "run")))
		}
	}
	counted("measured", r.Replay)
	counted("held out", r.HeldOut)
}

func (r *Report) verdict() string {
	switch {
	case r.Reason != "":
		return string(r.Status) + ": " + r.Reason
	case r.Status == answer.Optimal:
		return "optimal: proved"
	}
	return string(r.Status)
}

func (r *Report) anyOverflow() string {
	chance, limit := words.Percent(r.AnyOverflow.High), "the risk limits each alone"
	if low := words.Percent(r.AnyOverflow.Low); low != chance {
		chance = low + " to " + chance
	}
	if r.OverallRisk > 0 {
		limit = "the overall risk allows " + words.Percent(r.OverallRisk)
	}
	return chance + " (the chance that at least one cluster overflows; " + limit + ")"
}
