package input_test

import "testing"

const graph = `graph "f"`

func TestNamesAndUnitsOfWeights(t *testing.T) {
	checkAll(t, []example{
		{graph, "task,avg,stddev_samp\na,5,2\n", outcome{"a=5/4"}},
		{graph, "task,meanTime,var_pop\na,5,2\n", outcome{"a=5/2"}},
		{graph, "task,mean (ms),STDEV.S\na,5,2\n", outcome{"a=5/4"}},
		{graph, "task,mean_s,var (ms²)\na,5,40000\n", outcome{"a=5/0.04"}},
		{graph, "task,mean (MiB),sd (KiB)\na,5,512\n", outcome{"a=5/0.25"}},
		{graph, "task,mean,CV%\na,50,10\nb,50,20%\n", outcome{"a=50/25 b=50/100"}},
		{graph, "task,mean (%),sd (%)\na,50,10\n", outcome{"a=50/100"}},
		{graph, "task,mean,sd (%)\na,50,10\n", outcome{refused, "call it cv"}},
		{graph, "task,mean,sd\na,50,10%\n", outcome{refused, "called cv"}},
		{graph, "task,mean (s),sd (MB)\na,50,10\n", outcome{refused, "in MB, but the mean is in s"}},
		{graph, "task,mean,unit\na,5,s\nb,6,sec\n", outcome{"a=5 b=6"}},
		{graph, "task,mean,unit\na,5,s\nb,6,sec\nc,7,ms\n", outcome{refused, `"ms" here`}},
		{graph, "task,mean,std_err\na,5,2\n", outcome{"a=5", `"std_err" is not used`}},
		{graph, "task,cpu_mean,mem_sd\na,5,2\n", outcome{"a=5", `"mem_sd" is not used`}},
		{graph, "task,mean,wobble\na,5,2\nb,6,2\n", outcome{"a=5 b=6", `sd "wobble"`}},
		{graph, "pod,cpu_mean,cpu_sd,mem_mean,mem_sd\na,5,1,9,2\n", outcome{"a", `"cpu_mean", "cpu_sd", "mem_mean", "mem_sd" are not used.*mean "cpu_mean"`}},
		{graph + " mean mem_mean", "pod,cpu_mean,cpu_sd,mem_mean,mem_sd\na,5,1,9,2\n", outcome{"a=9/4"}},
		{graph + ` mean "mean (mem)"`, "task,mean (cpu),sd (cpu),mean (mem),sd (mem)\na,5,1,9,2\n", outcome{"a=9/4"}},
		{graph + " mean runtime", "task,runtime,jitter\na,5,2\n", outcome{"a=5", `mean "runtime" sd "jitter"`}},
		{graph, ",count,mean,std,min,25%,50%,75%,max\na,9,5,2,1,2,3,4,8\nb,8,6,1,2,3,4,5,9\n", outcome{"a=5/4 b=6/1"}},
		{graph, ",service,mean\n0,a,5\n1,b,6\n", outcome{"a=5 b=6"}},
		{graph, "task,mean,sd\na,5,1\nb,null,nan\n", outcome{"a=5/1 b", `none is given for "b"`}},
		{graph, "task;mean\na;1.250,5\nb;12.400\n", outcome{"a=1250.5 b=12400"}},
		{graph, "task\tsd\tmean\na\t0.5\t1.250,5\nb\t0.5\t12.400\n", outcome{"a=1250.5/0.25 b=12400/0.25"}},
		{graph, "task,mean\na,950\nb,\"12,400\"\n", outcome{refused, "decimal mark or separate thousands"}},
	})
}

func TestSummaryRows(t *testing.T) {
	checkAll(t, []example{
		{graph, "task,mean\na,2\nb,6\nTotal,8\nAverage,4\n", outcome{"a=2 b=6", "a total or an average", "a total or an average"}},
		{graph, "task,mean\na,2\nb,6\nGrand Total,3\n", outcome{"a=2 b=6", "a total or an average"}},
		{graph, "task,mean\na,2\nb,6\ntotal,3\n", outcome{"a=2 b=6 total=3", "taken for a node"}},
		{graph, "task,mean\na,2\nb,6\nsum,4\n", outcome{"a=2 b=6 sum=4"}},
	})
}

func TestLayoutsOfGraphTables(t *testing.T) {
	checkAll(t, []example{
		{graph, "file,duration\na.py,5\nb.py,6\n", outcome{"a.py b.py", `mean "duration"`}},
		{graph, "cpu_sd,cpu_mean,service\n2,5,a\n1,6,b\n", outcome{"a=5/4 b=6/1"}},
		{graph, "Label,Id\nload,0\nsave,1\n", outcome{"0 1"}},
		{graph + " mean 0", ",0\na,5.5\nb,6\n", outcome{"a=5.5 b=6"}},
		{graph, ",0\na,5.5\nb,6\n", outcome{"a b", "mean 0"}},
		{graph, "task\na\nb\n", outcome{"a b"}},
		{graph, "task,depends_on\nb,a\nc,b\n", outcome{"a b c | a-b:1 b-c:1", `source "depends_on" target "task"`}},
		{graph, "task,depends_on\na,\nb,a\nc,b\n", outcome{"a b c", `source "depends_on"`}},
		{graph, "| task | mean |\n|---|--:|\n| a | 5 |\n", outcome{"a=5"}},
		{graph, "#mk.py\n# GMT Wed Dec 23 18:45:00 2026\n# \na b\nb\n", outcome{refused, "adjacency list"}},
		{graph, `{"graph": {"nodes": [{"data": {"id": "a"}}]}}`, outcome{refused, "not a node-link graph"}},
		{graph, "pod_id,cpu\n7,5\n8,6\n", outcome{"7 8", `mean "cpu"`}},
		{graph, "task,team,runtime\na,red,5\nb,blue,6\n", outcome{"a b", `mean "runtime"`}},
		{graph, "task,duration,predecessors\na,5,\nb,6,a\n", outcome{"a b", `mean "duration"`, `source "predecessors"`}},
		{graph, "task,mean,waits\na,5,\nb,6,a\nc,7,a;b\n", outcome{"a=5 b=6 c=7", `source "waits"`}},
		{graph, "user,item,mean\nann,pen,5\nbob,ink,6\n", outcome{"ann=5 bob=6", `"item" is not used.*name "user".*source "user" target "item"`}},
		{graph, "user_id,item_id,mean\n1,71,5\n2,72,6\n", outcome{"1=5 2=6", `"item_id" is not used`}},
		{graph + " name user", "user,item,mean\nann,pen,5\nbob,ink,6\n", outcome{"ann=5 bob=6"}},
		{graph + " ignore item", "user,item,mean\nann,pen,5\nbob,ink,6\n", outcome{"ann=5 bob=6"}},
		{graph + " source user target item", "user,item,mean\nann,pen,5\n", outcome{"ann pen | ann-pen:1", `cost "mean"`}},
		{graph, "job,owner,mean\na,ann,5\nb,bob,6\n", outcome{"a=5 b=6"}},
		{graph, "user,group,region,mean\nann,x,eu,5\nbob,y,eu,6\n", outcome{"ann=5 bob=6"}},
		{graph, "id,um,dm,weight\n1,a,b,5\n2,b,c,6\n", outcome{"1=5 2=6", `source "um" target "dm"`}},
		{graph, "service,latency\na,5\nb,6\na,7\n", outcome{refused, "no source and target"}},
		{graph, "left,right,bytes\na,b,5\nb,c,6\n", outcome{"a b c | a-b:5 b-c:6", `source "left" target "right" cost "bytes"`}},
		{graph + " cost bytes", "left,right,bytes\na,b,5\nb,c,6\n", outcome{"a b c | a-b:5 b-c:6"}},
		{graph + " cost bytes", "left,right,bytes\na,b,5\nc,d,6\n", outcome{"a b c d | a-b:5 c-d:6", `source "left" target "right"`}},
		{graph, "id,other,w\n1,2,5\n2,3,6\n", outcome{"1 2 3 | 1-2:5 2-3:6", `source "id" target "other"`}},
		{graph, "id,p,q,w\n1,2,3,5\n2,3,4,6\n", outcome{refused, `source "p" target "q"`}},
		{graph, "caller_svc,callee_svc,avg_ms\na,b,5\na,c,6\n", outcome{"a b c | a-b:5 a-c:6", `cost "avg_ms"`}},
		{graph, "src_ip,dst_ip,proto,cost\na,b,tcp,5\n", outcome{"a b | a-b:5"}},
		{graph, "source,target,weight,bytes\na,b,1,5\nb,c,2,6\n", outcome{"a b c | a-b:1 b-c:2", `"bytes" is not used`}},
		{graph + " cost weight", "source,target,weight,bytes\na,b,1,5\nb,c,2,6\n", outcome{"a b c | a-b:1 b-c:2"}},
		{graph, "Source,Target,Type,Id,Label,Weight,Season\na,b,Directed,0,,5,1\nb,c,Directed,1,,6,1\n", outcome{"a b c | a-b:5 b-c:6"}},
		{graph, "source,target,edge_weight\na,b,5\n", outcome{"a b | a-b:5"}},
		{graph, "source,target,traffic\na,b,5 MB\n", outcome{"a b | a-b:1", `"traffic" is not used`}},
		{graph, "a,b,5\nsource,target,cost\nb,c,6\n", outcome{"b c | b-c:6", "above the header"}},
		{graph, "0,1,2\n1,7,5.0\n7,0,6.0\n", outcome{"0 1 7 | 0-1:2 0-7:6 1-7:5", "pandas"}},
		{graph, "0,1\n0,2\n1,2\n2,3\n", outcome{"0 1 2 3 | 0-1:1 0-2:1 1-2:1 2-3:1"}},
		{graph, "5 6 1082040961\n6 7 1082155839\n", outcome{"5 6 7 | …", "time stamp"}},
		{graph, "a b 2\nb c\n", outcome{"a b c | a-b:2 b-c:1", "no cost"}},
		{graph, "a.py 12\nb.py 3\n", outcome{"a.py 12 b.py 3 | …", "name 1 mean 2"}},
		{graph, "a b c\nb c\n", outcome{refused, "adjacency list"}},
		{graph, "source,target\na,b\n#a,c\n", outcome{"a b #a c | a-b:1 #a-c:1", "not for a comment"}},
	})
}

func TestAttributes(t *testing.T) {
	checkAll(t, []example{
		{graph, `digraph { node [width=2 fontsize=9]; 1 [label="1" pos="3,4"]; 1 -> 2 [penwidth=3 label="x"] }`, outcome{"1 2 | 1-2:1"}},
		{graph, `digraph { a [cpu_mean=5 cpu_sd=2]; b [cpu_mean=3 cv="10%"] }`, outcome{"a=5 b=3/0.09", `"cpu_sd" is not used`}},
		{graph, `digraph { a -> 2nd }`, outcome{"a 2 nd | a-2:1", "two names"}},
		{graph, `digraph { a-b -> c }`, outcome{refused, "put the name in double quotes"}},
		{graph, `<graphml><graph><node id="a"><data key="mean">5</data></node></graph></graphml>`, outcome{"a", `no <key> declares it`}},
		{graph, "a b {}\nb c {'kind': 'x, y', 'path': [1, 2], 'weight': np.float64(2.5)}\n", outcome{"a b c | a-b:1 b-c:2.5"}},
		{graph, "a b {'bytes': 5}\n", outcome{"a b | a-b:1", `cost "bytes"`}},
		{
			graph, `{"directed": true, "graph": {}, "edges": [{"source": "a", "target": 7, "weight": 3, "key": 0}],
				"nodes": [{"id": "a", "mean": 5, "sd": 2}, {"mean": 6, "id": 7}]}`,
			outcome{"a=5/4 7=6 | a-7:3"},
		},
		{graph, `{"nodes": [{"id": [0, 1]}, {"id": [0, 2]}], "links": [{"source": [0, 1], "target": [0,2]}]}`, outcome{"[0,1] [0,2] | [0,1]-[0,2]:1"}},
		{graph, `{"nodes": [{"id": "a"}], "links": [{"source": 0, "target": "a"}]}`, outcome{refused, `unknown node "0"`}},
		{graph, `{"nodes": [{"id": "a"}], "adjacency": [[]]}`, outcome{refused, "node_link_data"}},
		{graph, `{"nodes": [{"id": "a"}], "links": [`, outcome{refused, "not valid JSON"}},
	})
}

func TestFormatsOwnRules(t *testing.T) {
	workflow := func(version string) string {
		return `{"schemaVersion": "` + version + `", "workflow": {"tasks": [
			{"name": "a", "runtime": 2, "files": [{"link": "OUTPUT", "name": "x", "size": 7}]},
			{"name": "b", "runtime": 3, "files": [{"link": "input", "name": "x", "size": 7}]}]}}`
	}
	checkAll(t, []example{
		{graph, workflow("1.3"), outcome{"a=2 b=3 | a-b:7", "kilobytes"}},
		{graph, workflow("1.6"), outcome{"a=2 b=3 | a-b:7"}},
		{graph, workflow("2.0"), outcome{"a=2 b=3 | a-b:7", "read as version 1.6"}},
		{"resources memory\n" + graph, `{"workflow": {"tasks": [{"name": "a", "runtimeInSeconds": 2, "memoryInBytes": 900}]}}`, outcome{"a=900"}},
		{graph + " format chaco", "3 2 111\n1 5 2 8\n2 6 1 8 % a remark\n2 3 9\n3 7 2 9\n", outcome{"1=5 2=6 3=7 | 1-2:8 2-3:9"}},
		{
			graph, `<sdf3><sdf><actor name="a"/></sdf><actorProperties actor="a">
				<processor type="arm" default="true"><executionTime time="9"/></processor>
				<processor type="dsp" default="true"><executionTime time="2"/></processor>
				<processor type="gpu"><executionTime time="5"/></processor></actorProperties></sdf3>`,
			outcome{"a=2", "the last is used"},
		},
		{graph, `{"t.py::a": 0.5, "t.py::b[x]": 2}`, outcome{"t.py::a=0.5 t.py::b[x]=2"}},
		{graph, `[["t.py::a", 0.5], ["t.py::b", 2]]`, outcome{"t.py::a=0.5 t.py::b=2"}},
		{
			graph, `<testsuite name="s"><testcase classname="C" name="a" time="1,200.5"/><testcase name="b" time="2"><failure/></testcase>
				<testcase name="b" time="3"/></testsuite>`,
			outcome{"C::a=1200.5 b=5", `more than once.*"b"`},
		},
	})
}
