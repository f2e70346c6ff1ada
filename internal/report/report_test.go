package report

import (
	"encoding/json"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
	"github.com/rexls/rexls/syntax"
)

// hostile has symbols, and hostileName a name, that mean something in each format.
const (
	hostileName = "a,b:c %0A<d>\n.rex"
	hostile     = "alphabet '<script>', '\"', '%0A::error', '\\n::error::x', ']]>', '[a](b)', '\x1b[2J'\n" +
		"let x = y\nlet y = x\n" +
		"assert '<script>'.'\"'.'%0A::error'.'\\n::error::x'.']]>'.'[a](b)'.'\x1b[2J' == ∅\n" +
		"assert ε == ε\n"
)

func written(t *testing.T, format, name, text string) string {
	t.Helper()
	w := workspace.New(workspace.Options{})
	w.SetText(name, text)
	results := w.Snapshot().Check(t.Context(), []string{name}, workspace.Limits{Budget: engine.DefaultBudget}, func(int, int) {})
	var out strings.Builder
	if err := New(format, Options{Version: "1.2.3"}).Write(&out, results); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestNoFormatPassesControlCharacters(t *testing.T) {
	for _, format := range Names() {
		if out := written(t, format, hostileName, hostile); strings.Contains(out, "\x1b") || strings.Contains(out, "\n::error::") {
			t.Errorf("%s: %q", format, out)
		}
	}
}

func TestExcerpts(t *testing.T) {
	long := strings.Repeat("x", 1000)
	for _, c := range []struct{ before, marked, after, want string }{
		{"a\n\t漢 ", "e\u0301😀", " z\r\n", "   2 | \t漢 e\u0301😀 z\n     | \t   ^^^\n"},
		{"a ", "", "\n", "   1 | a\n     |   ^\n"},
		{"", "ab\ncd", "", "   1 | ab\n     | ^^\n"},
		{"\a", "b", "", "   1 | \\u{7}b\n     |      ^\n"},
		{long, "y", long, "   1 | …" + long[:60] + "y" + long[:60] + "…\n     | " + strings.Repeat(" ", 61) + "^\n"},
		{"", long, "z", "   1 | " + long[:120] + "…\n     | " + strings.Repeat("^", 121) + "\n"},
	} {
		span := syntax.Span{Start: len(c.before), End: len(c.before + c.marked)}
		_, got, _ := strings.Cut(Diagnostic("f", c.before+c.marked+c.after, check.Diagnostic{Span: span}, false), "\n")
		if got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestJSON(t *testing.T) {
	var report struct{ Files []jsonFile }
	if err := json.Unmarshal([]byte(written(t, "json", hostileName, "alphabet '😀'\nlet x = '😀' assert x == ε")), &report); err != nil {
		t.Fatal(err)
	}
	file := report.Files[0]
	if file.Path != hostileName || file.Diagnostics[0].region != (region{2, 13, 2, 26}) {
		t.Errorf("got %+v", file)
	}
	if c := file.Assertions[0].Counterexample; c.Word == nil || len(c.Word) != 0 || c.Left != "false" || c.Right != "true" || !c.Shortest {
		t.Errorf("got %+v", c)
	}
	if clean := written(t, "json", "f", "alphabet a"); strings.Count(clean, "[]") != 2 {
		t.Errorf("want two empty lists in %s", clean)
	}
}

func TestGitHub(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(written(t, "github", hostileName, hostile)), "\n")
	const start = "::error file=a%2Cb%3Ac %250A<d>%0A.rex,line=4,col=1,endLine=4,"
	if len(lines) != 3 || !strings.HasPrefix(lines[1], start) || !strings.Contains(lines[1], "%250A::error") {
		t.Errorf("got %q", lines)
	}
}

func TestJUnit(t *testing.T) {
	var report junitSuites
	if err := xml.Unmarshal([]byte(written(t, "junit", hostileName, hostile)), &report); err != nil {
		t.Fatal(err)
	}
	want := junitCounts{Tests: 3, Failures: 1, Errors: 1}
	if report.junitCounts != want || report.Suites[0].junitCounts != want {
		t.Fatalf("got %+v", report)
	}
	if failure := report.Suites[0].Cases[1].Failure; !strings.Contains(failure.Message, "<script>") || !strings.Contains(failure.Details, "]]>") {
		t.Errorf("got %+v", failure)
	}
}
