package refactor

import (
	"context"
	"slices"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// simplify applies the theory's laws, and keeps the defined names. It is offered if that is shorter.
//
//	let e = ε.a + ∅ + push[A].pop[A].f    becomes    let e = a + f
func simplify(ctx context.Context, t *target) Action {
	if t.hasHiddenNames() {
		return Action{}
	}
	action := t.rewrite(ctx, "Simplify", t.expr.Machine().Machine, engine.Simplified)
	if len(action.Edits) == 0 || length(action.Edits[0].Text) >= length(t.text(t.inner)) {
		return Action{}
	}
	return action
}

// length counts the tokens of an expression, but for its parentheses.
func length(text string) int {
	return len(slices.DeleteFunc(tokens(text), func(token string) bool { return token == "(" || token == ")" }))
}

// hasHiddenNames reports whether a μ around the target hides a definition or another variable,
// which the simplified text might name.
func (t *target) hasHiddenNames() bool {
	seen := map[string]bool{}
	for _, n := range t.PathTo(t.inner) {
		if n.Kind != syntax.Mu || n.Span == t.inner {
			continue
		}
		name := n.Children[0].Text
		if _, defined := t.file.Lookup(name); defined || seen[name] {
			return true
		}
		seen[name] = true
	}
	return false
}
