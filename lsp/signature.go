package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/internal/ide"
)

func (v *view) signatureHelp(_ context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	src, ok := v.source(params.TextDocument.URI)
	if !ok {
		return nil, nil
	}
	signature, ok := ide.SignatureAt(src.file.Checked, src.offset(params.Position))
	if !ok {
		return nil, nil
	}
	information := protocol.SignatureInformation{
		Label:         signature.Label,
		Documentation: documentation(&signature.Doc, v.client.signatureMarkdown),
		Parameters:    make([]protocol.ParameterInformation, len(signature.Parameters)),
	}
	label := newMapper(signature.Label, v.client.unit)
	for i, span := range signature.Parameters {
		information.Parameters[i].Label = protocol.String(signature.Label[span.Start:span.End])
		if v.client.parameterOffsets {
			information.Parameters[i].Label = protocol.ParameterInformationLabelTuple{label.position(span.Start).Character, label.position(span.End).Character}
		}
	}
	return &protocol.SignatureHelp{
		Signatures:      []protocol.SignatureInformation{information},
		ActiveSignature: new(uint32(0)),
		ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
	}, nil
}
