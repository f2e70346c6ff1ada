package refactor

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// ForVerdict returns the quick fix for a comparison that failed or was not decided, if it has one.
func ForVerdict(ctx context.Context, file *check.File, claim check.Claim, verdict engine.Verdict) (Action, bool) {
	s := newSource(file, claim.Index)
	switch {
	case s.Relation != syntax.Equal && s.Relation != syntax.Equivalent && s.Relation != syntax.Included:
		return Action{}, false
	case verdict.Outcome == engine.Fails && verdict.Counterexample != nil:
		return keepCounterexample(ctx, s, verdict.Counterexample)
	case verdict.Outcome == engine.Unknown && verdict.CheckedUpTo >= 0:
		return addUpto(s, verdict.CheckedUpTo), true
	default:
		return Action{}, false
	}
}

// addUpto weakens a claim to what was checked.
//
//	assert e == f    becomes    assert e == f upto 14
func addUpto(s source, length int) Action {
	bound := strconv.Itoa(length)
	if s.Upto != nil {
		return Action{Title: "Change to `upto " + bound + "`", Kind: QuickFix, Edits: []syntax.Edit{{Span: s.Abs(s.Upto.Span), Text: bound}}}
	}
	end := s.Span().End
	return Action{Title: "Add `upto " + bound + "`", Kind: QuickFix, Edits: []syntax.Edit{{Span: syntax.Span{Start: end, End: end}, Text: " upto " + bound}}}
}

// keepCounterexample adds claims of what each side does on the word. A side is left out if that
// cannot be claimed, as when the word has a letter of the other side's alphabet.
//
//	assert a* == a^+    is followed by    assert a* accepts ""  assert a^+ rejects ""
func keepCounterexample(ctx context.Context, s source, example *engine.Counterexample) (Action, bool) {
	claims := []string{s.valueClaim(s.Left, example, example.Left), s.valueClaim(s.Right, example, example.Right)}
	claims = slices.DeleteFunc(claims, func(claim string) bool { return !s.wouldHold(ctx, claim) })
	if len(claims) == 0 {
		return Action{}, false
	}
	return Action{Title: "Keep the counterexample as a claim", Kind: QuickFix, Edits: []syntax.Edit{s.addStatements(claims...)}}, true
}

// wouldHold reports whether a claim checks and holds when it is put after this statement.
func (s source) wouldHold(ctx context.Context, claim string) bool {
	edited, err := apply(s.file, []syntax.Edit{s.addStatements(claim)})
	return err == nil && slices.ContainsFunc(edited.Claims(), func(c check.Claim) bool { return c.Index == s.index+1 && holds(ctx, c) })
}

func holds(ctx context.Context, claim check.Claim) bool {
	question, err := claim.Lower()
	if err != nil {
		return false
	}
	verdict, err := engine.Decide(ctx, question.Claim, InvokedBudget)
	return err == nil && verdict.Outcome == engine.Holds
}

func (s source) valueClaim(side *syntax.Node, example *engine.Counterexample, value string) string {
	machine, word := oneLine(s.Source(side)), syntax.QuoteWord(example.Text)
	if example.Start != "" && example.Start != "ε" {
		machine = example.Start + "." + slot{parent: &syntax.Node{Kind: syntax.Chain}}.fit(machine)
	}
	switch low, high, isInterval := strings.Cut(strings.Trim(value, "[]"), ", "); {
	case slices.Contains(s.file.Theory().Outputs(), value):
		value = syntax.QuoteSymbol(value)
	case value == "true":
		return "assert " + machine + " accepts " + word
	case value == "false":
		return "assert " + machine + " rejects " + word
	case isInterval && strings.HasPrefix(value, "["):
		value = strings.Join(slices.Compact([]string{"<" + low + ">", "<" + high + ">"}), " ⊕ ")
	}
	return "assert " + machine + " on " + word + " = " + s.symbols().Respell(value)
}
