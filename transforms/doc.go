// Package transforms holds the mathematics of sgpc.
//
// [Formulate] turns an [ir.Problem] into an [ir.Model] with the same optimum, and
// an [Encoding] that translates between partitions and the model's points. The
// default model is complete: each edge has a column cut_A_B, and rows or another
// objective on those give the true optimum of the changed problem. The formulations
// themselves are in the folders below this one.
//
// [Square], [LinearizeFortet] and [LinearizeSheraliSmith] rewrite one model as
// another with the same 0-1 solutions. They know cones and binaries, not graphs,
// so with [AddChance] they serve any 0-1 model that has a chance constraint.
//
// The pair formulations and the linearisations are those of Nguyen, Minoux,
// Nguyen, Nguyen and Sirdey, "Stochastic graph partitioning: quadratic versus
// SOCP formulations", Optimization Letters, 2016.
package transforms
