package graphfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"path"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

const latestWorkflow = "1.6"

// A workflow is the part of WfCommons' format that matters here. Versions 1.5
// and 1.6 keep the graph and the measurements apart; earlier ones have one list of tasks.
type workflow struct {
	version       string
	Specification struct {
		Tasks []task
		Files []dataFile
	}
	Execution   struct{ Tasks []task }
	Tasks, Jobs []task
}

type task struct {
	ID, Name                  string
	Parents, Children         []string
	InputFiles, OutputFiles   []string
	Files                     []dataFile
	Runtime, RuntimeInSeconds *float64
	// Memory is in kilobytes.
	Memory, MemoryInBytes *float64
}

// readWfCommons reads a run of a workflow. A task weighs its run time in seconds,
// and an edge costs the size of the files that one task writes and the other reads.
func readWfCommons(f *textfile.File, o Options) (*Graph, error) {
	w, err := parseWorkflow(f)
	if err = cmp.Or(err, refuseAll(f, o, "WfCommons")); err != nil {
		return nil, err
	}
	g := &Graph{Directed: true, weightUnit: field.Seconds, costUnit: field.Bytes,
		memory: make([]Weight, len(w.Specification.Tasks))}
	for u, t := range w.Specification.Tasks {
		if t.ID == "" {
			return nil, diag.New(f.Name, diag.BadName, "task %d has no id", u+1)
		}
		if g.Node(t.ID) < u {
			return nil, f.Errorf(findString(f, t.ID), diag.Duplicate, "task %q is already declared", t.ID)
		}
	}
	for _, t := range w.Execution.Tasks {
		u, err := findTask(f, g, t.ID)
		if err != nil {
			return nil, err
		}
		if time := cmp.Or(t.RuntimeInSeconds, t.Runtime); time != nil {
			g.Weights[u] = Weight{Mean: *time, HasMean: true}
		}
		if t.MemoryInBytes != nil {
			g.memory[u] = Weight{Mean: *t.MemoryInBytes, HasMean: true}
		} else if t.Memory != nil {
			g.memory[u] = Weight{Mean: 1000 * *t.Memory, HasMean: true}
		}
	}
	if w.version > latestWorkflow {
		f.Warn(f.Errorf(findString(f, w.version), diag.Ignored,
			"the file is read as version %s of the format, which is the latest that is known", latestWorkflow))
	}
	if w.version < "1.4" && w.version != "" &&
		slices.ContainsFunc(w.Specification.Files, func(file dataFile) bool { return file.Size > 0 }) {
		if g.costUnit = field.Kilobytes; !o.WeightsOnly {
			f.Warn(f.Errorf(findString(f, w.version), diag.Ignored,
				"before version 1.4 the sizes of files are in kilobytes, so the edges' costs are too, not in bytes"))
		}
	}
	w.noteUses(f, o)
	return g, cmp.Or(w.addDependencies(f, g), w.addFiles(f, g, o.Nets))
}

// noteUses lists the fields under the names that this version of the format has for them.
func (w *workflow) noteUses(f *textfile.File, o Options) {
	name, time, memory, size := "id", "runtimeInSeconds", "memoryInBytes", "sizeInBytes"
	if slices.ContainsFunc(slices.Concat(w.Tasks, w.Jobs), func(t task) bool { return t.Name != "" }) {
		name = "name"
	}
	if slices.ContainsFunc(w.Execution.Tasks, func(t task) bool { return t.Runtime != nil }) {
		time, memory, size = "runtime", "memory", "size"
	}
	field.NoteUse(f, field.Nodes, name, field.Name.String())
	o.noteWeights(f, time, memory)
	field.NoteUse(f, field.Edges, "parents", field.Source.String())
	field.NoteUse(f, field.Edges, "children", field.Target.String())
	field.NoteUse(f, field.Edges, size, Cost.String())
}

func parseWorkflow(f *textfile.File) (*workflow, error) {
	var file struct {
		SchemaVersion any
		Workflow      *workflow
	}
	// A title may stand above the first brace.
	start := 0
	if !strings.HasPrefix(strings.TrimSpace(f.Text), "[") {
		start = max(strings.IndexByte(f.Text, '{'), 0)
	}
	err := json.Unmarshal([]byte(f.Text[start:]), &file)
	at := func(offset int64) textfile.Word { return textfile.Word{Offset: start + max(int(offset)-1, 0)} }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, f.Errorf(at(syntax.Offset), diag.Syntax, "this is not valid JSON: %v", err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && file.Workflow != nil {
		return nil, f.Errorf(at(mismatch.Offset), diag.Syntax, "this field cannot hold the %.100s", mismatch.Value).
			WithFix("write ids in quotes, and sizes and times as finite numbers without them")
	}
	if err != nil || file.Workflow == nil {
		return nil, diag.New(f.Name, diag.UnknownFormat,
			"this JSON file is not a WfCommons workflow, a node-link graph or a list of test durations: "+
				`it has no "workflow" and no "nodes"`).WithFix(exportFix)
	}
	file.Workflow.version, _ = file.SchemaVersion.(string)
	file.Workflow.upgrade()
	return file.Workflow, nil
}

// upgrade moves the tasks of an earlier version to where 1.5 has them.
func (w *workflow) upgrade() {
	tasks := slices.Concat(w.Tasks, w.Jobs)
	moved := movedFiles(tasks)
	for _, t := range tasks {
		t.ID = cmp.Or(t.Name, t.ID)
		for _, file := range t.Files {
			if file.ID = file.name(); file.Path != "" && !moved[file.ID] {
				file.ID = path.Join(file.Path, file.ID)
			}
			w.Specification.Files = append(w.Specification.Files, file)
			if file.written() {
				t.OutputFiles = append(t.OutputFiles, file.ID)
			} else {
				t.InputFiles = append(t.InputFiles, file.ID)
			}
		}
		w.Specification.Tasks, w.Execution.Tasks = append(w.Specification.Tasks, t), append(w.Execution.Tasks, t)
	}
}

// addDependencies adds an edge that costs nothing from parent to child.
func (w *workflow) addDependencies(f *textfile.File, g *Graph) error {
	for u, t := range w.Specification.Tasks {
		for i, id := range slices.Concat(t.Parents, t.Children) {
			v, err := findTask(f, g, id)
			if err != nil {
				return err
			}
			if i < len(t.Parents) {
				g.Connect(v, u, 0)
			} else {
				g.Connect(u, v, 0)
			}
		}
	}
	return nil
}

func findTask(f *textfile.File, g *Graph, id string) (int, error) {
	u, ok := g.Find(textfile.Name(id))
	if !ok {
		return 0, f.Errorf(findString(f, id), diag.UnknownNode, "unknown task %q", id)
	}
	return u, nil
}

// findString finds a string in the text, since the decoder keeps no places.
func findString(f *textfile.File, s string) textfile.Word {
	return textfile.Word{Text: s, Offset: strings.Index(f.Text, `"`+s+`"`) + 1}
}
