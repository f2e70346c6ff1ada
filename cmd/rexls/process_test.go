//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// evalProcess is `rexls eval`, reading words for a machine that accepts an even number of a's.
type evalProcess struct {
	*exec.Cmd
	words   io.WriteCloser
	values  io.ReadCloser
	answers *bufio.Scanner
	stderr  strings.Builder
}

func startEval(t *testing.T) *evalProcess {
	t.Helper()
	path := filepath.Join(t.TempDir(), "even.rex")
	if err := os.WriteFile(path, []byte("alphabet a, b\nlet start = (b + a.b*.a)*\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	p := &evalProcess{Cmd: exec.CommandContext(t.Context(), "rexls", "eval", path)}
	p.Stderr = &p.stderr
	p.words, _ = p.StdinPipe()
	p.values, _ = p.StdoutPipe()
	p.answers = bufio.NewScanner(p.values)
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *evalProcess) ask(t *testing.T, word, want string) {
	t.Helper()
	fmt.Fprintln(p.words, word)
	if p.answers.Scan(); p.answers.Text() != want {
		t.Fatalf("%.10q: got %q, want %s", word, p.answers.Text(), want)
	}
}

func (p *evalProcess) endsQuietlyBy(t *testing.T, signal syscall.Signal) {
	t.Helper()
	_ = p.Wait()
	if got := p.ProcessState.Sys().(syscall.WaitStatus).Signal(); got != signal || p.stderr.Len() > 0 {
		t.Errorf("ended by %v, saying %q", p.ProcessState, p.stderr.String())
	}
}

func TestEvalAnswersEachWordBeforeTheNext(t *testing.T) {
	p := startEval(t)
	p.ask(t, "aba", "true")
	p.ask(t, strings.Repeat("a", 10_000_001), "false")
	p.ask(t, "", "true")
	_ = p.words.Close()
	if err := p.Wait(); err != nil {
		t.Error(err)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	p := startEval(t)
	_ = p.values.Close()
	fmt.Fprintln(p.words, "a")
	p.endsQuietlyBy(t, syscall.SIGPIPE)
}

func TestTerminationEndsQuietly(t *testing.T) {
	p := startEval(t)
	p.ask(t, "a", "false")
	_ = p.Process.Signal(syscall.SIGTERM)
	p.endsQuietlyBy(t, syscall.SIGTERM)
}

func TestShellPipesServeAsFiles(t *testing.T) {
	const machine = `echo 'alphabet a let start = a*'`
	for command, want := range map[string]string{
		"rexls compare <(" + machine + ") <(" + machine + " | rexls convert - --to jff)": "holds\n",
		machine + " | rexls convert - --to mata | rexls eval - aa":                       "true\n",
		machine + " | rexls check /dev/stdin":                                            "1 file, 0 claims\n",
		"rexls fmt <(" + machine + ")":                                                   "alphabet a\nlet start = a*\n",
	} {
		output, err := exec.CommandContext(t.Context(), "bash", "-c", command).CombinedOutput()
		if err != nil || !strings.HasPrefix(string(output), want) {
			t.Errorf("%s: got %q, %v, want %q", command, output, err, want)
		}
	}
}
