package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/engine"
)

// The result of machinesCommand, as docs/server.md gives it. A nil slice is encoded as [].
type (
	machinesJSON struct {
		Kind     string         `json:"kind"`
		Range    protocol.Range `json:"range"`
		Machines []machineJSON  `json:"machines"`
		Words    []string       `json:"words"`
		Error    string         `json:"error,omitzero"`
	}
	machineJSON struct {
		Name       string     `json:"name"`
		Theory     string     `json:"theory"`
		Alphabet   []string   `json:"alphabet"`
		Graph      *graphJSON `json:"graph,omitzero"`
		Notice     string     `json:"notice,omitzero"`
		Trace      *traceJSON `json:"trace,omitzero"`
		TraceError string     `json:"traceError,omitzero"`
	}
	graphJSON struct {
		States []stateJSON `json:"states"`
		Edges  []edgeJSON  `json:"edges"`
	}
	stateJSON struct {
		Name      string             `json:"name"`
		Output    string             `json:"output"`
		Accepting bool               `json:"accepting"`
		Location  *protocol.Location `json:"location,omitzero"`
	}
	edgeJSON struct {
		From    int      `json:"from"`
		To      int      `json:"to"`
		Letters []string `json:"letters"`
		Silent  bool     `json:"silent,omitzero"`
		Label   string   `json:"label,omitzero"`
	}
	traceJSON struct {
		Frames    []frameJSON `json:"frames"`
		Run       []moveJSON  `json:"run"`
		Accepting bool        `json:"accepting"`
		RunCut    bool        `json:"runCut,omitzero"`
		Value     string      `json:"value"`
	}
	frameJSON struct {
		Letter         string              `json:"letter,omitzero"`
		Configurations []configurationJSON `json:"configurations"`
		More           bool                `json:"more,omitzero"`
	}
	moveJSON struct {
		configurationJSON
		Letter string `json:"letter,omitzero"`
		Silent bool   `json:"silent,omitzero"`
		Read   int    `json:"read"`
	}
	configurationJSON struct {
		State  int         `json:"state"`
		Name   string      `json:"name"`
		Weight string      `json:"weight,omitzero"`
		Stores []storeJSON `json:"stores"`
	}
	storeJSON struct {
		Kind  string   `json:"kind"`
		Name  string   `json:"name,omitzero"`
		Cells []string `json:"cells"`
		Head  int      `json:"head"`
		Text  string   `json:"text"`
	}
)

func newGraphJSON(graph *engine.Graph, locate func(origin int) *protocol.Location) *graphJSON {
	converted := &graphJSON{}
	for _, s := range graph.States {
		converted.States = append(converted.States, stateJSON{s.Name, s.Output, s.Accepting, locate(s.Origin)})
	}
	for _, e := range graph.Edges {
		converted.Edges = append(converted.Edges, edgeJSON{e.From, e.To, e.Letters, e.Silent, e.Label})
	}
	return converted
}

// newTraceJSON takes the word's letters too, since the machine has no name for one that it lacks.
func newTraceJSON(trace *engine.Trace, letters []string) *traceJSON {
	converted := &traceJSON{Accepting: trace.Accepting, RunCut: trace.RunCut, Value: trace.Value.Text}
	if trace.Unknown {
		converted.Value = "unknown"
	}
	for i, f := range trace.Frames {
		frame := frameJSON{More: f.More}
		if i > 0 {
			frame.Letter = letters[i-1]
		}
		for _, c := range f.Configurations {
			frame.Configurations = append(frame.Configurations, newConfigurationJSON(c))
		}
		converted.Frames = append(converted.Frames, frame)
	}
	for _, m := range trace.Run {
		converted.Run = append(converted.Run, moveJSON{newConfigurationJSON(m.Configuration), m.Letter, m.Silent, m.Read})
	}
	return converted
}

func newConfigurationJSON(c engine.Configuration) configurationJSON {
	converted := configurationJSON{State: c.State, Name: c.Name, Weight: c.Weight}
	for _, s := range c.Stores {
		converted.Stores = append(converted.Stores, storeJSON{s.Kind, s.Name, s.Cells, s.Head, s.Text})
	}
	return converted
}
