package input_test

import "testing"

const (
	samples = `samples "f" independent`
	// Most tables here hold the runs 2, 4 of a and 10, 14 of b.
	twoNodes = "a=3/2 b=12/8"
)

func TestLayoutsOfRuns(t *testing.T) {
	checkAll(t, []example{
		{samples, "variable,value\na,2\na,4\nb,10\nb,14\n", outcome{twoNodes}},
		{samples, ",variable,value\n0,a,2\n1,a,4\n2,b,10\n3,b,14\n", outcome{twoNodes}},
		{samples, ",,0\n0,a,2\n0,b,10\n1,a,4\n1,b,14\n", outcome{twoNodes}},
		{samples, "service,latency\na,2\nb,10\na,4\nb,14\n", outcome{twoNodes}},
		{samples, "wer,wieviel\na,2\nb,10\na,4\nb,14\n", outcome{twoNodes}},
		{samples, "Time,serviceName,cpu\n1700000000,a,2\n1700000000,b,10\n1700000060,b,14\n1700000060,a,4\n", outcome{twoNodes}},
		{samples, "time,task,cpu\n1700000000,a,2\n1700000000,b,10\n1700000060,b,14\n1700000060,a,4\n", outcome{twoNodes}},
		{samples, "build,test,status,time\n7,a,ok,2\n7,b,ok,10\n9,a,failed,4\n9,b,ok,14\n", outcome{twoNodes}},
		{samples, "run,rank,time\n1,0,2\n1,1,10\n2,0,4\n2,1,14\n", outcome{"0=3/2 1=12/8"}},
		{samples, "job,ms\n7,2\n9,10\n7,4\n9,14\n", outcome{"7=3/2 9=12/8"}},
		{samples, "a 2\nb 10\na 4\nb 14\n", outcome{twoNodes}},
		{samples, "test,duration\na,2\nb,10\n", outcome{"a=2 b=10"}},
		{samples, "task,metric,value\na,cpu,2\na,mem,4\n", outcome{refused, `several series of one "task"`}},
		{samples, "task,os,value\na,mac,2\na,bsd,4\n", outcome{"a=3/2", `"os" is not used`}},
		{samples, "run,task,cpu,value\n1,a,5,2\n2,a,6,4\n", outcome{"a=3/2", `"cpu" is not used`}},

		{samples, "task,Run 1,Run 2\na,2,4\nb,10,14\n", outcome{twoNodes}},
		{samples, "run1,run2,test,owner\n2,4,a,x\n10,14,b,y\n", outcome{twoNodes}},
		{samples, ",0,1\na,2,4\nb,10,14\n", outcome{twoNodes, "each row is taken for a node"}},
		{samples, ",0,1\nrun1,2,10\nrun2,4,14\n", outcome{"0=3/2 1=12/8"}},
		{samples, "service,cpu,mem\na,2,4\nb,10,14\n", outcome{refused, `name "service" value "cpu"`}},
		{samples, "who,cpu,mem\na,2,4\nb,10,14\na,3,5\n", outcome{refused, `first column repeats.*name "who" value "cpu"`}},
		{samples, "timestamp,pod,cpu,mem\n1,a,2,4\n1,b,10,14\n2,a,3,5\n", outcome{refused, `name "pod" value "cpu"`}},
		{samples, "task,mean,sd\na,2,1\n", outcome{refused, "graph statement"}},

		{samples, "commit,a,b\nf3a,2,10\n9bc,4,14\n", outcome{twoNodes}},
		{samples, ",index,a,b\n0,0,2,10\n1,1,3,12\n2,2,4,14\n", outcome{"a=3/1 b=12/4"}},
		{samples, "build,a,b\n101,2,10\n102,3,12\n103,4,14\n", outcome{"a=3/1 b=12/4"}},
		{samples, "a,b,ts\n2,10,1700000000\n4,14,1700000007\n", outcome{twoNodes}},
		{samples, "seed,a,b\n42,2,10\n7,4,14\n", outcome{"seed=24.5/612.5 " + twoNodes, `run "seed"`}},
		{samples, "build,test\n31.5,10\n28.5,14\n", outcome{"build=30/4.5 test=12/8"}},
		{samples, "label,build,load\nx,31,10\ny,29,14\nz,30,12\n", outcome{"build=30/1 load=12/4"}},
		{"node a mean 3\n" + samples, "host,a\nx,2\ny,3\nx,4\n", outcome{"a=3/1"}},
		{samples, "run,a,b,c\n1,,,\n2,2,10,5\n3,4,14,5\n", outcome{twoNodes + " c=5", "no value"}},
		{samples, "test,duration\na,#REF!\nb,10\na,4\n", outcome{refused, `"#REF!" is not a number`}},
		{samples, "front,back\na,b\n2,10\n4,14\n", outcome{twoNodes, "taken for a title"}},
		{samples, "timestamp,value\n1,2\n2,4\n", outcome{"value=3/2", "no other names the nodes"}},
		{samples, "a (ms),b (s)\n2,10\n4,14\n", outcome{refused, "in s, but others are in ms"}},
		{samples, "part_s,part_h\n2,10\n4,14\n", outcome{"part_s=3/2 part_h=12/8"}},
		{samples, "<?xml version=\"1.0\"?><svg/>", outcome{refused, "XML file is not a table of runs"}},
	})
}

func TestSeveralFilesOfRuns(t *testing.T) {
	report := func(name, time string) string {
		return `<testsuites><testsuite><testcase name="` + name + `" time="` + time + `"/></testsuite></testsuites>`
	}
	const model = `samples "r*" independent`
	// Two shards of each of two runs.
	outcome{twoNodes}.check(t, save(t, "m.sgp", model, "r1a", report("a", "2"), "r1b", report("b", "10"), "r2a", report("a", "4"), "r2b", report("b", "14")))
	outcome{twoNodes}.check(t, save(t, "m.sgp", model, "r1.test_durations", `{"a": 2, "b": 10}`, "r2.test_durations", `{"b": 14, "a": 4}`))
	outcome{refused, "in s, but those of an earlier file are in ms"}.check(t, save(t, "m.sgp", model, "r1", "task,time_ms\na,2\n", "r2", report("a", "4")))
}

func TestJoins(t *testing.T) {
	const model, edges = "graph \"f\"\ngraph \"g\"", "source,target\n0,1\n"
	outcome{"0=5 1=6 | 0-1:1"}.check(t, save(t, "m.sgp", model, "f", "vertex ID,name,mean\n0,a,5\n1,b,6\n", "g", edges))
	outcome{"a=5 b=6 | a-b:1"}.check(t, save(t, "m.sgp", model, "f", "source,target\na,b\n", "g", "Id,Label,mean\n0,a,5\n1,b,6\n"))
	outcome{refused, "in ms what another graph file gives in s"}.check(t, save(t, "m.sgp", model, "f", "task,mean (s)\na,5\n", "g", "task,sd (ms)\na,5\n"))
}
