package samples

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// A promSeries is one series in the answer to a range query, or to an instant one.
type promSeries struct {
	Metric map[string]string
	Values []promSample
	Value  *promSample
}

// A promSample is written as [time, "value"].
type promSample struct{ time, value float64 }

func (p *promSample) UnmarshalJSON(data []byte) error {
	const padding = "[]\" \t\n"
	time, value, _ := strings.Cut(string(data), ",")
	var timed bool
	var err error
	p.time, timed = parseUnixTime(strings.Trim(time, padding))
	p.value, err = strconv.ParseFloat(strings.Trim(value, padding), 64)
	if !timed || err != nil || strings.Contains(strings.ToLower(value), "inf") {
		return badSample(data)
	}
	return nil
}

type badSample string

func (badSample) Error() string { return "this is not a time and a finite number" }

// decodePrometheus returns the series of an answer, or of its list of results alone.
func decodePrometheus(f *textfile.File) ([]promSeries, error) {
	var answer struct {
		Error  string
		Result []promSeries
		Data   struct{ Result []promSeries }
	}
	start := max(strings.IndexAny(f.Text, "{["), 0)
	var into any = &answer
	if strings.HasPrefix(f.Text[start:], "[") {
		into = &answer.Result
	}
	err := json.Unmarshal([]byte(f.Text[start:]), into)
	if sample, ok := errors.AsType[badSample](err); ok {
		return nil, f.Errorf(textfile.Word{Text: string(sample), Offset: strings.Index(f.Text, string(sample))},
			diag.BadNumber, "%v", err)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, f.Errorf(textfile.Word{Offset: start + int(max(syntax.Offset-1, 0))}, diag.Syntax,
			"this is not valid JSON: %v", err)
	}
	if err != nil || answer.Error != "" {
		return nil, diag.New(f.Name, diag.NoNodes, "this answer of Prometheus holds no series: %q",
			cmp.Or(answer.Error, "it is of another kind")).
			WithFix("save the answer to a range query, from /api/v1/query_range")
	}
	return append(answer.Result, answer.Data.Result...), nil
}

// readPrometheus reads the JSON of Prometheus's query API.
func (s *Set) readPrometheus(f *textfile.File) error {
	results, err := decodePrometheus(f)
	if err = cmp.Or(err, s.Request.Refuse(f, "an answer of Prometheus", field.Run, field.Value)); err != nil {
		return err
	}
	results = slices.DeleteFunc(results, func(r promSeries) bool { return len(r.Values) == 0 && r.Value == nil })
	if len(results) == 0 {
		return diag.New(f.Name, diag.NoNodes, "the query matched no series").
			WithFix("check its labels, and its start and end")
	}
	label, err := s.nameLabel(f, results)
	if err != nil {
		return err
	}
	l, stamps, owners := new(timeline), make(map[float64]int32), make([]int, len(results))
	for i, r := range results {
		if r.Value != nil {
			r.Values = append(r.Values, *r.Value)
		}
		for _, sample := range r.Values {
			if _, seen := stamps[sample.time]; !seen {
				stamps[sample.time], l.times = int32(len(l.times)), append(l.times, sample.time)
			}
			l.add(r.Metric[label], reading{stamps[sample.time], int32(i), sample.value})
		}
		owners[i] = i
	}
	l.sort()
	// Series of one name may follow each other, as a pod's do after a restart.
	if name, _, repeated := l.repeat(); repeated || l.interleaves(owners, true) {
		return diag.New(f.Name, diag.Duplicate, "several series have the same %q at the same time%s",
			label, suchAs(name)).
			WithFix("name the nodes by a label that tells them apart, or add them up in the query: sum by (%s) (...)",
				labelText(label))
	}
	field.NoteUse(f, field.Runs, label, field.Name.String())
	l.unclear = s.noStep(f, textfile.Word{}, "")
	return s.addSeries(l)
}

// labelText returns a label as a query has it, with nothing in it that a terminal would obey.
func labelText(label string) string { return strings.Trim(diag.Quote(label), `"`) }

func suchAs(name string) string {
	if name == "" {
		return ""
	}
	return ", such as " + diag.Quote(name)
}

// nameLabel returns the label that the user chose, or else the one that tells the series apart.
func (s *Set) nameLabel(f *textfile.File, results []promSeries) (string, error) {
	values, having := make(map[string]map[string]bool), make(map[string]int)
	for _, r := range results {
		for label, value := range r.Metric {
			if values[label] == nil {
				values[label] = make(map[string]bool)
			}
			if value != "" {
				values[label][value] = true
				having[label]++
			}
		}
	}
	labels := slices.Sorted(maps.Keys(values))
	if chosen := s.Request.Names[field.Name]; chosen != "" {
		switch i := field.Lookup(labels, chosen); {
		case i < 0:
			return "", diag.New(f.Name, diag.UnknownField, "the series have no label %q to take the name from", chosen).
				WithFix("%s", spell.Hint(chosen, labels, "they have "+diag.Names(labels)))
		case having[labels[i]] < len(results):
			return "", diag.New(f.Name, diag.BadName, "some series have no label %q", chosen).
				WithFix(`leave them out in the query, with {%s!=""}`, labelText(labels[i]))
		default:
			return labels[i], nil
		}
	}
	telling := slices.DeleteFunc(slices.Clone(labels), func(label string) bool {
		return len(values[label]) < len(results) || len(results) == 1 && label == "__name__" ||
			slices.Contains(s.Request.Ignore, label)
	})
	if len(telling) == 1 {
		return telling[0], nil
	}
	if len(telling) == 0 {
		return "", diag.New(f.Name, diag.BadName, "no one label tells the series apart: they have %s",
			cmp.Or(diag.Names(labels), "none")).
			WithFix("add them up by the label of the nodes in the query, as in: sum by (pod) (...)")
	}
	likely := telling[max(slices.Index(telling, "pod"), 0)]
	return "", diag.New(f.Name, diag.BadName, "any of the labels %s could name the nodes", diag.Names(telling)).
		WithFix("choose one, as in: %s", s.Request.Statement("samples", f, field.Names{field.Name: likely}))
}
