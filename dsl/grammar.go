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
	Capacity     lexer.Token     `parser:"( 'capacity' @Word"`
	Share        *shareSyntax    `parser:"| ('risk' | 'confidence') @@"`
	Clusters     lexer.Token     `parser:"| 'clusters' @Word"`
	Distribution lexer.Token     `parser:"| 'distribution' @('normal' | 'any' | 'measured')"`
	Minimize     lexer.Token     `parser:"| ('minimize' | 'minimise') @('cut' | 'clusters' | 'capacity')"`
	Acyclic      bool            `parser:"| @'acyclic'"`
	Resources    []lexer.Token   `parser:"| 'resources' @((Word | Quoted)+)"`
	Node         lexer.Token     `parser:"| ( 'node' @(Word | Quoted) | 'default' )"`
	Weight       []setting       `parser:"  @@*"`
	Edge         *edgeSyntax     `parser:"| 'edge' @@"`
	Pair         *pairSyntax     `parser:"| ('cov' | 'corr') @@"`
	Group        []lexer.Token   `parser:"| ('together' | 'apart' | 'pin') @((Word | Quoted) (Word | Quoted)+)"`
	Machine      *machineSyntax  `parser:"| 'machine' @@"`
	Graph        *graphSyntax    `parser:"| 'graph' @@"`
	Runs         []lexer.Token   `parser:"| 'runs' @((Word | Quoted) ((?! 'for') Word)+)"`
	Samples      []lexer.Token   `parser:"| 'samples' (?! 'independent') @((Word | Quoted) ((?! 'independent' | 'for' (?! 'independent') (Word | Quoted) EOF | ('name' | 'run' | 'value' | 'ignore') (?! 'independent') (Word | Quoted)) (Word | Quoted))*)"`
	Columns      []samplesOption `parser:"  @@*"`
	Independent  lexer.Token     `parser:"  @'independent'?"`
	LateColumns  []samplesOption `parser:"  @@* )"`
	For          lexer.Token     `parser:"( 'for' @(Word | Quoted) )?"`
}

type shareSyntax struct {
	Value   lexer.Token `parser:"@Word"`
	Percent bool        `parser:"@'%'?"`
}

type machineSyntax struct {
	Name    lexer.Token     `parser:"@(Word | Quoted)"`
	Options []machineOption `parser:"@@*"`
}

// A machineOption without a Value is "any", which is short for "count any".
type machineOption struct {
	Key   lexer.Token `parser:"( @('count' | 'capacity' | 'speed' | 'cost')"`
	Value lexer.Token `parser:"  @Word )"`
	Any   lexer.Token `parser:"| @'any'"`
}

type setting struct {
	Key   lexer.Token `parser:"@('mean' | 'sd' | 'var' | 'cv')"`
	Value lexer.Token `parser:"@Word"`
}

type edgeSyntax struct {
	A    lexer.Token `parser:"@(Word | Quoted)"`
	B    lexer.Token `parser:"@(Word | Quoted)"`
	Cost lexer.Token `parser:"@Word?"`
}

type pairSyntax struct {
	A     lexer.Token `parser:"@(Word | Quoted)"`
	B     lexer.Token `parser:"@(Word | Quoted)"`
	Value lexer.Token `parser:"@Word"`
}

type graphSyntax struct {
	File    lexer.Token  `parser:"@(Word | Quoted)"`
	Options []fileOption `parser:"@@*"`
}

type fileOption struct {
	Key   lexer.Token `parser:"@('format' | 'mean' | 'sd' | 'var' | 'cv' | 'cost' | 'name' | 'source' | 'target' | 'ignore')"`
	Value lexer.Token `parser:"@(Word | Quoted)"`
}

type samplesOption struct {
	Key   lexer.Token `parser:"@('name' | 'run' | 'value' | 'ignore')"`
	Value lexer.Token `parser:"@(Word | Quoted)"`
}

// options returns those of a graph or samples statement.
func (s *statement) options() []fileOption {
	if s.Graph != nil {
		return s.Graph.Options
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
	"risk":         "risk 0.05, or risk 5%",
	"clusters":     "clusters K",
	"distribution": "distribution normal, distribution any, or distribution measured",
	"confidence":   "confidence 0.9, or confidence 90%",
	"minimize":     "minimize cut, minimize clusters, or minimize capacity",
	"acyclic":      "acyclic",
	"resources":    "resources A B ...",
	"machine":      "machine NAME [count N | count any] [capacity W] [speed S] [cost C]",
	"pin":          "pin NODE MACHINE ...",
	"runs":         `runs NODE X ..., or for a file: samples "FILE"`,
	"node":         "node NAME mean M [sd S | var V | cv C]",
	"default":      "default [mean M] [sd S | var V | cv C]",
	"edge":         "edge A B [COST]",
	"cov":          "cov A B X",
	"corr":         "corr A B R",
	"together":     "together A B ...",
	"apart":        "apart A B ...",
	"graph":        `graph "FILE" [format F] [name C] [source C target C] [mean C] [sd C | var C | cv C] [cost C] [ignore C], where C is a column or an attribute`,
	"samples":      `samples "FILE" ... [name C] [value C] [run C] [ignore C] [independent], where C is a column`,
}

// perResource lists the statements that "for RESOURCE" may end.
var perResource = []string{
	"capacity", "risk", "distribution", "confidence", "node", "default", "cov", "corr", "graph", "samples", "runs", "machine",
}
