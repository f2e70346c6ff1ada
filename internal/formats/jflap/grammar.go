package jflap

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rexls/rexls/internal/formats/foreign"
	"github.com/rexls/rexls/internal/formats/greibach"
)

// A notation is how one version of JFLAP spells productions.
type notation struct {
	left, right string // the names of the elements
	split       func(string) []string
	isVariable  func(string) bool
}

// grammar7 takes capital letters for variables, and starts from the first production.
func (r *reader) grammar7(root *element) (*foreign.Document, error) {
	var productions []*element
	root.walk(func(e *element) {
		if e.name == "production" {
			productions = append(productions, e)
		}
	})
	isCapital := func(symbol string) bool { return strings.ContainsFunc(symbol, unicode.IsUpper) }
	return r.grammar(&greibach.Grammar{}, "", productions, notation{"left", "right", characters, isCapital})
}

func (f *file8) grammar() (*foreign.Document, error) {
	variables := f.alphabet("variable_alph")
	start := f.parts["start_var"].child("value").text()
	if start == "" {
		return nil, foreign.Malformed(0, "the grammar has no start variable")
	}
	g := &greibach.Grammar{}
	for _, terminal := range f.alphabet("terminal_alph").symbols {
		g.Terminal(terminal)
	}
	return f.reader.grammar(g, start, f.parts["production_set"].all("production"),
		notation{"lhs", "rhs", f.alphabet("variable_alph", "terminal_alph").split, func(symbol string) bool { return variables.has[symbol] }})
}

func (r *reader) grammar(g *greibach.Grammar, start string, productions []*element, n notation) (*foreign.Document, error) {
	if start != "" {
		g.Variable(start)
	}
	defined := map[string]bool{}
	for _, e := range productions {
		defined[e.child(n.left).text()] = true
	}
	for _, e := range productions {
		leftText, rightText := e.child(n.left).text(), e.child(n.right).text()
		left, right := n.split(leftText), n.split(rightText)
		if len(left) == 0 {
			continue // JFLAP ignores the row
		}
		if len(left) > 1 || !n.isVariable(left[0]) {
			return nil, foreign.Unsupported(e.line,
				"grammars that are not context-free are not supported: the left side %s is not one variable", foreign.Quote(leftText))
		}
		if slices.ContainsFunc(right, func(s string) bool { return looksEmpty(s) || isSpace(s) || s == "|" }) {
			r.warnings.Add(e.line, "JFLAP reads every character of %s as a symbol; give each choice a row, and leave it empty for the empty string",
				foreign.Quote(rightText))
		}
		head, body := g.Variable(left[0]), make([]greibach.Symbol, len(right))
		for i, symbol := range right {
			if !n.isVariable(symbol) {
				body[i] = g.Terminal(symbol)
			} else if body[i] = g.Variable(symbol); !defined[symbol] {
				r.warnings.Add(e.line, "%s is a variable, and it has no production", foreign.Quote(symbol))
			}
		}
		g.AddRule(head, body)
	}
	return g.Document(r.Store)
}
