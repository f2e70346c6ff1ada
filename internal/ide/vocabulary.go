package ide

import (
	"slices"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/syntax"
)

// A keyword is a fixed word or sign of the language, with what it means.
type keyword struct{ word, doc string }

func statementKeywords() []keyword {
	return []keyword{
		{"let", "`let name = expression` defines a machine. Definitions may use each other in any order."},
		{"assert", "`assert claim` asks for a verdict: holds, fails or unknown."},
		{"theory", "The theory is one kind of branching, tensored with any number of stores. It says which operations there are, and what the value of a word is."},
		{"alphabet", "The alphabet is the letters that words are made of."},
		{"outputs", "With `outputs`, the value of a word is one of them."},
		{"cutpoint", "With a `cutpoint`, a word is accepted if its value is above it."},
		{"import", "`import \"lib.rex\" as lib` makes `lib::name` available. JFLAP, Mata, AT&T and grammar files define `start`."},
		{"op", "`op` declares an operation on outputs by a table. The first matching row gives the result."},
		{"law", "A `law` is an equation between terms over the `op`s. It is checked for every assignment of outputs."},
	}
}

func relationKeywords() []keyword {
	return []keyword{
		{"==", "Every word has the same value on both sides, from the starting stores."},
		{"!=", "Some word has different values on the two sides, from the starting stores."},
		{"<=", "No word has a greater value on the left than on the right."},
		{"~", "Every word has the same value on both sides, from every content of the stores."},
		{"!~", "Some word has different values on the two sides, from some content of the stores."},
		{"accepts", "The value of each word is not `∅`, or is above the cutpoint if there is one."},
		{"rejects", "The value of each word is `∅`, or is at most the cutpoint if there is one."},
		{"on", "The word has the given value."},
	}
}

// A sign is a symbol of the language, with all its spellings.
type sign struct {
	unicode, ascii []string
	doc            string
}

func signs() []sign {
	return []sign{
		{[]string{"μ", "µ"}, []string{"mu"}, "binds a variable to the expression itself: a fixpoint"},
		{[]string{"⋔"}, []string{"|"}, "separates a state's branches, one for each letter, and its output"},
		{[]string{"•", "·"}, []string{"."}, "means “then”"},
		{[]string{"ε", "ϵ"}, []string{"eps"}, "ends here, accepting"},
		{[]string{"⊤"}, []string{"true"}, "ends here, accepting"},
		{[]string{"∅"}, []string{"none"}, "is nothing: it rejects every word"},
		{[]string{"⊥"}, []string{"false"}, "is nothing: it rejects every word"},
		{[]string{"τ"}, []string{"tau"}, "is a silent step, which reads no letter"},
		{[]string{"⊕"}, []string{"<+>"}, "is convex choice: the hull of the values of its sides"},
		{[]string{"⊗"}, []string{"*"}, "is the tensor, which adds a store to a theory"},
	}
}

// spellingOf tells ASCII from Unicode by the start of a file, so as not to read all of a large one.
func spellingOf(file *check.File) syntax.Symbols {
	written := file.Tree().Text
	start := syntax.File{Text: written[:min(len(written), spellingSample)]}
	return start.Symbols()
}

// spelling ends a hover on a sign with its meaning and its other spelling.
func (h *hover) spelling(written string) {
	if written == "." || written == "*" && h.statement.Kind != syntax.Theory {
		return
	}
	for _, s := range signs() {
		switch {
		case slices.Contains(s.unicode, written):
			h.say(code(written), text(" "+s.doc+". In ASCII: "), code(s.ascii[0]))
		case slices.Contains(s.ascii, written):
			h.say(code(written), text(" "+s.doc+". In Unicode: "), code(s.unicode[0]))
		}
	}
}
