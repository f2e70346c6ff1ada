package lsp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// cursor marks a place in a piece of text that a test looks for.
const cursor = "‸"

// A buffer is a document that is open in an editor. It counts UTF-16 units on its own,
// so that it does not share a fault with the server.
type buffer struct {
	*editor
	address string
	text    string
	version int
}

// open opens a file of the editor's folder, which need not be on disk.
func (e *editor) open(name, text string) *buffer { return e.openURI(e.uri(name), text) }

func (e *editor) openURI(address, text string) *buffer {
	e.notify("textDocument/didOpen", object{
		"textDocument": object{"uri": address, "languageId": "rexls", "version": 1, "text": text},
	})
	return &buffer{e, address, text, 1}
}

func (b *buffer) close() { b.notify("textDocument/didClose", b.params()) }

// find returns the offset of the first match of a piece: of its cursor mark, else of its start.
func (b *buffer) find(piece string) int {
	b.t.Helper()
	start := strings.Index(b.text, strings.Replace(piece, cursor, "", 1))
	if start < 0 {
		b.t.Fatalf("no %q in\n%s", piece, b.text)
	}
	return start + max(0, strings.Index(piece, cursor))
}

func (b *buffer) position(offset int) protocol.Position {
	before := b.text[:offset]
	line := before[strings.LastIndexAny(before, "\r\n")+1:]
	lines := strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return protocol.Position{Line: uint32(lines), Character: uint32(len(utf16.Encode([]rune(line))))}
}

func (b *buffer) offset(p protocol.Position) int {
	b.t.Helper()
	var at protocol.Position
	for offset, r := range b.text + "$" {
		if r == '\n' && strings.HasSuffix(b.text[:offset], "\r") {
			continue
		}
		if at == p {
			return offset
		}
		at.Character += uint32(utf16.RuneLen(r))
		if r == '\n' || r == '\r' {
			at = protocol.Position{Line: at.Line + 1}
		}
	}
	b.t.Fatalf("no position %v in\n%s", p, b.text)
	return 0
}

func (b *buffer) slice(r protocol.Range) string {
	b.t.Helper()
	return b.text[b.offset(r.Start):b.offset(r.End)]
}

func (b *buffer) rangeOf(piece string) protocol.Range {
	b.t.Helper()
	start := b.find(piece)
	return protocol.Range{Start: b.position(start), End: b.position(start + len(piece))}
}

// params names the buffer, followed by more members given as name, value, name, value…
func (b *buffer) params(more ...any) object {
	params := object{"textDocument": object{"uri": b.address}}
	for pair := range slices.Chunk(more, 2) {
		params[pair[0].(string)] = pair[1]
	}
	return params
}

// at is params with the position of a piece.
func (b *buffer) at(piece string, more ...any) object {
	b.t.Helper()
	return b.params(append(more, "position", b.position(b.find(piece)))...)
}

// splice sends one incremental change.
func (b *buffer) splice(start, end int, text string) {
	change := object{"range": protocol.Range{Start: b.position(start), End: b.position(end)}, "text": text}
	b.text = b.text[:start] + text + b.text[end:]
	b.version++
	b.notify("textDocument/didChange", object{
		"textDocument":   object{"uri": b.address, "version": b.version},
		"contentChanges": []any{change},
	})
}

// replace changes the first match of a piece.
func (b *buffer) replace(piece, text string) {
	b.t.Helper()
	start := b.find(piece)
	b.splice(start, start+len(piece), text)
}

// applyEdits makes changes that all refer to the text as it is now.
func (b *buffer) applyEdits(edits []protocol.TextEdit) {
	b.t.Helper()
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(x, y protocol.TextEdit) int { return b.offset(x.Range.Start) - b.offset(y.Range.Start) })
	for _, edit := range slices.Backward(edits) {
		b.splice(b.offset(edit.Range.Start), b.offset(edit.Range.End), edit.NewText)
	}
}

// apply makes the changes of a workspace edit that concern the buffer.
func (b *buffer) apply(edit *protocol.WorkspaceEdit) {
	b.t.Helper()
	decoded := uri.MustParse(b.address) // as decoding the edit has respelled it
	for address, edits := range edit.Changes {
		if address == decoded {
			b.applyEdits(edits)
		}
	}
	for _, change := range edit.DocumentChanges {
		change := change.(*protocol.TextDocumentEdit)
		if change.TextDocument.URI != decoded {
			continue
		}
		if version := change.TextDocument.Version; version != nil && int(*version) != b.version {
			b.t.Fatalf("an edit for version %d of a buffer at version %d", *version, b.version)
		}
		var edits []protocol.TextEdit
		for _, edit := range change.Edits {
			edits = append(edits, *edit.(*protocol.TextEdit))
		}
		b.applyEdits(edits)
	}
}

// awaitDiagnostics waits until the buffer's latest diagnostics, if they have a version then for
// the current one, satisfy a condition.
func (b *buffer) awaitDiagnostics(what string, done func([]protocol.Diagnostic) bool) (diagnostics []protocol.Diagnostic) {
	b.t.Helper()
	b.await(what, func() bool {
		for _, message := range slices.Backward(b.inbox) {
			var head struct {
				URI     string
				Version *int
			}
			if message.method != "textDocument/publishDiagnostics" || json.Unmarshal(message.params, &head) != nil || head.URI != b.address {
				continue
			}
			var params protocol.PublishDiagnosticsParams
			if err := protocol.Unmarshal(message.params, &params); err != nil {
				b.t.Errorf("%s: %v", message.params, err)
			}
			diagnostics = params.Diagnostics
			return (head.Version == nil || *head.Version == b.version) && done(diagnostics)
		}
		return false
	})
	return diagnostics
}

// diagnostics waits for the first diagnostics of the current version.
func (b *buffer) diagnostics() []protocol.Diagnostic {
	b.t.Helper()
	return b.awaitDiagnostics("diagnostics", func([]protocol.Diagnostic) bool { return true })
}

// awaitCodes waits until the diagnostics have exactly these codes, in this order.
func (b *buffer) awaitCodes(want ...string) []protocol.Diagnostic {
	b.t.Helper()
	return b.awaitDiagnostics(fmt.Sprint("the codes ", want), func(diagnostics []protocol.Diagnostic) bool {
		return slices.EqualFunc(diagnostics, want, func(d protocol.Diagnostic, code string) bool { return d.Code == protocol.String(code) })
	})
}
