package refactor

import (
	"context"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/syntax"
)

// extract moves the selected expression into a definition of its own.
//
//	let e = (a + b)*.a    becomes    let e = e_part.a  let e_part = (a + b)*
func extract(_ context.Context, t *target) Action {
	if !t.selected && t.cursor != t.span {
		return Action{}
	}
	const title = "Extract to a definition"
	for _, kind := range t.freeNames(t.inner) {
		if kind == check.VariableSymbol {
			return Action{Title: title, Refusal: "the selection uses the variable of a μ outside it"}
		}
	}
	name := t.freshName(t.stem(), namesIn(t.Statement))
	return Action{Title: title, Edits: []syntax.Edit{
		t.replaceKeeping(t.slot, t.inner, name),
		t.addStatements("let " + name + " = " + t.text(t.inner)),
	}}
}
