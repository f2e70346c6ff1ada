//go:build !race

package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestWorkPastACapOnMemoryIsGivenUp(t *testing.T) {
	const exponential = "_*.a._^40"
	longSum := strings.Repeat("a+", 2_000_000) + "a"
	for _, c := range []struct{ command, machine, want string }{
		{"eval - a", exponential, "false"},
		{"convert - --to minimal --budget 0", exponential, "the memory that this process may use ran out"},
		{"check -", longSum, "MB [limit]"},
		{"fmt -", longSum, "MB [limit]"},
	} {
		// Go's runtime reserves 1.2 GB of this, and each thread's stack some more.
		capped := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 1600000 && GOMAXPROCS=2 exec rexls "+c.command)
		capped.Stdin = strings.NewReader("alphabet a, b let start = " + c.machine)
		if output, _ := capped.CombinedOutput(); !strings.Contains(string(output), c.want) {
			t.Errorf("%s: got %.300s, want %s", c.command, output, c.want)
		}
	}
}
