// Package explain gives the manual's page for each diagnostic code.
package explain

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/rexls/rexls/docs/diagnostics"
)

const (
	extension = ".md"
	indexPage = "README"
	fence     = "```"
)

// Codes lists the codes that have a page, in alphabetical order.
func Codes() []string {
	names, _ := fs.Glob(diagnostics.Pages, "*"+extension) // only a malformed pattern is an error
	var codes []string
	for _, name := range names {
		if code := strings.TrimSuffix(name, extension); code != indexPage {
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return codes
}

// Page returns the page of a code as Markdown.
func Page(code string) (markdown string, ok bool) {
	data, err := diagnostics.Pages.ReadFile(code + extension)
	if err != nil || code == indexPage {
		return "", false
	}
	// A checkout on Windows may have changed the line ends.
	return strings.ReplaceAll(string(data), "\r\n", "\n"), true
}

// Summary returns the line that says what a code is for, or "" if it has no page.
func Summary(code string) string {
	page, _ := Page(code)
	_, body, _ := strings.Cut(page, "\n\n")
	summary, _, _ := strings.Cut(body, "\n")
	return summary
}

// Text returns the page of a code for a terminal: headings are underlined and examples indented.
func Text(code string) (text string, ok bool) {
	page, ok := Page(code)
	var out strings.Builder
	inExample := false
	for line := range strings.Lines(page) {
		switch {
		case strings.HasPrefix(line, fence):
			inExample = !inExample
		case inExample && line != "\n":
			out.WriteString("    " + line)
		case strings.HasPrefix(line, "# "):
			writeHeading(&out, line, "=")
		case strings.HasPrefix(line, "## "):
			writeHeading(&out, line, "-")
		default:
			out.WriteString(line)
		}
	}
	return out.String(), ok
}

func writeHeading(out *strings.Builder, line, rule string) {
	title := strings.Trim(line, "# \n")
	out.WriteString(title + "\n" + strings.Repeat(rule, len(title)) + "\n")
}
