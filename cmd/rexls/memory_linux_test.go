//go:build !race

package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestWorkPastACapOnMemoryIsGivenUp(t *testing.T) {
	for command, want := range map[string]string{
		"eval - a":                          "false",
		"convert - --to minimal --budget 0": "the memory that this process may use ran out",
	} {
		// Go's runtime reserves 1.2 GB of this, and each thread's stack some more.
		capped := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 1600000 && GOMAXPROCS=2 exec rexls "+command)
		capped.Stdin = strings.NewReader("alphabet a, b\nlet start = _*.a._^40\n")
		if output, _ := capped.CombinedOutput(); !strings.Contains(string(output), want) {
			t.Errorf("%s: got %.300s, want %s", command, output, want)
		}
	}
}
