//go:build integration

package formats_test

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats"
)

// run fails if the program fails or complains.
func run(t *testing.T, input, program string, arguments ...string) string {
	t.Helper()
	var complaint strings.Builder
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Stdin, command.Stderr = strings.NewReader(input), &complaint
	output, err := command.Output()
	if err != nil || complaint.Len() > 0 {
		t.Fatalf("%s: %v: %s", program, err, &complaint)
	}
	return string(output)
}

func TestGraphvizDrawsEveryTheory(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/cases/good/*.rex")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		run(t, write(t, "dot", rex(t, string(text))), "dot", "-Tplain")
	}
	run(t, write(t, "dot", rex(t, "alphabet '"+strings.Repeat("é", 9000)+"'\nlet start = _")), "nop")
}

func TestGraphvizShowsSymbolsAsText(t *testing.T) {
	m := rex(t, hostile)
	var svg struct {
		Texts []string `xml:"g>g>text"`
	}
	text := write(t, "svg", m)
	if err := xml.Unmarshal([]byte(text), &svg); err != nil || strings.Contains(text, "<script") {
		t.Fatalf("%v in\n%s", err, text)
	}
	for _, letter := range m.Theory().Alphabet().Letters() {
		if !strings.Contains(strings.Join(svg.Texts, "\n"), engine.QuoteSymbol(letter)) {
			t.Errorf("%s is not among %q", engine.QuoteSymbol(letter), svg.Texts)
		}
	}
}

// OpenFst compiles what is written, works on it, and prints a machine with the same values.
func TestOpenFstReadsAndWrites(t *testing.T) {
	symbols := filepath.Join(t.TempDir(), "letters.txt")
	if err := os.WriteFile(symbols, []byte("<eps> 0\na 1\nb 2\nunused 3\n0 4\n1 5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{
		"alphabet a, b, unused\nlet start = (a + τ.b)*.a.b",
		"alphabet a\nlet start = ∅",
		"alphabet 0, 1\nlet start = 0*.1",
		"theory weighted(tropical)\nalphabet a, b\nlet start = (<1/4>.a + <3>.τ.b)*.(<2>.a + <0.5>)",
	} {
		m := rex(t, text)
		compiled := run(t, write(t, "att", m), "fstcompile", "--acceptor", "--isymbols="+symbols, "--keep_isymbols")
		printed := run(t, run(t, compiled, "fstrmepsilon"), "fstprint", "--acceptor")
		sameValues(t, m, read(t, "m.att", printed, over(m.Theory().Spec().Semiring)).Machine(), 4)
	}
}

func TestFomaIsRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.att")
	run(t, "", "foma", "-q", "-e", `regex [a | %0 | " "]* b;`, "-e", "write att "+path, "-s")
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	sameValues(t, rex(t, "alphabet a, b, 0, ' '\nlet start = (a + 0 + ' ')*.b"), read(t, "m.att", string(text), formats.Options{}).Machine(), 3)
}
