package ide

import (
	"errors"
	"slices"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// renameInWords rewrites the words of a file for a renamed letter. Even those without the letter
// may change, since the longest letter decides whether spaces separate the letters.
func renameInWords(file *check.File, from, to string) (edits []syntax.Edit, err error) {
	before := file.Theory().Alphabet()
	letters := slices.Clone(before.Letters())
	at := slices.Index(letters, from)
	if at < 0 || slices.Contains(letters, to) {
		return nil, nil // checking the result finds the clash
	}
	letters[at] = to
	after := engine.NewAlphabet(letters)

	for _, statement := range file.Tree().Statements {
		statement.Walk(func(n *syntax.Node) bool {
			switch n.Kind {
			case syntax.Regex:
				err = errors.New("a letter cannot be renamed in a file with a regular expression, whose meaning could change")
			case syntax.Word:
				word, bad := before.Split(n.Text)
				if bad != nil {
					break
				}
				if again, bad := after.Split(n.Text); bad != nil || !slices.Equal(again, word) {
					edits = append(edits, syntax.Edit{Span: statement.Abs(n.Span), Text: syntax.QuoteWord(after.Join(after.Names(word)))})
				}
			}
			return true
		})
	}
	return edits, err
}
