package refactor

import (
	"context"

	"github.com/rexls/rexls/engine"
)

// minimize writes the smallest machine, as equations.
//
//	let e = (_._)* + _.(_._)*    becomes    let e = _.e ⋔ ⊤
func minimize(ctx context.Context, t *target) Action {
	frugal := *t
	if theory := t.file.Theory(); theory.Has(engine.Weights) || len(theory.Spec().Stores) > 0 {
		frugal.budget = min(t.budget, endlessBudget)
	}
	return convertTo(engine.Minimal, "Minimize")(ctx, &frugal)
}
