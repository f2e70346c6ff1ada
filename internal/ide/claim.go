package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
	"github.com/rexls/rexls/syntax"
)

// ClaimAt returns the claim that is the statement with an index.
func ClaimAt(file *check.File, index int) (check.Claim, bool) {
	claims := file.Claims()
	i, ok := slices.BinarySearchFunc(claims, index, func(c check.Claim, index int) int { return c.Index - index })
	if !ok {
		return check.Claim{}, false
	}
	return claims[i], true
}

// ClaimText is what a claim says, on one short line.
func ClaimText(file *check.File, claim check.Claim) string {
	return OneLine(strings.TrimPrefix(file.Tree().Statements[claim.Index].Text, "assert"), maxTitle)
}

// OneLine writes .rex text without its comments and line ends, in at most limit characters.
func OneLine(written string, limit int) string {
	var line strings.Builder
	end := 0
	for token := range syntax.Scan(written) {
		if token.Kind == syntax.CommentToken {
			continue
		}
		if line.Len() > 0 && token.Span.Start > end {
			line.WriteByte(' ')
		}
		line.WriteString(written[token.Span.Start:token.Span.End])
		if end = token.Span.End; line.Len() > 4*limit {
			break
		}
	}
	return cut(line.String(), limit)
}

// Badge is a verdict in a sign and a word.
func Badge(verdict workspace.Verdict) string {
	switch verdict.Outcome {
	case engine.Holds:
		return "✓ holds"
	case engine.Fails:
		return "✗ fails"
	default:
		return "? unknown"
	}
}

// Headline is a verdict in one short line.
func Headline(verdict workspace.Verdict) string {
	line, example := Badge(verdict), verdict.Counterexample
	switch {
	case verdict.Outcome == engine.Holds && example != nil:
		line += ": they differ on " + engine.QuoteWord(example.Text)
	case verdict.Outcome == engine.Fails && example != nil:
		line += " on " + engine.QuoteWord(example.Text)
		if example.Start != "" && example.Start != "ε" {
			line += " after " + example.Start
		}
	case verdict.Outcome == engine.Fails:
		line += ": the sides are equal"
	case verdict.Outcome == engine.Holds && verdict.Method != "":
		line += " (" + verdict.Method + ")"
	case verdict.Outcome == engine.Unknown && verdict.CheckedUpTo >= 0:
		line += fmt.Sprintf(": checked up to length %d", verdict.CheckedUpTo)
	}
	return cut(line, maxTitle)
}
