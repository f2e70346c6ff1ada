package check_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/syntax"
)

var update = flag.Bool("update", false, "rewrite the expected lines in testdata")

// TestRules reads testdata/*.txt. Each paragraph is a program, followed by lines that start with
// ">": its diagnostics, their related places, and each fix with the lines that it changes.
func TestRules(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("no test data")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		paragraphs := strings.Split(strings.TrimSpace(string(data)), "\n\n")
		for i, want := range paragraphs {
			program, _, _ := strings.Cut(want, "\n>")
			if paragraphs[i] = program + describe(checked(program)); paragraphs[i] != want && !*update {
				t.Errorf("%s: got\n%s\nwant\n%s", path, paragraphs[i], want)
			}
		}
		if *update {
			if err := os.WriteFile(path, []byte(strings.Join(paragraphs, "\n\n")+"\n"), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func describe(f *check.File) string {
	var out strings.Builder
	for _, d := range f.Diagnostics() {
		fmt.Fprintf(&out, "\n> %s «%s» %s", d.Code, source(f, d.Span), d.Message)
		for _, related := range d.Related {
			fmt.Fprintf(&out, "\n>   see «%s» %s", source(related.File, related.Span), related.Message)
		}
		for _, fix := range d.Fixes() {
			fixed := syntax.Apply(f.Tree().Text, fix.Edits)
			fmt.Fprintf(&out, "\n>   fix %s: %s", fix.Title, changedLines(f.Tree().Text, fixed))
			if left := found(checked(fixed)); len(left) >= len(f.Diagnostics()) {
				fmt.Fprintf(&out, " (leaves %q)", left)
			}
		}
	}
	if out.Len() == 0 {
		return "\n> ok"
	}
	return out.String()
}

func changedLines(before, after string) string {
	var changed []string
	for _, line := range strings.Split(after, "\n") {
		if !strings.Contains("\n"+before+"\n", "\n"+line+"\n") {
			changed = append(changed, line)
		}
	}
	return strings.Join(changed, " ⏎ ")
}
