// Package textenc turns text as people save it into UTF-8 with LF line ends,
// and back. It is the only place that knows about encodings.
package textenc

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// An Encoding is how a file was saved. The zero value is UTF-8 with LF line ends.
type Encoding struct {
	wide    wideForm
	marked  bool
	lineEnd string
}

// An Error says where and why bytes are not text.
type Error struct {
	Line, Column int // from 1; the column in characters
	Message      string
	// Before is the decoded text up to the fault.
	Before []byte
	// NotUTF8 reports that the bytes are probably in a legacy code page.
	NotUTF8 bool
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

const byteOrderMark = "\uFEFF"

// Decode returns data as UTF-8 with LF line ends and no byte-order mark. It
// reads UTF-8, UTF-16 and UTF-32. A legacy code page is refused with an *Error,
// since its bytes do not say which one it is. Clean input is returned as it is,
// without a copy.
func Decode(data []byte) ([]byte, Encoding, error) {
	encoding := Encoding{wide: detectWide(data)}
	text := data
	if encoding.wide.unitSize != 0 {
		var err error
		if text, err = encoding.wide.decode(data); err != nil {
			return nil, encoding, err
		}
	}
	// Some tools add a mark to a file that already has one.
	for bytes.HasPrefix(text, []byte(byteOrderMark)) {
		text, encoding.marked = text[len(byteOrderMark):], true
	}
	if at := bytes.IndexByte(text, 0); at >= 0 {
		return nil, encoding, errorAfter(text[:at], "this is not a text file: it holds a NUL byte")
	}
	if !utf8.Valid(text) {
		return nil, encoding, notUTF8(text)
	}
	encoding.lineEnd = firstLineEnd(text)
	return withLF(text), encoding, nil
}

// Encode is the inverse of Decode. Every line gets the line end of the file's first.
func (e Encoding) Encode(text []byte) []byte {
	text = []byte(e.WithLineEnds(string(text)))
	if e.marked {
		text = append([]byte(byteOrderMark), text...)
	}
	if e.wide.unitSize != 0 {
		return e.wide.encode(text)
	}
	return text
}

// WithLineEnds restores the line ends alone, leaving text in UTF-8.
func (e Encoding) WithLineEnds(text string) string {
	return strings.ReplaceAll(text, "\n", cmp.Or(e.lineEnd, "\n"))
}

// firstLineEnd returns "" for LF.
func firstLineEnd(text []byte) string {
	at := bytes.IndexAny(text, "\r\n")
	switch {
	case at < 0 || text[at] == '\n':
		return ""
	case bytes.HasPrefix(text[at:], []byte("\r\n")):
		return "\r\n"
	}
	return "\r"
}

func withLF(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
}

func errorAfter(before []byte, message string) *Error {
	before = bytes.ToValidUTF8(before, []byte("\uFFFD"))
	before = withLF(bytes.TrimPrefix(before, []byte(byteOrderMark)))
	lastLine := before[bytes.LastIndexByte(before, '\n')+1:]
	return &Error{
		Line:    bytes.Count(before, []byte("\n")) + 1,
		Column:  utf8.RuneCount(lastLine) + 1,
		Message: message,
		Before:  before,
	}
}
