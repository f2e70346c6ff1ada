package greibach

import (
	"encoding/binary"
	"slices"
)

// maxOptional is how many variables that derive ε one rule may have before it is
// split, since it turns into one rule for each subset of them.
const maxOptional = 3

// deriving returns which variables derive a word: any, or without terminals, the empty one.
func (g *Grammar) deriving(terminals bool) []bool {
	type rule struct {
		left    Symbol
		waiting int
	}
	derives, uses := make([]bool, len(g.rules)), make([][]*rule, len(g.rules))
	var found []Symbol
	settle := func(r *rule) {
		if r.waiting == 0 && !derives[r.left] {
			derives[r.left], found = true, append(found, r.left)
		}
	}
	for left, rights := range g.rules {
		for _, right := range rights {
			r := &rule{left: Symbol(left)}
			for _, s := range right {
				if !s.isTerminal() {
					uses[s] = append(uses[s], r)
				}
				if !s.isTerminal() || !terminals {
					r.waiting++
				}
			}
			settle(r)
		}
	}
	for i := 0; i < len(found); i++ {
		for _, r := range uses[found[i]] {
			r.waiting--
			settle(r)
		}
	}
	return derives
}

// removeBarrenRules drops the rules that derive no word.
func (g *Grammar) removeBarrenRules() {
	fertile := g.deriving(true)
	for left := range g.rules {
		g.rules[left] = slices.DeleteFunc(g.rules[left], func(right []Symbol) bool {
			return slices.ContainsFunc(right, func(s Symbol) bool { return !s.isTerminal() && !fertile[s] })
		})
	}
}

// removeEmptyRules keeps every word but the empty one, and reports whether the start had it.
func (g *Grammar) removeEmptyRules() bool {
	g.splitRules(g.deriving(false))
	optional := g.deriving(false)
	for left, rights := range g.rules {
		var kept ruleSet
		for _, right := range rights {
			variants := [][]Symbol{nil}
			for _, s := range right {
				for i, variant := range variants {
					if !s.isTerminal() && optional[s] {
						variants = append(variants, slices.Clone(variant))
					}
					variants[i] = append(variant, s)
				}
			}
			for _, variant := range variants {
				if len(variant) > 0 && g.spend(len(variant)) {
					kept.add(variant)
				}
			}
		}
		g.rules[left] = kept.list
	}
	return optional[0]
}

// splitRules moves the ends of rules with too many optional variables into new variables.
func (g *Grammar) splitRules(optional []bool) {
	isOptional := func(s Symbol) bool { return !s.isTerminal() && optional[s] }
	for left := range optional {
		for i, right := range g.rules[left] {
			var places []int
			for at, s := range right {
				if isOptional(s) {
					places = append(places, at)
				}
			}
			// The new variable may be optional too, so a piece has one fewer of its own.
			piece, done := &g.rules[left][i], 0
			for ; len(places) > maxOptional; places = places[maxOptional-1:] {
				cut, rest := places[maxOptional-1], g.newVariable(g.variables[left]+"_rest")
				*piece = append(slices.Clone(right[done:cut]), rest)
				g.rules[rest] = [][]Symbol{right[cut:]}
				piece, done = &g.rules[rest][0], cut
			}
		}
	}
}

// A ruleSet lists right sides once each, in the order in which they came.
type ruleSet struct {
	list [][]Symbol
	seen map[string]bool
}

func (set *ruleSet) add(right []Symbol) {
	var key []byte
	for _, s := range right {
		key = binary.AppendVarint(key, int64(s))
	}
	if set.seen == nil {
		set.seen = map[string]bool{}
	}
	if !set.seen[string(key)] {
		set.seen[string(key)], set.list = true, append(set.list, right)
	}
}
