package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rexls/rexls/engine"
)

// BenchmarkGivingUp shows what a step of the budget costs in each kind of search. It should stay near 10 ns.
func BenchmarkGivingUp(b *testing.B) {
	const copies = "(a.s::push[%[1]s] + b.s::push[%[2]s])*.(a.s::pop[%[1]s].t::push[A] + b.s::pop[%[2]s].t::push[B])*.s::empty.(a.t::pop[A] + b.t::pop[B])*.t::empty"
	const runaway = "let loop = τ.rd(B: wr[I].mv[1].loop, I: ε)\nlet drift = τ.rd(B: mv[1].drift, I: ε)"
	for _, c := range []struct{ name, text, claim string }{
		{"stacks", over("nondet * stack s(A, B) * stack t(A, B)"), fmt.Sprintf(copies, "A", "B") + " == " + fmt.Sprintf(copies, "B", "A")},
		{"tropical", over("weighted(tropical)"), "(<1>.a + b)* + (a + <1>.b)* <= (<1/2>._)*"},
		{"prob", over("weighted(prob)"), "<2>.(<2>._)* <= (a + <4>.b)* + (<4>.a + b)*"},
		{"tape", over("nondet * tape(B, I)") + runaway, "loop + a == a"},
		{"anyTape", over("nondet * tape(B, I)") + runaway, "loop ~ drift"},
	} {
		b.Run(c.name, func(b *testing.B) {
			const steps = engine.DefaultBudget / 4
			for b.Loop() {
				verdict(b, c.text, c.claim, steps)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(steps), "ns/step")
		})
	}
}

func BenchmarkConvertWordList(b *testing.B) {
	words := make([]string, 5000)
	for i := range words {
		words[i] = strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf(`"%b"`, i*2654435761%(1<<22)))
	}
	text := over("nondet") + "let list = " + strings.Join(words, " + ")
	for _, form := range []engine.Form{engine.Equations, engine.Rational} {
		b.Run(string(form), func(b *testing.B) {
			for b.Loop() {
				if _, err := machine(b, text, "list").Convert(b.Context(), form, engine.TextOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
