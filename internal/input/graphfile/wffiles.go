package graphfile

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// A dataFile is one that the tasks of a workflow write or read.
type dataFile struct {
	ID, Name, Path, Link string
	Size, SizeInBytes    float64
}

func (d dataFile) name() string  { return cmp.Or(d.Name, d.ID) }
func (d dataFile) size() float64 { return cmp.Or(d.SizeInBytes, d.Size) }
func (d dataFile) written() bool { return strings.EqualFold(d.Link, "output") }

// movedFiles returns the names of files that are read at another path than they were
// written at, or at none. The paths of those tell nothing apart.
func movedFiles(tasks []task) map[string]bool {
	var read []dataFile
	paths, sizes := map[string]bool{}, map[dataFile]bool{}
	for _, t := range tasks {
		for _, file := range t.Files {
			if !file.written() {
				read = append(read, file)
				continue
			}
			paths[path.Join(file.Path, file.name())], sizes[dataFile{Name: file.name(), Size: file.size()}] = true, true
		}
	}
	moved := map[string]bool{}
	for _, file := range read {
		alike := file.Path == "" || paths[file.name()] || sizes[dataFile{Name: file.name(), Size: file.size()}]
		if alike && !paths[path.Join(file.Path, file.name())] {
			moved[file.name()] = true
		}
	}
	return moved
}

// addFiles adds an edge from the writer of each file to each of its readers. Of
// several writers, only those that the reader depends on count. With nets, a file
// that several tasks read is a net instead, and its edges only give the direction.
func (w *workflow) addFiles(f *textfile.File, g *Graph, nets bool) error {
	sizes, writers := make(map[string]float64), make(map[string][]int)
	for _, file := range w.Specification.Files {
		sizes[file.ID] = file.size()
	}
	for u, t := range w.Specification.Tasks {
		for _, id := range distinct(t.OutputFiles) {
			writers[id] = append(writers[id], u)
		}
	}
	related := make(map[[2]int]bool, len(g.Edges))
	for _, e := range g.Edges {
		related[[2]int{e.U, e.V}] = true
	}
	pairs := 0
	var deliveries []delivery
	readers := make(map[delivery][]int)
	deliver := func(d delivery, reader int) {
		if readers[d] == nil {
			deliveries = append(deliveries, d)
		}
		readers[d] = append(readers[d], reader)
	}
	for v, t := range w.Specification.Tasks {
		for _, id := range distinct(t.InputFiles) {
			_, listed := sizes[id]
			if !listed && len(writers[id]) > 0 {
				return f.Errorf(findString(f, id), diag.UnknownField, "the size of the file %q is not given", id).
					WithFix(`list it under "files"`)
			}
			if pairs += len(writers[id]); pairs > MaxEdges {
				return g.CheckSize(f, pairs)
			}
			if nets && len(writers[id]) == 0 {
				deliver(delivery{id, -1}, v)
			}
			for _, u := range writers[id] {
				if u != v && (len(writers[id]) == 1 || related[[2]int{u, v}]) {
					deliver(delivery{id, u}, v)
				}
			}
		}
	}
	for _, d := range deliveries {
		g.addDelivery(d.writer, readers[d], sizes[d.file], nets)
	}
	return nil
}

// A delivery is a file from one writer, which is -1 for an input of the workflow.
type delivery struct {
	file   string
	writer int
}

// addDelivery joins a file's writer to its readers. An input goes out from its first reader.
func (g *Graph) addDelivery(writer int, readers []int, size float64, nets bool) {
	if nets && len(readers) > 1 && size > 0 {
		net := ir.Net{Cost: size, Nodes: slices.Concat([]int{writer}, readers)}
		if writer < 0 {
			net.Nodes = readers
		}
		g.Nets, size = append(g.Nets, net), 0
	}
	for _, v := range readers {
		if writer >= 0 {
			g.Connect(writer, v, size)
		}
	}
}

func distinct(ids []string) []string { return slices.Compact(slices.Sorted(slices.Values(ids))) }
