// Package greibach turns a context-free grammar into a machine with a stack and
// no silent steps, through Greibach normal form. Every stage is polynomial.
package greibach

import (
	"github.com/rexls/rexls/internal/formats/foreign"
)

// The kinds of store that a grammar's machine can have.
const (
	Stack      = "stack"
	Polycyclic = "polycyclic"
)

// A Symbol is a variable's number, or the complement of a terminal's.
type Symbol int32

func (s Symbol) isTerminal() bool { return s < 0 }

// A Grammar starts from the first variable that it is given.
type Grammar struct {
	terminals, variables []string
	symbols              map[symbolKey]Symbol
	rules                [][][]Symbol // the right sides of each variable
	work                 int
}

type symbolKey struct {
	name     string
	terminal bool
}

// Terminal returns the terminal of that name.
func (g *Grammar) Terminal(name string) Symbol { return g.symbol(symbolKey{name, true}) }

// Variable returns the variable of that name.
func (g *Grammar) Variable(name string) Symbol { return g.symbol(symbolKey{name, false}) }

func (g *Grammar) symbol(key symbolKey) Symbol {
	symbol, ok := g.symbols[key]
	if ok {
		return symbol
	}
	if key.terminal {
		symbol, g.terminals = ^Symbol(len(g.terminals)), append(g.terminals, key.name)
	} else {
		symbol = g.newVariable(key.name)
	}
	if g.symbols == nil {
		g.symbols = map[symbolKey]Symbol{}
	}
	g.symbols[key] = symbol
	return symbol
}

func (g *Grammar) newVariable(name string) Symbol {
	g.variables, g.rules = append(g.variables, name), append(g.rules, nil)
	return Symbol(len(g.variables) - 1)
}

func (g *Grammar) name(s Symbol) string {
	if s.isTerminal() {
		return g.terminals[^s]
	}
	return g.variables[s]
}

// AddRule adds the rule left → right.
func (g *Grammar) AddRule(left Symbol, right []Symbol) { g.rules[left] = append(g.rules[left], right) }

// spend counts work, and reports whether more may be done.
func (g *Grammar) spend(work int) bool {
	g.work += work
	return g.work <= foreign.MaxSize
}

// Document uses up the grammar to make its machine, with a store of the given kind.
func (g *Grammar) Document(store string) (*foreign.Document, error) {
	if len(g.variables) == 0 {
		return nil, foreign.Malformed(0, "the grammar has no rules")
	}
	acceptsEmpty := g.removeEmptyRules()
	g.removeBarrenRules()
	rules := g.normalForm()
	if !g.spend(0) {
		return nil, foreign.PastLimit(0, "the grammar's Greibach normal form takes more than %d steps", foreign.MaxSize)
	}
	a, err := g.machine(rules, acceptsEmpty, store)
	if err != nil {
		return nil, err
	}
	return a.Document()
}
