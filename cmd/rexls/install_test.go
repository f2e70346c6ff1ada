//go:build integration

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestInstallFromAClone(t *testing.T) {
	origin, err := filepath.Abs(repository)
	if err != nil {
		t.Fatal(err)
	}
	clone, bin, elsewhere := t.TempDir(), t.TempDir(), t.TempDir()
	t.Setenv("GOBIN", bin)
	runIn(t, elsewhere, "git", "clone", "--quiet", "file://"+filepath.ToSlash(origin), clone)
	runIn(t, clone, "go", "install", "./cmd/rexls")
	notices := runIn(t, clone, "sh", "scripts/notices.sh")
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}

	machine := "alphabet a, b\nlet start = μx. a.x + ε\nassert start == a*\n"
	if err := os.WriteFile(filepath.Join(elsewhere, "m.rex"), []byte(machine), 0o644); err != nil {
		t.Fatal(err)
	}
	for arguments, want := range map[string]string{
		"check":                       "1 file, 1 claim: 1 holds",
		"convert m.rex --to rational": "let start = a*",
		"explain unguarded":           "letter",
		"completion bash":             "__start_rexls",
	} {
		if got := runIn(t, elsewhere, filepath.Join(bin, "rexls"), strings.Fields(arguments)...); !strings.Contains(got, want) {
			t.Errorf("rexls %s printed %q, without %q", arguments, got, want)
		}
	}
	for _, want := range []string{"The Go Authors", "spf13/cobra", "go.lsp.dev/protocol", "Max Brunsfeld", "Unicode, Inc."} {
		if !strings.Contains(notices, want) {
			t.Errorf("the notices lack %q", want)
		}
	}
}

func runIn(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	command := exec.Command(program, args...)
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, output)
	}
	return string(output)
}
