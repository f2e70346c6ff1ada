package refactor

import (
	"context"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// simplify applies the theory's laws, and keeps the defined names.
//
//	let e = ε.a + ∅ + push[A].pop[A].f    becomes    let e = a + f
func simplify(ctx context.Context, t *target) Action {
	if t.hasHiddenNames() {
		return Action{}
	}
	action := t.rewrite(ctx, "Simplify", t.expr.Machine().Machine, engine.Simplified)
	action.Refusal = "" // there is nothing to tell of a simplification that was not found
	return action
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
