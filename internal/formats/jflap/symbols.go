package jflap

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxSymbolBytes bounds the declared symbols that a label is searched for, so
// that splitting it takes linear time. A longer one is found only between spaces.
const maxSymbolBytes = 256

func characters(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(text, "")
}

// isLetter reports whether a word, which is in NFC, can hold the character.
func isLetter(c rune) bool { return utf8.ValidRune(c) && norm.NFC.IsNormalString(string(c)) }

// An alphabet of JFLAP 8 splits labels, which are saved with nothing between their symbols.
type alphabet struct {
	symbols []string
	has     map[string]bool
	longest int
}

func newAlphabet(symbols []string) *alphabet {
	a := &alphabet{has: map[string]bool{}, longest: utf8.UTFMax}
	for _, symbol := range symbols {
		if symbol != "" && !a.has[symbol] {
			a.symbols, a.has[symbol] = append(a.symbols, symbol), true
			a.longest = min(max(a.longest, len(symbol)), maxSymbolBytes)
		}
	}
	return a
}

func (a *alphabet) split(label string) []string {
	var symbols []string
	for piece := range strings.SplitSeq(label, " ") {
		if a.has[piece] {
			symbols = append(symbols, piece)
		} else {
			symbols = a.appendSymbols(symbols, piece)
		}
	}
	return symbols
}

// appendSymbols chooses, as JFLAP does, the split with the fewest undeclared
// characters, and among those the one with the fewest symbols.
func (a *alphabet) appendSymbols(symbols []string, text string) []string {
	type split struct {
		cost [2]int
		end  int // of the first symbol
	}
	best := make([]split, len(text)+1) // of text[i:]
	for i := len(text) - 1; i >= 0; i-- {
		_, size := utf8.DecodeRuneInString(text[i:])
		best[i] = split{best[i+size].cost, i + size}
		best[i].cost[0]++
		for end := i + size; end <= min(i+a.longest, len(text)); end++ {
			cost := best[end].cost
			if cost[1]++; a.has[text[i:end]] && slices.Compare(cost[:], best[i].cost[:]) <= 0 {
				best[i] = split{cost, end}
			}
		}
	}
	for i := 0; i < len(text); i = best[i].end {
		symbols = append(symbols, text[i:best[i].end])
	}
	return symbols
}
