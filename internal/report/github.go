package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/workspace"
)

// githubFormat writes GitHub Actions workflow commands, which become annotations.
type githubFormat struct{}

func (githubFormat) Write(w io.Writer, results []workspace.Result) error {
	message := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	var out strings.Builder
	for _, r := range results {
		file := property.Replace(filepath.ToSlash(relative(r.Name)))
		for _, d := range r.Diagnostics {
			at := sourceOf(r).region(d.Span)
			place := fmt.Sprintf("line=%d,endLine=%d", at.Line, at.EndLine)
			// GitHub refuses columns on an annotation of several lines.
			if at.Line == at.EndLine {
				place = fmt.Sprintf("line=%d,col=%d,endLine=%d,endColumn=%d", at.Line, at.Column, at.EndLine, at.EndColumn)
			}
			command := fmt.Sprintf("::%s file=%s,%s,title=%s::%s", d.Severity, file, place, property.Replace(d.Code), message.Replace(d.Message))
			out.WriteString(terminal.Harmless(command) + "\n")
		}
	}
	_, err := fmt.Fprintln(w, out.String()+summary(results))
	return err
}
