package check_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
)

func TestSubexpressions(t *testing.T) {
	f := checked(`theory weighted(nat) * stack(A) alphabet a, b
let e = (μx. a.b.x + <2> + <3>(b)).a
let q = a.push[A].b.q ⋔ b.∅ ⋔ <5>
let r = b.(a + a)*.b
assert r on "" = 7`)
	for _, c := range []struct{ piece, form, word, value string }{
		{"a.b.x", "additive", "abab", "2"},
		{"b.x", "additive", "bb", "3"},
		{"<2> + <3>(b)", "additive", "b", "3"},
		{"(μx. a.b.x + <2> + <3>(b)).a", "mixed", "aba", "2"},
		{"push[A].b.q", "additive", "b", "5"},
		{"a.push[A].b.q ⋔ b.∅ ⋔ <5>", "mixed", "ab", "5"},
		{"<5>", "additive", "", "5"},
		{"(a + a)*.b", "rational", "aab", "4"},
		{"(a + a)", "additive", "a", "2"},
	} {
		sub, ok := f.Subexpression(spanOf(t, f, c.piece))
		if !ok {
			t.Errorf("%s is no subexpression", c.piece)
		} else if form, got := sub.Form(), value(t, sub.Machine(), c.word); form != c.form || got != c.value {
			t.Errorf("%s is %s and gives %s; want %s and %s", c.piece, form, got, c.form, c.value)
		}
	}
	for _, piece := range []string{"a.push[A].b.q", "a.push[A]", "x + <2>", "A", "5", "let r", "7", `""`, "a + a)"} {
		if _, ok := f.Subexpression(spanOf(t, f, piece)); ok {
			t.Errorf("%s is a subexpression", piece)
		}
	}
}

func TestWithOutputsOnlyStatesAreSubexpressions(t *testing.T) {
	f := checked("theory stack(A) alphabet a outputs red let e = a.push[A].e ⋔ red")
	for piece, want := range map[string]bool{"red": false, "push[A]": false, "push[A].e": true} {
		if _, ok := f.Subexpression(spanOf(t, f, piece)); ok != want {
			t.Errorf("%s: got %v", piece, ok)
		}
	}
}

func TestExpressionErrors(t *testing.T) {
	f := checked("alphabet a let good = a let bad = zzz")
	for text, want := range map[string]struct {
		code   string
		inFile bool
	}{
		"a +":      {check.CodeSyntax, false},
		"god":      {check.CodeUnknownName, false},
		"μx. x":    {check.CodeUnguarded, false},
		"good.bad": {check.CodeUnknownName, true},
	} {
		_, err := f.Expression(text)
		if fault, ok := errors.AsType[*check.Error](err); !ok || fault.Code != want.code || (fault.File == f) != want.inFile {
			t.Errorf("%s: got %#v", text, err)
		}
	}
}

func TestKeysGoToTheirArguments(t *testing.T) {
	f := checked(`theory nondet * stack(A, B, C) alphabet a, b, c
assert pop(empty: a, _: b, B: c) ~ pop(b, c, b, a)`)
	if got := verdicts(t, f); got != "holds" {
		t.Error(got)
	}
}

func TestStatesKnowTheirSource(t *testing.T) {
	files := library{}
	files.check("lib", "alphabet a let end = a.end ⋔ ⊤")
	m, err := files.check("main", `alphabet a import "lib" as lib let start = a.μx.(a.lib::end ⋔ ⊥) ⋔ ⊥`).Definition("start")
	if err != nil {
		t.Fatal(err)
	}
	diagram, err := m.Graph(context.Background(), engine.DefaultBudget)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, state := range diagram.States {
		if origin, ok := m.Origin(state.Origin); ok {
			got = append(got, origin.File.Name()+": "+source(origin.File, origin.Span))
		}
	}
	if want := []string{"main: start", "main: μx.(a.lib::end ⋔ ⊥)", "lib: end"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLoweringStopsWithItsContext(t *testing.T) {
	claim := checked("alphabet a\nlet p = a.q\nlet q = a.p + ε\nassert p == q\n").Claims()[0]
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if question, err := claim.LowerContext(ctx); question != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", question, err)
	}
}
