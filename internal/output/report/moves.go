package report

import (
	"fmt"
	"slices"

	"sgpc/internal/answer"
	"sgpc/internal/words"
)

// moves writes what is to be done about today's placement, and what that gains.
func (r *Report) moves(page *page, room Room) {
	if r.Before == nil {
		return
	}
	if len(r.Moves)+len(r.Placed) == 0 {
		page.row("no node moves")
	}
	all := slices.Concat(r.Moves, r.Placed)
	for i, m := range all {
		if room.Rows > 0 && i >= 3*room.Rows && len(all)-i > 1 {
			page.row(fmt.Sprintf("(%d more; for everything, add --all or --json)", len(all)-i))
			break
		}
		if m.From == "" {
			page.row("place", words.Quote(m.Node), "on "+words.Quote(m.To))
		} else {
			page.row("move", words.Quote(m.Node), "from "+words.Quote(m.From)+" to "+words.Quote(m.To))
		}
	}
	page.row()
	page.row("", "before", "after")
	compare := func(title string, show func(*answer.Standing) string) { page.row(title, show(r.Before), show(r.After)) }
	compare("cost", func(s *answer.Standing) string { return words.Cost(s.Cost) })
	compare("highest risk", func(s *answer.Standing) string { return words.Percent(s.Risk) })
	if r.Before.Violations+r.After.Violations > 0 {
		compare("violations", func(s *answer.Standing) string { return fmt.Sprint(s.Violations) })
	}
	page.row()
}
