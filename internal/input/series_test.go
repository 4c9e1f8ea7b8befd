package input_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/input/diag"
	"sgpc/ir"
)

// A monitor writes the samples of some pods, each of which has the number of its scrape for its value.
type monitor struct {
	pods, scrapes int
	// at returns the seconds at which a pod is sampled, or NaN if it is not.
	at func(pod, scrape int) float64
}

const epoch = 1_700_000_000

func unix(seconds float64) string { return fmt.Sprintf("%.3f", epoch+seconds) }

func date(layout string) func(float64) string {
	return func(seconds float64) string {
		return time.UnixMilli(int64(1000 * (epoch + seconds))).UTC().Format(layout)
	}
}

func (m monitor) each(do func(pod, scrape int, seconds float64)) {
	for pod := range m.pods {
		for scrape := range m.scrapes {
			if seconds := m.at(pod, scrape); !math.IsNaN(seconds) {
				do(pod, scrape, seconds)
			}
		}
	}
}

func (m monitor) long(column string, stamp func(float64) string) string {
	text := column + ",pod,cpu\n"
	m.each(func(pod, scrape int, seconds float64) {
		text += fmt.Sprintf("%s,p%d,%d\n", stamp(seconds), pod, scrape)
	})
	return text
}

// wide has a row for each time, as where a dashboard joins series.
func (m monitor) wide() string {
	rows := make(map[string][]string)
	m.each(func(pod, scrape int, seconds float64) {
		if rows[unix(seconds)] == nil {
			rows[unix(seconds)] = make([]string, m.pods)
		}
		rows[unix(seconds)][pod] = fmt.Sprint(scrape)
	})
	text := "Time"
	for pod := range m.pods {
		text += fmt.Sprint(",p", pod)
	}
	for _, stamp := range slices.Sorted(maps.Keys(rows)) {
		text += "\n" + stamp + "," + strings.Join(rows[stamp], ",")
	}
	return text
}

func (m monitor) prometheus() string {
	values := make([][]string, m.pods)
	m.each(func(pod, scrape int, seconds float64) {
		values[pod] = append(values[pod], fmt.Sprintf(`[%s, "%d"]`, unix(seconds), scrape))
	})
	var series []string
	for pod := range values {
		series = append(series, fmt.Sprintf(`{"metric": {"job": "k", "pod": "p%d"}, "values": [%s]}`, pod, strings.Join(values[pod], ",")))
	}
	return `{"status": "success", "data": {"resultType": "matrix", "result": [` + strings.Join(series, ",") + "]}}"
}

// linedUp checks that each run holds the samples of one scrape.
func linedUp(t *testing.T, scrapes int, files ...string) {
	t.Helper()
	source, err := dsl.Load(save(t, files...), loose)
	require.NoError(t, err)
	require.Len(t, source.Runs, scrapes)
	for scrape, run := range source.Runs {
		for _, x := range run {
			require.True(t, math.IsNaN(x) || x == float64(scrape), "run %d is %v", scrape, run)
		}
	}
}

// noise is in [0, 1), and the same for the same arguments.
func noise(pod, scrape int) float64 {
	return rand.New(rand.NewPCG(uint64(pod), uint64(scrape))).Float64()
}

func TestTimesAreLinedUp(t *testing.T) {
	for name, offset := range map[string]func(pod, scrape int) float64{
		"shared":                func(int, int) float64 { return 0 },
		"milliseconds apart":    func(pod, _ int) float64 { return 0.007 * float64(pod) },
		"seconds early or late": func(pod, scrape int) float64 { return 10*noise(pod, scrape) - 5 },
		"an offset each":        func(pod, scrape int) float64 { return 9*float64(pod) + noise(pod, scrape) },
		"a loop that sleeps":    func(pod, scrape int) float64 { return 1.7*float64(scrape*scrape)/40 + 0.3*float64(pod) },
		"an outage":             func(pod, scrape int) float64 { return 4021*float64(scrape/25) + 0.1*float64(pod) },
		"one late sample":       func(pod, scrape int) float64 { return map[bool]float64{true: 2}[pod == 1 && scrape == 7] },
		"samples missing": func(pod, scrape int) float64 {
			return map[bool]float64{true: math.NaN(), false: float64(pod)}[pod > 0 && noise(pod, scrape) < 0.2]
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := monitor{5, 40, func(pod, scrape int) float64 { return 60*float64(scrape) + offset(pod, scrape) }}
			for _, text := range []string{
				m.long("timestamp", unix), m.long("time", date(time.RFC3339Nano)), m.long("scraped_at", date("02.01.2006 15:04:05")),
				m.long("Time", date("1/2/2006 3:04:05 PM")), m.long("ts", func(s float64) string { return fmt.Sprintf("%.0f", 1e9*(epoch+s)) }),
				m.long("time", date("2 Jan 2006 15:04:05")), m.wide(), m.prometheus(),
			} {
				linedUp(t, m.scrapes, "m.sgp", "samples f", "f", text)
			}
		})
	}
}

func TestFilesOfOtherNodesAreLinedUpTogether(t *testing.T) {
	linedUp(t, 2, "m.sgp", `samples "*.csv"`,
		"a.csv", "timestamp,a\n1700000000,0\n1700000060,1\n", "b.csv", "timestamp,pod,cpu\n1700000002,b,0\n1700000061,b,1\n")
}

func TestScrapesThatPeakTogether(t *testing.T) {
	source, err := dsl.Load("testdata/measured/scrape-jitter/m.sgp", dsl.Options{})
	require.NoError(t, err)
	p := source.Problem
	require.Len(t, p.Runs, 200)
	assert.Equal(t, 40, p.Limit().Exceeded(p.Totals(make(ir.Partition, 5))[0]))
	assert.Contains(t, source.Samples[0].Timing, "step of 60s")
	assert.Empty(t, source.Warnings)
}

func TestTimesWithoutAStep(t *testing.T) {
	random := func(pod, scrape int) float64 { return 2400 * noise(pod, scrape) }
	for _, m := range []monitor{
		{2, 40, random}, {3, 40, random}, {30, 40, random},
		{2, 40, func(pod, scrape int) float64 { return float64(scrape*(60+37*pod) + pod) }},
	} {
		for _, text := range []string{m.long("timestamp", unix), m.long("time", date(time.RFC3339Nano)), m.wide(), m.prometheus()} {
			outcome{refused, `no step lines those up.*samples "f" step 60s`}.check(t, save(t, "m.sgp", "samples f", "f", text))
			_, err := dsl.Load(save(t, "m.sgp", samples, "f", text), loose)
			assert.NoError(t, err, "independent weights need no runs")
		}
	}
}

func TestWideTablesWithFewValuesInARow(t *testing.T) {
	const rows = "2026-01-13 10:00:00,2,,\n2026-01-13 10:00:03,,10,\n2026-01-13 10:00:04,,,1\n2026-01-13 10:01:00,4,14,1\n"
	checkAll(t, []example{
		{"samples f", "Time,a,b,c\n" + rows, outcome{twoNodes + " c"}},
		{"samples f", "CPU\nTime,a,b,c\n2026-01-13 09:59:59,,,\n" + rows, outcome{twoNodes + " c"}},
		{"samples f", "Time,a,b,c\n,-,-,-\n" + rows, outcome{twoNodes + " c", "not all can be read", "no value"}},
	})
}

func TestAGivenStep(t *testing.T) {
	m := monitor{3, 40, func(pod, scrape int) float64 { return 300*float64(scrape) + 200*noise(pod, scrape) }}
	for _, step := range []string{"300", "300s", "5m", `"5 min"`} {
		for _, text := range []string{m.long("timestamp", unix), m.wide(), m.prometheus()} {
			linedUp(t, m.scrapes, "m.sgp", "samples f step "+step, "f", text)
		}
	}
	const hourly = "time,a\n2026-01-01 10:00,1\n2026-01-01 11:00,2\n2026-01-02 10:00,4\n"
	checkAll(t, []example{
		{"samples f step 1d", hourly, outcome{"a=3/2", "another, and the largest counts"}},
		{"samples f step 0", hourly, outcome{refused, "above 0"}},
		{"samples f step soon", hourly, outcome{refused, "such as 60s"}},
		{"samples f step 1m", "a,b\n1,2\n3,4\n", outcome{refused, "needs a column of times"}},
	})
	outcome{"a=2/1"}.check(t, save(t, "m.sgp", "samples f step g", "f", "a\n1\n", "step", "a\n2\n", "g", "a\n3\n"))
}

func TestSeriesAreToldApart(t *testing.T) {
	jittered := func(header string, rows ...string) string {
		for scrape := range 4 {
			for i, row := range rows {
				header += fmt.Sprintf("\n%s,%s", unix(float64(60*scrape+7*i)), row)
			}
		}
		return header
	}
	const influx2 = "#group,false,false,true\n,result,table,_time,_value,_field,_measurement,host\n" +
		",,0,2026-01-01T00:00:00Z,2,usage,cpu,a\n,,0,2026-01-01T00:01:00Z,4,usage,cpu,a\n" +
		",,1,2026-01-01T00:00:01Z,10,usage,cpu,b\n,,1,2026-01-01T00:01:01Z,14,usage,cpu,b\n"
	checkAll(t, []example{
		{samples, jittered("time,name,host,value", "cpu,web,2", "cpu,db,12"), outcome{"web=2 db=12"}},
		{samples + " name name", jittered("time,name,host,value", "cpu,web,2", "cpu,db,12"), outcome{refused, `name "host"`}},
		{samples, jittered("time,name,host,value", "cpu,web,2", "cpu,db,12", "mem,web,5"), outcome{refused, `series of one "name"`}},
		{samples + " name pod", jittered("time,pod,container,value", "a,app,2", "a,proxy,3", "b,app,5"), outcome{refused, `name "container"`}},
		{samples + " name pod", jittered("time,pod,gpu,value", "a,0,2", "a,1,3"), outcome{refused, `name "gpu"`}},
		{samples + " name pod", jittered("time,pod,x,y,value", "a,p,p,2", "a,p,q,3", "a,q,p,3", "a,q,q,3"), outcome{refused, "several series"}},
		{samples, "name,host,value\ncpu,web,2\ncpu,db,12\n", outcome{refused, `name "host"`}},
		{"samples f", "timestamp,pod,cpu\n1.5,a,2\n1.6,b,9\n61.5,a,4\nlate,b,9\n121.5,a,3\n", outcome{refused, "not all can be read"}},
		{samples, influx2, outcome{twoNodes}},
		// A pod that moves, and tests that run anywhere, are one series each.
		{samples, "timestamp,pod,host,cpu\n1700000000,a,x,2\n1700000060,a,y,4\n1700000000,b,y,10\n1700000060,b,y,14\n", outcome{twoNodes}},
		{samples, "test,runner,duration\na,x,2\na,y,4\nb,y,10\nb,x,14\n", outcome{twoNodes}},

		{samples, "timestamp,pod,cpu,status\n1700000000,a,2,ok\n1700000000,a,4,bad\n", outcome{refused, `value for "a".*remove one.*ignore "timestamp"`}},
		{samples, "time,pod,cpu\n1700000000,a,2\n1700000000,a,2\n1700000060,a,4\n1700000000,b,9\n", outcome{refused, "remove one"}},
		{samples, "job,am,pm\na,2,4\nb,10,14\n", outcome{refused, `columns are runs, write: samples "f" name "job".*run "job"`}},
	})
}

func TestPrometheus(t *testing.T) {
	answer := func(series ...string) string {
		return `{"status":"success","data":{"resultType":"matrix","result":[` + strings.Join(series, ",") + "]}}"
	}
	a := `{"metric":{"pod":"a","instance":"x","ns":"n"},"values":[[60,"2"],[120,"4"]]}`
	b := `{"metric":{"pod":"b","instance":"y","ns":"n"},"values":[[60,"10"],[120,"14"]]}`
	restarted := `{"metric":{"pod":"a","instance":"z"},"values":[[180,"3"],[240,"NaN"]]}`
	checkAll(t, []example{
		{samples, answer(a, b), outcome{refused, `"instance", "pod" could name.*name "pod"`}},
		{samples + " name pod", answer(a, b), outcome{twoNodes}},
		{samples + " name pod", "[" + a + "," + b + "]", outcome{twoNodes}},
		{samples + " name pod", answer(a, restarted), outcome{"a=3/1", "no value"}},
		{samples + " name ns", answer(a, b), outcome{refused, `sum by \(ns\)`}},
		{samples + " name ns", answer(a, restarted), outcome{refused, `some series have no label "ns"`}},
		{samples + " name pood", answer(a, b), outcome{refused, `did you mean "pod"`}},
		{samples, answer(`{"metric":{"__name__":"cpu","pod":"a"},"value":[60,"2"]}`), outcome{"a=2"}},
		{samples, answer(`{"metric":{"pod":"a"},"values":[[60,"+Inf"]]}`), outcome{refused, "finite number"}},
		{samples, answer(`{"metric":{},"values":[[60,"1"]]}`), outcome{refused, "no one label"}},
		{samples, answer(), outcome{refused, "matched no series"}},
		{samples, `{"status":"error","errorType":"bad_data","error":"invalid step"}`, outcome{refused, "invalid step"}},
		{graph, answer(a), outcome{refused, `samples "f"`}},
	})
}

func TestOneNewTest(t *testing.T) {
	source, err := dsl.Load("testdata/measured/one-new-test/m.sgp", dsl.Options{})
	require.NoError(t, err)
	few := slices.DeleteFunc(source.Warnings, func(d diag.Diagnostic) bool { return d.Code == diag.NotNormal })
	require.Len(t, few, 1)
	assert.Contains(t, few[0].Message, `"new": no more than 1 of the 30`)
	p := source.Problem
	assert.InDelta(t, 20.0/29, p.Variance(0), 1e-12)
	assert.Greater(t, math.Sqrt(p.Variance(2))/p.Nodes[2].Mean, 1.5*math.Sqrt(p.Variance(1))/p.Nodes[1].Mean)

	measured, err := dsl.Read("testdata/measured/one-new-test/x.sgp", strings.NewReader("samples r.csv\ndistribution measured"), loose)
	require.NoError(t, err)
	assert.InDelta(t, 1+p.Limit().Gamma*math.Sqrt(p.Variance(2)), measured.Problem.Runs[0][2], 1e-9)
	assert.Equal(t, []float64{11, 10}, measured.Problem.Runs[0][:2])
}

func TestRunsInARowWidenTheMargin(t *testing.T) {
	var values []string
	for i := range 400 {
		values = append(values, fmt.Sprintf("%.3f", 10+math.Sin(float64(i)/15)))
	}
	demand := func(lines string, values []string) float64 {
		model := lines + "\nruns a " + strings.Join(values, " ")
		source, err := dsl.Read("m.sgp", strings.NewReader(model), loose)
		require.NoError(t, err)
		return source.Problem.Uses(0, ir.Partition{0})[0].Demand
	}
	shuffled := slices.Clone(values)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(shuffled), reflect.Swapper(shuffled))
	for _, shape := range []string{"distribution normal\n", "distribution measured\n"} {
		independent := demand(shape+"confidence 90%", shuffled)
		assert.Greater(t, demand(shape+"confidence 90%", values), independent+0.1, shape)
		assert.InDelta(t, independent, demand(shape+"confidence 90% runs 400", values), 1e-9, shape)
		assert.InDelta(t, demand(shape, shuffled), demand(shape, values), 1e-9, shape)
	}
}
