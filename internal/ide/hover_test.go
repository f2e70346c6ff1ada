package ide

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"
)

var update = flag.Bool("update", false, "rewrite the expected hovers in testdata")

// Each archive is a program, then sections named for a place in it, with the hover there.
func TestHovers(t *testing.T) {
	paths, _ := filepath.Glob("testdata/hover/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			want, program := txtar.Format(archive), string(archive.Comment)
			for i, section := range archive.Files {
				piece := strings.Replace(section.Name, "‸", "", 1)
				if !strings.Contains(program, piece) {
					t.Fatalf("no %q in the program", piece)
				}
				archive.Files[i].Data = []byte(mark(t, strings.Replace(program, piece, section.Name, 1)).hover(t).Markdown())
			}
			got := txtar.Format(archive)
			if *update {
				err = os.WriteFile(path, got, 0o644)
			} else if changes := diff.Diff("want", want, "got", got); changes != nil {
				err = fmt.Errorf("if this is right, run with -update:\n%s", changes)
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestUsersTextStaysText(t *testing.T) {
	var page Page
	page.prose("# <script>alert(1)</script> [x](y) *a* `b` &lt; $c$\n\n1. one ` two")
	page.say(code("'`'"), text(" "), code("a\nb"))
	page.source("'```'")
	want := "\\# \\<script\\>alert(1)\\</script\\> \\[x\\](y) \\*a\\* `b` \\&lt; \\$c\\$\n\n" +
		"1\\. one \\` two\n\n" +
		"`` '`' `` `a b`\n\n" +
		"````rexls\n'```'\n````"
	if got := page.Markdown(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestHoversOfHugeThingsAreSmall(t *testing.T) {
	doubling := "alphabet a, b\nlet d0 = a + b\n"
	for i := range 60 {
		doubling += fmt.Sprintf("let d%d = d%d.d%d\n", i+1, i, i)
	}
	for name, written := range map[string]string{
		"sum":      "alphabet a, b\nlet ‸x = " + strings.Repeat("a.b +\n", 5000) + "ε",
		"alphabet": `alphabet '\u{100}'..'\u{500}'` + "\nlet ‸x = _._",
		"comment":  "alphabet a\n" + strings.Repeat("# *** words\n#\n", 5000) + "let ‸x = a",
		"word":     "alphabet a\nassert a* accepts ‸\"" + strings.Repeat("a", 20000) + `"`,
		"doubling": doubling + "let ‸x = d60",
	} {
		page := mark(t, written).hover(t).Markdown()
		if page == "" || len(page) > MaxPageBytes/2 || strings.Count(page, "```")%2 != 0 {
			t.Errorf("%s: a hover of %d bytes:\n%.2000s", name, len(page), page)
		}
	}
}
