package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A handler answers a request from a view, beside other requests.
type handler func(v *view, ctx context.Context, params []byte) (any, error)

func requestHandler(method string) handler {
	switch method {
	case protocol.MethodTextDocumentHover:
		return request((*view).hover)
	case protocol.MethodTextDocumentCompletion:
		return request((*view).completion)
	case protocol.MethodTextDocumentSignatureHelp:
		return request((*view).signatureHelp)
	case protocol.MethodTextDocumentDefinition:
		return request((*view).definition)
	case protocol.MethodTextDocumentReferences:
		return request((*view).references)
	case protocol.MethodTextDocumentDocumentHighlight:
		return request((*view).documentHighlight)
	case protocol.MethodTextDocumentPrepareRename:
		return request((*view).prepareRename)
	case protocol.MethodTextDocumentRename:
		return request((*view).rename)
	case protocol.MethodTextDocumentDocumentSymbol:
		return request((*view).documentSymbols)
	case protocol.MethodWorkspaceSymbol:
		return request((*view).workspaceSymbols)
	case protocol.MethodTextDocumentFoldingRange:
		return request((*view).foldingRanges)
	case protocol.MethodTextDocumentSelectionRange:
		return request((*view).selectionRanges)
	case protocol.MethodTextDocumentSemanticTokensFull:
		return request((*view).semanticTokens)
	case protocol.MethodTextDocumentSemanticTokensRange:
		return request((*view).semanticTokensRange)
	case protocol.MethodTextDocumentFormatting:
		return request((*view).formatting)
	case protocol.MethodTextDocumentCodeAction:
		return request((*view).codeActions)
	case protocol.MethodCodeActionResolve:
		return request((*view).resolveCodeAction)
	case protocol.MethodTextDocumentCodeLens:
		return request((*view).codeLenses)
	case protocol.MethodTextDocumentInlayHint:
		return request((*view).inlayHints)
	case protocol.MethodWorkspaceExecuteCommand:
		return request((*view).executeCommand)
	}
	return nil
}

// notificationHandler returns a function for the loop itself to run, which must never wait.
func notificationHandler(method string) func(s *server, params []byte) error {
	switch method {
	case protocol.MethodInitialized:
		return notification((*server).initialized)
	case protocol.MethodCancelRequest:
		return notification((*server).cancelRequest)
	case protocol.MethodWindowWorkDoneProgressCancel:
		return notification((*server).cancelProgress)
	case protocol.MethodTextDocumentDidOpen:
		return notification((*server).didOpen)
	case protocol.MethodTextDocumentDidChange:
		return notification((*server).didChange)
	case protocol.MethodTextDocumentDidSave:
		return notification((*server).didSave)
	case protocol.MethodTextDocumentDidClose:
		return notification((*server).didClose)
	case protocol.MethodWorkspaceDidChangeWatchedFiles:
		return notification((*server).didChangeWatchedFiles)
	case protocol.MethodWorkspaceDidDeleteFiles:
		return notification((*server).didDeleteFiles)
	case protocol.MethodWorkspaceDidChangeWorkspaceFolders:
		return notification((*server).didChangeWorkspaceFolders)
	case protocol.MethodWorkspaceDidChangeConfiguration:
		return notification((*server).didChangeConfiguration)
	}
	return nil
}

func request[P, R any](method func(*view, context.Context, *P) (R, error)) handler {
	return func(v *view, ctx context.Context, raw []byte) (any, error) {
		params, err := decode[P](raw)
		if err != nil {
			return nil, err
		}
		return method(v, ctx, params)
	}
}

func notification[P any](method func(*server, *P) error) func(*server, []byte) error {
	return func(s *server, raw []byte) error {
		params, err := decode[P](raw)
		if err != nil {
			return err
		}
		return method(s, params)
	}
}

func decode[P any](raw []byte) (*P, error) {
	params := new(P)
	if len(raw) == 0 {
		return params, nil
	}
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	return params, nil
}
