package lsp

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"go.lsp.dev/protocol"
)

func TestPositionsAfterWideCharacters(t *testing.T) {
	const line = "let x = μy. '😀'.y ⋔ a.oops ⋔ ⊤"
	for encoding, want := range map[string]uint32{"utf-16": 23, "utf-32": 22, "utf-8": 28} {
		e := startServer(t, Options{})
		result := e.initialize(object{"capabilities": object{"general": object{"positionEncodings": []string{"ebcdic", encoding}}}})
		if string(result.Capabilities.PositionEncoding) != encoding {
			t.Errorf("asked for %s, got %s", encoding, result.Capabilities.PositionEncoding)
		}
		b := e.open("x.rex", "alphabet a, '😀'\n"+line)
		got := b.awaitCodes("unknown-name")[0].Range
		if got.Start != (protocol.Position{Line: 1, Character: want}) || got.End.Character != want+4 {
			t.Errorf("%s: the error is at %v, want column %d", encoding, got, want)
		}
		e.notify("textDocument/didChange", object{
			"textDocument":   object{"uri": b.address, "version": 2},
			"contentChanges": []any{object{"range": got, "text": "y"}},
		})
		b.awaitCodes()
	}
}

func TestLineEnds(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		b := newEditor(t, everything).open("x.rex", strings.Join([]string{"alphabet a", "", "let x = a.y", "let z   = a", ""}, end))
		if got := b.awaitCodes("unknown-name")[0].Range; got != b.rangeOf("y") {
			t.Errorf("%q: the error is at %v", end, got)
		}
		b.replace("a.y", "a.z"+end+"let w = z")
		b.awaitCodes()
		b.format()
		if want := strings.Join([]string{"alphabet a", "", "let x = a.z", "let w = z", "let z = a", ""}, end); b.text != want {
			t.Errorf("formatted as %q, want %q", b.text, want)
		}
	}
}

func TestURIsAreAnsweredAsTheyWereSpelled(t *testing.T) {
	t.Run("versioned edits", func(t *testing.T) { testURIs(t, everything) })
	t.Run("plain edits", func(t *testing.T) { testURIs(t, nothing) })
}

func testURIs(t *testing.T, capabilities string) {
	e := startServer(t, Options{})
	e.initialize(object{"rootUri": nil, "capabilities": json.RawMessage(capabilities)})
	for _, address := range []string{
		"untitled:Untitled-1",
		"file:///c%3A/My%20Files/one.rex",
		"file:///C:/My%20Files/two.rex",
		"file:///tmp/caf%c3%a9/a+b%23.rex",
		"file:///tmp/café/three.rex",
		"vscode-vfs://github/some/x.rex?ref=main",
	} {
		b := e.openURI(address, "alphabet a\nlet x = a.x\nlet y = nope")
		b.awaitCodes("unknown-name")
		for _, method := range []string{"definition", "references", "rename"} {
			got, _ := e.try("textDocument/"+method, b.at("a.‸x", "newName", "z"))
			wantIn(t, got, `"`+address+`"`)
		}
	}
}

func TestImportsInFoldersWithSpaces(t *testing.T) {
	e := newEditor(t, everything)
	e.save("my files/c:lib.rex", "alphabet a\nlet x = a")
	b := e.open("my files/main.rex", `alphabet a import "c:lib.rex" as lib assert lib::x == ε`)
	b.awaitCodes("assertion-fails")
	if got, _ := e.try("textDocument/definition", b.at("lib::‸x")); !strings.Contains(got, "my%20files/c%3Alib.rex") {
		t.Errorf("the definition is %s", got)
	}
}

func TestRapidEditsEndInTheRightTextAndDiagnostics(t *testing.T) {
	e := newEditor(t, everything)
	b := e.open("typed.rex", "alphabet a, b, '😀'\r\nlet x = a*\r\nassert x == ε\r\n")
	pieces := []string{"a", ".b", " + ", "μy. ", " ⋔ ", "'😀'", "(", ")", "*", "\r\n", "\nlet z = ", "\nassert x <= ", "# é\n"}
	random := rand.New(rand.NewPCG(1, 2))
	boundary := func(offset int) int {
		for offset = min(offset, len(b.text)); offset < len(b.text) && (!utf8.RuneStart(b.text[offset]) || b.text[offset] == '\n'); {
			offset++
		}
		return offset
	}
	for i := range 2000 {
		start := boundary(b.find("let x") + len("let x") + random.IntN(len(b.text)-b.find("let x")))
		b.splice(start, boundary(start+random.IntN(8)), pieces[random.IntN(len(pieces))])
		if i%100 == 0 {
			e.send("textDocument/hover", b.params("position", b.position(start)))
		}
	}
	b.splice(len(b.text), len(b.text), "\nassert a == b\n")

	// Tokens cover the text, so equal tokens and diagnostics mean that the server has the same text.
	fresh := e.open("fresh.rex", b.text)
	fresh.claims(true)
	lastFails := func(d []protocol.Diagnostic) bool {
		return len(d) > 0 && d[len(d)-1].Code == protocol.String("assertion-fails")
	}
	b.claims(true)
	b.replace("alphabet", "alphabet")
	fresh.replace("alphabet", "alphabet")
	summary := func(b *buffer) (lines []any) {
		for _, d := range b.awaitDiagnostics("the last verdict", lastFails) {
			lines = append(lines, d.Range, d.Code, d.Message)
		}
		tokens, _ := e.try("textDocument/semanticTokens/full", b.params())
		return append(lines, tokens)
	}
	if got, want := summary(b), summary(fresh); !reflect.DeepEqual(got, want) {
		t.Errorf("after the edits:\n%v\nopened afresh:\n%v", got, want)
	}

	last := 0
	for _, raw := range e.messages("textDocument/publishDiagnostics") {
		var params struct {
			URI     string
			Version int
		}
		if err := json.Unmarshal([]byte(raw), &params); err != nil || params.URI == b.address && params.Version < last {
			t.Fatalf("version %d followed %d (%v)", params.Version, last, err)
		} else if params.URI == b.address {
			last = params.Version
		}
	}
}

func TestSeveralChangesInOneNotification(t *testing.T) {
	b := newEditor(t, nothing).open("x.rex", "junk")
	at := func(line, character uint32) protocol.Range {
		return protocol.Range{Start: protocol.Position{Line: line, Character: character}, End: protocol.Position{Line: line, Character: character}}
	}
	b.notify("textDocument/didChange", object{
		"textDocument": object{"uri": b.address, "version": 2},
		"contentChanges": []any{
			object{"text": "alphabet a"},
			object{"range": at(9, 0), "text": "\nassert a == "},
			object{"range": at(1, 999), "text": "ε"},
		},
	})
	b.awaitCodes("assertion-fails")
}

func TestDiagnosticsAreClearedOnCloseAndDelete(t *testing.T) {
	for name, remove := range map[string]func(*buffer){
		"close": (*buffer).close,
		"watcher": func(b *buffer) {
			b.notify("workspace/didChangeWatchedFiles", object{"changes": []any{object{"uri": b.address, "type": 3}}})
		},
		"folder": func(b *buffer) {
			b.notify("workspace/didDeleteFiles", object{"files": []any{object{"uri": b.uri("sub")}}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := newEditor(t, everything).open("sub/x.rex", "alphabet a\nassert a == ε")
			b.awaitCodes("assertion-fails")
			remove(b)
			b.awaitCodes()
			if name != "close" {
				b.replace("ε", "∅")
				b.awaitCodes("assertion-fails")
			}
		})
	}
}

const importer = "alphabet a\nimport \"lib.rex\" as lib\nassert lib::x == a\n"

func TestImportersFollowAnOpenImport(t *testing.T) {
	e := newEditor(t, everything)
	e.save("lib.rex", "alphabet a\nlet x = ε")
	main := e.open("main.rex", importer)
	main.awaitCodes("assertion-fails")

	lib := e.open("lib.rex", "alphabet a\nlet y = a")
	main.awaitCodes("unknown-name")
	e.awaitMessage("workspace/semanticTokens/refresh", "")
	lib.replace("let y", "let x")
	main.awaitCodes()
	lib.close()
	main.awaitCodes("assertion-fails")
}

func TestImportersFollowTheDisk(t *testing.T) {
	for name, watched := range map[string]bool{"with a watcher": true, "without": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e := newEditor(t, nothing)
			report := func(change int) {
				if watched {
					e.notify("workspace/didChangeWatchedFiles", object{"changes": []any{object{"uri": e.uri("lib.rex"), "type": change}}})
				}
			}
			main := e.open("main.rex", importer)
			main.awaitCodes("import")
			e.save("lib.rex", "alphabet a\nlet x = ε")
			report(1)
			main.awaitCodes("assertion-fails")
			if err := os.Remove(filepath.Join(e.root, "lib.rex")); err != nil {
				t.Fatal(err)
			}
			report(3)
			main.awaitCodes("import")
		})
	}
}
