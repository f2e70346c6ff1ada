package refactor

import (
	"context"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// isWrittenAs reports whether the target already is a system of equations in the wanted form.
// The converted states would then only be copies of its own under new names.
func (t *target) isWrittenAs(ctx context.Context, form engine.Form, converted *engine.Program) bool {
	if form != engine.Equations && form != engine.Minimal || !t.isDefinition() || !isEquation(t.Body) {
		return false
	}
	graph, err := t.machine().Graph(ctx, t.budget)
	if err != nil {
		return false
	}
	for _, state := range graph.States {
		if !t.isOwnEquation(state) {
			return false
		}
	}
	if form == engine.Equations {
		return true
	}
	states, deterministic := completeStates(graph, len(t.file.Theory().Alphabet().Letters()))
	return deterministic && states == len(converted.Definitions)
}

// isOwnEquation reports whether a state is the whole of one of this file's definitions, written as an equation.
func (t *target) isOwnEquation(state engine.GraphState) bool {
	index, defined := t.file.Lookup(state.Name)
	if !defined {
		return false
	}
	s := t.file.Tree().Statements[index]
	origin, ok := t.lowered().Origin(state.Origin)
	return ok && origin.File == t.file && within(origin.Span, s.Span()) && s.Err == nil && isEquation(s.Body)
}

// isEquation reports whether an expression is a ⋔ with no μ or ⋔ inside it.
func isEquation(body *syntax.Node) bool {
	fork := body.Unparen()
	flat := fork.Kind == syntax.Fork
	fork.Walk(func(n *syntax.Node) bool {
		flat = flat && (n == fork || n.Kind != syntax.Mu && n.Kind != syntax.Fork)
		return flat
	})
	return flat
}

// completeStates counts a machine's states, with ∅ if a letter leads there. It also reports whether
// each letter leads straight to one of them.
func completeStates(graph *engine.Graph, letters int) (states int, deterministic bool) {
	type move struct {
		from   int
		letter string
	}
	moves := map[move]bool{}
	for _, e := range graph.Edges {
		if e.Silent || e.Label != "" {
			return 0, false
		}
		for _, letter := range e.Letters {
			if moves[move{e.From, letter}] {
				return 0, false
			}
			moves[move{e.From, letter}] = true
		}
	}
	if states = len(graph.States); len(moves) < states*letters {
		states++
	}
	return states, true
}
