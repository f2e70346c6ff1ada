// Package table collects the finite automata of line-based formats into the
// engine's tables, with no terms in between.
package table

import (
	"cmp"
	"slices"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/foreign"
)

// A Builder is a table whose states and letters are the ids of their names.
type Builder struct {
	engine.Table
	StateNames, LetterNames Names
}

// Document finishes the table, over a semiring or, for "", with Boolean values.
// The letters whose ids are in silent become τ.
func (b *Builder) Document(semiring string, silent ...int32) (*foreign.Document, error) {
	spec := Spec(semiring)
	spec.Alphabet = b.sortLetters(silent)
	b.States, b.Names = b.StateNames.Len(), b.StateNames.Name
	return foreign.NewDocument(spec, func(t *engine.Theory) *engine.Machine {
		return engine.NewTableMachine(t, &b.Table)
	})
}

// Spec returns the theory of tables over a semiring, without its alphabet.
func Spec(semiring string) engine.Spec {
	if semiring == "" {
		return engine.Spec{Branching: "nondet"}
	}
	return engine.Spec{Branching: "weighted", Semiring: semiring}
}

// sortLetters puts a2 before a10, so that the order of a file's lines does not
// choose among the shortest counterexamples.
func (b *Builder) sortLetters(silent []int32) []string {
	type letter struct {
		name string
		id   int
	}
	renumbered := make([]engine.Letter, b.LetterNames.Len())
	for _, id := range silent {
		renumbered[id] = engine.Tau
	}
	letters := make([]letter, 0, len(renumbered))
	for id := range renumbered {
		if renumbered[id] != engine.Tau {
			letters = append(letters, letter{b.LetterNames.Name(id), id})
		}
	}
	slices.SortFunc(letters, func(x, y letter) int {
		return cmp.Or(len(x.name)-len(y.name), cmp.Compare(x.name, y.name))
	})
	alphabet := make([]string, len(letters))
	for i, l := range letters {
		alphabet[i], renumbered[l.id] = l.name, engine.Letter(i)
	}
	for i := range b.Transitions {
		b.Transitions[i].Letter = renumbered[b.Transitions[i].Letter]
	}
	return alphabet
}
