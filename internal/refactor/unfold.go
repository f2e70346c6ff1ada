package refactor

import (
	"context"
	"slices"
	"strings"

	"github.com/rexls/rexls/syntax"
)

// unfold replaces a μ by its body, with the μ itself in place of the variable.
//
//	μx. a.x + ε    becomes    a.(μx. a.x + ε) + ε
func unfold(_ context.Context, t *target) Action {
	mu := t.nearestFixpoint()
	if mu == nil {
		return Action{}
	}
	const title = "Unfold μ"
	variable, _ := t.file.OccurrenceAt(t.Abs(mu.Children[0].Span).Start)
	body := mu.Children[1].Unparen()
	region := t.Abs(body.Span)
	whole := t.graftOf(mu.Span)
	if strings.Count(whole.text, variable.Symbol.Name)*len(whole.text) > maxInsertedBytes {
		return Action{Title: title, Refusal: tooLong}
	}
	edits := t.substitute(region, usesOf(variable.Symbol), whole)
	sortEdits(edits)
	for i := range edits {
		edits[i].Span = edits[i].Span.Shift(-region.Start)
	}
	return Action{Title: title, Edits: []syntax.Edit{t.replaceKeeping(t.slotAt(mu.Span), body.Span, syntax.Apply(t.text(body.Span), edits))}}
}

// nearestFixpoint returns the innermost μ around the cursor, else the first in the target.
func (t *target) nearestFixpoint() (mu *syntax.Node) {
	for _, n := range slices.Backward(t.PathTo(t.cursor)) {
		if n.Unparen().Kind == syntax.Mu {
			return n.Unparen()
		}
	}
	t.Walk(func(n *syntax.Node) bool {
		if mu == nil && n.Kind == syntax.Mu && within(n.Span, t.span) {
			mu = n
		}
		return mu == nil
	})
	return mu
}
