// Package jflap reads the files of JFLAP 6, 7 and 8, and writes those of JFLAP 7.
package jflap

import (
	"github.com/rexls/rexls/internal/formats/automaton"
	"github.com/rexls/rexls/internal/formats/foreign"
)

// Acceptance says when a pushdown automaton accepts. JFLAP asks at each run and does not save it.
type Acceptance int

// By default an automaton accepts by final state, or by empty stack if it has none.
const (
	ByDefault Acceptance = iota
	ByFinalState
	ByEmptyStack
)

// Options are what a file leaves open.
type Options struct {
	Accept Acceptance
	// Store is the kind of store that a grammar's machine has.
	Store string
	// Letters, if there are any, are the input letters of a Turing machine.
	Letters []string
}

// A kind of machine is named as in the <type> of JFLAP 7.
type kind string

const (
	finite   kind = "fa"
	pushdown kind = "pda"
	turing   kind = "turing"
	mealy    kind = "mealy"
	moore    kind = "moore"
)

const (
	stackBottom = "Z"
	blank       = "□"
	maxTapes    = 5 // as in JFLAP
)

// A machine is a drawing of any JFLAP version, with its labels split into symbols.
type machine struct {
	kind    kind
	states  []*state
	start   *state
	letters []string // declared, in JFLAP 8
	bottom  string   // of the stack
	blank   string
	tapes   int
}

type state struct {
	number      int
	name        string
	final       bool
	output      []string // in a Moore machine
	block       *machine // a building block that has states of its own
	transitions []transition
}

type transition struct {
	line int
	to   *state
	// read is one word, or for a range, one of several.
	read              [][]string
	pop, push, output []string
	heads             []head
}

// A head is what a transition does on one tape.
type head struct {
	read    string
	any     bool   // ~
	negated bool   // !read
	write   string // "" leaves the cell as it is
	move    int
}

type reader struct {
	Options
	warnings foreign.Warnings
}

// Read reads a machine, a regular expression or a context-free grammar.
func Read(data []byte, options Options) (*foreign.Document, error) {
	root, err := parseXML(data)
	if err != nil {
		return nil, err
	}
	r := &reader{Options: options}
	var document *foreign.Document
	switch {
	case root.name != "structure":
		err = foreign.Unsupported(root.line, "this is not a JFLAP file: its root element is %s, not \"structure\"", foreign.Quote(root.name))
	case root.child("type") == nil && root.attribute("type") != "":
		document, err = r.version8(root)
	default:
		document, err = r.version7(root)
	}
	if err != nil {
		return nil, err
	}
	document.Warnings = r.warnings.List()
	return document, nil
}

func (r *reader) document(m *machine) (*foreign.Document, error) {
	if m.start == nil {
		return nil, foreign.Malformed(0, "the machine has no initial state: in JFLAP, right-click a state and choose Initial")
	}
	var a *automaton.Automaton
	var err error
	if m.kind == turing {
		a, err = r.turingMachine(m)
	} else {
		a, err = r.oneWayMachine(m)
	}
	if err != nil {
		return nil, err
	}
	return a.Document()
}

func unsupportedKind(line int, name string) error {
	known := map[string]string{
		"lsystem":                    "L-systems",
		"regular pumping lemma":      "pumping lemma games",
		"context-free pumping lemma": "pumping lemma games",
		"block_tm":                   "the building-block Turing machines of JFLAP 8",
	}
	if name == "" {
		return foreign.Malformed(line, "the <structure> has no <type>")
	} else if what, ok := known[name]; ok {
		return foreign.Unsupported(line, "%s are not supported (the file's type is %s)", what, foreign.Quote(name))
	}
	return foreign.Unsupported(line, "JFLAP files of type %s are not supported", foreign.Quote(name))
}
