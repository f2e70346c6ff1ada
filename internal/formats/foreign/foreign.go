// Package foreign holds what every reader of another tool's files returns: a
// document, or a problem with its line.
package foreign

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rexls/rexls/engine"
)

// A Document is a machine read from a file. It is immutable.
type Document struct {
	Theory   *engine.Theory
	Warnings []Problem
	build    func(*engine.Theory) *engine.Machine
}

// NewDocument returns the document whose machines build makes.
func NewDocument(spec engine.Spec, build func(*engine.Theory) *engine.Machine) (*Document, error) {
	theory, err := engine.NewTheory(spec)
	if err != nil {
		return nil, FromEngine(0, err)
	}
	return &Document{Theory: theory, build: build}, nil
}

// Machine returns a fresh machine, for use by one goroutine.
func (d *Document) Machine() *engine.Machine { return d.build(d.Theory) }

// A Problem is an error in a file, or a warning about it.
type Problem struct {
	Line    int // from 1; 0 for the whole file
	Code    string
	Message string
}

func (p *Problem) Error() string { return p.Message }

// Malformed reports text that is not in the file's format.
func Malformed(line int, format string, args ...any) error {
	return &Problem{line, "syntax", fmt.Sprintf(format, args...)}
}

// Unsupported reports a feature of the format that rexls does not read.
func Unsupported(line int, format string, args ...any) error {
	return &Problem{line, "import", fmt.Sprintf(format, args...)}
}

// PastLimit reports input that is too large.
func PastLimit(line int, format string, args ...any) error {
	return &Problem{line, "limit", fmt.Sprintf(format, args...)}
}

// FromEngine places an error of the engine on a line.
func FromEngine(line int, err error) error {
	if limit := (*engine.LimitError)(nil); errors.As(err, &limit) {
		return PastLimit(line, "%v", err)
	}
	return Malformed(line, "%v", err)
}

// Warnings collects remarks on labels that are read, but perhaps not as their author meant.
type Warnings struct{ list []Problem }

// Add records a warning, unless the same one was given for an earlier line.
func (w *Warnings) Add(line int, format string, args ...any) {
	if len(w.list) == maxWarnings {
		return
	}
	message := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(w.list, func(p Problem) bool { return p.Message == message }) {
		w.list = append(w.list, Problem{line, "suspicious-label", message})
	}
}

// List returns the warnings in the order of their lines.
func (w *Warnings) List() []Problem {
	slices.SortStableFunc(w.list, func(a, b Problem) int { return a.Line - b.Line })
	return w.list
}

// Quote shows a piece of the file in a message, shortened if need be.
func Quote[T string | []byte](text T) string {
	if runes := []rune(string(text)); len(runes) > maxQuoted {
		return engine.QuoteWord(string(runes[:maxQuoted]) + "…")
	}
	return engine.QuoteWord(string(text))
}
