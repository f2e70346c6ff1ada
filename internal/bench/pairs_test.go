//go:build integration

package main

import (
	"encoding/json"
	"path/filepath"
	"testing"
)

func TestPublicPairsGetTheirVerdicts(t *testing.T) {
	t.Chdir(filepath.Join("..", ".."))
	pairs, err := readPairs(filepath.Join("..", "shared", "nfa"))
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{scratch: t.TempDir()}
	if b.rexls, err = b.build("rexls", "./cmd/rexls"); err != nil {
		t.Fatal(err)
	}
	var undecided []string
	for _, p := range pairs {
		run, err := b.command("compare", "--relation", "included", "--format", "json", p.left, p.right).run()
		if err != nil {
			t.Fatal(err)
		}
		var got struct {
			Verdict        string
			Counterexample struct {
				Word     []string
				Shortest bool
			}
		}
		if err := json.Unmarshal([]byte(run.output), &got); err != nil {
			t.Fatalf("%s: %v in %q", p.name, err, run.output)
		}
		switch {
		case got.Verdict == unknown:
			undecided = append(undecided, p.name)
		case p.verdict != unknown && got.Verdict != p.verdict:
			t.Errorf("%s: got %s, want %s", p.name, got.Verdict, p.verdict)
		case got.Verdict == fails && !got.Counterexample.Shortest, p.shortest > 0 && len(got.Counterexample.Word) != p.shortest:
			t.Errorf("%s: got %+v, want a shortest counterexample (of length %d, if not 0)", p.name, got.Counterexample, p.shortest)
		}
	}
	if len(pairs) != 60 || len(undecided) > undecidedTarget {
		t.Errorf("of %d pairs, these are undecided: %v", len(pairs), undecided)
	}
}
