package lsp

import (
	"cmp"
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/ide"
	"github.com/rexls/rexls/syntax"
)

func (v *view) inlayHints(ctx context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints := []protocol.InlayHint{}
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return hints, nil
	}
	span := src.span(params.Range)
	for _, hint := range ide.ArgumentHints(src.file.Checked, span) {
		hints = append(hints, protocol.InlayHint{
			Position:     src.position(hint.Offset),
			Label:        protocol.String(hint.Label),
			Kind:         protocol.InlayHintKindParameter,
			PaddingRight: new(true),
		})
	}
	if v.settings.verdictHints {
		hints = append(hints, v.verdictHints(ctx, src, span)...)
	}
	slices.SortStableFunc(hints, func(a, b protocol.InlayHint) int {
		return cmp.Or(cmp.Compare(a.Position.Line, b.Position.Line), cmp.Compare(a.Position.Character, b.Position.Character))
	})
	return hints, nil
}

func (v *view) verdictHints(ctx context.Context, src *source, span syntax.Span) (hints []protocol.InlayHint) {
	claims := slices.DeleteFunc(slices.Clone(src.file.Claims()), func(c check.Claim) bool { return !span.Contains(c.Span.End) })
	v.awaitVerdicts(ctx, src, claims, patienceFor(v.client.refreshInlayHints))
	for _, claim := range claims {
		if verdict, known := v.verdict(src, claim); known {
			hints = append(hints, protocol.InlayHint{
				Position:    src.position(claim.Span.End),
				Label:       protocol.String(ide.Badge(verdict)),
				Tooltip:     protocol.String(ide.Headline(verdict)),
				PaddingLeft: new(true),
			})
		}
	}
	return hints
}
