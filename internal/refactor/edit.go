package refactor

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

const indent = "  "

func sortEdits(edits []syntax.Edit) {
	slices.SortStableFunc(edits, func(a, b syntax.Edit) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}

func (s source) text(span syntax.Span) string { return s.Text[span.Start:span.End] }

func (s source) lineEnd() string { return syntax.LineEnd(s.file.Tree().Text) }

// replace puts new text in a slot, after the comments that were in it.
func (s source) replace(at slot, text string) syntax.Edit {
	comments, column := s.comments(at.span), len(indent)
	if comments == "" {
		before := s.file.Tree().Text[:s.Abs(at.span).Start]
		column = utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
	}
	return syntax.Edit{Span: s.Abs(at.span), Text: comments + s.layOut(at.fit(text), column)}
}

// replaceKeeping is replace for text that stays as it is written, when the comments in one part
// of the slot are taken care of.
func (s source) replaceKeeping(at slot, part syntax.Span, text string) syntax.Edit {
	comments := s.comments(syntax.Span{Start: at.span.Start, End: part.Start}) + s.comments(syntax.Span{Start: part.End, End: at.span.End})
	return syntax.Edit{Span: s.Abs(at.span), Text: comments + at.fit(text)}
}

// comments returns those in a span, each followed by the start of a new line.
func (s source) comments(span syntax.Span) string {
	var comments strings.Builder
	text := s.text(span)
	for token := range syntax.Scan(text) {
		if token.Kind == syntax.CommentToken {
			comments.WriteString(text[token.Span.Start:token.Span.End] + s.lineEnd() + indent)
		}
	}
	return comments.String()
}

// layOut breaks an expression into lines, in the file's spelling.
func (s source) layOut(text string, column int) string {
	formatted, err := syntax.FormatExpr(text, column, syntax.Style{Symbols: s.symbols(), LineEnd: s.lineEnd()})
	if err != nil {
		return text // the check of the edited file will refuse it
	}
	return formatted
}

// addStatements puts new statements on lines after this one and its trailing comment. After,
// because a file's first definition is the one that it stands for.
func (s source) addStatements(statements ...string) syntax.Edit {
	at := s.Span().End
	rest := s.file.Tree().Text[at:]
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	if trimmed := strings.TrimSpace(rest); trimmed == "" || strings.HasPrefix(trimmed, "#") {
		at += len(rest)
	}
	return syntax.Edit{Span: syntax.Span{Start: at, End: at}, Text: s.lineEnd() + strings.Join(statements, s.lineEnd())}
}

func (s source) addDefinitions(definitions []engine.Definition) syntax.Edit {
	statements := make([]string, len(definitions))
	for i, d := range definitions {
		head := "let " + d.Name + " = "
		statements[i] = head + s.layOut(d.Body, utf8.RuneCountInString(head))
	}
	return s.addStatements(statements...)
}

// oneLine is a copy of source text without its comments and line ends.
func oneLine(text string) string {
	var line strings.Builder
	end := 0
	for token := range syntax.Scan(text) {
		if token.Kind == syntax.CommentToken {
			continue
		}
		if end > 0 && end < token.Span.Start {
			line.WriteByte(' ')
		}
		line.WriteString(text[token.Span.Start:token.Span.End])
		end = token.Span.End
	}
	return line.String()
}

// tokens returns the texts of the tokens, comments apart, in one spelling.
func tokens(text string) []string {
	var texts []string
	text = syntax.ASCII.Respell(text)
	for token := range syntax.Scan(text) {
		if token.Kind != syntax.CommentToken {
			texts = append(texts, text[token.Span.Start:token.Span.End])
		}
	}
	return texts
}
