package term

import "strings"

// Features is a set of the things that a problem can use. An instance has those that
// it uses, and a method or a formulation lists those that it supports.
type Features uint64

// Each of these up to Cut is a part of the problem itself. The others have a [Term].
const (
	Resources Features = 1 << iota
	Measured
	Machines
	ClusterLimit
	FewestClusters
	LeastCapacity
	FewestMoves

	Cut
	MachineCosts
	Apart
	Pins
	Acyclic
	Require
	Distances
	Spread
	KindWeights
	NodeCosts
	Moves
	Nets
	Setups
	OverallRisk
	Least
	Connected
)

var featureNames = []string{
	"several resources", "measured runs", "which machine a cluster is on", `"clusters"`, `"minimize clusters"`,
	`"minimize capacity"`, `"minimize moves"`, "edges", "the cost of a machine", `"apart"`, `"pin"`, `"acyclic"`,
	`"require"`, "distances", `"spread"`, "weights on a kind of machine", "costs on a kind of machine", "moves", "nets",
	"set-ups", "an overall risk", `"least"`, `"connected"`,
}

const (
	// Grouping is what can be said of which nodes share a cluster, and what fits in one.
	Grouping = Resources | Measured | ClusterLimit | Cut | Apart
	// Placing adds machines that differ only in their size, speed, cost and pins.
	Placing = Grouping | Machines | MachineCosts | Pins
	// Objectives are those other than the cost.
	Objectives = FewestClusters | LeastCapacity | FewestMoves
	// Every is for a method that takes each term that it does not know through the
	// term's own [Tracker] or [Term.Encode].
	Every = ^Features(0)
)

// Has reports whether the sets share a feature.
func (f Features) Has(some Features) bool { return f&some != 0 }

// String names the features for a message.
func (f Features) String() string {
	var names []string
	for i, name := range featureNames {
		if f.Has(1 << i) {
			names = append(names, name)
		}
	}
	if f>>len(featureNames) != 0 {
		names = append(names, "a further statement")
	}
	return strings.Join(names, " or ")
}

// Traits are the facts on which shortcuts rest. One holds for an instance only if
// every term grants it, so a term grants none until that has been proved.
type Traits uint8

const (
	// Splittable says that nothing is broken or dearer once each cluster has been split
	// into the pieces that its edges connect, on further machines of its kind.
	Splittable Traits = 1 << iota
	// Mergeable says the same of merging two clusters on one kind of machine.
	Mergeable
	// Local says that, but for a constant, the score adds up over the clusters, each by its
	// own nodes and kind. Some clusters can then be improved without a look at the others.
	Local
	// Growing says that placing one more node never lowers a [Tracker]'s cost, and never
	// brings its violation back to 0.
	Growing
)

// Has reports whether all of these traits hold.
func (t Traits) Has(all Traits) bool { return t&all == all }
