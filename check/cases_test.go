package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/syntax"
)

func readCases(t testing.TB, folder string) (texts []string) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("..", "testdata", "cases", folder, "*.rex"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases in %s: %v", folder, err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	return texts
}

func errorLines(f *check.File) (lines []string) {
	for _, d := range f.Diagnostics() {
		if d.Severity == check.SeverityError {
			lines = append(lines, fmt.Sprint(syntax.NewLines(f.Tree().Text).Line(d.Span.Start), " ", d.Code))
		}
	}
	return lines
}

func TestBadCasesGetTheirOneError(t *testing.T) {
	for _, text := range readCases(t, "bad") {
		before, code, _ := strings.Cut(text, "#=> ")
		want := []string{fmt.Sprint(strings.Count(before, "\n"), " ", strings.Fields(code)[0])}
		if got := errorLines(checked(text)); !slices.Equal(got, want) {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestGoodCasesGetNoError(t *testing.T) {
	for _, text := range readCases(t, "good") {
		f := checked(text)
		if got := errorLines(f); got != nil {
			t.Errorf("%s\ngot %q", text, got)
		}
		for _, claim := range f.Claims() {
			if _, err := claim.Lower(); err != nil {
				t.Errorf("%s: %v", source(f, claim.Span), err)
			}
		}
	}
}
