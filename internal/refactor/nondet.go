package refactor

import (
	"context"
	"errors"

	"github.com/rexls/rexls/engine"
)

// addNondet gives a deterministic theory of Boolean values the sums that the additive and
// rational forms need.
//
//	theory stack(A)    becomes    theory nondet * stack(A)
func addNondet(_ context.Context, t *target) Action {
	if refusal, ok := errors.AsType[*engine.FormError](t.file.Theory().CheckForm(engine.Additive)); !ok || !refusal.NeedsSums {
		return Action{}
	}
	fix, _ := t.file.AddNondet()
	return Action{Title: fix.Title, Edits: fix.Edits}
}
