package proptest

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/naive"
	"github.com/rexls/rexls/syntax"
)

// FuzzRex takes any text as far as it goes: parse, check, format, decide and convert.
func FuzzRex(f *testing.F) {
	paths, err := filepath.Glob("../../testdata/cases/*/*.rex")
	if err != nil || len(paths) == 0 {
		f.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	for i, theory := range naive.Theories() {
		random := rand.New(rand.NewPCG(uint64(i), 0))
		f.Add(naive.Random(random, theory, 1).Mutated(random).String() + "assert d0 ~ d0" + naive.Twin)
	}
	f.Fuzz(func(test *testing.T, text string) {
		t, tree := &trial{T: test, text: text}, syntax.Parse(text)
		file := check.Check("fuzz.rex", tree, nil)
		for _, d := range file.Diagnostics() {
			if d.Message == "" || d.Span.Start > d.Span.End || d.Span.End > len(text) {
				t.fail("a malformed diagnostic: %+v", d)
			}
		}
		t.fuzzFormat(tree, file)
		t.fuzzClaims(file)
		t.fuzzConversions(file)
	})
}

const fuzzBudget = searchBudget / 10

func (t *trial) fuzzFormat(tree *syntax.File, file *check.File) {
	formatted, err := syntax.Format(tree, syntax.Style{})
	if err != nil {
		return
	}
	reparsed := syntax.Parse(formatted)
	if again, err := syntax.Format(reparsed, syntax.Style{}); err != nil || again != formatted {
		t.fail("formatting gives\n%s\nand then (%v)\n%s\nfrom", formatted, err, again)
	}
	if (firstError(file) == nil) != (firstError(check.Check("formatted.rex", reparsed, nil)) == nil) {
		t.fail("formatting changes whether the file checks")
	}
}

func (t *trial) fuzzClaims(file *check.File) {
	for _, claim := range file.Claims() {
		question, err := claim.Lower()
		if err != nil {
			continue
		}
		if _, err := engine.Decide(t.Context(), question.Claim, fuzzBudget); err != nil && !gaveUp(err) {
			t.fail("a claim that checks cannot be decided: %v", err)
		}
	}
}

func (t *trial) fuzzConversions(file *check.File) {
	name, _ := file.Start()
	m, err := file.Definition(name)
	if err != nil {
		return
	}
	for _, form := range forms() {
		converted, err := m.Convert(t.Context(), form, engine.TextOptions{Budget: fuzzBudget})
		if err != nil {
			continue
		}
		claim := engine.Claim{Relation: engine.Equal, Left: m.Machine, Right: t.machine(t.load(converted.String()), converted.Definitions[0].Name)}
		if verdict, err := engine.Decide(t.Context(), claim, fuzzBudget); err == nil && verdict.Outcome == engine.Fails {
			t.fail("%s:\n%s\nfrom", describe(verdict), converted)
		}
	}
}
