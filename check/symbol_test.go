package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
)

// occurrences writes each as its text, the initial of its kind, and "!" if it is the declaration.
func occurrences(f *check.File) string {
	const initials = "DVPLOFSCI" // F is for an operation
	var words []string
	for index := range f.Tree().Statements {
		for _, o := range f.Occurrences(index) {
			word := fmt.Sprintf("%s:%c", source(f, o.Span), initials[o.Symbol.Kind])
			if o.IsDeclaration {
				word += "!"
			}
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

func TestOccurrences(t *testing.T) {
	for text, want := range map[string]string{
		"theory moore alphabet 0, x outputs 0 let e = μx. x.x ⋔ 0.e ⋔ 0 assert e on \"\" = 0":  "0:L! x:L! 0:O! e:D! x:V! x:L x:V 0:L e:D 0:O e:D 0:O",
		"theory nondet * stack s(A) alphabet A let e = s::pop(A: A, empty: s::push[A]^2 + zz)": "s:S! A:C! A:L! e:D! s:S pop:F A:C A:L s:S push:F A:C",
		"theory custom alphabet a outputs T op f(x) { T -> T } law f(a) = a":                   "a:L! T:O! f:F! x:P! T:O T:O f:F a:P! a:P",
		`alphabet a, b import "same" as x assert x::ab == x::none_such upto 1`:                 "a:L! b:L! x:I! x:I ab:D x:I",
		"alphabet a let d = a let e = μx. d.(a.x + ":                                           "a:L! d:D! a:L e:D! x:V! d:D a:L x:V",
	} {
		if got := occurrences(libraries(t).check("main", text)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestReferences(t *testing.T) {
	files := libraries(t)
	f := files.check("main", `theory nondet * stack(X) * tape(X) alphabet a import "same" as lib
let ab = (μx. a.x + a.μx. a.x + wr[X] + push[X] + pop[X]) + a.ab assert lib::ab == lib::ab`)
	for piece, want := range map[string]int{"x + a": 2, "X] + push": 2, "X])": 3, "ab assert": 2, "ab ==": 2, "lib::": 3, "pop": 1} {
		o, ok := f.OccurrenceAt(spanOf(t, f, piece).Start)
		if got := len(f.References(o.Symbol)); !ok || got != want {
			t.Errorf("%s: %d references, want %d", piece, got, want)
		}
	}
	if got := f.References(files["same"].Definitions()[1]); len(got) != 2 {
		t.Errorf("the imported definition has %d references, want 2", len(got))
	}
}

func TestVariablesInScope(t *testing.T) {
	f := checked("alphabet a, b, c let e = (μx. a.μy. b.μx. c.x) + ε let f = μz. a. ")
	for piece, want := range map[string]string{"(μx": "", "b.": "yx", "c.x": "xy", "ε": "", " ": "z"} {
		got := ""
		for _, variable := range f.Variables(spanOf(t, f, piece).Start + len(piece)/4) {
			got += variable.Name
		}
		if got != want {
			t.Errorf("at %q: got %q, want %q", piece, got, want)
		}
	}
}
