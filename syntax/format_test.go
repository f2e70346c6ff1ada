package syntax_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rexls/rexls/syntax"
)

func TestFormatLayout(t *testing.T) {
	golden(t, "testdata/formatted.txt", checkFormat(t, read(t, "testdata/unformatted.txt"), syntax.Style{Width: 60}))
}

func TestFormat(t *testing.T) {
	const ascii = "theory a * b\nlet e = mu x. tau.x* <+> eps | none.'⋔' | true | false  # μ\n"
	const unicode = "theory a ⊗ b\nlet e = μx. τ.x* ⊕ ε ⋔ ∅.'⋔' ⋔ ⊤ ⋔ ⊥  # μ\n"
	for _, c := range []struct {
		text, want string
		symbols    syntax.Symbols
	}{
		{"", "", syntax.AsWritten},
		{" \n\n", "", syntax.AsWritten},
		{"# only ", "# only\n", syntax.AsWritten},
		{"let a=b\r\n\r\n\r\nlet c=d", "let a = b\r\n\r\nlet c = d\r\n", syntax.AsWritten},
		{"let a=b#c\rlet c=d\n", "let a = b  #c\rlet c = d\r", syntax.AsWritten},
		{"\ufeff# c\nlet\u00a0a=b", "\ufeff# c\nlet a = b\n", syntax.AsWritten},
		{"let e = µx•ϵ|a", "let e = µx• ϵ | a\n", syntax.AsWritten},
		{`assert a on "" = 0•1`, "assert a on \"\" = 0 . 1\n", syntax.ASCII},
		{unicode, ascii, syntax.ASCII},
		{ascii, unicode, syntax.Unicode},
	} {
		if got := checkFormat(t, c.text, syntax.Style{Symbols: c.symbols}); got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
	if got := syntax.ASCII.Respell(unicode); got != ascii {
		t.Errorf("respelt as %q", got)
	}
	if got := syntax.Unicode.Respell(ascii); got != unicode {
		t.Errorf("respelt as %q", got)
	}
}

func TestFormatLeavesABrokenFileAlone(t *testing.T) {
	_, err := syntax.Format(syntax.Parse("let a = b\nlet c = d e"), syntax.Style{})
	if first, ok := errors.AsType[*syntax.Error](err); !ok || first.Span.Start != 20 {
		t.Errorf("got %#v", err)
	}
}

func TestFormatExpr(t *testing.T) {
	got, err := syntax.FormatExpr("aaaa.x ⋔ bbbb.y ⋔ ⊤", 8, syntax.Style{Width: 24, Symbols: syntax.ASCII, LineEnd: "\r\n"})
	if want := "aaaa.x\r\n      | bbbb.y\r\n      | true"; got != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := syntax.FormatExpr("a +", 0, syntax.Style{}); err == nil {
		t.Error("a broken expression was formatted")
	}
}

func TestFormatStaysLinearInDepth(t *testing.T) {
	const states = syntax.MaxDepth / 2
	text := "let e = " + strings.Repeat("μx.(a.", states) + "x" + strings.Repeat(" ⋔ ⊥)", states)
	got, err := syntax.Format(syntax.Parse(text), syntax.Style{})
	if err != nil || len(got) > 300*states {
		t.Errorf("%d bytes, %v", len(got), err)
	}
}

func TestFormatProperties(t *testing.T) {
	cases := rapid.SampledFrom(goodCases(t))
	rapid.Check(t, func(t *rapid.T) {
		checkFormat(t, rapid.OneOf(program(), program(), cases).Draw(t, "text"), syntax.Style{
			Symbols: rapid.SampledFrom([]syntax.Symbols{syntax.AsWritten, syntax.ASCII, syntax.Unicode}).Draw(t, "symbols"),
			Width:   rapid.IntRange(10, 100).Draw(t, "width"),
		})
	})
}

func FuzzFormat(f *testing.F) {
	for i, text := range append(goodCases(f), read(f, "testdata/unformatted.txt")) {
		f.Add(text, uint8(i*7))
	}
	f.Fuzz(func(t *testing.T, text string, style uint8) {
		if syntax.Parse(text).Errors() == nil {
			checkFormat(t, text, syntax.Style{Symbols: syntax.Symbols(style % 3), Width: int(style / 2)})
		}
	})
}

// checkFormat formats text and checks that the tree and the comments stay, and that it is stable.
func checkFormat(t failer, text string, style syntax.Style) string {
	before := syntax.Parse(text)
	formatted, err := syntax.Format(before, style)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	after := syntax.Parse(formatted)
	if showFile(after) != showFile(before) || !slices.Equal(comments(after), comments(before)) {
		t.Fatalf("formatting changed\n%s\nto\n%s", text, formatted)
	}
	if again, err := syntax.Format(after, style); again != formatted {
		t.Fatalf("formatting\n%s\ngave\n%s\nand then (%v)\n%s", text, formatted, err, again)
	}
	if respelt := style.Symbols.Respell(text); showFile(syntax.Parse(respelt)) != showFile(before) {
		t.Fatalf("respelling changed\n%s\nto\n%s", text, respelt)
	}
	return formatted
}

func comments(f *syntax.File) []string {
	var texts []string
	for _, span := range f.Comments() {
		texts = append(texts, strings.Join(strings.FieldsFunc(f.Text[span.Start:span.End], func(r rune) bool {
			return r <= ' ' || r > '~'
		}), " "))
	}
	return texts
}
