package lsp

import (
	"fmt"
	"maps"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// didOpenParams keeps the URI as the client spelled it, which protocol's own type does not.
type didOpenParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
}

// didChangeParams refuses a malformed range, which protocol's own type takes for a whole new text.
type didChangeParams struct {
	TextDocument   protocol.VersionedTextDocumentIdentifier `json:"textDocument"`
	ContentChanges []struct {
		Range *protocol.Range `json:"range"`
		Text  string          `json:"text"`
	} `json:"contentChanges"`
}

func (s *server) didOpen(params *didOpenParams) error {
	opened := params.TextDocument
	address, err := uri.Parse(opened.URI)
	if err != nil || opened.URI == "" {
		return fmt.Errorf("%q is not a URI", opened.URI)
	}
	text := newMapper(opened.Text, s.current.Load().client.unit)
	s.setDocument(pathOf(address), &document{mapper: text, uri: uri.URI(opened.URI), version: opened.Version})
	return nil
}

func (s *server) didChange(params *didChangeParams) error {
	path := pathOf(params.TextDocument.URI)
	old := s.current.Load().documents[path]
	if old == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	m := old.mapper
	for _, change := range params.ContentChanges {
		text := change.Text
		if change.Range != nil {
			span := m.span(*change.Range)
			text = m.text[:span.Start] + text + m.text[span.End:]
		}
		m = newMapper(text, m.unit)
	}
	s.setDocument(path, &document{mapper: m, uri: old.uri, version: params.TextDocument.Version})
	return nil
}

func (s *server) didSave(params *protocol.DidSaveTextDocumentParams) error {
	s.update(func(v *view) { v.noteDiskChange(pathOf(params.TextDocument.URI), false) })
	return nil
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	path := pathOf(params.TextDocument.URI)
	s.update(func(v *view) {
		s.workspace.Close(path)
		v.documents = maps.Clone(v.documents)
		delete(v.documents, path)
	})
	return nil
}

func (s *server) setDocument(path string, doc *document) {
	s.update(func(v *view) {
		s.workspace.SetText(path, doc.text)
		v.documents = maps.Clone(v.documents)
		v.documents[path] = doc
		v.lastEdited = path
	})
}
