package jflap

import (
	"iter"
	"slices"

	"github.com/rexls/rexls/internal/formats/automaton"
)

// A rule is a transition that a Turing machine may take at some place: one of
// its state, or failing that, one that leaves a block around it.
type rule struct {
	transition
	use *place // the block that the transition is drawn in
	// rivals are the indexes of the earlier rules that win where both apply.
	rivals []int
}

func (t transition) hasShortcut() bool {
	return slices.ContainsFunc(t.heads, func(h head) bool { return h.any || h.negated })
}

// rulesAt lists the rules in the order in which JFLAP tries them: from the inside out, and "!" last.
func rulesAt(p *place) []rule {
	var rules []rule
	var all []int
	for ; p != nil; p = p.use {
		// Between plain transitions of one state the choice is nondeterministic, as in JFLAP 7.1.
		winOverPlain := slices.Clip(all)
		for _, negated := range []bool{false, true} {
			for _, t := range p.state.transitions {
				if t.heads[0].negated != negated {
					continue
				}
				r := rule{t, p.use, winOverPlain}
				if t.hasShortcut() {
					r.rivals, winOverPlain = all, append(winOverPlain, len(rules))
				}
				all, rules = append(all, len(rules)), append(rules, r)
			}
		}
	}
	return rules
}

// A region is a set of things that the heads may see: for each tape, some symbols.
type region [][]string

func (t *turingTranslation) region(heads []head) region {
	r := make(region, len(heads))
	for tape, h := range heads {
		switch {
		case h.any:
			r[tape] = t.symbols
		case h.negated:
			r[tape], _ = partition(t.symbols, h)
		default:
			r[tape] = []string{h.read}
		}
	}
	return r
}

// partition splits symbols into those that a head's label matches and the others.
func partition(symbols []string, h head) (matched, others []string) {
	for _, symbol := range symbols {
		if h.any || (symbol == h.read) != h.negated {
			matched = append(matched, symbol)
		} else {
			others = append(others, symbol)
		}
	}
	return matched, others
}

// regions returns where r applies and none of its rivals does.
func (t *turingTranslation) regions(r rule, earlier []rule) ([]region, error) {
	regions := []region{t.region(r.heads)}
	for _, i := range r.rivals {
		var rest []region
		for _, whole := range regions {
			if err := t.spend(len(slices.Concat(whole...)) + 1); err != nil {
				return nil, err
			}
			pieces, overlap := whole.without(earlier[i].heads)
			if overlap && earlier[i].use == r.use {
				t.warnings.Add(r.line, "this transition and the one on line %d can both apply; where they do, JFLAP takes that one", earlier[i].line)
			}
			rest = append(rest, pieces...)
		}
		if regions = rest; len(regions) == 0 {
			break
		}
	}
	return regions, nil
}

// without cuts what the heads match out of r.
func (r region) without(heads []head) (pieces []region, overlap bool) {
	common := slices.Clone(r)
	for tape, h := range heads {
		matched, others := partition(r[tape], h)
		if len(matched) == 0 {
			return []region{r}, false
		}
		if len(others) > 0 {
			piece := slices.Clone(common)
			piece[tape] = others
			pieces = append(pieces, piece)
		}
		common[tape] = matched
	}
	return pieces, true
}

// tests yields each combination of symbols as tests. A tape on which all symbols will do is not read.
func (r region) tests(symbols int) iter.Seq[[]automaton.Action] {
	return func(yield func([]automaton.Action) bool) {
		var extend func(tape int, tests []automaton.Action) bool
		extend = func(tape int, tests []automaton.Action) bool {
			if tape == len(r) {
				return yield(tests)
			} else if len(r[tape]) == symbols {
				return extend(tape+1, tests)
			}
			for _, symbol := range r[tape] {
				if !extend(tape+1, append(tests, automaton.Action{Store: tape, Operation: "rd", Symbol: symbol})) {
					return false
				}
			}
			return true
		}
		extend(0, nil)
	}
}
