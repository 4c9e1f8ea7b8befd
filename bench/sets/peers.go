package main

import (
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"sgpc/bench/internal/harness"
	"sgpc/dsl"
	"sgpc/internal/input/partfile"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

//go:embed with_mtkahypar.py
var mtkahyparScript string

// A peer is another partitioner. It sees the means, the edges or nets, the capacity and
// the number of clusters, and its partition is then held to the whole model.
type peer struct {
	program string
	// arguments must leave the partition in the task's output.
	arguments func(t task) []string
}

// A task is a model as peers take it.
type task struct {
	*ir.Problem
	input, output string
	// slack is the share by which the capacity is above an even load.
	slack float64
}

var peers = map[string]peer{
	"gpmetis": {"gpmetis", func(t task) []string {
		return []string{fmt.Sprint("-ufactor=", max(int(1000*t.slack), 1)), t.input, fmt.Sprint(t.ClusterLimit())}
	}},
	"kaffpa": {"kaffpa", func(t task) []string {
		return []string{t.input, fmt.Sprint("--k=", t.ClusterLimit()), fmt.Sprint("--imbalance=", 100*t.slack),
			"--preconfiguration=strong", "--output_filename=" + t.output}
	}},
	"mtkahypar":         mtkahypar("DEFAULT"),
	"mtkahypar-quality": mtkahypar("QUALITY"),
}

func peerNames() string { return strings.Join(slices.Sorted(maps.Keys(peers)), ", ") }

// mtkahypar maps onto the machines if they are a mesh.
func mtkahypar(preset string) peer {
	return peer{"python", func(t task) []string {
		columns := 0
		if len(t.Machines) == 1 {
			columns = t.Machines[0].Mesh.Columns
		}
		return []string{"-c", mtkahyparScript, t.input, t.output, preset, fmt.Sprint(t.ClusterLimit()), fmt.Sprint(t.slack), fmt.Sprint(columns)}
	}}
}

func (peer peer) run(b *bench, model string) (outcome, error) {
	program, err := solvertest.Find(peer.program)
	if err != nil {
		return outcome{}, err
	}
	source, err := dsl.Load(model, dsl.Options{})
	if err != nil {
		return outcome{}, err
	}
	p := source.Problem
	if p.ClusterLimit() < 2 || p.Capacity == 0 {
		return outcome{}, errors.New("a peer needs one capacity, and a limit on the clusters")
	}
	t, text := task{Problem: p, input: b.Path("peer.graph")}, metisText(p)
	if len(p.Nets) > 0 {
		t.input, text = b.Path("peer.hgr"), hmetisText(p)
	}
	even := p.Loads(make(ir.Partition, len(p.Nodes)))[0].Mean / float64(p.ClusterLimit())
	t.output, t.slack = fmt.Sprint(t.input, ".part.", p.ClusterLimit()), p.Capacity/math.Ceil(even)-1+1e-9
	if err := os.WriteFile(t.input, text, 0o600); err != nil {
		return outcome{}, err
	}
	cost, err := harness.Run(exec.Command(program, peer.arguments(t)...))
	if err != nil {
		return outcome{}, err
	}
	file, err := partfile.Read(t.output, &ir.Problem{Nodes: p.Nodes})
	if err != nil {
		return outcome{}, err
	}
	for u, c := range file.Partition {
		if file.Partition[u], err = strconv.Atoi(file.Labels[c]); err != nil {
			return outcome{}, err
		}
	}
	o := outcome{nothing, cost}
	if p.Feasible(file.Partition) {
		o.best = p.Objective(file.Partition)
	}
	return o, nil
}

// metisText leaves the weights out if all are 1, which is quicker to read.
func metisText(p *ir.Problem) []byte {
	neighbours := instance.New(&ir.Problem{Nodes: p.Nodes, Edges: p.Edges}).Neighbours
	weighted := slices.ContainsFunc(p.Nodes, func(n ir.Node) bool { return n.Mean != 1 }) ||
		slices.ContainsFunc(neighbours.Value, func(cost float64) bool { return cost != 1 })
	text := fmt.Appendf(nil, "%d %d", len(p.Nodes), len(neighbours.Node)/2)
	if weighted {
		text = append(text, " 011"...)
	}
	for u, node := range p.Nodes {
		if text = append(text, '\n'); weighted {
			text = fmt.Appendf(text, "%.0f ", node.Mean)
		}
		nodes, costs := neighbours.Of(u)
		for i, v := range nodes {
			if text = fmt.Appendf(text, "%d ", v+1); weighted {
				text = fmt.Appendf(text, "%.0f ", costs[i])
			}
		}
	}
	return append(text, '\n')
}

func hmetisText(p *ir.Problem) []byte {
	text := fmt.Appendf(nil, "%d %d 11", len(p.Nets), len(p.Nodes))
	for _, net := range p.Nets {
		text = fmt.Appendf(text, "\n%.0f", net.Cost)
		for _, u := range net.Nodes {
			text = fmt.Appendf(text, " %d", u+1)
		}
	}
	for _, node := range p.Nodes {
		text = fmt.Appendf(text, "\n%.0f", node.Mean)
	}
	return append(text, '\n')
}
