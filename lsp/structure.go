package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/internal/ide"
)

func (v *view) foldingRanges(_ context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	ranges := []protocol.FoldingRange{}
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return ranges, nil
	}
	for _, fold := range ide.Folds(src.file.Checked.Tree(), src.lines()) {
		r := protocol.FoldingRange{StartLine: uint32(fold.First), EndLine: uint32(fold.Last)}
		switch fold.Role {
		case ide.CommentRole:
			r.Kind = protocol.FoldingRangeKindComment
		case ide.NamespaceRole:
			r.Kind = protocol.FoldingRangeKindImports
		}
		if ranges = append(ranges, r); len(ranges) == v.client.foldingLimit {
			break
		}
	}
	return ranges, nil
}

func (v *view) selectionRanges(_ context.Context, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	ranges := []protocol.SelectionRange{}
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return ranges, nil
	}
	for _, position := range params.Positions {
		spans := ide.Selections(src.file.Checked.Tree(), src.offset(position))
		var innermost *protocol.SelectionRange
		for _, span := range spans[max(0, len(spans)-maxSelections):] {
			innermost = &protocol.SelectionRange{Range: src.rangeOf(span), Parent: innermost}
		}
		ranges = append(ranges, *innermost)
	}
	return ranges, nil
}
