package refactor

import (
	"context"
	"slices"

	"github.com/rexls/rexls/engine"
)

// removeSilentSteps gives a machine that has τ the same values without it.
//
//	let e = τ.a + τ.τ.b    becomes    let e = a + b
func removeSilentSteps(ctx context.Context, t *target) Action {
	if !t.file.Theory().Has(engine.Silent) {
		return Action{}
	}
	diagram, err := t.machine().Graph(ctx, t.budget)
	if err != nil || !slices.ContainsFunc(diagram.Edges, func(e engine.Edge) bool { return e.Silent }) {
		return Action{}
	}
	return convertTo(engine.TauFree, "Remove silent steps")(ctx, t)
}
