package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const repository = "../.."

// checked is what `rexls check --format json` promises for one file.
type checked struct {
	Diagnostics []struct {
		Code, Severity, Message string
		Line                    int
	}
	Assertions []struct {
		Line           int
		Verdict        string
		Counterexample *struct {
			Word     []string
			Shortest bool
		}
	}
}

func TestCases(t *testing.T)    { checkFolder(t, "testdata/cases/*") }
func TestExamples(t *testing.T) { checkFolder(t, "examples") }

func checkFolder(t *testing.T, pattern string) {
	paths, _ := filepath.Glob(filepath.Join(repository, pattern, "*.rex"))
	if len(paths) == 0 {
		t.Fatalf("no .rex file in %s", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			checkMarks(t, path)
		})
	}
}

// checkMarks matches a file's verdicts and errors with its `#=>` comments, one
// to one. A claim without a mark must hold; a warning need not be marked.
func checkMarks(t *testing.T, path string) {
	t.Helper()
	marks := readMarks(t, path)
	result := runCheck(t, path)
	for _, assertion := range result.Assertions {
		mark, marked := marks[assertion.Line]
		if marked && !slices.Contains([]string{"holds", "fails", "unknown"}, mark[0]) {
			continue
		}
		delete(marks, assertion.Line)
		if !marked {
			mark = []string{"holds"}
		}
		got := []string{assertion.Verdict}
		if c := assertion.Counterexample; len(mark) > 1 && c != nil && c.Shortest {
			got = append(got, strconv.Itoa(len(c.Word)))
		}
		if !slices.Equal(got, mark) {
			t.Errorf("line %d: got %v, want %v", assertion.Line, got, mark)
		}
	}
	for _, d := range result.Diagnostics {
		if mark := marks[d.Line]; mark != nil && mark[0] == d.Code {
			delete(marks, d.Line)
		} else if d.Severity == "error" && d.Code != "assertion-fails" {
			t.Errorf("line %d: unexpected %s: %s", d.Line, d.Code, d.Message)
		}
	}
	if len(marks) > 0 {
		t.Errorf("marks not met, by line: %v", marks)
	}
}

func readMarks(t *testing.T, path string) map[int][]string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	marks := map[int][]string{}
	for i, line := range strings.Split(string(text), "\n") {
		if _, mark, _ := strings.Cut(line, "#=>"); strings.TrimSpace(mark) != "" {
			marks[i+1] = strings.Fields(mark)
		}
	}
	return marks
}

func runCheck(t *testing.T, path string) checked {
	t.Helper()
	output, status := exec.Command("rexls", "check", "--format", "json", path).Output()
	var report struct{ Files []checked }
	if err := json.Unmarshal(output, &report); err != nil || len(report.Files) == 0 {
		t.Fatalf("rexls check: %v, %v\n%s", status, err, output)
	}
	return report.Files[0]
}
