// Package graphfile reads graphs from the files of other tools, one format a file.
package graphfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// A format is one kind of graph file.
type format struct {
	// names holds its name in a graph statement, then any aliases.
	names      []string
	extensions []string
	// signature matches the start of such a file, if the format has a mark of its own.
	signature *regexp.Regexp
	read      func(*textfile.File, Options) (*Graph, error)
}

// signatureBytes is how far into a file a signature is looked for.
const signatureBytes = 16 << 10

var formats = []format{
	{[]string{"metis", "chaco"}, []string{".graph", ".mgraph", ".metis", ".chaco"}, nil, readMETIS},
	{[]string{"hmetis", "hgr"}, []string{".hgr", ".hmetis"}, nil, readHMETIS},
	{[]string{"mtx", "matrixmarket"}, []string{".mtx", ".mm"}, regexp.MustCompile(`(?im)^\s*%%?MatrixMarket\s`),
		readMatrixMarket},
	{[]string{"edgelist", "csv", "tsv", "snap", "konect"},
		[]string{".csv", ".tsv", ".edges", ".edgelist", ".el", ".konect"}, nil, readTable},
	{[]string{"dot", "gv"}, []string{".dot", ".gv"}, dotStart, readDOT},
	{[]string{"graphml"}, []string{".graphml"}, regexp.MustCompile(`(?m)^\s*(<.*)?<(\w+:)?graphml[\s>]`),
		straightened(readGraphML)},
	{[]string{"sdf3"}, []string{".sdf3"}, regexp.MustCompile(`(?m)^\s*(<.*)?<sdf3[\s>]`), straightened(readSDF3)},
	{[]string{"junit"}, nil, regexp.MustCompile(`(?m)^\s*(<.*)?<testsuites?[\s>/]`), straightened(readJUnit)},
	{[]string{"gotest"}, nil, goTestEvent, readGoTest},
	{[]string{"wfcommons"}, []string{".json"}, jsonStart, straightened(readWfCommons)},
	{[]string{"nodelink"}, nil, nil, straightened(readNodeLink)},
	{[]string{"durations"}, []string{".test_durations"}, nil, straightened(readDurations)},
}

// Formats lists the names of the formats, aliases included.
func Formats() []string {
	var names []string
	for _, format := range formats {
		names = append(names, format.names...)
	}
	return names
}

// Detect names the format that f's extension or signature shows. It returns ""
// for a file with neither, which may still be METIS or a list of edges.
func Detect(f *textfile.File) string {
	name := detect(f)
	if name == "wfcommons" {
		return jsonFormat(f)
	}
	return name
}

func detect(f *textfile.File) string {
	for _, format := range formats {
		if slices.Contains(format.extensions, textfile.Ext(f.Name)) {
			return format.names[0]
		}
	}
	// The first signature counts, since a log within the file may have another.
	name, first := "", signatureBytes
	for _, format := range formats {
		if format.signature == nil {
			continue
		}
		if at := format.signature.FindStringIndex(opening(f)); at != nil && at[0] < first {
			name, first = format.names[0], at[0]
		}
	}
	return name
}

// Options are what a model says about a graph file.
type Options struct {
	// Format is one of [Formats], or "" for the one detected.
	Format string
	field.Request
	// DefaultSpread says that the model has a spread for nodes that lack one.
	DefaultSpread bool
	// WeightsOnly leaves the edges out, and any doubts about them.
	WeightsOnly bool
	// Nets makes a net of each file that several tasks of a workflow read.
	Nets bool
	// Kinds are those of the model's machines, and On is the one that the weights are for.
	Kinds []string
	On    string
}

// Read reads a graph.
func (o Options) Read(f *textfile.File) (*Graph, error) {
	name := o.Format
	if strings.TrimSpace(f.Text) == "" {
		return nil, diag.New(f.Name, diag.NoNodes, "the file is empty")
	}
	if name == "" {
		name = Detect(f)
	}
	if name == "prometheus" {
		return nil, diag.New(f.Name, diag.UnknownFormat, "this is an answer of Prometheus, not a graph").
			WithFix("read it in a model, with: %s", field.Request{}.Statement("samples", f, Fields{}))
	}
	if o.Nets && name != "wfcommons" {
		return nil, diag.New(f.Name, diag.UnknownField,
			`"nets" is about the files of a WfCommons workflow, and this is not one`).
			WithFix(`leave "nets" out; an hMETIS file is read as nets without it`)
	}
	read := readUnmarked
	for _, format := range formats {
		if slices.Contains(format.names, name) {
			read = format.read
		}
	}
	g, err := read(f, o)
	switch {
	case err != nil:
		return nil, err
	case len(g.Names) == 0 && !IsTestReport(name):
		return nil, diag.New(f.Name, diag.NoNodes, "the file has no nodes")
	}
	if g.memory != nil && o.wantsMemory() {
		g.Weights, g.weightUnit = g.memory, field.Unit{}
	}
	if o.WeightsOnly {
		g.Edges, g.Nets, g.costUnit = nil, nil, field.Unit{}
		f.Uses = slices.DeleteFunc(f.Uses, isOfEdges)
	}
	for i, use := range f.Uses {
		if !isOfEdges(use) {
			f.Uses[i].Resource = o.Resource
		}
	}
	g.Directed = g.Directed || len(g.Edges)+len(g.Nets) == 0
	return g, g.CheckSize(f, 0)
}

// readUnmarked tells METIS from a list of edges. Few lists are valid METIS by
// chance, and a faulty METIS file shows by its ragged lines.
func readUnmarked(f *textfile.File, o Options) (*Graph, error) {
	if textfile.Ext(f.Name) == ".xml" || strings.HasPrefix(strings.TrimSpace(f.Text), "<?xml") {
		return nil, diag.New(f.Name, diag.UnknownFormat, "this XML file is neither GraphML nor SDF3 nor JUnit").
			WithFix(exportFix)
	}
	if textfile.Ext(f.Name) == ".sgp" {
		return nil, diag.New(f.Name, diag.UnknownFormat, "this is a model, and no graph file").
			WithFix("read it with an include line")
	}
	if o.Names[field.Name]+o.Names[field.Source]+o.Names[field.Target] != "" {
		return readTable(f, o)
	}
	if err := CheckForeign(f); err != nil {
		return nil, err
	}
	trial := *f
	g, err := readMETIS(&trial, o)
	if err == nil && len(g.Names) > 0 {
		*f = trial
		return g, nil
	}
	if err := checkHypergraph(f, o); err != nil {
		return nil, err
	}
	if err != nil && ragged(f) {
		d := diag.First(err)
		fix := strings.TrimPrefix(d.Fix+`; the file is taken for METIS: for a hypergraph, add "format hmetis"`, "; ")
		return nil, cmp.Or[error](checkAdjacency(f), d.WithFix("%s", fix))
	}
	if g != nil && err != nil { // it has just the lines that a header would declare
		f.Warn(diag.New(f.Name, diag.Ignored, "the file is read as a list of edges, since it is not valid METIS: %s",
			diag.First(err).Message).
			WithFix("to be sure, call it .graph or .edges, or name its format in a graph statement"))
	}
	return readTable(f, o)
}

// ragged reports whether f's first lines are whole numbers in rows that no list
// of edges has: of one number, or of many and not all alike.
func ragged(f *textfile.File) bool {
	header := firstNumericLine(f)
	if len(header) < 2 {
		return false
	}
	var widths []int
	for line := range f.Lines(after(f, header[0])) {
		if len(widths) == 100 || len(line.Text) > signatureBytes {
			break
		}
		if line = line.Trimmed(); line.Text != "" && strings.Trim(line.Text, "0123456789 \t") == "" {
			widths = append(widths, len(line.Fields(nil)))
		}
	}
	if len(widths) == 0 {
		return false
	}
	narrowest, widest := slices.Min(widths), slices.Max(widths)
	return narrowest == 1 || widest > 3 && min(narrowest, len(header)) < widest
}

// straightened gives a file whose quotes a word processor curled a second try.
func straightened(read func(*textfile.File, Options) (*Graph, error)) func(*textfile.File, Options) (*Graph, error) {
	return func(f *textfile.File, o Options) (*Graph, error) {
		first := *f
		g, err := read(f, o)
		if err == nil || !strings.ContainsAny(f.Text, "“”„‘’") {
			return g, err
		}
		straight := strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "‘", "'", "’", "'").Replace(f.Text)
		second := &textfile.File{Name: f.Name, Text: straight}
		if g, again := read(second, o); again == nil {
			f.Warnings, f.Uses = append(first.Warnings, second.Warnings...), second.Uses
			return g, nil
		}
		return nil, err
	}
}
