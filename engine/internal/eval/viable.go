package eval

import (
	"slices"

	"github.com/rexls/rexls/engine/internal/automaton"
	"github.com/rexls/rexls/engine/internal/budget"
	"github.com/rexls/rexls/engine/internal/intern"
)

// prospects numbers the sets of nodes that could accept some rest of a word, if the stores never stood in the way.
type prospects struct {
	*automaton.Automaton
	meter   *budget.Meter
	sets    [][]bool
	keys    intern.Keys
	steps   intern.Pairs
	targets []int32
}

// anyClass stands for a letter that may be of any class.
const anyClass = -1

// newProspects starts with set 0, for the empty rest.
func newProspects(m *budget.Meter, a *automaton.Automaton) *prospects {
	p := &prospects{Automaton: a, meter: m}
	p.number(a.Is(automaton.Accept))
	return p
}

func (p *prospects) number(target func(automaton.ID) bool) int32 {
	set := p.Reaching(target, func(id automaton.ID) bool { return p.Nodes[id].Kind != automaton.Read })
	key := make([]byte, len(set)/8+1)
	for id, member := range set {
		if member {
			key[id/8] |= 1 << (id % 8)
		}
	}
	p.meter.Spend(20 + 2*len(set))
	id, isNew := p.keys.ID(key)
	if isNew {
		p.sets = append(p.sets, set)
		p.meter.Keep(100 + len(set) + len(key))
	}
	return id
}

// before returns the set for a rest with one more letter in front.
func (p *prospects) before(class, set int32) int32 {
	step, isNew := p.steps.ID(class, set)
	if isNew {
		p.targets = append(p.targets, p.number(func(id automaton.ID) bool {
			return p.Nodes[id].Kind == automaton.Read && p.sets[set][p.Only(id)] && (class == anyClass || p.Reads(id, class))
		}))
	}
	return p.targets[step]
}

// viability tells, for each number of letters read, which nodes are worth visiting; nil is all.
// It keeps a run that can no longer accept from going on in silence for ever, and is computed only where one might.
func viability(m *budget.Meter, a *automaton.Automaton, word []int32) func(read int) []bool {
	all := func(int) []bool { return nil }
	if !a.HasSilent || a.FiniteStores() {
		return all
	}
	p := newProspects(m.Fraction(2), a)
	sets := make([]int32, len(word)+1)
	for i, class := range slices.Backward(word) {
		if sets[i] = p.before(class, sets[i+1]); !p.meter.Spend(3) {
			return all
		}
	}
	return func(read int) []bool { return p.sets[sets[read]] }
}
