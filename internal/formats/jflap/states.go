package jflap

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/rexls/rexls/internal/formats/foreign"
)

// statesByID finds a machine's states by their ids in the file.
type statesByID map[string]*state

func canonicalID(id string) string {
	id = strings.TrimSpace(id)
	if number, err := strconv.Atoi(id); err == nil {
		return strconv.Itoa(number)
	}
	return id
}

func (ids statesByID) add(m *machine, line int, id, name string) (*state, error) {
	if id = canonicalID(id); id == "" {
		return nil, foreign.Malformed(line, "a state has no id")
	} else if ids[id] != nil {
		return nil, foreign.Malformed(line, "two states have the id %s", foreign.Quote(id))
	}
	ids[id] = &state{number: len(m.states), name: cmp.Or(name, "q"+id)}
	m.states = append(m.states, ids[id])
	return ids[id], nil
}

// find returns the state whose id is the text of an element. role says what refers to it.
func (ids statesByID) find(line int, id *element, role string) (*state, error) {
	if found := ids[canonicalID(id.text())]; found != nil {
		return found, nil
	} else if id.value() == "" {
		return nil, foreign.Malformed(line, "%s is missing", role)
	}
	return nil, foreign.Malformed(id.line, "%s is %s, but no state has that id", role, foreign.Quote(id.value()))
}

func (ids statesByID) ends(line int, fromID, toID *element) (from, to *state, err error) {
	if from, err = ids.find(line, fromID, "the source of a transition"); err != nil {
		return nil, nil, err
	}
	to, err = ids.find(line, toID, "the target of a transition")
	return from, to, err
}

func tapeCount(e *element) (int, error) {
	if e.value() == "" {
		return 1, nil
	}
	count, err := strconv.Atoi(e.value())
	if err != nil || count < 1 || count > maxTapes {
		return 0, foreign.Malformed(e.line, "expected a number of tapes from 1 to %d, found %s", maxTapes, foreign.Quote(e.value()))
	}
	return count, nil
}

func direction(line int, text string) (int, error) {
	if at := strings.Index("LSR", text); at >= 0 && len(text) == 1 {
		return at - 1, nil
	}
	return 0, foreign.Malformed(line, "expected a move L, R or S, found %s", foreign.Quote(text))
}
