package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/refactor"
	"github.com/rexls/rexls/syntax"
)

// maxFixedDiagnostics a request: a selection of the whole file would make a menu nobody can read.
const maxFixedDiagnostics = 20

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
		Span:      src.span(params.Range),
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

func (v *view) resolveCodeAction(_ context.Context, action *protocol.CodeAction) (*protocol.CodeAction, error) {
	return action, nil
}

func isWanted(kind refactor.Kind, only []protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(family protocol.CodeActionKind) bool {
		return family == "" || strings.HasPrefix(string(kind)+".", string(family)+".")
	})
}

// quickFixes are those of the diagnostics that touch the range, or that the client names.
func (v *view) quickFixes(ctx context.Context, src *source, params *protocol.CodeActionParams) []offer {
	asked, named := src.span(params.Range), map[syntax.Span]bool{}
	for _, d := range params.Context.Diagnostics {
		named[src.span(d.Range)] = true
	}
	var offers []offer
	fixed := 0
	isAsked := func(span syntax.Span) bool {
		if named[span] || span.Start <= asked.End && asked.Start <= span.End {
			fixed++
			return fixed <= maxFixedDiagnostics
		}
		return false
	}
	for _, d := range src.file.Diagnostics() {
		if !isAsked(d.Span) {
			continue
		}
		fixes := d.Fixes()
		for _, fix := range fixes {
			isSame := func(o offer) bool { return o.Title == fix.Title && slices.Equal(o.Edits, fix.Edits) }
			if !slices.ContainsFunc(offers, isSame) {
				offers = append(offers, offer{refactor.Action{Title: fix.Title, Kind: refactor.QuickFix, Edits: fix.Edits}, &d, len(fixes) == 1})
			}
		}
	}
	for _, claim := range src.file.Claims() {
		if verdict, known := v.verdict(src, claim); known && verdict.Diagnostic != nil && isAsked(verdict.Diagnostic.Span) {
			if action, ok := refactor.ForVerdict(ctx, src.file.Checked, claim, verdict.Verdict); ok {
				offers = append(offers, offer{Action: action, mends: verdict.Diagnostic})
			}
		}
	}
	return offers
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
