package transforms

import "sgpc/ir"

// Triangles says which triples of nodes get the rows that make sharing a
// cluster transitive, in the formulations that have a binary per pair.
type Triangles string

// The choices of triangle rows.
const (
	// DefaultTriangles are reduced where that is valid, and otherwise full.
	DefaultTriangles Triangles = ""
	// FullTriangles covers every triple.
	FullTriangles Triangles = "full"
	// ReducedTriangles covers the triples that hold an edge. It is an error
	// unless the problem is monotone, minimizes the cut and has no cluster limit.
	ReducedTriangles Triangles = "reduced"
)

// DefaultMaxNonzeros is the size above which a model is refused unless
// [Options] allow it. A model of this size takes about 2 GB to write.
const DefaultMaxNonzeros = 60_000_000

// Options choose and limit the model. The zero value is a good default.
type Options struct {
	// Formulation is [Auto] if empty.
	Formulation Formulation
	Triangles   Triangles
	// Effort multiplies the work that may go into [Clusters], or into the help of
	// [Auto]. 0 means 1, and a negative number means no solving at all.
	Effort int
	// MaxNonzeros is the largest model to build. 0 means [DefaultMaxNonzeros],
	// and a negative number means no limit.
	MaxNonzeros int
	// Progress, if not nil, is told now and then what is being worked on.
	Progress func(status string)
	// Improved, if not nil, is told of each better partition or lower bound that
	// this work finds, so that they outlast an error or a deadline.
	// The partition is nil until one is found, and must not be changed.
	Improved func(best ir.Partition, bound float64)
	// Unordered gives [Assignment] and [Conic] a column for every node on every machine
	// that it may use, so that rows of one's own can tell identical machines apart. [Auto]
	// then writes Assignment. A solver is slower on it.
	Unordered bool
	// Cones lets [Auto] write random weights as cones. It then takes [Conic], with help, unless
	// that would be unwieldy.
	Cones bool
}
