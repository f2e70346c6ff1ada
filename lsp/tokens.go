package lsp

import (
	"context"
	"math"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/internal/ide"
)

// tokenTypes are all standard, so that every theme has colours for them. The order is the legend's.
var tokenTypes = [...]struct {
	role ide.Role
	name protocol.SemanticTokenTypes
}{
	{ide.KeywordRole, protocol.SemanticTokenTypesKeyword},
	{ide.CommentRole, protocol.SemanticTokenTypesComment},
	{ide.OperatorRole, protocol.SemanticTokenTypesOperator},
	{ide.ConstantRole, protocol.SemanticTokenTypesMacro},
	{ide.NumberRole, protocol.SemanticTokenTypesNumber},
	{ide.WordRole, protocol.SemanticTokenTypesString},
	{ide.RegexRole, protocol.SemanticTokenTypesRegexp},
	{ide.KindRole, protocol.SemanticTokenTypesType},
	{ide.DefinitionRole, protocol.SemanticTokenTypesFunction},
	{ide.VariableRole, protocol.SemanticTokenTypesVariable},
	{ide.ParameterRole, protocol.SemanticTokenTypesParameter},
	{ide.LetterRole, protocol.SemanticTokenTypesEnumMember},
	{ide.OutputRole, protocol.SemanticTokenTypesEnum},
	{ide.OperationRole, protocol.SemanticTokenTypesMethod},
	{ide.ContentRole, protocol.SemanticTokenTypesProperty},
	{ide.NamespaceRole, protocol.SemanticTokenTypesNamespace},
}

const declarationModifier = 1 << 0

// tokenLegend has the types that the client knows; one that lists none gets all.
func (c *client) tokenLegend() (legend protocol.SemanticTokensLegend, numbers map[ide.Role]uint32) {
	legend = protocol.SemanticTokensLegend{TokenTypes: []string{}, TokenModifiers: []string{string(protocol.SemanticTokenModifiersDeclaration)}}
	numbers = map[ide.Role]uint32{}
	for _, t := range tokenTypes {
		if len(c.tokenTypes) == 0 || slices.Contains(c.tokenTypes, string(t.name)) {
			numbers[t.role] = uint32(len(legend.TokenTypes))
			legend.TokenTypes = append(legend.TokenTypes, string(t.name))
		}
	}
	return legend, numbers
}

func (v *view) semanticTokens(ctx context.Context, params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	whole := protocol.Range{End: protocol.Position{Line: math.MaxInt32}}
	return v.semanticTokensRange(ctx, &protocol.SemanticTokensRangeParams{TextDocument: params.TextDocument, Range: whole})
}

func (v *view) semanticTokensRange(ctx context.Context, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	tokens := &protocol.SemanticTokens{Data: []uint32{}}
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return tokens, nil
	}
	_, numbers := v.client.tokenLegend()
	var previous protocol.Position
	for h := range ide.Highlights(src.file.Checked, src.span(params.Range)) {
		number, known := numbers[h.Role]
		r := src.rangeOf(h.Span)
		if !known || r.Start.Line != r.End.Line {
			continue
		}
		if r.Start.Line != previous.Line {
			previous.Character = 0
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		var modifiers uint32
		if h.IsDeclaration {
			modifiers = declarationModifier
		}
		tokens.Data = append(tokens.Data,
			r.Start.Line-previous.Line, r.Start.Character-previous.Character, r.End.Character-r.Start.Character, number, modifiers)
		previous = r.Start
	}
	return tokens, nil
}
