package report

import (
	"encoding/json"
	"io"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
)

type jsonFormat struct{}

type jsonFile struct {
	Path        string           `json:"path"`
	Diagnostics []jsonDiagnostic `json:"diagnostics"`
	Assertions  []jsonAssertion  `json:"assertions"`
}

type jsonDiagnostic struct {
	Code     string `json:"code"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	region
	Related []jsonRelated `json:"related,omitempty"`
}

type jsonRelated struct {
	Path    string `json:"path"`
	Message string `json:"message"`
	region
}

type jsonAssertion struct {
	Line           int          `json:"line,omitempty"`
	Verdict        string       `json:"verdict"`
	Method         string       `json:"method,omitempty"`
	Seconds        float64      `json:"seconds"`
	Counterexample *jsonExample `json:"counterexample,omitempty"`
	Witness        *jsonExample `json:"witness,omitempty"`
	CheckedUpTo    *int         `json:"checkedUpTo,omitempty"`
	Reason         string       `json:"reason,omitempty"`
}

type jsonExample struct {
	Word     []string `json:"word"`
	Text     string   `json:"text"`
	Left     string   `json:"left"`
	Right    string   `json:"right"`
	Shortest bool     `json:"shortest"`
	Start    string   `json:"start,omitempty"`
}

func (jsonFormat) Write(w io.Writer, results []workspace.Result) error {
	files := make([]jsonFile, len(results))
	for i, r := range results {
		files[i] = fileJSON(r)
	}
	return writeJSON(w, struct {
		Files []jsonFile `json:"files"`
	}{files})
}

// WriteVerdict writes the JSON object of one claim that stands in no file.
func WriteVerdict(w io.Writer, v workspace.Verdict) error { return writeJSON(w, assertionJSON(v)) }

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func fileJSON(r workspace.Result) jsonFile {
	file := jsonFile{r.Name, make([]jsonDiagnostic, len(r.Diagnostics)), make([]jsonAssertion, len(r.Verdicts))}
	for i, d := range r.Diagnostics {
		file.Diagnostics[i] = jsonDiagnostic{Code: d.Code, Severity: d.Severity.String(), Message: d.Message, region: sourceOf(r).region(d.Span)}
		for _, related := range d.Related {
			s := sourceOfRelated(r, related.Location)
			file.Diagnostics[i].Related = append(file.Diagnostics[i].Related, jsonRelated{s.name, related.Message, s.region(related.Span)})
		}
	}
	for i, v := range r.Verdicts {
		file.Assertions[i] = assertionJSON(v)
		file.Assertions[i].Line = r.File.Lines().Line(v.Span.Start) + 1
	}
	return file
}

func assertionJSON(v workspace.Verdict) jsonAssertion {
	a := jsonAssertion{Verdict: v.Outcome.String(), Method: v.Method, Seconds: v.Elapsed.Seconds()}
	switch v.Outcome {
	case engine.Holds:
		a.Witness = exampleJSON(v.Counterexample)
	case engine.Fails:
		a.Counterexample = exampleJSON(v.Counterexample)
	case engine.Unknown:
		a.CheckedUpTo, a.Reason = &v.CheckedUpTo, v.Reason
	}
	return a
}

func exampleJSON(c *engine.Counterexample) *jsonExample {
	if c == nil {
		return nil
	}
	return &jsonExample{append([]string{}, c.Word...), c.Text, c.Left, c.Right, c.Shortest, c.Start}
}
