package greibach

import (
	"maps"
	"slices"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/automaton"
	"github.com/rexls/rexls/internal/formats/foreign"
)

// The machine keeps the variable that it is reading in its state, and what must
// follow on the stack, one symbol for the whole rest of a rule. When a variable
// is done it is in the state "resume", which pops as it reads the next letter.
// So a regular grammar never touches the stack, and one of nested brackets
// pushes once for each opening and pops once for each closing, which are the
// machines whose equality the engine can prove. But "resume" then repeats a
// variable's rules for each rest that starts with it, so a grammar with many
// of those pushes its symbols one by one instead.

const (
	// namedSymbols is how many symbols of a suffix go into its name.
	namedSymbols = 4
	// Whole rests are pushed unless that takes more moves than both of these, the second for each rule.
	fewMoves, fewMovesPerRule = 500, 3
)

// A suffix is a shared end of right sides; nil is the empty one.
type suffix struct {
	first Symbol
	rest  *suffix
}

type assembly struct {
	*Grammar
	out       *automaton.Automaton
	push, pop string
	suffixes  map[suffix]*suffix
	// nested marks the suffixes that follow a variable, and so have to be pushed in some rule.
	nested      map[*suffix]bool
	stackNames  map[*suffix]string
	stackSymbol []*suffix
	taken       foreign.Names
	states      map[Symbol]int
	resume      int
	oneByOne    bool
}

func (g *Grammar) machine(rules map[Symbol][][]Symbol, acceptsEmpty bool, store string) (*automaton.Automaton, error) {
	a := &assembly{
		Grammar: g, out: &automaton.Automaton{Letters: g.terminals}, push: "push", pop: "pop",
		suffixes: map[suffix]*suffix{}, nested: map[*suffix]bool{}, stackNames: map[*suffix]string{},
		taken: foreign.Names{}, states: map[Symbol]int{},
	}
	resume := automaton.State{Name: "resume", Final: true, FinalTests: []automaton.Action{{Operation: "empty"}}}
	if store == Polycyclic {
		// Only the runs that end at the identity count, which is the test for the empty stack.
		a.push, a.pop, resume.FinalTests = "mul", "inv", nil
	}
	a.out.Stores = []engine.StoreSpec{{Kind: store}}
	a.resume = a.out.AddState(resume)
	variables := slices.Sorted(maps.Keys(rules))
	rights := map[Symbol][]*suffix{}
	for _, variable := range variables {
		a.states[variable] = a.out.AddState(automaton.State{Name: g.name(variable)})
		for _, right := range rules[variable] {
			rights[variable] = append(rights[variable], a.intern(right))
		}
	}
	a.oneByOne = a.restsAreTooMany(rights)
	a.out.Start.To = a.states[0]
	if acceptsEmpty {
		a.out.Start.To = a.out.AddState(automaton.State{Name: "start", Final: true})
		if err := a.addMoves(a.out.Start.To, nil, rights[0], nil); err != nil {
			return nil, err
		}
	}
	for _, variable := range variables {
		if err := a.addMoves(a.states[variable], nil, rights[variable], nil); err != nil {
			return nil, err
		}
	}
	for i := 0; i < len(a.stackSymbol); i++ {
		top := a.stackSymbol[i]
		choices := []*suffix{{first: top.first}}
		if !top.first.isTerminal() {
			choices = rights[top.first]
		}
		if err := a.addMoves(a.resume, automaton.Each(a.pop, a.stackNames[top]), choices, top.rest); err != nil {
			return nil, err
		}
	}
	return a.out, nil
}

func (a *assembly) intern(right []Symbol) *suffix {
	var s *suffix
	for _, symbol := range slices.Backward(right) {
		if !symbol.isTerminal() {
			a.nested[s] = true
		}
		s = a.shared(symbol, s)
	}
	return s
}

func (a *assembly) shared(first Symbol, rest *suffix) *suffix {
	key := suffix{first, rest}
	if a.suffixes[key] == nil {
		a.suffixes[key] = &key
	}
	return a.suffixes[key]
}

func (a *assembly) restsAreTooMany(rights map[Symbol][]*suffix) bool {
	rules, moves := 0, 0
	for _, own := range rights {
		rules += len(own)
	}
	for s := range a.nested {
		if s != nil {
			moves += len(rights[s.first])
		}
	}
	return moves > max(fewMoves, fewMovesPerRule*rules)
}

// addMoves adds a move for each right side, which after must follow.
func (a *assembly) addMoves(from int, pop []automaton.Action, rights []*suffix, after *suffix) error {
	for _, right := range rights {
		actions, rest := append(automaton.Read(a.name(right.first)), pop...), right.rest
		if rest == nil {
			rest = after
		} else {
			actions = append(actions, a.pushing(after)...)
		}
		for ; rest != nil && rest.first.isTerminal() && !a.nested[rest]; rest = rest.rest {
			actions = append(actions, automaton.Read(a.name(rest.first))...)
		}
		to := a.resume
		if rest != nil && !rest.first.isTerminal() {
			to, rest = a.states[rest.first], rest.rest
		}
		if err := a.out.AddMove(from, to, actions, a.pushing(rest)); err != nil {
			return err
		}
	}
	return nil
}

func (a *assembly) pushing(s *suffix) []automaton.Action {
	if s == nil {
		return nil
	}
	if a.oneByOne && s.rest != nil {
		return append(a.pushing(s.rest), a.pushing(a.shared(s.first, nil))...)
	}
	if a.stackNames[s] == "" {
		var names []string
		for part := s; part != nil && len(names) < namedSymbols; part = part.rest {
			names = append(names, a.name(part.first))
		}
		a.stackNames[s], a.stackSymbol = a.taken.Fresh(strings.Join(names, "_")), append(a.stackSymbol, s)
	}
	return automaton.Each(a.push, a.stackNames[s])
}
