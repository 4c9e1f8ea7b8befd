package input_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestNodeLinkDialects(t *testing.T) {
	const dependent = `{"nodes": [{"id": "a", "depends_on": ["b c", 7]}, {"id": "b c", "depends_on": []}, {"id": 7}]}`
	checkAll(t, []example{
		{"graph f\nacyclic", `{"options": {"type": "directed"}, "nodes": [{"key": "2", "attributes": {"weight": 20}},
			{"key": "0", "attributes": {"weight": 3}}, {"key": "1", "attributes": {"weight": 4}}],
			"edges": [{"key": "e", "source": "2", "target": "0", "attributes": {"weight": 50, "source": "log"}}]}`,
			outcome{"2=20 0=3 1=4 | 2-0:50"}},
		{"graph f", `{"nodes": [{"name": 2, "weight": 20}, {"name": 0}, {"name": 1, "weight": 10}],
			"links": [{"source": 2, "target": 0, "weight": 5}]}`, outcome{"2=20 0 1=10 | 2-0:5", `"0", so 1 is assumed`}},
		{"graph f", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}`,
			outcome{"a b | a-b:1"}},
		// D3's links may go by position.
		{"graph f", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}`, outcome{"0 1 | 0-1:1"}},
		{"graph f name name", `{"nodes": [{"name": "2"}, {"name": "0"}, {"name": "1"}], "links": [{"source": 1, "target": 0}]}`,
			outcome{"2 0 1 | 2-0:1"}},
		{"graph f", `{"data": [], "elements": {"nodes": [{"data": {"id": "1", "value": 1, "weight": 2}},
			{"data": {"id": "2", "value": 2, "weight": 3}}],
			"edges": [{"data": {"source": 1, "target": 2, "weight": 4}}]}}`, outcome{"1=2 2=3 | 1-2:4"}},
		{"graph f name task source u target v", `{"nodes": [{"task": "a"}, {"task": "b"}], "edges": [{"u": "a", "v": "b"}]}`,
			outcome{"a b | a-b:1"}},
		{"graph f", dependent, outcome{"a b c 7", `"depends_on" is not used.*source "depends_on"`}},
		{"graph f source depends_on\nacyclic", dependent, outcome{"a b c 7 | a-b c:1 a-7:1"}},
		{"graph f ignore depends_on", dependent, outcome{"a b c 7"}},
		{"graph f source needs", dependent, outcome{refused, `no node has a list called "needs"`}},
	})
}

// workflow writes version 1.4 of WfCommons. A task is its name and then its files, each
// as "LINK PATH NAME SIZE".
func workflow(tasks ...[]string) string {
	var list []string
	for _, task := range tasks {
		var files []string
		for _, file := range task[1:] {
			w := strings.Split(file, " ")
			files = append(files, fmt.Sprintf(`{"link": %q, "path": %q, "name": %q, "sizeInBytes": %s}`, w[0], w[1], w[2], w[3]))
		}
		list = append(list, fmt.Sprintf(`{"name": %q, "files": [%s]}`, task[0], strings.Join(files, ", ")))
	}
	return `{"schemaVersion": "1.4", "workflow": {"tasks": [` + strings.Join(list, ", ") + `]}}`
}

func TestFilesOfAWorkflow(t *testing.T) {
	shared := workflow([]string{"a", "output  x 9", "output  y 2"}, []string{"b", "input  x 9", "input  y 2", "input  z 4"},
		[]string{"c", "input  x 9", "input  z 4"})
	checkAll(t, []example{
		{"graph f", workflow([]string{"a", "output /1/ x 9000"}, []string{"b", "input /1 x 9000"},
			[]string{"c", "output /2/ x 5"}, []string{"d", "input /2/ x 5"}), outcome{"a b c d | a-b:9000 c-d:5"}},
		{"graph f", workflow([]string{"a", "output /1/ x 9"}, []string{"b", "input /staged/ x 9"}), outcome{"a b | a-b:9"}},
		{"graph f", workflow([]string{"a", "output /1/ x 9"}, []string{"b", "input  x 9"}), outcome{"a b | a-b:9"}},
		{"graph f", workflow([]string{"a", "output /1/ x 9"}, []string{"b", "input /other/ x 7"}), outcome{"a b"}},
		{"graph f", shared, outcome{"a b c | a-b:11 a-c:9"}},
		{"graph f nets\nacyclic", shared, outcome{"a b c | a-b:2 a-c:0 a+b+c:9 b+c:4"}},
		{"graph f nets", "a b", outcome{refused, "WfCommons"}},
	})
}

func TestHypergraphs(t *testing.T) {
	const weighted = "4 6 1\n5 1 2\n7 2 3\n9 4 5\n3 5 6\n"
	checkAll(t, []example{
		{"graph f", weighted, outcome{refused, `4 nets on 6 nodes.*graph "f" format hmetis.*graph "f" format edgelist`}},
		{"graph f format hmetis", weighted, outcome{"1 2 3 4 5 6 1+2:5 2+3:7 4+5:9 5+6:3"}},
		{"graph f format edgelist", weighted, outcome{"4 6 5 1 7 2 9 3 | 4-6:1 4-9:5 5-1:2 5-3:6 7-2:3"}},
		{"graph f format hmetis", "% both weights\n2 3 11\n5 3 1 2 1\n7 2\n4\n1\n0\n", outcome{"1=4 2 3=0 3+1+2:5"}},
		{"graph f format hmetis", "1 2 10\n1 2\n3\n4\n", outcome{"1=3 2=4 1+2:1"}},
		{"graph f", "1 2\n2 3\n3 1\n", outcome{"1 2 3 | 1-2:1 1-3:1 2-3:1"}},
	})
}

func TestNetworkXDelimiters(t *testing.T) {
	for _, delimiter := range []string{",", "\t", ";", "|", ", "} {
		text := strings.ReplaceAll("web shop,main db,{'weight': 5}\nmain db,log,{'weight': 7}\n", ",", delimiter)
		checkAll(t, []example{{"graph f", text, outcome{"web shop main db log | web shop-main db:5 main db-log:7"}}})
	}
}

func TestProcessorTypes(t *testing.T) {
	const sdf = `<sdf3 type="sdf"><applicationGraph><sdf><actor name="a"/></sdf><sdfProperties><actorProperties actor="a">
		<processor type="slow" default="%s"><executionTime time="100"/></processor>
		<processor type="fast" default="%s"><executionTime time="7"/></processor>
		</actorProperties></sdfProperties></applicationGraph></sdf3>`
	checkAll(t, []example{
		{"graph f", fmt.Sprintf(sdf, "0", "1"), outcome{"a=7"}},
		{"graph f", fmt.Sprintf(sdf, "false", "true"), outcome{"a=7"}},
		{"graph f", fmt.Sprintf(sdf, "1", "0"), outcome{"a=100"}},
	})
}
