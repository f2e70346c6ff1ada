package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/ide"
	"github.com/rexls/rexls/internal/refactor"
	"github.com/rexls/rexls/syntax"
)

// An offer is an action with the diagnostic that it mends, if any.
type offer struct {
	refactor.Action
	mends *check.Diagnostic
	sole  bool // it is that diagnostic's only fix
}

// codeActions answers with the edits themselves: an action is offered only once its result is
// known to check, so nothing is left to resolve.
func (v *view) codeActions(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	actions := []protocol.CommandOrCodeAction{}
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return actions, nil
	}
	request := refactor.Request{
		File:      src.file.Checked,
		Span:      ontoStatement(src.file.Checked.Tree(), src.span(params.Range)),
		Budget:    refactor.InvokedBudget,
		Wants:     func(kind refactor.Kind) bool { return isWanted(kind, params.Context.Only) },
		Importers: func() []*check.File { return v.importersOf(src.file.Checked.Name()) },
	}
	if params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic {
		request.Budget = refactor.ListingBudget
	}
	var offers []offer
	if request.Wants(refactor.QuickFix) {
		offers = v.quickFixes(ctx, src, params)
	}
	for _, action := range refactor.List(ctx, request) {
		offers = append(offers, offer{Action: action})
	}
	for _, o := range offers {
		if o.Refusal == "" || v.client.codeActionDisabled {
			actions = append(actions, v.present(src, o))
		}
	}
	return actions, ctx.Err()
}

// ontoStatement moves a cursor from a statement's documentation, or from the blanks and the comment
// on its lines, to its keyword.
func ontoStatement(tree *syntax.File, span syntax.Span) syntax.Span {
	index, ok := ide.StatementNear(tree, span.Start)
	if last, _ := ide.StatementNear(tree, span.End); !ok || last != index {
		return span
	}
	statement := tree.Statements[index].Span()
	if touches(statement, span) {
		return span
	}
	return syntax.Span{Start: statement.Start, End: statement.Start}
}

func touches(a, b syntax.Span) bool { return a.Start <= b.End && b.Start <= a.End }

func (v *view) resolveCodeAction(_ context.Context, action *protocol.CodeAction) (*protocol.CodeAction, error) {
	return action, nil
}

func isWanted(kind refactor.Kind, only []protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(family protocol.CodeActionKind) bool {
		return family == "" || strings.HasPrefix(string(kind)+".", string(family)+".")
	})
}

func (v *view) present(src *source, o offer) protocol.CommandOrCodeAction {
	action := &protocol.CodeAction{Title: o.Title, Kind: new(protocol.CodeActionKind(o.Kind))}
	if o.Refusal != "" {
		action.Disabled.Reason = o.Refusal
		return action
	}
	action.Edit = &protocol.WorkspaceEdit{}
	v.addEdits(action.Edit, src, o.Edits)
	// A client that takes neither literals nor workspace/applyEdit has no other way to the edit.
	if !v.client.codeActionLiterals && v.client.applyEdit {
		argument := encode(&protocol.ApplyWorkspaceEditParams{Label: &o.Title, Edit: *action.Edit})
		return &protocol.Command{Title: o.Title, Command: applyCommand, Arguments: []protocol.LSPAny{argument}}
	}
	if o.mends != nil {
		action.Diagnostics = []protocol.Diagnostic{v.diagnostic(src, *o.mends)}
	}
	if o.sole && v.client.codeActionPreferred {
		action.IsPreferred = new(true)
	}
	return action
}

// applyAction runs an action that was offered as a command, by handing its edit back to the client.
func (v *view) applyAction(ctx context.Context, params *protocol.ApplyWorkspaceEditParams) (any, error) {
	_, err := v.server.conn.call(ctx, protocol.MethodWorkspaceApplyEdit, params)
	return nil, err
}
