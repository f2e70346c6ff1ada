// Package report writes the results of a check for people and for programs.
package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/workspace"
	"github.com/rexls/rexls/syntax"
)

// A Format writes the results of one run.
type Format interface {
	Write(w io.Writer, results []workspace.Result) error
}

// Options are what some formats need besides the results.
type Options struct {
	Palette terminal.Palette
	Version string
}

// Names lists the formats.
func Names() []string { return []string{"text", "json", "github", "sarif", "junit"} }

// New returns the format with one of Names.
func New(name string, options Options) Format {
	switch name {
	case "json":
		return jsonFormat{}
	case "github":
		return githubFormat{}
	case "sarif":
		return sarifFormat{options.Version}
	case "junit":
		return junitFormat{}
	default:
		return textFormat{options.Palette}
	}
}

// A region counts lines and characters from 1. Its end is just past its last character.
type region struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

// A source is a text under the name that the report gives it.
type source struct {
	name, text string
	lines      *syntax.Lines
}

func sourceOf(r workspace.Result) source { return source{r.Name, r.File.Text, r.File.Lines()} }

// sourceOfRelated returns the file that a related location of r lies in.
func sourceOfRelated(r workspace.Result, location check.Location) source {
	if location.File == nil || location.File.Name() == r.File.Path {
		return sourceOf(r)
	}
	text := location.File.Tree().Text
	return source{relative(location.File.Name()), text, syntax.NewLines(text)}
}

// relative shortens a path below the working directory.
func relative(path string) string {
	if here, err := os.Getwd(); err == nil {
		if short, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(short) {
			return short
		}
	}
	return path
}

func (s source) region(span syntax.Span) region {
	start, end := s.lines.Position(span.Start, syntax.Characters), s.lines.Position(span.End, syntax.Characters)
	return region{start.Line + 1, start.Column + 1, end.Line + 1, end.Column + 1}
}

// place is "name:line:column".
func (s source) place(span syntax.Span) string {
	start := s.lines.Position(span.Start, syntax.Characters)
	return fmt.Sprintf("%s:%d:%d", s.name, start.Line+1, start.Column+1)
}

// summary is the one-line count. Errors and warnings are those that are not verdicts.
func summary(results []workspace.Result) string {
	var claims, errors, warnings int
	outcomes := map[engine.Outcome]int{}
	for _, r := range results {
		claims += len(r.Verdicts)
		for _, v := range r.Verdicts {
			outcomes[v.Outcome]++
		}
		for _, d := range r.Diagnostics {
			switch {
			case d.Code == check.CodeAssertionFails || d.Code == check.CodeAssertionUnknown:
			case d.Severity == check.SeverityError:
				errors++
			default:
				warnings++
			}
		}
	}
	line := count(len(results), "file", "files") + ", " + count(claims, "claim", "claims")
	if claims > 0 {
		line += ": " + counts(
			tally{outcomes[engine.Holds], "holds", "hold"},
			tally{outcomes[engine.Fails], "fails", "fail"},
			tally{outcomes[engine.Unknown], "unknown", "unknown"})
	}
	if errors+warnings > 0 {
		line += "; " + counts(tally{errors, "error", "errors"}, tally{warnings, "warning", "warnings"})
	}
	return line
}

type tally struct {
	n         int
	one, many string
}

// counts leaves out the zeros.
func counts(tallies ...tally) string {
	var parts []string
	for _, t := range tallies {
		if t.n > 0 {
			parts = append(parts, count(t.n, t.one, t.many))
		}
	}
	return strings.Join(parts, ", ")
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
