package graphfile

import (
	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// DOT is parsed here because gonum's parser knows neither lists of nodes nor
// keywords in mixed case, and keeps no places for messages. No tree is built: the
// parser hands each statement to a dotSink, and a file is parsed once to find its
// attributes and once to build the graph.

// A dotAttribute is one name=value.
type dotAttribute struct{ name, value textfile.Word }

// A dotOperand stands on one side of an arrow: a list of nodes, or a subgraph.
type dotOperand struct {
	nodes    []int
	subgraph *dotScope
}

// A dotSink gives statements their meaning.
type dotSink interface {
	// node mentions a node, and returns its number.
	node(id textfile.Word) (int, error)
	// open enters a subgraph, whose name may be empty, and leave leaves it.
	open(name string) *dotScope
	leave()
	// defaults takes a statement "node [...]" or "edge [...]".
	defaults(ofEdges bool, attributes []dotAttribute)
	// statement takes nodes with their attributes or, given several operands, edges.
	statement(operands []dotOperand, attributes []dotAttribute) error
}

type dotParser struct {
	dotLexer
	sink             dotSink
	strict, directed bool
	// undirectedEdge is set by a -- in a digraph.
	undirectedEdge bool
	// These are stacks, which the statements that are open share.
	operands []dotOperand
	nodes    []int
	// attributes holds those of the latest statement.
	attributes []dotAttribute
}

func parseDOT(f *textfile.File, sink dotSink) (*dotParser, error) {
	p := &dotParser{dotLexer: newDOTLexer(f), sink: sink}
	p.strict = p.acceptKeyword("strict")
	if p.directed = p.acceptKeyword("digraph"); !p.directed && !p.acceptKeyword("graph") {
		p.expected("graph or digraph")
	}
	p.accept(dotID)
	p.body(1)
	if p.kind == dotKeyword {
		p.fail(f.Errorf(p.word, diag.Duplicate, "the file holds more than one graph").WithFix("keep one"))
	} else if p.kind != dotEnd {
		p.expected("the end of the file")
	}
	return p, p.err
}

func (p *dotParser) accept(kind dotKind) bool {
	ok := p.kind == kind
	if ok {
		p.advance()
	}
	return ok
}

func (p *dotParser) acceptKeyword(keyword string) bool {
	return p.word.Text == keyword && p.accept(dotKeyword)
}

func (p *dotParser) expected(what string) {
	if p.err != nil {
		return
	}
	found := diag.Quote(p.word.Text)
	if p.kind == dotEnd {
		found = "the end of the file"
	}
	d := p.file.Errorf(p.word, diag.Syntax, "this is not valid DOT: expected %s, not %s", what, found)
	if p.kind == dotKeyword || p.kind == '-' || p.kind == '.' || p.kind == '/' {
		d = d.WithFix("if it is a name or a part of one, put the name in double quotes")
	}
	p.fail(d)
}

func (p *dotParser) expect(kind dotKind, what string) textfile.Word {
	word := p.word
	if !p.accept(kind) {
		p.expected(what)
	}
	return word
}

// body parses statements in braces.
func (p *dotParser) body(depth int) {
	if depth > MaxDepth {
		p.fail(p.file.Errorf(p.word, diag.TooLarge, "subgraphs are nested past the limit of %d", MaxDepth))
	}
	p.expect('{', "{")
	for p.kind != '}' && p.kind != dotEnd {
		switch keyword := p.word.Text; {
		case p.accept(';'):
		case p.acceptKeyword("node"), p.acceptKeyword("edge"), p.acceptKeyword("graph"):
			if p.kind != '[' {
				p.expected("[ after " + keyword)
			}
			if p.attributeLists(); keyword != "graph" {
				p.sink.defaults(keyword == "edge", p.attributes)
			}
		default:
			p.statement(depth)
		}
	}
	p.expect('}', "}")
}

func (p *dotParser) statement(depth int) {
	operands, nodes := len(p.operands), len(p.nodes)
	for first := true; first || p.arrow(); first = false {
		if p.kind == '{' || p.kind == dotKeyword && p.word.Text == "subgraph" {
			subgraph := p.subgraph(depth)
			p.operands = append(p.operands, dotOperand{subgraph: subgraph})
			continue
		}
		id := p.expect(dotID, "a node or a subgraph")
		if first && p.accept('=') { // an attribute of the graph
			p.expect(dotID, "a value")
			return
		}
		p.operands = append(p.operands, dotOperand{nodes: p.nodeList(id)})
	}
	if p.attributeLists(); p.err == nil {
		p.fail(p.sink.statement(p.operands[operands:], p.attributes))
	}
	p.operands, p.nodes = p.operands[:operands], p.nodes[:nodes]
}

func (p *dotParser) arrow() bool {
	if p.kind != dotArrow {
		return false
	}
	if p.word.Text == "->" && !p.directed {
		p.fail(p.file.Errorf(p.word, diag.Syntax, "this is not valid DOT: an undirected graph has no ->").
			WithFix("write --, or start the file with digraph"))
	}
	p.undirectedEdge = p.undirectedEdge || p.word.Text == "--"
	return p.accept(dotArrow)
}

func (p *dotParser) subgraph(depth int) *dotScope {
	name := ""
	if p.acceptKeyword("subgraph") && p.kind == dotID {
		name = p.expect(dotID, "a name").Text
	}
	defer p.sink.leave()
	scope := p.sink.open(name)
	p.body(depth + 1)
	return scope
}

// nodeList parses the rest of "a:port, b, c", given a.
func (p *dotParser) nodeList(id textfile.Word) []int {
	start := len(p.nodes)
	for p.err == nil {
		u, err := p.sink.node(id)
		p.fail(err)
		for p.nodes = append(p.nodes, u); p.accept(':'); {
			p.expect(dotID, "a port")
		}
		if !p.accept(',') {
			break
		}
		id = p.expect(dotID, "a node")
	}
	return p.nodes[start:]
}

func (p *dotParser) attributeLists() {
	for p.attributes = p.attributes[:0]; p.accept('['); p.expect(']', "an attribute or ]") {
		for p.kind == dotID {
			name := p.expect(dotID, "an attribute")
			p.expect('=', "=")
			p.attributes = append(p.attributes, dotAttribute{name, p.expect(dotID, "a value")})
			_ = p.accept(',') || p.accept(';')
		}
	}
}
