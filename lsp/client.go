package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/syntax"
)

// client is what the client announced that it can take. Nothing else is sent to it.
type client struct {
	encoding protocol.PositionEncodingKind
	unit     syntax.Unit

	relatedInformation bool
	diagnosticVersions bool

	hoverMarkdown      bool
	completionMarkdown bool
	signatureMarkdown  bool
	snippets           bool
	completionKinds    []protocol.CompletionItemKind
	parameterOffsets   bool

	codeActionLiterals  bool
	codeActionPreferred bool
	codeActionDisabled  bool
	applyEdit           bool
	documentChanges     bool
	prepareRename       bool

	symbolTree   bool
	tokenTypes   []string
	foldingLimit int // 0 if there is none

	progress              bool
	reportsDeletions      bool
	configuration         bool
	registerConfiguration bool
	registerWatchers      bool
	refreshCodeLens       bool
	refreshInlayHints     bool
	refreshSemanticTokens bool
}

func newClient(announced protocol.ClientCapabilities) *client {
	c := &client{progress: orZero(orZero(announced.Window).WorkDoneProgress)}
	c.encoding, c.unit = chooseEncoding(orZero(announced.General).PositionEncodings)
	c.readTextDocument(orZero(announced.TextDocument))
	c.readWorkspace(orZero(announced.Workspace))
	return c
}

func (c *client) readTextDocument(text protocol.TextDocumentClientCapabilities) {
	diagnostics := orZero(text.PublishDiagnostics)
	c.relatedInformation = orZero(diagnostics.RelatedInformation)
	c.diagnosticVersions = orZero(diagnostics.VersionSupport)

	c.hoverMarkdown = prefersMarkdown(orZero(text.Hover).ContentFormat)

	completion := orZero(text.Completion)
	c.completionMarkdown = prefersMarkdown(orZero(completion.CompletionItem).DocumentationFormat)
	c.snippets = orZero(orZero(completion.CompletionItem).SnippetSupport)
	c.completionKinds = orZero(completion.CompletionItemKind).ValueSet

	signature := orZero(orZero(text.SignatureHelp).SignatureInformation)
	c.signatureMarkdown = prefersMarkdown(signature.DocumentationFormat)
	c.parameterOffsets = orZero(orZero(signature.ParameterInformation).LabelOffsetSupport)

	actions := orZero(text.CodeAction)
	c.codeActionLiterals = actions.CodeActionLiteralSupport.CodeActionKind.ValueSet != nil
	c.codeActionPreferred = orZero(actions.IsPreferredSupport)
	c.codeActionDisabled = orZero(actions.DisabledSupport)
	c.prepareRename = orZero(orZero(text.Rename).PrepareSupport)

	c.tokenTypes = text.SemanticTokens.TokenTypes
	c.symbolTree = orZero(orZero(text.DocumentSymbol).HierarchicalDocumentSymbolSupport)
	c.foldingLimit = int(orZero(orZero(text.FoldingRange).RangeLimit))
}

func (c *client) readWorkspace(workspace protocol.WorkspaceClientCapabilities) {
	c.applyEdit = orZero(workspace.ApplyEdit)
	c.documentChanges = orZero(orZero(workspace.WorkspaceEdit).DocumentChanges)
	c.configuration = orZero(workspace.Configuration)
	c.reportsDeletions = orZero(orZero(workspace.FileOperations).DidDelete)
	c.registerConfiguration = orZero(orZero(workspace.DidChangeConfiguration).DynamicRegistration)
	c.registerWatchers = orZero(orZero(workspace.DidChangeWatchedFiles).DynamicRegistration)
	c.refreshCodeLens = orZero(orZero(workspace.CodeLens).RefreshSupport)
	c.refreshInlayHints = orZero(orZero(workspace.InlayHint).RefreshSupport)
	c.refreshSemanticTokens = orZero(orZero(workspace.SemanticTokens).RefreshSupport)
}

// prefersMarkdown reads a list of formats, which is in the client's order of preference.
func prefersMarkdown(formats []protocol.MarkupKind) bool {
	return len(formats) > 0 && formats[0] == protocol.MarkupKindMarkdown
}

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}
