package jflap

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/rexls/rexls/internal/formats/foreign"
)

// A file8 is a structure of JFLAP 8: a tuple of parts, with declared symbols of any length.
type file8 struct {
	*reader
	parts                map[string]*element
	ids                  statesByID
	input, stack, output *alphabet
}

func (r *reader) version8(root *element) (*foreign.Document, error) {
	// The editor wraps a machine in structures that hold its layout.
	for slices.Contains([]string{"editor_panel", "transition_graph", "block_tm_graph"}, root.attribute("type")) {
		inner := root.all("structure")
		if len(inner) == 0 {
			return nil, foreign.Malformed(root.line, "the %s holds no machine", root.attribute("type"))
		}
		root = inner[0]
	}
	f := &file8{reader: r, parts: map[string]*element{}, ids: statesByID{}}
	for _, part := range root.all("structure") {
		f.parts[part.attribute("type")] = part
	}
	f.input, f.stack, f.output = f.alphabet("input_alph"), f.alphabet("stack_alph"), f.alphabet("output_alph")
	kinds := map[string]kind{"fsa": finite, "pda": pushdown, "turing": turing, "mealy_machine": mealy, "moore_machine": moore}
	switch name := root.attribute("type"); {
	case name == "grammar":
		return f.grammar()
	case name == "regex":
		expression := f.parts["exp"].child("exp")
		return r.regularExpression(expression, f.input.split(expression.text()), f.input.symbols, "∅")
	case kinds[name] == "":
		return nil, unsupportedKind(root.line, name)
	default:
		m, err := f.machine(kinds[name], root)
		if err != nil {
			return nil, err
		}
		return r.document(m)
	}
}

func (f *file8) alphabet(parts ...string) *alphabet {
	var symbols []string
	for _, part := range parts {
		for _, e := range f.parts[part].all("symbol") {
			symbols = append(symbols, e.text())
		}
	}
	return newAlphabet(symbols)
}

func (f *file8) machine(k kind, root *element) (m *machine, err error) {
	m = &machine{
		kind: k, letters: f.input.symbols,
		bottom: cmp.Or(f.parts["BOS_symbol"].child("value").text(), stackBottom),
		blank:  cmp.Or(f.parts["blank_symbol"].child("value").text(), blank),
	}
	if m.tapes, err = tapeCount(root.child("tapes")); err != nil {
		return nil, err
	}
	if err := f.states(m); err != nil {
		return nil, err
	}
	outputs, err := f.outputs(k)
	if err != nil {
		return nil, err
	}
	for _, e := range f.parts["transition_set"].all() {
		from, to, err := f.ids.ends(e.line, e.child("from").child("id"), e.child("to").child("id"))
		if err != nil {
			return nil, err
		}
		input := e.child("input")
		t := transition{
			line: e.line, to: to, read: [][]string{f.input.split(input.text())},
			pop: f.word(f.stack, e.child("pop")), push: f.word(f.stack, e.child("push")),
			output: outputs[outputKey{from, input.text()}],
		}
		f.checkInput(input, t.read[0])
		if k == turing {
			if t.heads, err = heads8(m, e); err != nil {
				return nil, err
			}
		}
		from.transitions = append(from.transitions, t)
	}
	return m, nil
}

func (f *file8) word(a *alphabet, e *element) []string {
	symbols := a.split(e.text())
	f.checkSymbols(e, symbols)
	return symbols
}

func (f *file8) states(m *machine) (err error) {
	for _, e := range f.parts["state_set"].all("state") {
		if _, err := f.ids.add(m, e.line, e.child("id").text(), e.child("name").text()); err != nil {
			return err
		}
	}
	for _, e := range f.parts["final_states"].all("state") {
		s, err := f.ids.find(e.line, e.child("id"), "the id of a final state")
		if err != nil {
			return err
		}
		s.final = true
	}
	if e := f.parts["start_state"].child("state"); e.child("id") != nil {
		m.start, err = f.ids.find(e.line, e.child("id"), "the id of the initial state")
	}
	return err
}

type outputKey struct {
	from  *state
	input string
}

// outputs gives a Moore machine's states theirs, and returns a Mealy machine's.
func (f *file8) outputs(k kind) (map[outputKey][]string, error) {
	outputs := map[outputKey][]string{}
	for _, e := range f.parts["output_set"].all() {
		s, err := f.ids.find(e.line, e.child("state").child("id"), "the state of an output")
		if err != nil {
			return nil, err
		}
		if output := f.word(f.output, e.child("output")); k == moore {
			s.output = output
		} else {
			outputs[outputKey{s, e.child("input").text()}] = output
		}
	}
	return outputs, nil
}

func heads8(m *machine, e *element) ([]head, error) {
	heads := make([]head, m.tapes)
	for i := range heads {
		field := func(name string) *element { return e.child(name + strconv.Itoa(i)) }
		move, err := direction(e.line, field("move").value())
		if err != nil {
			return nil, err
		}
		heads[i] = head{read: cmp.Or(field("read").text(), m.blank), write: cmp.Or(field("write").text(), m.blank), move: move}
	}
	if e.child("read"+strconv.Itoa(m.tapes)) != nil {
		return nil, foreign.Malformed(e.line, "the transition reads more tapes than the machine's %d", m.tapes)
	}
	return heads, nil
}
