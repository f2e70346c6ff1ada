// Package nfa decides inclusion and equality of nondeterministic finite automata.
//
// No one method suits all automata, so several searches take turns, forwards and backwards, on
// automata that are reduced further as the work spent grows. Turns are measured in steps, so the
// result never depends on timing.
package nfa

import "github.com/rexls/rexls/engine/internal/budget"

// A Transition reads Letter on the way from one state to another.
type Transition struct{ From, Letter, To int32 }

// An Automaton has the states and letters from 0 up to the given counts, and no silent steps.
type Automaton struct {
	States, Letters int
	Initial, Final  []int32
	Transitions     []Transition
}

// A Result is the answer to a comparison. If it is not Decided, the meter says why.
type Result struct {
	Decided, Holds bool
	// Word is the counterexample, if the claim is Decided and fails.
	Word []int32
	// Shortest says that no counterexample is shorter than Word.
	Shortest bool
	// CheckedUpTo is a length up to which there is no counterexample, or -1.
	CheckedUpTo int
	// Method names the search that decided.
	Method string
}

// Included decides whether right accepts every word that left accepts.
// Unless upTo is negative, only words of at most that length count.
func Included(m *budget.Meter, left, right *Automaton, upTo int) Result {
	return decide(m, comparison{left: left, right: right}, upTo)
}

// Equal decides whether left and right accept the same words.
// Unless upTo is negative, only words of at most that length count.
func Equal(m *budget.Meter, left, right *Automaton, upTo int) Result {
	return decide(m, comparison{left: left, right: right, mutual: true}, upTo)
}
