package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rexls/rexls/engine"
)

func ExampleDecide() {
	theory, err := engine.NewTheory(engine.Spec{Branching: "nondet", Alphabet: []string{"a", "b"}})
	if err != nil {
		log.Fatal(err)
	}
	build := engine.NewBuilder(theory)
	a, b := build.Letters(0), build.Letters(1)

	verdict, err := engine.Decide(context.Background(), engine.Claim{
		Relation: engine.Equal,
		Left:     build.Machine(build.Seq(build.Star(a), build.Star(b))),
		Right:    build.Machine(build.Star(build.Sum(a, b))),
	}, engine.DefaultBudget)
	if err != nil {
		log.Fatal(err)
	}
	example := verdict.Counterexample
	fmt.Println(verdict.Outcome, example.Text, example.Left, example.Right)
	// Output: fails ba false true
}

func ExampleMachine_Value() {
	theory, err := engine.NewTheory(engine.Spec{
		Branching: "weighted", Semiring: "nat", Alphabet: []string{"a"},
		Stores: []engine.StoreSpec{{Kind: "stack", Symbols: []string{"X"}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	build := engine.NewBuilder(theory)
	step := func(name string) engine.Term { return build.Step(theory.Operation("", name), 0) }

	// (a.(push[X] + pop[X]))*.empty counts well-bracketed runs.
	loop := build.Star(build.Seq(build.AnyLetter(), build.Sum(step("push"), step("pop"))))
	value, err := build.Machine(build.Seq(loop, step("empty"))).Value(context.Background(), make(engine.Word, 10), engine.DefaultBudget)
	fmt.Println(value.Text, err)
	// Output: 42 <nil>
}

func ExampleMachine_Convert() {
	theory, err := engine.NewTheory(engine.Spec{Branching: "nondet", Alphabet: []string{"a", "b"}})
	if err != nil {
		log.Fatal(err)
	}
	build := engine.NewBuilder(theory)
	x := build.Variable("x")
	build.Define(x, build.Sum(build.Seq(build.Letters(0), x), build.Letters(1)))

	program, err := build.Machine(x).Convert(context.Background(), engine.Rational, engine.TextOptions{Budget: engine.DefaultBudget})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(program)
	// Output:
	// theory nondet
	// alphabet a, b
	//
	// let start = a*.b
}
