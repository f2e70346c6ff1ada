package check_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// library is an importer of files that are checked already.
type library map[string]*check.File

func (l library) Import(path string) (*check.File, error) {
	if file, ok := l[path]; ok {
		return file, nil
	}
	return nil, fmt.Errorf("no file %s", path)
}

func checked(text string) *check.File { return library{}.check("main.rex", text) }

func (l library) check(name, text string) *check.File {
	l[name] = check.Check(name, syntax.Parse(text), l)
	return l[name]
}

// found lists the diagnostics as "code: the text under it".
func found(f *check.File) []string {
	var lines []string
	for _, d := range f.Diagnostics() {
		lines = append(lines, d.Code+": "+source(f, d.Span))
	}
	return lines
}

func source(f *check.File, span syntax.Span) string { return f.Tree().Text[span.Start:span.End] }

// spanOf finds the last match of a piece of the file's text.
func spanOf(t *testing.T, f *check.File, piece string) syntax.Span {
	t.Helper()
	start := strings.LastIndex(f.Tree().Text, piece)
	if start < 0 {
		t.Fatalf("no %q in\n%s", piece, f.Tree().Text)
	}
	return syntax.Span{Start: start, End: start + len(piece)}
}

func expectDiagnostics(t *testing.T, f *check.File, want ...string) {
	t.Helper()
	if got := found(f); !slices.Equal(got, want) {
		t.Errorf("%.300s\ngot  %q\nwant %q", f.Tree().Text, got, want)
	}
}

// verdicts decides each claim; one with an error is "blocked".
func verdicts(t *testing.T, f *check.File) string {
	t.Helper()
	var outcomes []string
	for _, claim := range f.Claims() {
		question, err := claim.Lower()
		if err != nil {
			outcomes = append(outcomes, "blocked")
			continue
		}
		verdict, err := engine.Decide(context.Background(), question.Claim, engine.DefaultBudget)
		if err != nil {
			t.Fatal(err)
		}
		outcomes = append(outcomes, verdict.Outcome.String())
	}
	return strings.Join(outcomes, " ")
}

func value(t *testing.T, m *check.Machine, text string) string {
	t.Helper()
	word, err := m.Theory().Alphabet().Split(text)
	if err != nil {
		t.Fatal(err)
	}
	v, err := m.Value(context.Background(), word, engine.DefaultBudget)
	if err != nil {
		t.Fatal(err)
	}
	return v.Text
}

// chain writes n definitions, each but the first made from the one before by a format.
func chain(n int, format string) string {
	var text strings.Builder
	text.WriteString("alphabet a, b\nlet d0 = a\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(&text, "let d%d = %s\n", i, strings.ReplaceAll(format, "$", fmt.Sprint("d", i-1)))
	}
	return text.String()
}
