package jflap

import (
	"slices"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/automaton"
)

// oneWayMachine translates the machines that read their input once: finite and
// pushdown automata, and Mealy and Moore machines, whose value is all that they write.
func (r *reader) oneWayMachine(m *machine) (*automaton.Automaton, error) {
	a := &automaton.Automaton{Letters: m.letters, Start: automaton.Move{To: m.start.number}}
	allFinal := m.kind == mealy || m.kind == moore
	var finalTests []automaton.Action
	switch m.kind {
	case pushdown:
		r.checkPops(m)
		a.Stores = []engine.StoreSpec{{Kind: "stack", Symbols: []string{m.bottom}}}
		a.Start.Actions = automaton.Each("push", m.bottom)
		hasFinal := slices.ContainsFunc(m.states, func(s *state) bool { return s.final })
		if r.Accept == ByEmptyStack || r.Accept == ByDefault && !hasFinal {
			allFinal, finalTests = true, []automaton.Action{{Operation: "empty"}}
		}
	case mealy, moore:
		a.Stores = []engine.StoreSpec{{Kind: "writer"}}
		a.Start.Actions = m.emit(transition{to: m.start})
	}
	for _, s := range m.states {
		a.AddState(automaton.State{Name: s.name, Final: s.final || allFinal, FinalTests: finalTests})
	}
	for _, s := range m.states {
		for _, t := range s.transitions {
			for _, word := range t.read {
				if err := a.AddMove(s.number, t.to.number, automaton.Read(word...), m.popAndPush(t), m.emit(t)); err != nil {
					return nil, err
				}
			}
		}
	}
	return a, nil
}

// popAndPush reads both strings with the top of the stack on the left.
func (m *machine) popAndPush(t transition) []automaton.Action {
	if m.kind != pushdown {
		return nil
	}
	pushes := automaton.Each("push", t.push...)
	slices.Reverse(pushes)
	return append(automaton.Each("pop", t.pop...), pushes...)
}

func (m *machine) emit(t transition) []automaton.Action {
	switch m.kind {
	case mealy:
		return automaton.Each("emit", t.output...)
	case moore:
		return automaton.Each("emit", t.to.output...)
	}
	return nil
}
