package ide

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
	"github.com/rexls/rexls/syntax"
)

// A marked is a checked text, with the offset at which it had a ‸.
type marked struct {
	*workspace.File
	offset int
}

// mark checks a text as main.rex, in a folder with a library.
func mark(t testing.TB, written string) marked {
	t.Helper()
	folder := t.TempDir()
	const library = "alphabet a, b\n# Even.\nlet even = (a.a)*\nlet odd = a.even\n"
	if err := os.WriteFile(filepath.Join(folder, "lib.rex"), []byte(library), 0o644); err != nil {
		t.Fatal(err)
	}
	w, path := workspace.New(workspace.Options{}), filepath.Join(folder, "main.rex")
	w.SetText(path, strings.Replace(written, "‸", "", 1))
	return marked{w.Snapshot().File(path), strings.Index(written, "‸")}
}

func (m marked) hover(t testing.TB) *Page {
	page, _ := Hover(t.Context(), m.Checked, m.offset, func(claim check.Claim) (workspace.Verdict, bool) {
		return m.Decide(t.Context(), claim, workspace.Limits{Budget: engine.DefaultBudget / 100}), true
	})
	return page
}

// askEverything makes every query at an offset, and checks that the spans are in the text.
func askEverything(t testing.TB, file *check.File, offset int) {
	inText := func(what string, span syntax.Span) {
		if span.Start < 0 || span.Start > span.End || span.End > len(file.Tree().Text) {
			t.Fatalf("%s at %d has the span %v in %q", what, offset, span, file.Tree().Text)
		}
	}
	page, span := Hover(t.Context(), file, offset, func(check.Claim) (workspace.Verdict, bool) { return workspace.Verdict{}, false })
	inText("hover", span)
	if size := len(page.Markdown()); size > MaxPageBytes {
		t.Fatalf("a hover of %d bytes", size)
	}
	inText("completion", Complete(file, offset).Replace)
	SignatureAt(file, offset)
	StatementNear(file.Tree(), offset)
	spans := Selections(file.Tree(), offset)
	for i, span := range spans[1:] {
		if span.Start < spans[i].Start || span.End > spans[i].End {
			t.Fatalf("the selections at %d in %q are not nested: %v", offset, file.Tree().Text, spans)
		}
	}
	rest := syntax.Span{Start: offset, End: len(file.Tree().Text)}
	ArgumentHints(file, rest)
	end := 0
	for h := range Highlights(file, rest) {
		if inText("a highlight", h.Span); h.Span.Start < end {
			t.Fatalf("the highlights from %d in %q overlap at %v", offset, file.Tree().Text, h.Span)
		}
		end = h.Span.End
	}
	if occurrence, ok := file.OccurrenceAt(offset); ok {
		_, _ = Rename(occurrence.Symbol, nil, "fresh")
	}
	Outline(file.Tree())
	Folds(file.Tree(), syntax.NewLines(file.Tree().Text))
}

func cases(t testing.TB) (texts []string) {
	paths, _ := filepath.Glob("../../testdata/cases/*/*.rex")
	for _, path := range paths {
		written, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(written))
	}
	if len(texts) == 0 {
		t.Fatal("no cases")
	}
	return texts
}

func TestQueriesWhileEveryCaseIsTyped(t *testing.T) {
	for _, written := range cases(t) {
		for token := range syntax.Scan(written) {
			file := check.Check("typed.rex", syntax.Parse(written[:token.Span.End]), nil)
			askEverything(t, file, token.Span.End)
		}
	}
}

func FuzzQueries(f *testing.F) {
	for _, written := range cases(f) {
		f.Add(written, uint(len(written)/2))
	}
	f.Fuzz(func(t *testing.T, written string, at uint) {
		written = strings.ToValidUTF8(written, "?")
		offset := len(strings.ToValidUTF8(written[:at%uint(len(written)+1)], ""))
		askEverything(t, check.Check("fuzz.rex", syntax.Parse(written), nil), offset)
	})
}
