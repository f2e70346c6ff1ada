package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/workspace"
	"github.com/rexls/rexls/syntax"
)

type textFormat struct{ palette terminal.Palette }

func (t textFormat) Write(w io.Writer, results []workspace.Result) error {
	for _, r := range results {
		if err := WriteDiagnostics(w, r, t.palette); err != nil {
			return err
		}
	}
	style := terminal.Green
	switch {
	case slices.ContainsFunc(results, workspace.Result.Failed):
		style = terminal.Red
	case slices.ContainsFunc(results, workspace.Result.Unknown):
		style = terminal.Yellow
	}
	_, err := fmt.Fprintln(w, t.palette.Paint(style, summary(results)))
	return err
}

// WriteDiagnostics writes one file's diagnostics as the text format does, without the count.
func WriteDiagnostics(w io.Writer, r workspace.Result, palette terminal.Palette) error {
	for _, d := range r.Diagnostics {
		if _, err := io.WriteString(w, textFormat{palette}.withNotes(r, d)); err != nil {
			return err
		}
	}
	return nil
}

// Diagnostic words a diagnostic in a text that is no file, as the text format does.
func Diagnostic(name, text string, d check.Diagnostic, palette terminal.Palette) string {
	return textFormat{palette}.diagnostic(source{name, text, syntax.NewLines(text)}, d)
}

func (t textFormat) withNotes(r workspace.Result, d check.Diagnostic) string {
	text := t.diagnostic(sourceOf(r), d)
	for i, related := range d.Related {
		if i == maxRelated {
			return text + fmt.Sprintf("  … and %d more\n", len(d.Related)-i)
		}
		place := sourceOfRelated(r, related.Location).place(related.Span)
		text += fmt.Sprintf("  %s: %s %s\n", terminal.Harmless(place), t.palette.Paint(terminal.Cyan, "note:"), terminal.Harmless(related.Message))
	}
	return text
}

func (t textFormat) diagnostic(s source, d check.Diagnostic) string {
	style := terminal.Yellow
	if d.Severity == check.SeverityError {
		style = terminal.Red
	}
	heading := fmt.Sprintf("%s %s %s %s\n",
		t.palette.Paint(terminal.Bold, terminal.Harmless(s.place(d.Span))+":"),
		t.palette.Paint(style, d.Severity.String()+":"),
		terminal.Harmless(d.Message),
		t.palette.Paint(terminal.Faint, "["+d.Code+"]"))
	if s.text == "" {
		return heading
	}
	return heading + t.excerpt(s, d.Span, style)
}

// excerpt shows the first line of a span, with carets under the span.
func (t textFormat) excerpt(s source, span syntax.Span, style terminal.Style) string {
	number := s.lines.Line(span.Start)
	line := s.lines.Span(number)
	start := min(span.Start, line.End)
	end := max(start, min(span.End, line.End))
	before := terminal.Harmless(lastCharacters(s.text[line.Start:start], contextCharacters))
	marked := firstCharacters(s.text[start:end], spanCharacters)
	after := ""
	if marked == s.text[start:end] {
		after = terminal.Harmless(firstCharacters(s.text[end:line.End], contextCharacters))
	}
	marked = terminal.Harmless(marked)
	carets := terminal.Under(marked, "^")
	if !strings.Contains(carets, "^") {
		carets = "^"
	}
	label := strconv.Itoa(number + 1)
	gutter := func(label string, width int) string {
		return t.palette.Paint(terminal.Faint, fmt.Sprintf(" %*s | ", max(width, 3), label))
	}
	return strings.TrimRight(gutter(label, len(label))+before+marked+after, " ") + "\n" +
		gutter("", len(label)) + terminal.Under(before, " ") + t.palette.Paint(style, carets) + "\n"
}

func firstCharacters(text string, most int) string {
	for at := range text {
		if most--; most < 0 {
			return text[:at] + "…"
		}
	}
	return text
}

func lastCharacters(text string, most int) string {
	at := len(text)
	for ; at > 0 && most > 0; most-- {
		_, size := utf8.DecodeLastRuneInString(text[:at])
		at -= size
	}
	if at > 0 {
		return "…" + text[at:]
	}
	return text
}
