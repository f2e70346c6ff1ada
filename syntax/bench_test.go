package syntax_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/rexls/rexls/grammar"
	"github.com/rexls/rexls/syntax"
)

// BenchmarkParse compares each step with tree-sitter alone on the same file.
func BenchmarkParse(b *testing.B) {
	text := definitions(20_000)
	file := syntax.Parse(text)
	b.Run("bare", func(b *testing.B) {
		parser := sitter.NewParser()
		defer parser.Close()
		parser.SetLanguage(sitter.NewLanguage(grammar.Language()))
		for b.Loop() {
			tree, err := parser.ParseCtx(context.Background(), nil, []byte(text))
			if err != nil {
				b.Fatal(err)
			}
			tree.Close()
		}
	})
	b.Run("whole", func(b *testing.B) {
		for b.Loop() {
			syntax.Parse(text)
		}
	})
	b.Run("edit", func(b *testing.B) {
		edited := strings.Replace(text, "let q9000 = a", "let q9000 = (a", 1)
		for b.Loop() {
			file.Reparse(edited)
		}
	})
	b.Run("format", func(b *testing.B) {
		for b.Loop() {
			if _, err := syntax.Format(file, syntax.Style{}); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkGarbage shows that ten times the faults take ten times as long.
func BenchmarkGarbage(b *testing.B) {
	for _, piece := range []string{"a ", ") ( + ", "[{<", "let ( a b ", "a + "} {
		for _, count := range []int{5_000, 50_000} {
			text := "let e = " + strings.Repeat(piece, count)
			b.Run(fmt.Sprint(piece, count), func(b *testing.B) {
				for b.Loop() {
					syntax.Parse(text)
				}
			})
		}
	}
}
