package check_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/grammar"
)

func automaton(states int) string {
	var text strings.Builder
	text.WriteString("alphabet a, b\n")
	for i := range states {
		fmt.Fprintf(&text, "let q%d = a.q%d ⋔ b.(q%d + a*.q%d) ⋔ ⊥\n", i, (i+1)%states, i*7%states, i/2)
	}
	return text.String() + "assert q0 == q1\n"
}

// BenchmarkCheck sets opening a file beside the bare parse, and an edit beside opening.
func BenchmarkCheck(b *testing.B) {
	for _, size := range []int{2_000, 20_000} {
		text := automaton(size)
		file := checked(text)
		b.Run(fmt.Sprint("bare/", size), func(b *testing.B) {
			parser := sitter.NewParser()
			defer parser.Close()
			parser.SetLanguage(sitter.NewLanguage(grammar.Language()))
			for b.Loop() {
				tree, _ := parser.ParseCtx(context.Background(), nil, []byte(text))
				tree.Close()
			}
		})
		b.Run(fmt.Sprint("open/", size), func(b *testing.B) {
			for b.Loop() {
				checked(text)
			}
		})
		b.Run(fmt.Sprint("check/", size), func(b *testing.B) {
			for b.Loop() {
				check.Check("", file.Tree(), nil)
			}
		})
		for _, edit := range [][2]string{{"edit", "b.b.q"}, {"typo", "a.z"}} {
			edited := strings.Replace(text, "let q900 = a.q", "let q900 = a."+edit[1], 1)
			b.Run(fmt.Sprint(edit[0], "/", size), func(b *testing.B) {
				for b.Loop() {
					file.Recheck(file.Tree().Reparse(edited), nil).Claims()[0].Fingerprint()
				}
			})
		}
	}
}
