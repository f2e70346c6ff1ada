//go:build integration

package formats_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats"
)

const shared = "../../../shared"

func readShared(t *testing.T, path string) *formats.Document {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return read(t, path, string(data), formats.Options{})
}

func TestJFLAPAgreesWithItsOwnSimulators(t *testing.T) {
	table, err := os.ReadFile(filepath.Join(shared, "jflap", "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		columns := strings.Split(row, "\t")
		t.Run(columns[0], func(t *testing.T) {
			length, _ := strconv.Atoi(columns[3])
			m := readShared(t, filepath.Join(shared, "jflap", columns[0])).Machine()
			words := strings.Fields(accepted(t, m, strings.Split(columns[2], ""), length))
			if first := strings.Join(words[:min(len(words), 6)], " "); strconv.Itoa(len(words)) != columns[4] || first != columns[5] {
				t.Errorf("accepts %d words, first %s; want %s, first %s", len(words), first, columns[4], columns[5])
			}
		})
	}
}

func TestJFLAPFilesKeepTheirMeaning(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(shared, "jflap", "*", "*.*"))
	if len(paths) != 61 {
		t.Fatalf("found %d files, want 61", len(paths))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			m := readShared(t, path).Machine()
			program, err := m.Convert(t.Context(), engine.Equations, engine.TextOptions{Budget: engine.DefaultBudget})
			if err != nil {
				t.Fatal(err)
			}
			letters, length := m.Theory().Alphabet().Letters(), 1
			for length < 8 && len(wordsUpTo(letters, length+1)) < 2000 {
				length++
			}
			for name, other := range map[string]*engine.Machine{"rex": rex(t, program.String()), "jff": roundTrip(t, "jff", m).Machine()} {
				// Some of the Turing machines run for ever on some words.
				if word, differs := difference(t, m, other, wordsUpTo(letters, length), 10_000); differs {
					t.Errorf("as %s it differs on %q", name, word)
				}
			}
			claim := engine.Claim{Relation: engine.Equal, Left: m, Right: rex(t, program.String())}
			if verdict, err := engine.Decide(t.Context(), claim, engine.DefaultBudget); err != nil || verdict.Outcome != engine.Holds {
				t.Errorf("equality with its equations: %+v, %v", verdict, err)
			}
		})
	}
}
