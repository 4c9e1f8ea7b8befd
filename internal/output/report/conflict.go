package report

import "fmt"

// ConflictRows lists the statements that clash and what would mend that, each after a heading.
func (r *Report) ConflictRows(room Room) (rows [][2]string) {
	for i, s := range r.Conflict {
		if rest := len(r.Conflict) - i; room.Rows > 0 && i >= room.Rows && rest > 1 {
			rows = append(rows, [2]string{"conflict", fmt.Sprintf("(%d more; %s)", rest, room.Rest)})
			break
		}
		rows = append(rows, [2]string{"conflict", s.String()})
	}
	if r.ConflictMayShrink {
		rows = append(rows, [2]string{"conflict",
			"(these cannot all hold, but the work ran out, so this set may not be the smallest)"})
	}
	for _, remedy := range r.Remedies {
		rows = append(rows, [2]string{"would do", remedy})
	}
	return rows
}
