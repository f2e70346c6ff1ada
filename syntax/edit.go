package syntax

import (
	"fmt"
	"slices"
	"sort"
	"strings"
)

// Apply returns text with the edits made. They must be in order and must not overlap.
func Apply(text string, edits []Edit) string {
	var b strings.Builder
	at := 0
	for _, edit := range edits {
		b.WriteString(text[at:edit.Span.Start])
		b.WriteString(edit.Text)
		at = edit.Span.End
	}
	b.WriteString(text[at:])
	return b.String()
}

func insert(at int, text string) Edit { return Edit{Span{at, at}, text} }

func syntaxError(span Span, format string, args ...any) *Error {
	return &Error{Code: CodeSyntax, Span: span, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) withFix(title string, edits ...Edit) *Error {
	e.Fixes = append(e.Fixes, Fix{title, edits})
	return e
}

// moved returns a copy of e with every span put through move.
func (e *Error) moved(move func(Span) Span) *Error {
	moved := &Error{Code: e.Code, Span: move(e.Span), Message: e.Message}
	for _, fix := range e.Fixes {
		edits := slices.Clone(fix.Edits)
		for i := range edits {
			edits[i].Span = move(edits[i].Span)
		}
		moved.Fixes = append(moved.Fixes, Fix{fix.Title, edits})
	}
	return moved
}

// A draft is a statement's text after the edits that were made to get it past the parser.
type draft struct {
	text   string
	rounds [][]patch
}

// A patch is where one edit's text was before it, and is after it.
type patch struct{ before, after Span }

func (d draft) edited(edits ...Edit) draft {
	patches := make([]patch, len(edits))
	growth := 0
	for i, edit := range edits {
		start := edit.Span.Start + growth
		patches[i] = patch{edit.Span, Span{start, start + len(edit.Text)}}
		growth = patches[i].after.End - edit.Span.End
	}
	return draft{Apply(d.text, edits), append(slices.Clip(d.rounds), patches)}
}

// origin returns the span of the first text that a span of the draft came from. It is empty for
// what was only inserted.
func (d draft) origin(s Span) Span {
	for _, patches := range slices.Backward(d.rounds) {
		s = Span{unpatch(patches, s.Start), unpatch(patches, s.End)}
	}
	return s
}

func unpatch(patches []patch, offset int) int {
	i := sort.Search(len(patches), func(i int) bool { return patches[i].after.Start >= offset })
	if i == 0 {
		return offset
	}
	last := patches[i-1]
	return last.before.End + max(0, offset-last.after.End)
}
