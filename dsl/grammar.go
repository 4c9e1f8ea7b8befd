package dsl

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// A statement is the syntax of one line; grammar.txt gives it in prose form.
// The grammar is lenient: any Word may stand for a name or a number, and the
// checker explains the ones that cannot.
//
// A captured token says only where in the line its text is; see [line.at].
type statement struct {
	Capacity     capture         `parser:"( ('capacity' | 'least') @Word"`
	Share        *shareSyntax    `parser:"| ('risk' | 'confidence') @@"`
	Clusters     capture         `parser:"| 'clusters' @Word"`
	Distribution capture         `parser:"| 'distribution' @('normal' | 'any' | 'measured')"`
	Minimize     capture         `parser:"| ('minimize' | 'minimise') @('cut' | 'clusters' | 'capacity' | 'moves')"`
	Alone        bool            `parser:"| @('acyclic' | 'connected')"`
	Resources    []capture       `parser:"| 'resources' @((Word | Quoted)+)"`
	Node         capture         `parser:"| ( 'node' @(Word | Quoted) | 'default' )"`
	Weight       []setting       `parser:"  @@*"`
	Edge         *edgeSyntax     `parser:"| 'edge' @@"`
	Net          *netSyntax      `parser:"| 'net' @@"`
	Pair         *pairSyntax     `parser:"| ('cov' | 'corr' | 'distance') @@"`
	Group        []capture       `parser:"| ('together' | 'apart' | 'spread' | 'pin' | 'zone' | 'setup' | 'current') @((Word | Quoted)+)"`
	Moves        *movesSyntax    `parser:"| 'moves' @@"`
	Require      *requireSyntax  `parser:"| 'require' @@"`
	Machine      *machineSyntax  `parser:"| 'machine' @@"`
	Include      capture         `parser:"| 'include' @(Word | Quoted)"`
	Graph        *graphSyntax    `parser:"| 'graph' @@"`
	Runs         []capture       `parser:"| 'runs' @((Word | Quoted) ((?! 'for' | 'on') Word)+)"`
	Samples      []capture       `parser:"| 'samples' (?! 'independent') @((Word | Quoted) ((?! 'independent' | 'for' (?! 'independent') (Word | Quoted) ('on' (Word | Quoted))? EOF | ('name' | 'run' | 'value' | 'ignore' | 'step' | 'setups' | 'on') (?! 'independent') (Word | Quoted)) (Word | Quoted))*)"`
	Columns      []samplesOption `parser:"  @@*"`
	Independent  capture         `parser:"  @'independent'?"`
	LateColumns  []samplesOption `parser:"  @@* )"`
	On           capture         `parser:"( 'on' @(Word | Quoted) )?"`
	For          capture         `parser:"( 'for' @(Word | Quoted)"`
	LateOn       capture         `parser:"  ( 'on' @(Word | Quoted) )? )?"`
}

type capture = lexer.Token

type shareSyntax struct {
	Value   capture `parser:"@Word"`
	Percent bool    `parser:"@'%'?"`
	Overall capture `parser:"( @'overall'"`
	Runs    capture `parser:"| 'runs' @Word )?"`
}

type netSyntax struct {
	Cost  capture   `parser:"@Word"`
	Nodes []capture `parser:"@((Word | Quoted)+)"`
}

type movesSyntax struct {
	Key   capture   `parser:"@('limit' | 'cost')"`
	Value capture   `parser:"@Word"`
	Nodes []capture `parser:"@((Word | Quoted)+)?"`
}

type requireSyntax struct {
	Terms []termSyntax `parser:"( (?! '<=' | '>=' | '=') @@ )+"`
	Sense capture      `parser:"@('<=' | '>=' | '=')"`
	Bound signedSyntax `parser:"@@"`
}

type termSyntax struct {
	Factor   signedSyntax `parser:"( (?! 'cut' | 'on') @@ '*'? )?"`
	Function capture      `parser:"@('cut' | 'on')"`
	A        capture      `parser:"'(' @(Word | Quoted)"`
	B        capture      `parser:"',' @(Word | Quoted) ')'"`
}

type signedSyntax struct {
	Signs  []capture `parser:"@(('+' | '-')+)?"`
	Number capture   `parser:"( (?! 'cut' | 'on' | '*' | '(' | ')' | ',' | '<=' | '>=' | '=') @Word )?"`
}

type machineSyntax struct {
	Name    capture         `parser:"@(Word | Quoted)"`
	Options []machineOption `parser:"@@*"`
}

// A machineOption without a Value is "any", which is short for "count any".
type machineOption struct {
	Key   capture     `parser:"( @('count' | 'capacity' | 'speed' | 'cost')"`
	Value capture     `parser:"  @Word )"`
	Any   capture     `parser:"| @'any'"`
	Mesh  *meshSyntax `parser:"| @@"`
}

type meshSyntax struct {
	Key     capture `parser:"@('mesh' | 'torus')"`
	Rows    capture `parser:"@Word"`
	Columns capture `parser:"@Word"`
	Torus   capture `parser:"@'torus'?"`
}

type setting struct {
	Key   capture `parser:"( @('mean' | 'sd' | 'var' | 'cv' | 'cost')"`
	Value capture `parser:"  @Word )"`
	Kind  capture `parser:"| 'on' @(Word | Quoted)"`
}

type edgeSyntax struct {
	A    capture `parser:"@(Word | Quoted)"`
	B    capture `parser:"@(Word | Quoted)"`
	Cost capture `parser:"@Word?"`
}

type pairSyntax struct {
	A     capture `parser:"@(Word | Quoted)"`
	B     capture `parser:"@(Word | Quoted)"`
	Value capture `parser:"@Word"`
}

type graphSyntax struct {
	File    capture      `parser:"@(Word | Quoted)"`
	Options []fileOption `parser:"( @@"`
	Nets    capture      `parser:"| @'nets' )*"`
}

type fileOption struct {
	Key   capture `parser:"@('format' | 'mean' | 'sd' | 'var' | 'cv' | 'cost' | 'name' | 'source' | 'target' | 'ignore' | 'setups' | 'on')"`
	Value capture `parser:"@(Word | Quoted)"`
}

type samplesOption struct {
	Key   capture `parser:"@('name' | 'run' | 'value' | 'ignore' | 'step' | 'setups' | 'on')"`
	Value capture `parser:"@(Word | Quoted)"`
}

// options returns those of a graph or samples statement, but for "on".
func (s *statement) options() []fileOption {
	return slices.DeleteFunc(s.allOptions(), func(option fileOption) bool { return option.Key.Value == "on" })
}

// kinds returns the name after each "on" that means a kind of machine.
func (s *statement) kinds() (kinds []capture) {
	for _, setting := range s.Weight {
		if given(setting.Kind) {
			kinds = append(kinds, setting.Kind)
		}
	}
	for _, option := range s.allOptions() {
		if option.Key.Value == "on" {
			kinds = append(kinds, option.Value)
		}
	}
	for _, kind := range []capture{s.On, s.LateOn} {
		if given(kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

func (s *statement) allOptions() []fileOption {
	if s.Graph != nil {
		return slices.Clone(s.Graph.Options)
	}
	var options []fileOption
	for _, option := range slices.Concat(s.Columns, s.LateColumns) {
		options = append(options, fileOption(option))
	}
	return options
}

// usage shows the form of each statement, for messages.
var usage = map[string]string{
	"capacity":     "capacity W",
	"risk":         "risk 0.05, or risk 5% [overall]",
	"clusters":     "clusters K",
	"distribution": "distribution normal, distribution any, or distribution measured",
	"confidence":   "confidence 0.9, or confidence 90% [runs N]",
	"minimize":     "minimize cut, minimize clusters, minimize capacity, or minimize moves",
	"acyclic":      "acyclic",
	"resources":    "resources A B ...",
	"machine":      "machine NAME [count N | count any | mesh R C | torus R C] [capacity W] [speed S] [cost C]",
	"pin":          "pin NODE MACHINE ...",
	"runs":         `runs NODE X ..., or for a file: samples "FILE"`,
	"node":         "node NAME mean M [sd S | var V | cv C] [[cost C] on KIND]",
	"default":      "default [mean M] [sd S | var V | cv C]",
	"edge":         "edge A B [COST]",
	"cov":          "cov A B X",
	"corr":         "corr A B R",
	"together":     "together A B ...",
	"apart":        "apart A B ...",
	"graph": `graph "FILE" [format F] [name C] [source C target C] [mean C] [sd C | var C | cv C] [cost C] ` +
		`[ignore C] [nets] [setups testsuite] [on KIND], where C is a column or an attribute`,
	"samples": `samples "FILE" ... [name C] [value C] [run C] [step 60s] [setups testsuite] ` +
		`[ignore C] [independent] [on KIND], where C is a column`,
	"least":     "least W",
	"connected": "connected",
	"net":       "net COST SOURCE B ...",
	"setup":     "setup S A B ...",
	"zone":      "zone NAME MACHINE ...",
	"distance":  "distance A B D",
	"spread":    "spread A B ...",
	"current":   `current "FILE", or current NODE ... on CLUSTER`,
	"moves":     "moves limit K, or moves cost C [NODE ...]",
	"require":   "require cut(A, B) + 2 on(C, MACHINE) - ... <= N, with one of <=, >= and =",
	"include":   `include "FILE"`,
}

// perResource lists the statements that "for RESOURCE" may end.
var perResource = []string{
	"capacity", "risk", "distribution", "confidence", "node", "default", "cov", "corr", "graph", "samples",
	"runs", "machine", "least",
}

// perKind lists those that take "on KIND".
var perKind = []string{"node", "default", "cov", "corr", "graph", "samples", "runs"}
