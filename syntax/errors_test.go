package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rexls/rexls/syntax"
)

// TestErrors checks, for each line "> text" of the file, the messages, the fixes and the tree.
// In a text, ⏎ is a line end.
func TestErrors(t *testing.T) {
	const path = "testdata/errors.txt"
	var b strings.Builder
	for line := range strings.Lines(read(t, path)) {
		text, ok := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "> ")
		if !ok {
			continue
		}
		f := checkParse(t, strings.ReplaceAll(text, "⏎", "\n"))
		b.WriteString(line)
		for _, err := range f.Errors() {
			fmt.Fprintf(&b, "  at «%s»: %s\n", f.Text[err.Span.Start:err.Span.End], err.Message)
			for _, fix := range err.Fixes {
				fmt.Fprintf(&b, "  %s: %s\n", fix.Title, strings.ReplaceAll(syntax.Apply(f.Text, fix.Edits), "\n", "⏎"))
			}
		}
		fmt.Fprintf(&b, "  tree: %s\n", showFile(f))
	}
	golden(t, path, b.String())
}

func TestAHalfTypedStatementCostsOneError(t *testing.T) {
	const before, after = "let before = a\n", "\nlet after = b"
	seen := map[string]bool{}
	for _, text := range goodCases(t) {
		for _, whole := range syntax.Parse(text).Statements {
			for end := range whole.Text {
				if typed := whole.Text[:end]; end > 0 && !seen[typed] {
					seen[typed] = true
					checkHalfTyped(t, syntax.Parse(before+typed+after), whole.Statement, end)
				}
			}
		}
	}
}

func checkHalfTyped(t *testing.T, f *syntax.File, whole *syntax.Statement, end int) {
	t.Helper()
	if len(f.Statements) != 3 || f.Statements[0].Err != nil || f.Statements[2].Err != nil {
		t.Fatalf("%q: %s, %v", f.Text, showFile(f), f.Errors())
	}
	half := f.Statements[1]
	checkStatement(t, half.Statement)
	if whole.Name != nil && whole.Name.Span.End <= end && show(half.Name) != whole.Name.Text {
		t.Errorf("%q has lost its name", half.Text)
	}
	// Whatever is typed up to the last token is in the tree.
	names := 0
	half.Walk(func(n *syntax.Node) bool {
		if n.Kind == syntax.Name {
			names++
		}
		return true
	})
	whole.Walk(func(n *syntax.Node) bool {
		if n.Kind == syntax.Name && n.Span.End < end {
			names--
		}
		return true
	})
	if names < 0 {
		t.Errorf("%q has lost names: %s", half.Text, showStatement(half.Statement))
	}
}

func TestErrorsOfALoneExpression(t *testing.T) {
	for text, want := range map[string]string{
		"":            "{0 0} expected an expression",
		"+ a":         "{0 1} expected an expression, but found `+`",
		"=":           "{0 1} expected an expression, but found `=`",
		"a +":         "{2 3} expected an expression after `+`",
		"a let b = c": "{2 5} expected an operator after `a`, but found `let`",
		"a.\x1b[m":    "{2 3} expected an expression after `.`, but found the character U+001B",
		"a.\xff":      "{2 3} expected an expression after `.`, but found the byte 0xFF, which is not UTF-8",
	} {
		err := syntax.ParseExpr(text).Err
		if got := fmt.Sprint(err.Span, " ", err.Message); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
