package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/syntax"
)

// formatting leaves a file with a syntax error alone, and says nothing: the error is on show,
// and many editors format at every save.
func (v *view) formatting(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	src, ok := v.source(params.TextDocument.URI)
	if ok {
		if formatted, err := syntax.Format(src.file.Checked.Tree(), syntax.Style{}); err == nil && formatted != src.text {
			return src.textEdits(changedLines(src.text, formatted)), nil
		}
	}
	return []protocol.TextEdit{}, nil
}

// changedLines returns edits that leave equal lines alone, so that the cursor and marks stay put.
// Where the number of lines changes, one edit covers all from the first change to the last.
func changedLines(before, after string) (edits []syntax.Edit) {
	old, wanted := strings.SplitAfter(before, "\n"), strings.SplitAfter(after, "\n")
	start, end := 0, len(before)
	for len(old) > 0 && len(wanted) > 0 && old[len(old)-1] == wanted[len(wanted)-1] {
		end -= len(old[len(old)-1])
		old, wanted = old[:len(old)-1], wanted[:len(wanted)-1]
	}
	for len(old) > 0 && len(wanted) > 0 && (old[0] == wanted[0] || len(old) == len(wanted)) {
		if old[0] != wanted[0] {
			edits = append(edits, syntax.Edit{Span: syntax.Span{Start: start, End: start + len(old[0])}, Text: wanted[0]})
		}
		start += len(old[0])
		old, wanted = old[1:], wanted[1:]
	}
	if len(old)+len(wanted) > 0 {
		edits = append(edits, syntax.Edit{Span: syntax.Span{Start: start, End: end}, Text: strings.Join(wanted, "")})
	}
	return edits
}
