package lsp

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/ide"
	"github.com/rexls/rexls/syntax"
)

type machinesArgument struct {
	URI      uri.URI            `json:"uri"`
	Position *protocol.Position `json:"position"`
	Word     *string            `json:"word,omitzero"`
}

// A subject is a statement's machines, with the alphabet that splits their words.
type subject struct {
	names    []string
	machines []*check.Machine
	alphabet *engine.Alphabet
}

// machines returns the diagrams of the statement at a position, and their runs on a word.
func (v *view) machines(ctx context.Context, argument *machinesArgument) (*machinesJSON, error) {
	if argument.URI == "" || argument.Position == nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, machinesCommand+" needs a uri and a position")
	}
	src, ok := v.source(argument.URI)
	if !ok {
		return nil, nil
	}
	file := src.file.Checked
	index, ok := ide.StatementNear(file.Tree(), src.offset(*argument.Position))
	if !ok {
		return nil, nil
	}
	statement := file.Tree().Statements[index]
	result := &machinesJSON{Range: src.rangeOf(statement.Span())}
	var s subject
	var err error
	switch statement.Kind {
	case syntax.Let:
		result.Kind = "definition"
		s, err = definitionSubject(file, statement)
	case syntax.Assert:
		result.Kind = "claim"
		s, err = claimSubject(ctx, file, index)
	default:
		return nil, nil
	}
	if err != nil {
		result.Error = err.Error()
		return result, nil
	}
	for i, machine := range s.machines {
		result.Machines = append(result.Machines, v.describeMachine(ctx, s.names[i], machine))
		if argument.Word != nil {
			result.Machines[i].run(ctx, machine, s.alphabet, *argument.Word)
		}
	}
	result.Words = sampleWords(ctx, statement, s.machines[0])
	return result, nil
}

func definitionSubject(file *check.File, statement syntax.Placed) (subject, error) {
	if statement.Err != nil {
		return subject{}, statement.Err
	}
	machine, err := file.Definition(statement.Name.Text)
	return subject{[]string{statement.Name.Text}, []*check.Machine{machine}, file.Theory().Alphabet()}, err
}

func claimSubject(ctx context.Context, file *check.File, index int) (subject, error) {
	claim, _ := ide.ClaimAt(file, index)
	question, err := claim.LowerContext(ctx)
	if err != nil {
		return subject{}, err
	}
	statement := file.Tree().Statements[index]
	name := func(side *syntax.Node) string { return ide.OneLine(statement.Source(side), maxMachineName) }
	s := subject{[]string{name(statement.Left)}, []*check.Machine{question.Left}, question.Alphabet}
	if len(statement.Items) == 0 {
		s.names, s.machines = append(s.names, name(statement.Right)), append(s.machines, question.Right)
	}
	return s, nil
}

// sampleWords returns the claim's own words, or else the machine's first.
func sampleWords(ctx context.Context, statement syntax.Placed, machine *check.Machine) (words []string) {
	for _, word := range statement.Items {
		words = append(words, word.Text)
	}
	if len(words) > 0 {
		return words
	}
	list, _ := machine.Words(ctx, maxSampleWords, ide.Budget) // those found within the budget will do
	alphabet := machine.Theory().Alphabet()
	for _, found := range list.Words {
		words = append(words, alphabet.Join(alphabet.Names(found.Word)))
	}
	return words
}

func (v *view) describeMachine(ctx context.Context, name string, machine *check.Machine) machineJSON {
	letters := machine.Theory().Alphabet().Letters()
	described := machineJSON{Name: name, Theory: machine.Theory().String(), Alphabet: letters[:min(len(letters), maxHintLetters)]}
	switch graph, err := machine.Graph(ctx, viewBudget); {
	case errors.Is(err, engine.ErrBudget):
		described.Notice = "This machine is too large to draw."
	case err != nil:
		described.Notice = fmt.Sprintf("This machine cannot be drawn: %v.", err)
	case len(graph.States) > maxDrawnStates:
		described.Notice = fmt.Sprintf("This machine has %d states, too many to draw (the limit is %d).", len(graph.States), maxDrawnStates)
	case len(graph.Edges) > maxDrawnEdges:
		described.Notice = fmt.Sprintf("This machine has %d edges, too many to draw (the limit is %d).", len(graph.Edges), maxDrawnEdges)
	default:
		described.Graph = newGraphJSON(graph, func(origin int) *protocol.Location {
			if location, ok := machine.Origin(origin); ok {
				return new(v.location(location))
			}
			return nil
		})
	}
	return described
}

// run sets the trace of a word, or why there is none.
func (m *machineJSON) run(ctx context.Context, machine *check.Machine, alphabet *engine.Alphabet, text string) {
	word, err := alphabet.Split(text)
	if err == nil && len(word) > maxTraceLetters {
		err = fmt.Errorf("the word has %d letters, too many to step through (the limit is %d)", len(word), maxTraceLetters)
	}
	var trace *engine.Trace
	if err == nil {
		trace, err = machine.Trace(ctx, machine.Theory().Alphabet().Word(alphabet.Names(word)), viewBudget)
	}
	switch {
	case errors.Is(err, engine.ErrBudget):
		m.TraceError = "the run is too long to step through; rexls trace takes a larger budget"
	case err != nil:
		m.TraceError = err.Error()
	default:
		m.Trace = newTraceJSON(trace, alphabet.Names(word))
	}
}
