package jflap

import (
	"maps"
	"slices"
	"strconv"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/automaton"
	"github.com/rexls/rexls/internal/formats/foreign"
)

// A place is a state in one use of a building block, or in the machine itself.
type place struct {
	state *state
	use   *place // the block around it, or nil
}

type turingTranslation struct {
	*reader
	out     *automaton.Automaton
	symbols []string // the blank first
	places  map[place]*place
	numbers map[*place]int
	pending []*place
	work    int
}

// turingMachine translates a machine into one that writes its input on the first
// tape, goes back to the first letter, and then runs in silent steps.
func (r *reader) turingMachine(m *machine) (*automaton.Automaton, error) {
	mentioned := map[string]bool{}
	m.mention(mentioned, map[*machine]bool{})
	letters := r.Letters
	if len(letters) == 0 {
		letters = m.letters
	}
	for _, letter := range letters {
		mentioned[letter] = true
	}
	delete(mentioned, m.blank)
	delete(mentioned, "")
	t := &turingTranslation{
		reader: r, out: &automaton.Automaton{}, places: map[place]*place{}, numbers: map[*place]int{},
		symbols: append([]string{m.blank}, slices.Sorted(maps.Keys(mentioned))...),
	}
	if len(letters) == 0 {
		letters = t.symbols
	}
	for tape := range m.tapes {
		t.out.Stores = append(t.out.Stores, engine.StoreSpec{Kind: "tape", Symbols: t.symbols})
		if m.tapes > 1 {
			t.out.Stores[tape].Name = "t" + strconv.Itoa(tape+1)
		}
	}
	if err := t.loadInput(m, letters); err != nil {
		return nil, err
	}
	for i := 0; i < len(t.pending); i++ {
		if err := t.addMoves(t.pending[i]); err != nil {
			return nil, err
		}
	}
	return t.out, nil
}

func (m *machine) mention(symbols map[string]bool, seen map[*machine]bool) {
	seen[m] = true
	for _, s := range m.states {
		if s.block != nil && !seen[s.block] {
			s.block.mention(symbols, seen)
		}
		for _, t := range s.transitions {
			for _, h := range t.heads {
				symbols[h.read], symbols[h.write] = true, true
			}
		}
	}
}

func moveHead(tape, cells int) []automaton.Action {
	if cells == 0 {
		return nil
	}
	return []automaton.Action{{Store: tape, Operation: "mv", Amount: cells}}
}

func (t *turingTranslation) loadInput(m *machine, letters []string) error {
	load, rewind := t.out.AddState(automaton.State{Name: "load"}), t.out.AddState(automaton.State{Name: "rewind"})
	for _, letter := range letters {
		if letter == m.blank {
			continue
		}
		if err := t.out.AddMove(load, load, automaton.Read(letter), automaton.Each("wr", letter), moveHead(0, 1)); err != nil {
			return err
		}
		if err := t.out.AddMove(rewind, rewind, automaton.Each("rd", letter), moveHead(0, -1)); err != nil {
			return err
		}
	}
	if err := t.out.AddMove(load, rewind, moveHead(0, -1)); err != nil {
		return err
	}
	return t.out.AddMove(rewind, t.enter(place{state: m.start}), automaton.Each("rd", m.blank), moveHead(0, 1))
}

// enter returns the state that a transition into p arrives at: in a block, the
// block's initial state. Only the outermost final states accept, and they do so at once.
func (t *turingTranslation) enter(p place) int {
	accepts := p.use == nil && p.state.final
	inner, name := t.intern(p), p.state.name
	for !accepts && inner.state.block != nil {
		inner = t.intern(place{inner.state.block.start, inner})
	}
	number, ok := t.numbers[inner]
	if !ok {
		if inner.use != nil {
			name = inner.use.state.name + "_" + inner.state.name
		}
		number = t.out.AddState(automaton.State{Name: name, Final: accepts})
		t.numbers[inner] = number
		if !accepts {
			t.pending = append(t.pending, inner)
		}
	}
	return number
}

func (t *turingTranslation) intern(p place) *place {
	if t.work++; t.places[p] == nil {
		t.places[p] = &p
	}
	return t.places[p]
}

func (t *turingTranslation) addMoves(from *place) error {
	rules := rulesAt(from)
	t.work += len(rules)
	for i, r := range rules {
		regions, err := t.regions(r, rules[:i])
		if err != nil {
			return err
		}
		var effects []automaton.Action
		for tape, h := range r.heads {
			if h.write != "" && (h.write != h.read || h.negated) {
				effects = append(effects, automaton.Action{Store: tape, Operation: "wr", Symbol: h.write})
			}
			effects = append(effects, moveHead(tape, h.move)...)
		}
		for _, region := range regions {
			to := t.enter(place{r.to, r.use})
			for tests := range region.tests(len(t.symbols)) {
				if err := t.out.AddMove(t.numbers[from], to, tests, effects); err != nil {
					return err
				}
			}
		}
	}
	return t.spend(0)
}

func (t *turingTranslation) spend(work int) error {
	if t.work += work; t.work > foreign.MaxSize {
		return foreign.PastLimit(0, "writing out the building blocks, \"~\" and \"!\" takes more than %d steps", foreign.MaxSize)
	}
	return nil
}
