package check_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// FuzzCheck asks a checked file all that can be asked, and the engine about all that can be lowered.
func FuzzCheck(f *testing.F) {
	for _, text := range slices.Concat(readCases(f, "good"), readCases(f, "bad")) {
		f.Add(text)
	}
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		for paragraph := range strings.SplitSeq(string(data), "\n\n") {
			program, _, _ := strings.Cut(paragraph, "\n>")
			f.Add(program)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := checked(text)
		for _, d := range file.Diagnostics() {
			if source(file, d.Span); d.Message == "" || strings.ContainsAny(d.Message, "\r\n") {
				t.Errorf("the message %q is not one line", d.Message)
			}
			for _, fix := range d.Fixes() {
				if syntax.Apply(text, fix.Edits) == text {
					t.Errorf("%q changes nothing", fix.Title)
				}
			}
		}
		for index, s := range file.Tree().Statements {
			visitStatement(t, file, index, s)
		}
		for _, claim := range file.Claims() {
			if _, err := claim.Lower(); (err == nil) == (claim.Fingerprint() == check.Fingerprint{}) {
				t.Errorf("a claim with the error %v has the fingerprint %x", err, claim.Fingerprint())
			}
		}
	})
}

func visitStatement(t *testing.T, file *check.File, index int, s syntax.Placed) {
	t.Helper()
	for _, o := range file.Occurrences(index) {
		if !s.Span().Contains(o.Span.Start) {
			t.Errorf("%v is outside its statement", o)
		}
	}
	visited := 0
	s.Walk(func(n *syntax.Node) bool {
		file.Variables(s.Abs(n.Span).End)
		if sub, ok := file.Subexpression(s.Abs(n.Span)); ok && sub.Form() != "" {
			_, _ = sub.Machine().Value(context.Background(), engine.Word{0}, 10_000) // it may give up, but not panic
		}
		visited++
		return visited < 20
	})
}
