package syntax

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A Unit is what a column counts.
type Unit uint8

// The units of a column.
const (
	Characters Unit = iota // Unicode code points
	UTF16                  // UTF-16 code units
	Bytes
)

func (u Unit) width(r rune, size int) int {
	switch u {
	case UTF16:
		return utf16.RuneLen(r)
	case Bytes:
		return size
	default:
		return 1
	}
}

// A Position is a line and a column, both counted from 0.
type Position struct{ Line, Column int }

// Lines converts between byte offsets and positions in one text. A line ends in LF, CRLF or CR.
type Lines struct {
	text   string
	starts []int
}

// NewLines indexes text.
func NewLines(text string) *Lines {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	if !strings.Contains(text, "\r") {
		for at := 0; ; {
			i := strings.IndexByte(text[at:], '\n')
			if i < 0 {
				return &Lines{text, starts}
			}
			at += i + 1
			starts = append(starts, at)
		}
	}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return &Lines{text, starts}
}

// Count returns the number of lines; after a final line end comes one more, empty, line.
func (l *Lines) Count() int { return len(l.starts) }

// Span returns a line's extent without its line end. A line outside the text is empty, at the
// text's nearer end.
func (l *Lines) Span(line int) Span {
	switch {
	case line < 0:
		return Span{}
	case line >= len(l.starts):
		return Span{len(l.text), len(l.text)}
	case line == len(l.starts)-1:
		return Span{l.starts[line], len(l.text)}
	}
	start := l.starts[line]
	return Span{start, start + len(strings.TrimRight(l.text[start:l.starts[line+1]], "\r\n"))}
}

// Line returns the line that holds offset.
func (l *Lines) Line(offset int) int { return max(0, sort.SearchInts(l.starts, offset+1)-1) }

// Position returns the place of offset. An offset outside the text, or inside a character or a
// line end, is moved to the nearest place before it, or to the start.
func (l *Lines) Position(offset int, unit Unit) Position {
	pos := Position{Line: l.Line(offset)}
	line := l.Span(pos.Line)
	for at := line.Start; at < line.End; {
		r, size := utf8.DecodeRuneInString(l.text[at:])
		if at += size; at > offset {
			break
		}
		pos.Column += unit.width(r, size)
	}
	return pos
}

// Offset returns the offset of pos. A column past the end of its line means that end, and one
// inside a character means that character's start.
func (l *Lines) Offset(pos Position, unit Unit) int {
	line := l.Span(pos.Line)
	at := line.Start
	for column := 0; at < line.End; {
		r, size := utf8.DecodeRuneInString(l.text[at:])
		if column += unit.width(r, size); column > pos.Column {
			break
		}
		at += size
	}
	return at
}

// LineEnd returns the first line end in text, "\n" if it has none.
func LineEnd(text string) string {
	i := strings.IndexAny(text, "\r\n")
	switch {
	case i < 0 || text[i] == '\n':
		return "\n"
	case strings.HasPrefix(text[i:], "\r\n"):
		return "\r\n"
	default:
		return "\r"
	}
}
