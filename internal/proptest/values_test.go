package proptest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/naive"
	"github.com/rexls/rexls/syntax"
)

func TestTheCheckerAcceptsJustTheWellFormed(t *testing.T) {
	forTheories(t, 20, nil, func(t *trial) {
		p := naive.Unchecked(t.random, t.theory, 3)
		t.text = p.String()
		d := firstError(check.Check("random.rex", syntax.Parse(t.text), nil))
		if p.WellFormed() != (d == nil) || d != nil && d.Code != "unguarded" && d.Code != "not-tail" {
			t.fail("well formed is %v, but the checker says %+v", p.WellFormed(), d)
		}
	})
}

func TestValues(t *testing.T) {
	forTheories(t, 10, nil, func(t *trial) {
		p := t.program()
		m := t.machine(t.show(p.String()), "d0")
		for _, word := range append(t.theory.Words(shortWord), t.pick(t.theory.Words(6))) {
			t.expectValue("d0", m, word, p.Value("d0", word))
		}
	})
}

func TestValueClaims(t *testing.T) {
	forTheories(t, 3, nil, func(t *trial) {
		p, words := t.program(), t.theory.Words(shortWord)
		word := t.pick(words)
		value, other := p.Value("d0", word), p.Value("d0", t.pick(words))
		expect := func(claim string, holds bool) {
			verdict := t.decide(t.show(p.String()+"assert d0 "+claim), 30*searchBudget)
			if verdict.Outcome == engine.Unknown || holds != (verdict.Outcome == engine.Holds) {
				t.fail("the value is %s, but the claim %s", value.Text, describe(verdict))
			}
		}
		if !value.Exact {
			return
		}
		if t.theory.Additive() || !strings.Contains(other.Term, "+") {
			expect(fmt.Sprintf("on %q = %s", word, other.Term), value.Text == other.Text)
		}
		if t.theory.Outputs == nil {
			expect(fmt.Sprintf("accepts %q", word), value.Accepted)
			expect(fmt.Sprintf("rejects %q", word), !value.Accepted)
		}
	})
}

func TestDerivatives(t *testing.T) {
	forTheories(t, 6, nil, func(t *trial) {
		p := t.program()
		m, prefix := t.machine(t.show(p.String()), "d0"), t.pick(t.theory.Words(shortWord))
		if at := t.random.IntN(len(prefix) + 2); p.Silent() && at <= len(prefix) {
			prefix = prefix[:at] + "τ" + prefix[at:]
		}
		derivative, err := m.Derive(t.Context(), t.word(m, prefix), engine.TextOptions{Budget: proofBudget, ASCII: p.ASCII})
		if err != nil {
			t.fail("by %q: %v", prefix, err)
		}
		t.expectSame(p, prefix, t.load(derivative.String()), fmt.Sprintf("by %q,\n%s", prefix, derivative))
	})
}

// expectSame holds a file's `start` to d0 after a prefix, from the starting stores and from others.
func (t *trial) expectSame(p *naive.Program, prefix string, file *check.File, about string) {
	t.Helper()
	for _, steps := range slices.Compact([]string{"ε", t.pick(t.theory.Starts())}) {
		m := t.machine(file, strings.TrimPrefix(steps+".start", "ε."))
		stores, err := t.theory.After(steps)
		if err != nil {
			t.fail("%v", err)
		}
		for _, word := range t.theory.Words(shortWord) {
			t.expectValue(about+"after "+steps, m, word, p.Derivative("d0", prefix, word, stores))
		}
	}
}

func TestWords(t *testing.T) {
	const count = 5
	forTheories(t, 4, nil, func(t *trial) {
		p := t.program()
		m := t.machine(t.show(p.String()), "d0")
		budget, must := searchBudget, t.theory.Stores == nil && t.theory.Branching != "convex" || oneStack(t.theory)
		if must {
			budget = proofBudget
		}
		list, err := m.Words(t.Context(), count, budget)
		if must && err != nil || len(list.Words) > count || err == nil && len(list.Words) < count && !list.Complete {
			t.fail("got %+v, %v", list, err)
		}
		listed := list.Words
		for _, word := range t.theory.Words(shortWord + 1) {
			want := p.Value("d0", word)
			if len(listed) > 0 && slices.Equal(listed[0].Word, t.word(m, word)) {
				if want.Exact && (want.Zero || t.theory.Normal(listed[0].Value.Text) != want.Text) {
					t.fail("%q is listed with %s, want %s", word, listed[0].Value.Text, want.Text)
				}
				listed = listed[1:]
			} else if !want.Zero && (len(listed) > 0 || list.Complete) {
				t.fail("%q is missing from %+v", word, list)
			}
		}
	})
}

func TestTraces(t *testing.T) {
	forTheories(t, 4, nil, func(t *trial) {
		p, word := t.program(), t.pick(t.theory.Words(shortWord))
		m, want := t.machine(t.show(p.String()), "d0"), p.Value("d0", word)
		if !want.Exact {
			return
		}
		trace, err := m.Trace(t.Context(), t.word(m, word), proofBudget)
		switch {
		case err != nil:
			t.fail("on %q: %v", word, err)
		case trace.Unknown || t.theory.Normal(trace.Value.Text) != want.Text || len(trace.Frames) != len(word)+1:
			t.fail("on %q the trace is %+v, want the value %s", word, trace, want.Text)
		case t.theory.Boolean() && trace.Accepting != want.Accepted:
			t.fail("on %q the run is %+v, want the value %s", word, trace, want.Text)
		case trace.Accepting && !trace.RunCut && len(trace.Run) > 0 && trace.Run[len(trace.Run)-1].Read != len(word):
			t.fail("on %q the accepting run stops short: %+v", word, trace.Run)
		}
	})
}

func TestALongWordIsTracedWithoutListingItsStacks(test *testing.T) {
	t := &trial{T: test}
	m := t.machine(t.show("theory nondet * stack(A, B)  alphabet a  let d0 = (a.(push[A] + push[B] + pop[A]))*.empty"), "d0")
	trace, err := m.Trace(t.Context(), t.word(m, strings.Repeat("a", 1000)), engine.DefaultBudget)
	if err != nil || !trace.Accepting || len(trace.Run) != 1001 {
		t.fail("no accepting run: %v", err)
	}
}
