package diag

// A Code names a kind of diagnostic. Codes are never renamed or reused, and
// docs/errors.md explains each.
type Code string

// Mistakes that any file can have.
const (
	Unreadable      Code = "unreadable"
	NotText         Code = "not-text"
	TooLarge        Code = "too-large"
	Syntax          Code = "syntax"
	BadNumber       Code = "bad-number"
	AmbiguousNumber Code = "ambiguous-number"
	OutOfRange      Code = "out-of-range"
	BadName         Code = "bad-name"
	UnknownNode     Code = "unknown-node"
	Duplicate       Code = "duplicate"
	NoNodes         Code = "no-nodes"
)

// Mistakes in a model.
const (
	UnknownStatement Code = "unknown-statement"
	MissingCapacity  Code = "missing-capacity"
	MissingRisk      Code = "missing-risk"
	MissingMean      Code = "missing-mean"
	MissingLimit     Code = "missing-limit"
	MissingRuns      Code = "missing-runs"
	MissingZone      Code = "missing-zone"
	MissingCurrent   Code = "missing-current"
	UnknownResource  Code = "unknown-resource"
	UnknownMachine   Code = "unknown-machine"
	NoDirections     Code = "no-directions"
	Conflict         Code = "conflict"
	NotSemidefinite  Code = "not-semidefinite"
	TooManyErrors    Code = "too-many-errors"
)

// Mistakes in graph, sample and partition files.
const (
	UnknownFormat Code = "unknown-format"
	UnknownField  Code = "unknown-field"
	BadHeader     Code = "bad-header"
	WrongCount    Code = "wrong-count"
	OneWayEdge    Code = "one-way-edge"
	Inconsistent  Code = "inconsistent"
)

// Warnings.
const (
	GuessedEncoding Code = "guessed-encoding"
	Ignored         Code = "ignored"
	AssumedWeight   Code = "assumed-weight"
	StrayNode       Code = "stray-node"
	MissingValues   Code = "missing-values"
	FewRuns         Code = "few-runs"
	NotNormal       Code = "not-normal"
	Drift           Code = "drift"
)
