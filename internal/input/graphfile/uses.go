package graphfile

import (
	"strings"

	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// Where a format fixes the meaning of its fields there is no account to keep, and
// its reader notes what they became.

func noteUse(f *textfile.File, of field.Owner, name, as string) {
	f.Uses = append(f.Uses, textfile.Use{File: f.Name, Of: string(of), Field: name, As: as})
}

// noteWeights notes which of a format's two weights is the mean.
func (o Options) noteWeights(f *textfile.File, time, memory string) {
	used, unused := time, memory
	if o.wantsMemory() {
		used, unused = memory, time
	}
	noteUse(f, field.Nodes, used, Mean.String())
	noteUse(f, field.Nodes, unused, field.Unused)
}

func (o Options) wantsMemory() bool { return strings.EqualFold(o.Resource, "memory") }

func isOfEdges(use textfile.Use) bool { return use.Of == string(field.Edges) }
