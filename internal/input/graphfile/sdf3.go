package graphfile

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// A channel carries tokens from one actor to another.
type channel struct {
	at       textfile.Word
	name     string
	from, to int
	// produced and consumed are the tokens of one firing at each end.
	produced, consumed int
	tokenSize          float64
}

// A processor is one kind of hardware that an actor can run on.
type processor struct {
	kind      string
	isDefault bool
	// time is that of one firing, and state the size of the actor's state.
	time, state Weight
}

// An sdf3Reader reads a synchronous dataflow graph. Weights and costs are those of
// one iteration, in which each actor fires as often as the repetition vector says.
type sdf3Reader struct {
	*Graph
	file *textfile.File
	// rates is by actor and port.
	rates      map[[2]string]int
	channels   []*channel
	named      map[string]*channel
	processors map[int][]*processor
	// open is the processor that is being read.
	open *processor
}

func readSDF3(f *textfile.File, o Options) (*Graph, error) {
	r := &sdf3Reader{Graph: &Graph{Directed: true}, file: f, rates: map[[2]string]int{}, named: map[string]*channel{},
		processors: map[int][]*processor{}}
	// Actors come first, wherever they stand in the file.
	for _, read := range []func(*element) error{r.readActor, r.readRest} {
		if err := walkXML(f, []string{"sdf3"}, read, func(*element) error { return nil }); err != nil {
			return nil, err
		}
	}
	firings, err := repetitions(f, len(r.Names), r.channels)
	if err != nil {
		return nil, err
	}
	for _, c := range r.channels {
		r.Connect(c.from, c.to, firings[c.from]*float64(c.produced)*c.tokenSize)
	}
	field.NoteUse(f, field.Nodes, "actor", field.Name.String())
	o.noteWeights(f, "executionTime", "stateSize")
	field.NoteUse(f, field.Edges, "srcActor", field.Source.String())
	field.NoteUse(f, field.Edges, "dstActor", field.Target.String())
	field.NoteUse(f, field.Edges, "tokenSize", Cost.String()+", times the tokens of an iteration")
	return r.Graph, r.weigh(o, firings)
}

func (r *sdf3Reader) readActor(e *element) (err error) {
	switch {
	case e.is("applicationGraph", "csdf"), e.is("sdf3") && e.attr("type") != "sdf" && e.attr("type") != "":
		return r.file.Errorf(e.at, diag.UnknownFormat, `only SDF3 files of type "sdf" can be read`).
			WithFix("convert it with SDF3's own tools")
	case e.is("sdf", "actor") && e.attr("name") == "":
		return r.file.Errorf(e.at, diag.BadName, "this actor has no name")
	case e.is("sdf", "actor"):
		if known := len(r.Names); r.Node(e.attr("name")) < known {
			return r.file.Errorf(e.at, diag.Duplicate, "actor %q is already declared", e.attr("name"))
		}
	case e.is("sdf", "actor", "port"):
		r.rates[[2]string{e.parent.attr("name"), e.attr("name")}], err = r.file.Whole(e.word("rate"), "a rate",
			1, math.MaxInt32)
	}
	return err
}

func (r *sdf3Reader) readRest(e *element) (err error) {
	switch {
	case e.is("sdf", "channel"):
		c := &channel{at: e.at, name: e.attr("name"), tokenSize: 1}
		var errFrom error
		c.from, c.produced, errFrom = r.port(e, "srcActor", "srcPort")
		c.to, c.consumed, err = r.port(e, "dstActor", "dstPort")
		r.channels, r.named[c.name] = append(r.channels, c), c
		return cmp.Or(errFrom, err)
	case e.is("actorProperties", "processor"):
		u, err := r.actor(e.parent, "actor")
		r.open = &processor{kind: e.attr("type"), isDefault: isTrue(e.attr("default"))}
		r.processors[u] = append(r.processors[u], r.open)
		return err
	case e.is("actorProperties", "processor", "executionTime"):
		return r.open.time.Set(Mean, r.file, e.word("time"), textfile.LikelyPoint)
	case e.is("actorProperties", "processor", "memory", "stateSize"):
		return r.open.state.Set(Mean, r.file, e.word("max"), textfile.LikelyPoint)
	case e.is("channelProperties", "tokenSize"):
		c := r.named[e.parent.attr("channel")]
		if c == nil {
			return r.file.Errorf(e.parent.at, diag.UnknownField, "unknown channel %q", e.parent.attr("channel"))
		}
		c.tokenSize, err = r.file.Number(e.word("sz"), textfile.LikelyPoint)
	}
	return err
}

// isTrue reads a boolean of XML Schema.
func isTrue(text string) bool {
	text = strings.TrimSpace(text)
	return text == "1" || strings.EqualFold(text, "true")
}

func (r *sdf3Reader) actor(e *element, attribute string) (int, error) {
	u, ok := r.Find(textfile.Name(e.attr(attribute)))
	if !ok {
		return 0, r.file.Errorf(e.at, diag.UnknownNode, "unknown actor %q", e.attr(attribute))
	}
	return u, nil
}

func (r *sdf3Reader) port(e *element, actor, port string) (u, rate int, err error) {
	u, err = r.actor(e, actor)
	rate, ok := r.rates[[2]string{e.attr(actor), e.attr(port)}]
	if err == nil && !ok {
		err = r.file.Errorf(e.at, diag.UnknownField, "actor %q has no port %q", e.attr(actor), e.attr(port))
	}
	return u, rate, err
}

// weigh takes each actor's time on the processor type that the user named as
// the mean, else on its last default processor as SDF3 does, else on its first.
// Unless a mean is named, each type that is a kind of machine gives the weights on it.
func (r *sdf3Reader) weigh(o Options, firings []float64) error {
	present := make(map[string]bool)
	for _, processors := range r.processors {
		for _, p := range processors {
			present[p.kind] = true
		}
	}
	kinds := slices.Sorted(maps.Keys(present))
	name := cmp.Or(o.Names[Mean], o.On)
	chosen := field.Lookup(kinds, name)
	if name != "" && chosen < 0 && (name != o.On || len(kinds) > 1) {
		return diag.New(r.file.Name, diag.UnknownField, "the file has no processor of type %q to take the mean from",
			name).
			WithFix("%s", spell.Hint(name, kinds, "it has "+cmp.Or(diag.Names(kinds), "none at all")))
	}
	if err := o.Refuse(r.file, "SDF3", field.Name, field.Source, field.Target, SD, Var, CV, Cost); err != nil {
		return err
	}
	weights := func(kind string) []Weight { return r.weightsOn(kind, firings, o.wantsMemory()) }
	r.Weights = make([]Weight, len(r.Names))
	if name != "" && chosen >= 0 {
		if r.Weights = weights(kinds[chosen]); o.On != "" {
			return nil
		}
	}
	for _, kind := range o.Kinds {
		if present[kind] && name == "" && len(kinds) > 1 {
			r.Processors = append(r.Processors, Processor{kind, weights(kind)})
		}
	}
	var doubtful []string
	for u, actor := range r.Names {
		if r.Weights[u].HasMean || len(r.processors[u]) == 0 {
			continue
		}
		p, several := defaultOf(r.processors[u])
		if r.Weights[u] = p.weight(firings[u], o.wantsMemory()); several {
			doubtful = append(doubtful, actor)
		}
	}
	if len(doubtful) > 0 && len(r.Processors) < max(len(o.Kinds), 1) {
		r.file.Warn(diag.New(r.file.Name, diag.Ignored,
			"there are several default processors for %s; the last is used, as in SDF3", diag.Names(doubtful)).
			WithFix("to choose among %s, name the kinds of machine after them, or write for example: %s",
				diag.Names(kinds), o.Statement("graph", r.file, Fields{Mean: kinds[0]})))
	}
	return nil
}

// weightsOn returns each actor's weight on a processor type, if it can run there.
func (r *sdf3Reader) weightsOn(kind string, firings []float64, memory bool) []Weight {
	weights := make([]Weight, len(r.Names))
	for u := range weights {
		if i := slices.IndexFunc(r.processors[u], func(p *processor) bool { return p.kind == kind }); i >= 0 {
			weights[u] = r.processors[u][i].weight(firings[u], memory)
		}
	}
	return weights
}

func (p *processor) weight(firings float64, memory bool) Weight {
	if memory {
		return p.state
	}
	return Weight{Mean: p.time.Mean * firings, HasMean: p.time.HasMean}
}

// defaultOf returns the last default processor, or else the first of all.
func defaultOf(processors []*processor) (chosen *processor, several bool) {
	chosen, defaults := processors[0], 0
	for _, p := range processors {
		if p.isDefault {
			chosen = p
			defaults++
		}
	}
	return chosen, defaults > 1
}
