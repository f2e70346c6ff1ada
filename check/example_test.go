package check_test

import (
	"context"
	"fmt"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

func ExampleCheck() {
	const text = "alphabet a, b\nlet ends = (a + b)*.abb\n"
	for _, d := range check.Check("ends.rex", syntax.Parse(text), nil).Diagnostics() {
		fmt.Println(d.Code+":", d.Message)
		fmt.Print(syntax.Apply(text, d.Fixes()[0].Edits))
	}
	// Output:
	// unknown-name: unknown name `abb`; letters in a row are written `a.b.b`
	// alphabet a, b
	// let ends = (a + b)*.a.b.b
}

func ExampleClaim_Lower() {
	file := check.Check("stars.rex", syntax.Parse("alphabet a, b  assert a*.b* == (a + b)*"), nil)
	question, err := file.Claims()[0].Lower()
	if err != nil {
		panic(err)
	}
	verdict, err := engine.Decide(context.Background(), question.Claim, engine.DefaultBudget)
	if err != nil {
		panic(err)
	}
	fmt.Println(verdict.Outcome, "on", verdict.Counterexample.Text)
	// Output: fails on ba
}

func ExampleFile_Expression() {
	file := check.Check("count.rex", syntax.Parse("theory weighted(nat)  alphabet a, b  let as = _*.a._*"), nil)
	machine, err := file.Expression("<10>.as")
	if err != nil {
		panic(err)
	}
	word, _ := machine.Theory().Alphabet().Split("abaab")
	value, _ := machine.Value(context.Background(), word, engine.DefaultBudget)
	fmt.Println(value.Text)
	// Output: 30
}

func ExampleFile_Recheck() {
	before := check.Check("e.rex", syntax.Parse("alphabet a  let d = a  let e = a.a  assert d == a"), nil)
	after := before.Recheck(before.Tree().Reparse("alphabet a  let d = a  let e = a*  assert d == a"), nil)
	fmt.Println("the verdict still stands:", before.Claims()[0].Fingerprint() == after.Claims()[0].Fingerprint())
	// Output: the verdict still stands: true
}
