package graphfile

import (
	"slices"

	"sgpc/internal/input/diag"
)

func (r *dotReader) statement(operands []dotOperand, attributes []dotAttribute) error {
	if len(operands) > 1 {
		return r.connectOperands(operands, attributes)
	}
	own := r.pick(false, attributes)
	for _, u := range operands[0].nodes {
		if err := r.describe(u, &own); err != nil {
			return err
		}
	}
	return nil
}

// connectOperands joins each node of an operand to each of the next. An edge that
// is there already changes only if the statement gives a cost of its own.
func (r *dotReader) connectOperands(operands []dotOperand, attributes []dotAttribute) error {
	word := r.pick(true, attributes)[Cost]
	own := isSet(word)
	if !own && r.scope.current != nil {
		word = r.scope.current[Cost]
	}
	x, err := cost(r.file, word)
	if err != nil {
		return err
	}
	key, identified := "", r.head.strict
	for _, a := range attributes {
		if a.name.Text == "key" && !r.head.strict {
			key, identified = a.value.Text, true
		}
	}
	tails := r.members(operands[0])
	for _, operand := range operands[1:] {
		heads := r.members(operand)
		if err := r.spend(len(tails) * len(heads)); err != nil {
			return err
		}
		for _, u := range tails {
			for _, v := range heads {
				if !identified {
					r.Connect(u, v, x)
				} else if i, again := r.identify(u, v, key); !again {
					r.Connect(u, v, x)
				} else if own {
					r.Edges[i].Cost = x
				}
			}
		}
		tails = heads
	}
	return nil
}

// identify returns the place of an edge, which is the next free one unless it was met before.
func (r *dotReader) identify(u, v int, key string) (i int, again bool) {
	if !r.head.directed {
		u, v = min(u, v), max(u, v)
	}
	if i, again = r.seen[dotEdge{u, v, key}]; !again {
		r.seen[dotEdge{u, v, key}] = len(r.Edges)
	}
	return i, again
}

// spend refuses more edges where two long lists of nodes make many from little text.
func (r *dotReader) spend(edges int) error {
	const perByte, free = 10, 1 << 20
	if r.work += edges; r.work > free+perByte*len(r.file.Text) {
		return diag.New(r.file.Name, diag.TooLarge,
			"edges between subgraphs multiply out to over %d edges for each byte of the file", perByte)
	}
	return r.CheckSize(r.file, edges)
}

// members returns the nodes of an operand.
func (r *dotReader) members(operand dotOperand) []int {
	if operand.subgraph == nil {
		return operand.nodes
	}
	var nodes []int
	for scopes := []*dotScope{operand.subgraph}; len(scopes) > 0; scopes = append(scopes[1:], scopes[0].children...) {
		nodes = append(nodes, scopes[0].nodes...)
		r.work += 1 + len(scopes[0].nodes)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}
