package explain_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/docs/diagnostics"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/explain"
	"github.com/rexls/rexls/syntax"
)

// notInText are the codes that no .rex text can be shown to get.
var notInText = []string{check.CodeEncoding, "internal", "suspicious-label"}

type folder map[string]*check.File

func (f folder) Import(path string) (*check.File, error) {
	if f[path] == nil {
		return nil, errors.New("no such file")
	}
	return f[path], nil
}

// codes returns those that the examples of a section get.
func (f folder) codes(t *testing.T, section string) (codes []string) {
	t.Helper()
	for _, example := range regexp.MustCompile("(?s)```rex(?: file=(\\S+))?\n(.*?)```").FindAllStringSubmatch(section, -1) {
		file := check.Check(example[1], syntax.Parse(example[2]), f)
		f[example[1]] = file
		for _, d := range file.Diagnostics() {
			codes = append(codes, d.Code)
		}
		for _, claim := range file.Claims() {
			if question, err := claim.Lower(); err == nil {
				if verdict, _ := engine.Decide(context.Background(), question.Claim, engine.DefaultBudget/20); verdict.Outcome != engine.Holds {
					codes = append(codes, "assertion-"+verdict.Outcome.String())
				}
			}
		}
	}
	return codes
}

func TestWrongExamplesGetTheirCodeAndRightOnesNone(t *testing.T) {
	for _, code := range explain.Codes() {
		page, _ := explain.Page(code)
		sections := regexp.MustCompile("(?s)^# " + code + "\n.*\n## Wrong\n(.*)\n## Right\n(.*```rex.*)\n## Why\n").FindStringSubmatch(page)
		if sections == nil {
			t.Errorf("%s: the page lacks its title or a section", code)
			continue
		}
		files := folder{}
		if got := files.codes(t, sections[1]); !slices.Equal(got, []string{code}) && !slices.Contains(notInText, code) {
			t.Errorf("%s: the wrong example gets %q", code, got)
		}
		if got := files.codes(t, sections[2]); got != nil {
			t.Errorf("%s: the right example gets %q", code, got)
		}
	}
}

func TestIndexListsEveryPage(t *testing.T) {
	index, _ := diagnostics.Pages.ReadFile("README.md")
	for _, code := range explain.Codes() {
		if row := fmt.Sprintf("| [%s](%[1]s.md) | %s |", code, explain.Summary(code)); !strings.Contains(string(index), row) {
			t.Errorf("the index lacks %s", row)
		}
	}
}

func TestText(t *testing.T) {
	if text, _ := explain.Text("syntax"); !strings.Contains(text, "Right\n-----\n\n    alphabet a, b\n    let ab = a.b\n\n") {
		t.Errorf("got\n%s", text)
	}
	for _, code := range []string{"", "README", "../go", "nonsense"} {
		if _, ok := explain.Text(code); ok {
			t.Errorf("%q has a page", code)
		}
	}
}
