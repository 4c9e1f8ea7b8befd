package transforms

// What the header and the note of Auto's model say of its help. They name flags,
// because whoever has the file before them must know what to run.

import (
	"fmt"
	"math"

	"sgpc/internal/number"
)

// A solver is likely to finish soon up to so many nodes. Where help leads it to the
// optimum it has only to solve the relaxation, which is soon done up to so many nonzeros.
const quickNodes, quickNonzeros = 20, 200_000

// helpGiven says what help is in a model.
type helpGiven struct {
	// searched is true if the engine ran, and proved if it finished.
	searched, proved bool
	// allTies is true if the pieces are those of every optimal partition.
	allTies bool
	// pieces is the number of clusters that are listed, and trees that of tree rows.
	pieces, trees int
}

// annotate is given the model's own limit on the clusters, or 0.
func (e *Encoding) annotate(h helpGiven, limit int) {
	m, given := e.Model, h.describe(e.Bound)
	if h.trees > 0 {
		given += ", and " + number.Count(h.trees, "tree") + " too heavy to leave uncut"
	}
	promise := "Rows or another objective on the cut columns give the true optimum of the changed problem"
	if limit > 0 {
		promise += ", within that limit"
	}
	m.Comments = append(m.Comments, promise+".")
	switch {
	case e.Helped:
		m.Comments = append(m.Comments,
			"Help, in the rows and columns named help*: "+given+".",
			"It removes no feasible partition, but holds for these capacities and rules only.",
			"--effort 0 gives the plain model, for a proof that owes nothing to sgpc, or for rows that rule out the optimum.")
		e.Note = "the file has help: " + given + "; --effort 0 gives the plain model"
		if e.Formulation == Flow {
			m.Comments = append(m.Comments,
				`Rows that you add make a solver slow. State them with "require", and the help is for them too.`)
		}
	case h.searched:
		m.Comments = append(m.Comments, "There is no help, as no bound was proved. --effort 0 gives this plain model at once.")
		e.Note = "the file has no help, as no bound was proved; --effort 0 gives this plain model at once"
	default:
		m.Comments = append(m.Comments, "There is no help: this is the plain model of --effort 0, and owes nothing to a search.")
		e.Note = "the file is the plain model of --effort 0, with no help"
	}
	if limit > 0 {
		e.Note += fmt.Sprintf(".\nIt has a limit of %s; if rows of your own may need more, set it with --clusters", number.Count(limit, "cluster"))
	}
	slow := h.pieces == 0 && len(e.in.Nodes) > quickNodes || e.Formulation != Flow && m.Nonzeros() > quickNonzeros
	if slow && !math.IsInf(e.Bound, 1) {
		e.Note += ".\nA solver may be slow on it: " + e.advice(h)
	}
}

func (h helpGiven) describe(bound float64) string {
	switch {
	case math.IsInf(bound, 1):
		return "the proof that no partition is feasible"
	case h.pieces > 0 && !h.allTies:
		return "the proved optimum of " + number.Format(bound) + ", and a partition that reaches it"
	case h.pieces > 0:
		return fmt.Sprintf("the proved optimum of %s, and %s that can reach it", number.Format(bound), number.Count(h.pieces, "cluster"))
	case h.proved:
		return "the proved optimum of " + number.Format(bound) + " as a lower bound"
	}
	return "a proved lower bound of " + number.Short(bound)
}

func (e *Encoding) advice(h helpGiven) string {
	switch {
	case !h.searched:
		return "give it a --start, or leave out --effort 0"
	case !h.proved:
		return "give it a --start, raise --effort, or run sgpc solve"
	case Clusters.takes(e.in):
		return "use --formulation clusters or run sgpc solve, or give it the optimum with --start"
	}
	return "run sgpc solve, or give it the optimum with --start"
}
