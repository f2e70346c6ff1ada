package lsp

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

// claims asks for the buffer's claims; with decide it waits for their verdicts.
func (b *buffer) claims(decide bool) (claims []claimJSON) {
	b.t.Helper()
	b.request("workspace/executeCommand", command(claimsCommand, object{"uri": b.address, "decide": decide}), &claims)
	return claims
}

func (b *buffer) lensTitles() (titles []string) {
	b.t.Helper()
	var lenses []protocol.CodeLens
	b.request("textDocument/codeLens", b.params(), &lenses)
	for _, lens := range lenses {
		titles = append(titles, lens.Command.Title)
	}
	return titles
}

func eachCase(t *testing.T, test func(t *testing.T, name, text string)) {
	paths, _ := filepath.Glob("../testdata/cases/*/*.rex")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, filepath.Base(path), string(text)) })
	}
}

func TestCasesGetTheirMarkedDiagnostics(t *testing.T) {
	eachCase(t, func(t *testing.T, name, text string) {
		var want []string
		for line, written := range strings.Split(text, "\n") {
			if _, mark, ok := strings.Cut(written, "#=> "); ok && mark != "holds" {
				code := strings.Fields(mark)[0]
				if code == "fails" {
					code = "assertion-fails"
				}
				want = append(want, fmt.Sprint(line, " ", code))
			}
		}
		b := newEditor(t, everything).open(name, text)
		b.claims(true)
		b.splice(0, 0, "") // the first diagnostics of the next version have every verdict
		var got []string
		for _, d := range b.diagnostics() {
			if d.Severity == protocol.DiagnosticSeverityError || d.Code == protocol.String("assertion-unknown") {
				got = append(got, fmt.Sprint(d.Range.Start.Line, " ", d.Code))
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestRelatedLocationsShowTheCycle(t *testing.T) {
	b := newEditor(t, everything).open("x.rex", "alphabet a\nlet p = a + q\nlet q = ε.p\n")
	var lines []uint32
	for _, related := range b.awaitCodes("unguarded")[0].RelatedInformation {
		if string(related.Location.URI) != b.address {
			t.Errorf("a related location is in %s", related.Location.URI)
		}
		lines = append(lines, related.Location.Range.Start.Line)
	}
	if !slices.Contains(lines, 1) || !slices.Contains(lines, 2) {
		t.Errorf("the cycle is on the lines %v", lines)
	}
}

func TestNothingWaitsForAHopelessClaim(t *testing.T) {
	e := newEditor(t, everything)
	e.setBudget(0)
	b := e.open("x.rex", endless+"assert ε == ∅\nlet broken = oops\n")
	b.awaitCodes("assertion-fails", "unknown-name")
	b.replace("oops", "ε")
	b.awaitCodes("assertion-fails")
	wantIn(t, b.hover("assert carry"), "No verdict yet")
	if got, want := b.lensTitles(), []string{"deciding…", `✗ fails on ""`}; !slices.Equal(got, want) {
		t.Errorf("the lenses are %q, want %q", got, want)
	}
}

func TestAnEditRedecidesOnlyWhatDependsOnIt(t *testing.T) {
	b := newEditor(t, everything).open("x.rex", "alphabet a\nlet x = a\nlet y = a\nassert x == ε\nassert y == ε\n")
	b.awaitCodes("assertion-fails", "assertion-fails")
	b.forget()
	b.replace("let y = a", "\n\nlet y = a.a")
	b.awaitCodes("assertion-fails", "assertion-fails")

	// The first message has the verdict that was kept, in its new place, and not the outdated one.
	var first protocol.PublishDiagnosticsParams
	if err := protocol.Unmarshal([]byte(b.messages("textDocument/publishDiagnostics")[0]), &first); err != nil {
		t.Fatal(err)
	}
	if len(first.Diagnostics) != 1 || b.slice(first.Diagnostics[0].Range) != "assert x == ε" {
		t.Errorf("the first diagnostics after the edit are %+v", first.Diagnostics)
	}
	b.awaitMessage("workspace/codeLens/refresh", "")
	b.awaitMessage("workspace/inlayHint/refresh", "")
}

func (e *editor) awaitProgress() (token string) {
	e.t.Helper()
	var begin struct{ Token string }
	if err := json.Unmarshal([]byte(e.awaitMessage("$/progress", `carry accepts`)), &begin); err != nil {
		e.t.Fatal(err)
	}
	e.awaitMessage("window/workDoneProgress/create", begin.Token)
	return begin.Token
}

func TestOnlyAnEditOfWhatItUsesEndsASearch(t *testing.T) {
	e := newEditor(t, everything)
	e.setBudget(0)
	b := e.open("x.rex", endless)
	e.awaitProgress()

	b.splice(0, 0, "let other = oops\n")
	b.awaitCodes("unknown-name")
	b.replace("oops", "ε")
	b.awaitCodes()
	if progress := e.messages("$/progress"); len(progress) != 1 {
		t.Errorf("an unrelated edit disturbed the search: %s", progress)
	}
	b.replace("wr[I].mv[1].back", "ε")
	e.awaitMessage("$/progress", `"end"`)
	if got := b.claims(true)[0].Verdict; got != "holds" {
		t.Errorf("the new verdict is %q", got)
	}
}

func TestTheUserCanStopASearch(t *testing.T) {
	e := newEditor(t, everything)
	e.setBudget(0)
	b := e.open("x.rex", endless)
	e.notify("window/workDoneProgress/cancel", object{"token": e.awaitProgress()})
	e.awaitMessage("$/progress", `"end"`)
	if got := b.lensTitles(); !slices.Equal(got, []string{"stopped"}) {
		t.Errorf("the lenses are %q", got)
	}
}

func TestAnEditOvertakesAWaitForVerdicts(t *testing.T) {
	e := newEditor(t, everything)
	e.setBudget(0)
	b := e.open("x.rex", endless)
	waiting := e.send("workspace/executeCommand", command(claimsCommand, object{"uri": b.address, "decide": true}))
	b.splice(0, 0, "\n")
	_, err := e.reply(waiting)
	wantCode(t, err, protocol.CodeContentModified)
}

func TestTheBudgetSetting(t *testing.T) {
	const text = "alphabet a, b\nassert (a + b)*.a.(a + b)^6 == (a + b)*.b.(a + b)^6\n"
	e := startServer(t, Options{})
	e.initialize(object{"capabilities": json.RawMessage(everything), "initializationOptions": object{"budget": 1}})
	b := e.open("x.rex", text)
	if d := b.awaitCodes("assertion-unknown")[0]; d.Severity != protocol.DiagnosticSeverityWarning {
		t.Errorf("the severity is %v", d.Severity)
	}
	e.setBudget(1e8)
	b.awaitCodes("assertion-fails")

	e.mu.Lock()
	e.settings = object{"budget": 2}
	e.mu.Unlock()
	e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	b.awaitCodes("assertion-unknown")
}

func TestTooManyDiagnosticsAreCounted(t *testing.T) {
	b := newEditor(t, nothing).open("x.rex", "alphabet a\n"+strings.Repeat("assert nope == a\n", maxDiagnostics+7))
	diagnostics := b.diagnostics()
	if len(diagnostics) != maxDiagnostics+1 {
		t.Fatalf("%d diagnostics", len(diagnostics))
	}
	wantIn(t, fmt.Sprint(diagnostics[maxDiagnostics].Message), "7 more problems")
}

func TestLensesAndHints(t *testing.T) {
	b := newEditor(t, nothing).open("x.rex", `theory nondet * stack(A, 'empty')
alphabet a
let x = pop(a, pop(A: a, _: ε), pop[A](∅))
assert a == a.ε
assert a* == ε
assert a != ε
assert nope == a
`)
	b.claims(true)
	titles := b.lensTitles()
	if len(titles) != 4 || !strings.HasPrefix(titles[0], "✓ holds") ||
		!slices.Equal(titles[1:], []string{`✗ fails on "a"`, `✓ holds: they differ on ""`, "not decided: it depends on an error"}) {
		t.Errorf("the lenses are %q", titles)
	}

	withHints := func(piece string) string {
		var hints []protocol.InlayHint
		b.request("textDocument/inlayHint", b.params("range", b.rangeOf(piece)), &hints)
		start := b.find(piece)
		for _, hint := range slices.Backward(hints) {
			at := b.offset(hint.Position) - start
			piece = fmt.Sprintf("%s«%s»%s", piece[:at], hint.Label, piece[at:])
		}
		return piece
	}
	got := withHints("pop(a, pop(A: a, _: ε), pop[A](∅))\nassert a == a.ε\nassert a* == ε")
	if want := "pop(«A:»a, «'empty':»pop(A: a, _: ε), «empty:»pop[A](∅))\nassert a == a.ε«✓ holds»\nassert a* == ε«✗ fails»"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	b.notify("workspace/didChangeConfiguration", object{"settings": object{"rexls": object{"verdictHints": false}}})
	if got := withHints("assert a* == ε"); got != "assert a* == ε" {
		t.Errorf("without verdictHints: %s", got)
	}
}
