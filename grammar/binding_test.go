package grammar_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/rexls/rexls/grammar"
)

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// go-tree-sitter ignores a language of another ABI without a word.
func TestABI(t *testing.T) {
	if !bytes.Contains(read(t, "src/parser.c"), []byte("#define LANGUAGE_VERSION 14\n")) {
		t.Error("the parser was not generated with --abi 14")
	}
}

func TestQueriesFitTheGrammar(t *testing.T) {
	paths, err := filepath.Glob("queries/*.scm")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no queries: %v", err)
	}
	for _, path := range paths {
		query, err := sitter.NewQuery(read(t, path), sitter.NewLanguage(grammar.Language()))
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		query.Close()
	}
}

func TestBuildCacheSeesTheParser(t *testing.T) {
	dir := t.TempDir()
	run := func(body string) string {
		for name, text := range map[string]string{
			"go.mod":               "module probe\n\ngo 1.26\n",
			"main.go":              `package main; import "probe/grammar"; func main() { print(*(*byte)(grammar.Language())) }`,
			"grammar/binding.go":   string(read(t, "binding.go")),
			"grammar/src/parser.c": "const char *tree_sitter_rexls(void) { return \"" + body + "\"; }\n",
		} {
			path := filepath.Join(dir, name)
			if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		cmd := exec.CommandContext(t.Context(), "go", "run", ".")
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return string(out)
	}
	if first, second := run("A"), run("B"); first != "65" || second != "66" {
		t.Errorf("got %s and then %s: the second build used the old parser", first, second)
	}
}
