package engine_test

import (
	"errors"
	"regexp"
	"testing"

	"github.com/rexls/rexls/engine"
)

const endsInBB = "let q0 = a.q0 ⋔ b.q1 ⋔ ⊥\nlet q1 = a.∅ ⋔ b.(q0 + q2) ⋔ ⊥\nlet q2 = a.q0 ⋔ b.∅ ⋔ ⊤\n"

func TestConversionsReadWell(t *testing.T) {
	const anbn = "let up = a.push[A].up + down\nlet down = b.pop[A].down + empty"
	for _, c := range []struct {
		text, expr string
		form       engine.Form
		want       string
	}{
		{over("nondet"), "μx. a.x + ε", engine.Rational, "start = a*"},
		{over("nondet"), "(a*.b*)*", engine.Rational, "start = _*"},
		{over("nondet"), "a*", engine.Additive, "start = μx. a.x + ε"},
		{over("nondet"), "a*", engine.Reactive, "start = μx.(a.x ⋔ b.∅ ⋔ ⊤)"},
		{over("nondet"), "a*.a*", engine.Minimal, "start = a.start ⋔ b.dead ⋔ ⊤; dead = _.dead ⋔ ⊥"},
		{over("nondet") + endsInBB, "q0", engine.Rational, "start = a*.b.b.(a*.b.b)*"},
		{over("nondet") + endsInBB, "q0", engine.Additive, "start = μx. a.x + b.b.(x + a.x + ε)"},
		{over("nondet") + endsInBB, "a.q0 + b.q0 + ∅ + a.q0", engine.Simplified, "start = _.q0"},
		{over("nondet * stack(A)") + anbn, "up", engine.Rational, "start = (a.push[A])*.(b.pop[A])*.empty"},
		{over("nondet * stack(A)"), "a.push[A].pop[A].push[A]", engine.Simplified, "start = a.push[A]"},
		{over("nondet * stack(A)"), "(a.push[A])*.b*", engine.Minimal,
			"start = a.start ⋔ b.q1 ⋔ ⊤; q1 = a.dead ⋔ b.q1 ⋔ ⊤; dead = _.dead ⋔ ⊥"},
		{over("weighted(rat)"), "(<2>.a)* + <2>.(a.<2>)*", engine.Minimal, "start = a.<2>.start ⋔ b.∅ ⋔ <3>"},
		{over("weighted(nat)"), "τ*.a + (τ + τ).b", engine.TauFree, "start = a.<inf>.q1 ⋔ b.<2>.q1 ⋔ ∅; q1 = _.∅ ⋔ ε"},
		{"alphabet start, x", "start.x*", engine.Reactive, "start_1 = μy.(start.μz.(start.∅ ⋔ x.z ⋔ ⊤) ⋔ x.∅ ⋔ ⊥)"},
		{"theory nondet * stack(A)\nalphabet 'pop'", "'pop'.pop[A]", engine.Additive, "start = 'pop'.pop[A]"},
	} {
		p, err := machine(t, c.text, c.expr).Convert(t.Context(), c.form, engine.TextOptions{Budget: quick})
		if err != nil {
			t.Errorf("%s to %s: %v", c.expr, c.form, err)
		} else if got := bodies(p); got != c.want {
			t.Errorf("%s to %s:\n got %s\nwant %s", c.expr, c.form, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	var form *engine.FormError
	var limit *engine.LimitError
	convert := func(text, expr string, f engine.Form, inPlace bool) error {
		_, err := machine(t, text, expr).Convert(t.Context(), f, engine.TextOptions{Budget: quick, InPlace: inPlace})
		return err
	}
	if err := convert(over("moore"), "ε", engine.Rational, false); !errors.As(err, &form) || !form.NeedsSums {
		t.Errorf("rational without sums: %v", err)
	}
	if err := convert(over("nondet * stack(A)"), "τ", engine.TauFree, false); !errors.As(err, &form) || form.NeedsSums {
		t.Errorf("tau-free with a stack: %v", err)
	}
	if err := convert(over("convex"), "ε ⊕ a", engine.Equations, true); !errors.As(err, &form) {
		t.Errorf("a choice that would not survive a `.`: %v", err)
	}
	for _, f := range []engine.Form{engine.Additive, engine.Reactive} {
		if err := convert(over("nondet"), "_^40", f, false); !errors.As(err, &limit) {
			t.Errorf("2⁴⁰ letters in %s form: %v", f, err)
		}
	}
	if err := convert(over("weighted(nat)"), "a*.a*", engine.Minimal, false); !errors.Is(err, engine.ErrBudget) {
		t.Errorf("minimal with infinitely many values: %v", err)
	}
}

func TestDerivativesFollowTheLaws(t *testing.T) {
	const states = "let x = a.x ⋔ b.∅ ⋔ ε\nlet y = a.∅ ⋔ b.y ⋔ ε\n"
	for _, c := range []struct{ theory, effect, want string }{
		{"stack(A, B)", "push[A](pop(x, y, y))", "x"},
		{"stack(A, B)", "pop(push[A].x, push[B].x, x)", "x"},
		{"stack(A, B)", "pop(x, y, pop(y, y, x))", "pop(B: y, _: x)"},
		{"nondet * stack(A)", "x + pop[A].push[A].x", "x"},
		{"tape(B, X)", "mv[2].wr[X].mv[-2].wr[B].wr[X].rd(y, x)", "wr[X].mv[2].wr[X].mv[-2].x"},
		{"tape(B, X)", "rd(wr[X].x, x)", "wr[X].x"},
		{"cell(off, on)", "update[on].update[off].lookup(x, y)", "update[off].x"},
		{"nondet * counter * freegroup(g)", "mul[g].add[2].inv[g].add[-1].x", "add[1].x"},
		{"nondet * stack s(A) * stack t(A)", "t::push[A].s::push[A].x + s::push[A].t::push[A].x", "s::push[A].t::push[A].x"},
		{"weighted(int)", "<2>.(x + y) + <-2>.y", "<2>.x"},
		{"convex", "<2>.(x ⊕ y ⊕ x) + y", "(y + <2>.x) ⊕ <3>.y"},
	} {
		m := machine(t, over(c.theory)+states, "a.("+c.effect+") ⋔ b.∅ ⋔ ∅")
		d, err := m.Describe(t.Context(), engine.TextOptions{Budget: quick})
		if err != nil {
			t.Fatal(err)
		}
		if got := d.Derivatives[0].Term; got != c.want {
			t.Errorf("%s in %s is %s; want %s", c.effect, c.theory, got, c.want)
		}
	}
}

func TestOutputsIgnoreWhatIsLeftInTheStores(t *testing.T) {
	for expr, want := range map[string]string{
		"push[A]":                    "⊤",
		"pop[A] + pop[B] + empty":    "⊤",
		"pop[A].push[B] + a":         "pop[A]",
		"push[A].pop[A].empty":       "empty",
		"pop[A].pop[B] + pop[A] + b": "pop[A]",
	} {
		d, err := machine(t, over("nondet * stack(A, B)"), expr).Describe(t.Context(), engine.TextOptions{Budget: quick})
		if err != nil || d.Output != want {
			t.Errorf("the output of %s is %+v, %v; want %s", expr, d, err, want)
		}
	}
}

// Both directions are checked against Go's own matcher, on every short word.
func TestRegexpsAgreeWithGo(t *testing.T) {
	const header = `alphabet a, B, '-', ' ', '\n'`
	words := []string{""}
	for i := 0; len(words[i]) < 4; i++ {
		for _, letter := range "aB- \n" {
			words = append(words, words[i]+string(letter))
		}
	}
	for _, pattern := range []string{
		`(a|B-?)*`, `(?i)Ab{1,2}`, `[^a]+`, `.*`, `(?s).{2,}`, `(a*B*)*-`, `\pL\s`, `z|`, `[^\s\S]`,
		`^a$`, `a^B`, `(\ba+\b ?)*`, `a\B.*`, `(?m)(^a$\n?)*`, `(^|-)*a`,
	} {
		m := machine(t, header, `re"`+pattern+`"`)
		written, err := m.Regexp(t.Context(), quick)
		if err != nil {
			t.Fatal(err)
		}
		source, target := regexp.MustCompile(`\A(?:`+pattern+`)\z`), regexp.MustCompile(`\A(?:`+written+`)\z`)
		for _, w := range words {
			got, err := m.Value(t.Context(), word(t, m, w), quick)
			if want := source.MatchString(w); err != nil || got.Accepted != want || target.MatchString(w) != want {
				t.Fatalf("%s, written back as %s, on %q: %v, %v; want %v", pattern, written, w, got, err, want)
			}
		}
	}
}
