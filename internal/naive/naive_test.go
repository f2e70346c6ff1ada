package naive

import (
	"math/rand/v2"
	"testing"
)

func TestValuesFromTheManual(t *testing.T) {
	a, tau := &Expr{Kind: Letter, Name: "a"}, node(Tau)
	weight := func(n string, e *Expr) *Expr { return &Expr{Kind: Weight, Name: n, Args: []*Expr{e}} }
	step := func(name, index string) *Expr { return &Expr{Kind: Apply, Name: name, Index: index} }
	steps := func(first, second *Expr) *Expr { return node(Then, first, second) }
	weighted := func(semiring string, stores ...Store) Theory {
		return Theory{Branching: "weighted", Semiring: semiring, Stores: stores}
	}
	nondet := func(kind string) Theory {
		return Theory{Branching: "nondet", Stores: []Store{{Kind: kind, Symbols: []string{"X", "Y"}}}}
	}
	brackets := node(Star, node(Sum, steps(a, step("push", "X")), steps(a, step("pop", "X"))))
	for _, c := range []struct {
		theory     Theory
		body       *Expr
		word, want string
	}{
		{weighted("nat"), node(Star, node(Sum, a, steps(a, a))), "aaaaaaaaaa", "89"},
		{weighted("nat"), steps(node(Star, tau), a), "a", "inf"},
		{weighted("nat"), steps(node(Star, tau), a), "", "0"},
		{weighted("prob"), steps(node(Star, weight("1/3", tau)), weight("1/3", a)), "a", "1/2"},
		{weighted("tropical"), node(Sum, weight("2", a), weight("5", a)), "a", "2"},
		{weighted("arctic"), a, "", "-inf"},
		{weighted("nat", Store{"stack", "", []string{"X"}}), steps(brackets, step("empty", "")), "aaaaaaaaaa", "42"},
		{Theory{Branching: "convex"}, node(Choice, a, steps(a, a)), "a", "[0, 1]"},
		{nondet("polycyclic"), steps(step("inv", "X"), step("mul", "X")), "", "false"},
		{nondet("freegroup"), steps(step("inv", "X"), step("mul", "X")), "", "true"},
		{nondet("tape"), steps(steps(step("wr", "Y"), step("mv", "-2")), steps(step("mv", "2"), step("rd", "Y"))), "", "true"},
		{nondet("writer"), node(Star, steps(a, node(Optional, step("emit", "X")))), "aa", "ε + emit[X] + emit[X].emit[X]"},
	} {
		c.theory.Letters = []string{"a"}
		p := &Program{Theory: &c.theory, Definitions: []Definition{{"d", c.body}}}
		if got := p.Value("d", c.word); got.Text != c.want || !got.Exact {
			t.Errorf("%son %q: got %+v, want %s", p, c.word, got, c.want)
		}
	}
}

// A generator that made only dead machines would let every property hold.
func TestRandomProgramsAreLively(t *testing.T) {
	const programs = 40
	for _, theory := range Theories() {
		lively := 0
		for seed := range uint64(programs) {
			p, values := Random(rand.New(rand.NewPCG(seed, 0)), theory, 2), map[string]bool{}
			for _, word := range theory.Words(2) {
				if v := p.Value("d0", word); v.Exact {
					values[v.Text] = true
				}
			}
			if len(values) > 1 {
				lively++
			}
		}
		if lively < programs/3 {
			t.Errorf("%s: %d of %d programs tell words apart", theory, lively, programs)
		}
	}
}
