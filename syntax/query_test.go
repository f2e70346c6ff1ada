package syntax_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/rexls/rexls/syntax"
)

func TestDoc(t *testing.T) {
	f := syntax.Parse("\ufeff# first\nlet a = x # not b's\nlet b = x\n# apart\n\n  # one\r\n#   two \rlet c = x let d = x")
	for i, want := range []string{"first", "", "one\n  two", ""} {
		if got := f.Doc(i); got != want {
			t.Errorf("statement %d: got %q, want %q", i, got, want)
		}
	}
}

func TestPathAt(t *testing.T) {
	const text = "# c\nlet e = ab.(c + pop(x, ))  let f = a."
	f := syntax.Parse(text)
	for before, want := range map[string]string{
		"# c": "none", "let": "", "let e": "name", "= a": ". name", "ab": ". name", "ab.": ". paren",
		"c +": ". paren +", "pop": ". paren + ref name", "x, ": ". paren + ref args", ")) ": "none", "f = a.": ". missing",
	} {
		offset, got := strings.Index(text, before)+len(before), "none"
		if i, ok := f.StatementAt(offset); ok {
			var kinds []string
			for _, n := range f.Statements[i].PathAt(offset - f.Statements[i].Offset) {
				kinds = append(kinds, kindNames[n.Kind])
			}
			got = strings.Join(kinds, " ")
		}
		if got != want {
			t.Errorf("after %q: got %q, want %q", before, got, want)
		}
	}
}

func TestTokens(t *testing.T) {
	f := syntax.Parse(`assert on on "" = 1 # c` + "\n" + `let x = μy.<0.5>.0.5.'a'.re"b" + _ $`)
	kinds := strings.Fields("invalid comment keyword constant name numeral number quoted word regex operator punctuation")
	var got []string
	for token := range f.Tokens() {
		if token.Kind < syntax.OperatorToken {
			got = append(got, kinds[token.Kind]+":"+f.Text[token.Span.Start:token.Span.End])
		}
	}
	want := `keyword:assert name:on keyword:on word:"" number:1 comment:# c keyword:let name:x keyword:μ name:y ` +
		`number:0.5 numeral:0 numeral:5 quoted:'a' regex:re"b" constant:_ invalid:$`
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
}

func TestSymbols(t *testing.T) {
	for text, want := range map[string]syntax.Symbols{
		"let e = a.b*":                         syntax.Unicode,
		"let e = a.e | true # ⋔ ⋔":             syntax.ASCII,
		`assert e on "" = true`:                syntax.ASCII,
		`assert ε on "" = true`:                syntax.Unicode,
		"theory a * b let e = μx. a ⋔ x | '|'": syntax.Unicode,
	} {
		if got := syntax.Parse(text).Symbols(); got != want {
			t.Errorf("%q: got %d, want %d", text, got, want)
		}
	}
}

func TestQuotedTextReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := norm.NFC.String(rapid.OneOf(rapid.StringN(1, 4, -1), rapid.SampledFrom([]string{"let", "μx", "07", `\'"`})).Draw(t, "text"))
		for _, written := range []string{syntax.QuoteSymbol(text), syntax.QuoteWord(text)} {
			if s := syntax.ParseExpr(written); s.Err != nil || s.Body.Text != text {
				t.Fatalf("%s reads as %s, %v", written, show(s.Body), s.Err)
			}
		}
	})
}

// The scanner and the grammar each have their own tables of characters.
func TestScannerAndGrammarAgreeOnCharacters(t *testing.T) {
	var b strings.Builder
	for r := rune(1); r <= 0x1FFFF; r++ {
		name := string(r)
		switch {
		case syntax.IsName(name):
			b.WriteString(name + "." + "x" + name + ".")
		case syntax.IsName("x" + name):
			b.WriteString("x" + name + ".")
		case len(syntax.Parse(name).Statements) == 0 && r != '#':
			b.WriteString(name)
		}
	}
	if s := syntax.ParseExpr(b.String() + "x"); s.Err != nil {
		t.Error(s.Err)
	}
}

func TestLines(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", "μ", "⋔", "😀", strings.Repeat("a⋔😀", 70)})
	rapid.Check(t, func(t *rapid.T) {
		type place struct {
			offset, line int
			before       string
		}
		var text string
		var places []place
		count := rapid.IntRange(1, 4).Draw(t, "lines")
		for line := range count {
			before := "x"
			for _, piece := range rapid.SliceOfN(pieces, 0, 6).Draw(t, "line") {
				before += piece
				places = append(places, place{len(text) + len(before), line, before})
			}
			text += before + rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "end")
		}
		lines := syntax.NewLines(text)
		if lines.Count() != count+1 {
			t.Fatalf("%d lines", lines.Count())
		}
		for _, p := range places {
			runes := []rune(p.before)
			for unit, column := range []int{len(runes), len(utf16.Encode(runes)), len(p.before)} {
				want, unit := syntax.Position{Line: p.line, Column: column}, syntax.Unit(unit)
				if lines.Position(p.offset, unit) != want || lines.Offset(want, unit) != p.offset {
					t.Fatalf("offset %d is not %v in unit %d", p.offset, want, unit)
				}
			}
		}
	})
}

func TestLinesOutOfRange(t *testing.T) {
	lines := syntax.NewLines("a😀\r\nb")
	at := func(line, column int) int {
		return lines.Offset(syntax.Position{Line: line, Column: column}, syntax.UTF16)
	}
	place := func(offset int) syntax.Position { return lines.Position(offset, syntax.UTF16) }
	got := fmt.Sprint(at(-1, 5), at(0, 2), at(0, 99), at(9, 0), place(-1), place(3), place(6), place(99))
	if want := "0 1 5 8 {0 0} {0 1} {0 3} {1 1}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func ExampleParse() {
	file := syntax.Parse("alphabet a, b\nlet e = a b\n")
	for _, err := range file.Errors() {
		fmt.Println(syntax.NewLines(file.Text).Position(err.Span.Start, syntax.Characters), err.Fixes[0].Title)
		fmt.Print(syntax.Apply(file.Text, err.Fixes[0].Edits))
	}
	// Output:
	// {1 10} Insert `.`
	// alphabet a, b
	// let e = a.b
}
