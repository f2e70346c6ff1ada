// Package formats reads and writes the files of other tools. Each format has a
// package below it; this one chooses among them.
package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/att"
	"github.com/rexls/rexls/internal/formats/cfg"
	"github.com/rexls/rexls/internal/formats/foreign"
	"github.com/rexls/rexls/internal/formats/greibach"
	"github.com/rexls/rexls/internal/formats/jflap"
	"github.com/rexls/rexls/internal/formats/mata"
)

type (
	// A Document is a machine read from a file. It is immutable.
	Document = foreign.Document
	// A Problem is an error in a file, or a warning about it.
	Problem = foreign.Problem
)

// Options settle what a file leaves open. Each is ignored by the formats that it is not about.
type Options struct {
	Accept   string // of JFLAP's pushdown automata: one of Acceptances
	Semiring string // of AT&T files: one of Semirings
	Store    string // of grammars: one of Stores
	Letters  string // the input letters of JFLAP's Turing machines: "ab", or "req ack"
}

// Acceptances lists the values of Options.Accept.
func Acceptances() []string { return []string{"final", "empty"} }

// Stores lists the values of Options.Store.
func Stores() []string { return []string{greibach.Stack, greibach.Polycyclic} }

// Semirings lists the values of Options.Semiring.
func Semirings() []string {
	names := []string{att.Boolean}
	for _, semiring := range engine.Semirings() {
		names = append(names, semiring.Name)
	}
	return names
}

// Validate reports an option with an unknown value.
func (o Options) Validate() error {
	check := func(flag, value string, known []string) error {
		if value == "" || slices.Contains(known, value) {
			return nil
		}
		return fmt.Errorf("--%s takes %s, not %q", flag, strings.Join(known, ", "), value)
	}
	if o.acceptance() == jflap.ByDefault && o.Accept != "" {
		return check("accept", o.Accept, Acceptances())
	}
	return cmp.Or(check("semiring", o.Semiring, Semirings()), check("store", o.Store, Stores()))
}

func (o Options) acceptance() jflap.Acceptance {
	switch o.Accept {
	case "final", "final-state":
		return jflap.ByFinalState
	case "empty", "empty-stack":
		return jflap.ByEmptyStack
	}
	return jflap.ByDefault
}

func (o Options) store() string { return cmp.Or(o.Store, greibach.Stack) }

func (o Options) letters() []string {
	text := norm.NFC.String(strings.ToValidUTF8(o.Letters, "\uFFFD"))
	if strings.Contains(text, " ") {
		return strings.Fields(text)
	}
	return strings.Split(text, "")
}

type reader func(data []byte, o Options) (*Document, error)

func readerFor(name string) reader {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".jff", ".jflap", ".xml":
		return func(data []byte, o Options) (*Document, error) {
			return jflap.Read(data, jflap.Options{Accept: o.acceptance(), Store: o.store(), Letters: o.letters()})
		}
	case ".mata":
		return func(data []byte, _ Options) (*Document, error) { return mata.Read(data) }
	case ".att":
		return func(data []byte, o Options) (*Document, error) { return att.Read(data, o.Semiring) }
	case ".cfg":
		return func(data []byte, o Options) (*Document, error) { return cfg.Read(data, o.store()) }
	}
	return nil
}

// Reads reports whether a file's name has the extension of a format that Read takes.
func Reads(name string) bool { return readerFor(name) != nil }

// Recognises reports whether Read takes a file, by its name or by its first bytes.
func Recognises(name string, data []byte) bool { return readerOf(name, data) != nil }

// readerOf also knows JFLAP and Mata in a pipe or under another name: no .rex file starts as they do.
func readerOf(name string, data []byte) reader {
	if read := readerFor(name); read != nil || strings.EqualFold(filepath.Ext(name), ".rex") {
		return read
	}
	switch start := bytes.TrimLeft(data, "\uFEFF \t\r\n"); {
	case bytes.HasPrefix(start, []byte("<?xml")), bytes.HasPrefix(start, []byte("<structure")):
		return readerFor(".jff")
	case bytes.HasPrefix(start, []byte("@NFA")):
		return readerFor(".mata")
	}
	return nil
}

// Read reads a file's bytes, in the format that its name or its start tells. Every error is a *Problem.
func Read(name string, data []byte, o Options) (*Document, error) {
	read := readerOf(name, data)
	if read == nil {
		return nil, foreign.Unsupported(0, "the extension %q is not one of .rex, .jff, .jflap, .xml, .mata, .att and .cfg", filepath.Ext(name))
	}
	return read(data, o)
}
