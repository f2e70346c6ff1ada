package lsp

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/internal/ide"
)

func (v *view) completion(_ context.Context, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	list := &protocol.CompletionList{Items: []protocol.CompletionItem{}}
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return list, nil
	}
	found := ide.Complete(src.file.Checked, src.offset(params.Position))
	if params.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter && !found.Inviting {
		return list, nil // or the user's next Enter would pick something
	}
	list.IsIncomplete = found.Incomplete
	replace := src.rangeOf(found.Replace)
	for rank, c := range found.Items {
		edit := &protocol.TextEdit{Range: replace, NewText: cmp.Or(c.Insert, c.Label)}
		item := protocol.CompletionItem{
			Label:         c.Label,
			Kind:          v.client.completionKind(c.Role),
			Documentation: documentation(&c.Doc, v.client.completionMarkdown),
			SortText:      protocol.NewOptional(fmt.Sprintf("%05d", rank)),
			TextEdit:      edit,
		}
		if c.Detail != "" {
			item.Detail.Set(c.Detail)
		}
		if c.Filter != "" {
			item.FilterText.Set(c.Filter)
		}
		if c.Snippet != "" && v.client.snippets {
			edit.NewText, item.InsertTextFormat = c.Snippet, protocol.InsertTextFormatSnippet
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

// completionKind keeps to the kinds of the first protocol, unless the client lists a newer one.
func (c *client) completionKind(role ide.Role) protocol.CompletionItemKind {
	switch role {
	case ide.DefinitionRole:
		return protocol.CompletionItemKindFunction
	case ide.VariableRole:
		return protocol.CompletionItemKindVariable
	case ide.OperationRole:
		return protocol.CompletionItemKindMethod
	case ide.ContentRole:
		return protocol.CompletionItemKindProperty
	case ide.NamespaceRole:
		return protocol.CompletionItemKindModule
	case ide.KindRole:
		return protocol.CompletionItemKindClass
	case ide.FileRole:
		return protocol.CompletionItemKindFile
	case ide.LetterRole, ide.OutputRole:
		if slices.Contains(c.completionKinds, protocol.CompletionItemKindEnumMember) {
			return protocol.CompletionItemKindEnumMember
		}
		return protocol.CompletionItemKindValue
	}
	return protocol.CompletionItemKindKeyword
}
