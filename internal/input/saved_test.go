package input_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func series(a, b string) string { return a + "=10.05/1.498 " + b + "=12.05/1.278" }

// saved gives the outcome of each file in testdata/saved.
var saved = map[string]outcome{
	// Weights, spreads and costs under other names.
	"graphml-runtime-bytes-ignored.graphml": {"a b | a-b:1", `mean "runtime"`, `no attribute is called cost or weight.*cost "bytes"`},
	"dot-size-attributes-ignored.dot":       {"1 2 | 1-2:1", `mean "size"`, `cost "size"`},
	"dot-numeric-edge-labels-ignored.dot":   {"a b c | a-b:1 b-c:1", `cost "label"`},
	"nodes-std-ms-dropped.csv":              {"a=50/100 b=60/81"},
	"nodes-std-ms-hidden-by-default.sgp":    {"a=50/100 b=60/81"},
	"nodes-depends-on-column-dropped.csv":   {"a=5/1 b=7/1 c=3/1", `source "depends_on"`},
	"nodes-one-sd-blank.csv":                {"a=50/100 b=60 c=40/64", `no spread for "b"`},

	// Units.
	"nodes-cv-in-percent.csv":   {"a=50/25 b=60/144"},
	"nodes-cv-percent-sign.csv": {"a=50/25"},
	"nodes-mean-s-sd-ms.csv":    {"a=1.5/0.0144 b=2/0.0081"},
	"samples-unit-column.sgp":   {refused, `unit is "ms" here, but "s"`},

	// Layouts of runs.
	"samples-long-without-run.sgp":      {series("a", "b")},
	"samples-long-metric-name.sgp":      {series("login", "search")},
	"samples-long-container-column.sgp": {series("api", "db")},
	"samples-row-per-test.sgp":          {"t0=10.2/0.25 t1=9.4/0.25 … t19=…/0.25"},
	"samples-epoch-time-column.sgp":     {"api=10/1.011 db=12/1.011"},
	"samples-node-is-the-host.sgp":      {"host1=10/1.011 host2=12/1.011", `"pod" .* could also name the nodes.*name "pod"`},
	"samples-nan-cell.sgp":              {"a=6/1 b=51.5/0.5", `no value for "b"`},
	"samples-units-in-cells.sgp":        {refused, "write numbers without units"},
	"junit.sgp":                         {"m::t1=0.1 m::t2=0.2"},

	// Joins.
	"edges-pandas-float-ids.csv": {"1 2.0 2 3.0 | 1-2.0:1 2-3.0:2", `"2.0" and "2"`},
	"join-by-name.sgp":           {"n0=10 n1=20 load=11 parse=21 | n0-n1:1", `shares no node.*"join-by-name.graphml" name "name"`},
	"igraph-tables.sgp":          {"0=10 1=20 | 0-1:5"},
	"partition-order.edges":      {"1 3 2 4 | 1-3:1 1-2:9 3-4:9 2-4:1"},

	// Tables that are no plain lists of edges.
	"edges-pandas-default-header.csv":         {"load parse rank | load-parse:5 parse-rank:7.5"},
	"edges-pandas-index-no-names.csv":         {refused, `call the columns source, target and cost.*source 0 target 1`},
	"edges-ends-not-first.sgp":                {refused, `no source and target columns.*source "um" target "dm" cost "rt"`},
	"edges-unknown-end-names.csv":             {refused, `no source and target columns.*source "source_workload" target "destination_workload"`},
	"edges-caller-id.csv":                     {"10 20 30 | 10-20:5 20-30:7"},
	"adjacency-3x3.csv":                       {refused, "adjacency matrix"},
	"timings-without-header.txt":              {refused, "name 1 mean 2"},
	"edgelist-name-starts-with-hash.edgelist": {"bot #ops db | bot-#ops:1 bot-db:1", `taken for a comment, although the name "#ops"`},
	"gephi-nodes-id-label.csv":                {"0 1 2"},
	"gephi-nodes-extra-columns.csv":           {"load parse"},
	"nodes-service-cpu.csv":                   {"api=5/1 db=6/4"},
	"nodes-total-row-of-averages.csv":         {"login=50/156.2 search=70/110.2", "taken for a total"},
	"excel-thousands-settled.csv":             {"a=1250.5 b=12400"},
	"networkx-default.edgelist":               {"a b c | a-b:5 b-c:7"},

	// Formats that are not read.
	"yed.tgf":          {refused, "TGF"},
	"scotch.grf":       {refused, "Scotch.*gcv -is -oc"},
	"networkx.adjlist": {refused, "adjacency list"},

	// As the format's own reader has it.
	"hmetis.hgr":                 {"1 2 3 4 5 1+2+3:1 2+3+4:1 3+4+5:1"},
	"dot-named-subgraph.dot":     {"a b c | a-c:1 b-c:1"},
	"dot-reopened-subgraph.dot":  {"a b c d | a-b:5 c-d:5"},
	"dot-edge-key.dot":           {"a b | a-b:3"},
	"dot-empty-attribute.dot":    {"a b | a-b:1"},
	"dot-keyword-case.dot":       {"a=2 b=2 | a-b:1"},
	"dot-node-list.dot":          {"a b c | a-c:1 b-c:1"},
	"metis-header-comment.graph": {"1 2 3 | 1-2:1 2-3:1"},
	"chaco-vertex-numbers.chaco": {"1 2 3 | 1-2:1 2-3:1"},
	"unsigned-integer.mtx":       {"1 2 3 | 1-2:4 2-3:6"},
}

func TestSavedFiles(t *testing.T) {
	for name, want := range saved {
		t.Run(name, func(t *testing.T) { want.check(t, filepath.Join("testdata/saved", name)) })
	}
}

// A file's content must do where its name says nothing, as on standard input.
func TestSavedFilesWithoutTheirExtensions(t *testing.T) {
	for name, want := range saved {
		if filepath.Ext(name) == ".sgp" {
			continue
		}
		text, err := os.ReadFile(filepath.Join("testdata/saved", name))
		require.NoError(t, err)
		problem, said := load(save(t, "f", string(text)))
		if name == "hmetis.hgr" {
			assert.ErrorContains(t, said, "hMETIS")
			continue
		}
		assert.Equal(t, want[0], problem, name)
		assert.Len(t, said, len(want)-1, name)
	}
}
