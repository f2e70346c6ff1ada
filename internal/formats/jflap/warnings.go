package jflap

import (
	"slices"
	"strings"

	"github.com/rexls/rexls/internal/formats/foreign"
)

func looksEmpty(symbol string) bool {
	return slices.Contains([]string{"λ", "Λ", "ε", "ϵ", "ɛ", "lambda", "epsilon"}, symbol)
}

func isSpace(symbol string) bool { return strings.TrimSpace(symbol) == "" }

// checkSymbols warns of what is a slip in any label.
func (r *reader) checkSymbols(e *element, symbols []string) {
	switch {
	case looksEmpty(e.value()) || slices.ContainsFunc(symbols, looksEmpty):
		r.warnings.Add(e.line, "JFLAP reads the label %s literally, not as the empty string; for that, leave the label empty", foreign.Quote(e.text()))
	case len(symbols) > 1 && slices.Contains(symbols[1:len(symbols)-1], ","):
		r.warnings.Add(e.line, "JFLAP reads the label %s as %d symbols in a row, commas included; for a choice, draw one transition for each",
			foreign.Quote(e.text()), len(symbols))
	case slices.ContainsFunc(symbols, isSpace):
		r.warnings.Add(e.line, "JFLAP reads the white space in the label %s as a symbol", foreign.Quote(e.text()))
	}
}

// checkInput also warns of notation that JFLAP does not have in the word that a transition reads.
func (r *reader) checkInput(e *element, symbols []string) {
	switch {
	case len(symbols) > 1 && strings.ContainsAny(strings.Join(symbols[1:], ""), "+*|"):
		r.warnings.Add(e.line, "JFLAP reads the label %s as %d letters in a row, not as a regular expression", foreign.Quote(e.text()), len(symbols))
	case hasRange(symbols) || len(symbols) == 3 && symbols[1] == "-":
		r.warnings.Add(e.line, "JFLAP reads the label %s as %d letters in a row; only the finite automata of JFLAP 7 have ranges, written [0-9]",
			foreign.Quote(e.text()), len(symbols))
	default:
		r.checkSymbols(e, symbols)
	}
}

func hasRange(symbols []string) bool {
	for i := 0; i+4 < len(symbols); i++ {
		if symbols[i] == "[" && symbols[i+2] == "-" && symbols[i+4] == "]" {
			return true
		}
	}
	return false
}

// checkPops warns of symbols that are never on the stack, such as z or $ for its bottom.
func (r *reader) checkPops(m *machine) {
	pushed := map[string]bool{m.bottom: true}
	for _, s := range m.states {
		for _, t := range s.transitions {
			popped := newAlphabet(t.pop)
			for _, symbol := range t.push {
				// A symbol that is only put back does not count.
				pushed[symbol] = pushed[symbol] || !popped.has[symbol]
			}
		}
	}
	for _, s := range m.states {
		for _, t := range s.transitions {
			if at := slices.IndexFunc(t.pop, func(symbol string) bool { return !pushed[symbol] && !looksEmpty(symbol) }); at >= 0 {
				r.warnings.Add(t.line, "%s is popped but is never on the stack, which starts as %s", foreign.Quote(t.pop[at]), foreign.Quote(m.bottom))
			}
		}
	}
}
