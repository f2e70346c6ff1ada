package cfg

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rexls/rexls/internal/formats/foreign"
)

// isCompact reports the style of textbooks, S -> aSb | ab: variables of one
// character, no spaces between symbols, and a variable run together with something.
func (r *reader) isCompact() bool {
	runTogether := false
	for _, rule := range r.rules {
		if utf8.RuneCountInString(rule.left) > 1 || len(rule.right) > 1 {
			return false
		}
		runTogether = runTogether || slices.ContainsFunc(rule.right, r.hidesVariable)
	}
	return runTogether
}

// hidesVariable reports tokens such as aSb and (Expr), but not ELSE, whose L is no variable.
func (r *reader) hidesVariable(t token) bool {
	return t.kind == bare && !r.variables[t.text] && !isEmpty(t) && r.holdsVariable(t.text)
}

func (r *reader) holdsVariable(text string) bool {
	isVariable := func(c rune) bool { return unicode.IsUpper(c) && r.variables[string(c)] }
	if strings.ContainsFunc(text, isVariable) {
		return !strings.ContainsFunc(text, func(c rune) bool { return unicode.IsUpper(c) && !isVariable(c) })
	}
	isPunctuation := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '-' }
	return slices.ContainsFunc(strings.FieldsFunc(text, isPunctuation), func(word string) bool {
		return r.variables[word] || r.variables["<"+word+">"]
	})
}

func (r *reader) splitCharacters() {
	for i, rule := range r.rules {
		if len(rule.right) == 1 && rule.right[0].kind == bare && !isEmpty(rule.right[0]) {
			r.rules[i].right = nil
			for _, c := range rule.right[0].text {
				r.rules[i].right = append(r.rules[i].right, token{bare, string(c)})
			}
		}
	}
}

// checkDoubts refuses what has two readings.
func (r *reader) checkDoubts() error {
	used := map[string]bool{}
	for _, rule := range r.rules {
		for _, t := range rule.right {
			used[t.text] = true
		}
	}
	for _, rule := range r.rules {
		if !used[rule.left] && rule.left != r.rules[0].left && r.isContext(rule.left) {
			return foreign.Unsupported(rule.line,
				"grammars that are not context-free are not supported: the left side %s is not one variable", foreign.Quote(rule.left))
		}
		if at := slices.IndexFunc(rule.right, r.hidesVariable); at >= 0 {
			return foreign.Malformed(rule.line, "%s holds a variable: put spaces between its symbols, or quote it if it is one terminal",
				foreign.Quote(rule.right[at].text))
		}
		if rule.remark != nil && r.readsAsSymbols(*rule.remark) {
			return foreign.Malformed(rule.line, "this # may be a terminal or start a comment: write '#', or move the comment to a line of its own")
		}
	}
	return nil
}

// readsAsSymbols reports a remark that could be the rest of a rule, as in S -> a # S | b.
func (r *reader) readsAsSymbols(remark string) bool {
	return !slices.ContainsFunc(strings.Fields(strings.ReplaceAll(remark, "|", " ")), func(word string) bool {
		t := token{bare, word}
		return utf8.RuneCountInString(word) > 1 && !r.variables[word] && !isEmpty(t) && !r.hidesVariable(t)
	})
}

// isContext reports a left side such as aB or CB.
func (r *reader) isContext(left string) bool {
	_, size := utf8.DecodeRuneInString(left)
	return strings.ContainsFunc(left[size:], unicode.IsUpper) && r.holdsVariable(left)
}
