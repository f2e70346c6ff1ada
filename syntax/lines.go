package syntax

import (
	"sort"
	"strings"
	"sync"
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
	// marks is built when a position is first asked for far into a line.
	marks func() []mark
}

// A mark is how much text there is before a character.
type mark [Bytes + 1]int

// markSpacing is in bytes. It bounds the cost of a position, however long its line is.
const markSpacing = 256

// NewLines indexes text.
func NewLines(text string) *Lines {
	return &Lines{text, lineStarts(text), sync.OnceValue(func() []mark { return marksOf(text) })}
}

func lineStarts(text string) []int {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	if !strings.Contains(text, "\r") {
		for line := range strings.Lines(text) {
			if strings.HasSuffix(line, "\n") {
				starts = append(starts, starts[len(starts)-1]+len(line))
			}
		}
		return starts
	}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// marksOf returns, for each multiple of markSpacing, the mark of the character that it falls in.
func marksOf(text string) []mark {
	var marks []mark
	for m := (mark{}); len(marks)*markSpacing <= len(text); {
		m = m.upTo(text, len(marks)*markSpacing)
		marks = append(marks, m)
	}
	return marks
}

// upTo moves m past the characters that end at or before offset.
func (m mark) upTo(text string, offset int) mark {
	for m[Bytes] < offset {
		r, size := utf8.DecodeRuneInString(text[m[Bytes]:])
		if m[Bytes]+size > offset {
			break
		}
		m = mark{m[Characters] + 1, m[UTF16] + utf16.RuneLen(r), m[Bytes] + size}
	}
	return m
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
	number := l.Line(offset)
	line := l.Span(number)
	offset = min(offset, line.End)
	start := mark{Bytes: line.Start}
	from := start
	if offset-line.Start > 2*markSpacing {
		marks := l.marks()
		start, from = marks[line.Start/markSpacing].upTo(l.text, line.Start), marks[offset/markSpacing]
	}
	return Position{number, from.upTo(l.text, offset)[unit] - start[unit]}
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
