package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestDocs runs the examples of each page, in order, in a scratch folder that holds examples/:
//
//   - a rex block is a whole file that must meet its marks (see checkMarks);
//   - a block with file=NAME after its language is saved under that name;
//   - in a console block, "$ " starts a shell command and "> " continues it. The
//     lines below are its exact output, where a line "..." matches any lines.
func TestDocs(t *testing.T) {
	pages := []string{"README.md"}
	err := fs.WalkDir(os.DirFS(repository), "docs", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".md") {
			pages = append(pages, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range pages {
		t.Run(strings.TrimPrefix(page, "docs/"), func(t *testing.T) {
			t.Parallel()
			runPage(t, filepath.Join(repository, page))
		})
	}
}

func runPage(t *testing.T, page string) {
	markdown, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	scratch := t.TempDir()
	if err := os.CopyFS(filepath.Join(scratch, "examples"), os.DirFS(filepath.Join(repository, "examples"))); err != nil {
		t.Fatal(err)
	}
	for _, b := range codeBlocks(string(markdown)) {
		if b.language == "rex" || b.language == "console" || b.file != "" {
			t.Run(fmt.Sprint("line", b.line), func(t *testing.T) { b.run(t, scratch) })
		}
	}
}

type block struct {
	line           int
	language, file string
	lines          []string
}

func codeBlocks(markdown string) []block {
	var blocks []block
	lines := strings.Split(markdown, "\n")
	for i := 0; i < len(lines); i++ {
		indent, info, found := strings.Cut(lines[i], "```")
		if !found || strings.TrimSpace(indent) != "" {
			continue
		}
		b := block{line: i + 1}
		b.language, b.file, _ = strings.Cut(info, " file=")
		for i++; i < len(lines) && strings.TrimSpace(lines[i]) != "```"; i++ {
			b.lines = append(b.lines, strings.TrimPrefix(lines[i], indent))
		}
		blocks = append(blocks, b)
	}
	return blocks
}

func (b block) run(t *testing.T, scratch string) {
	if b.language == "console" {
		runConsole(t, scratch, b.lines)
		return
	}
	path := filepath.Join(scratch, b.file)
	if b.file == "" {
		path = filepath.Join(scratch, ".block.rex")
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(strings.Join(b.lines, "\n")+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if b.language == "rex" {
		checkMarks(t, path)
	}
}

type exchange struct {
	command string
	output  []string
}

func runConsole(t *testing.T, scratch string, lines []string) {
	var exchanges []exchange
	for _, line := range lines {
		last := len(exchanges) - 1
		switch {
		case strings.HasPrefix(line, "$ "):
			exchanges = append(exchanges, exchange{command: line[2:]})
		case last < 0:
			t.Fatalf("a console block starts with a command, not %q", line)
		case strings.HasPrefix(line, "> ") && exchanges[last].output == nil:
			exchanges[last].command += "\n" + line[2:]
		default:
			exchanges[last].output = append(exchanges[last].output, line)
		}
	}
	// One shell runs the block, so that variables and $? carry over.
	const separator = "--end of command--"
	var script strings.Builder
	for _, e := range exchanges {
		fmt.Fprintf(&script, "%s\nlast=$?; printf %%s '%s'; (exit $last)\n", e.command, separator)
	}
	shell := exec.Command("sh", "-c", script.String())
	shell.Dir = scratch
	combined, status := shell.CombinedOutput()
	outputs := strings.Split(string(combined), separator)
	if len(outputs) <= len(exchanges) {
		t.Fatalf("the shell stopped early: %v\n%s", status, combined)
	}
	for i, e := range exchanges {
		if want := strings.Join(e.output, "\n"); !matchLines(splitLines(want), splitLines(outputs[i])) {
			t.Errorf("$ %s\n%s\n-- the page says --\n%s", e.command, outputs[i], want)
		}
	}
}

func splitLines(text string) []string {
	if text = strings.TrimRight(text, "\n"); text == "" {
		return nil
	}
	return strings.Split(text, "\n")
}

func matchLines(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case strings.TrimSpace(want[0]) == "...":
		return matchLines(want[1:], got) || len(got) > 0 && matchLines(want, got[1:])
	}
	return len(got) > 0 && want[0] == got[0] && matchLines(want[1:], got[1:])
}
