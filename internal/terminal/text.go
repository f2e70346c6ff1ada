// Package terminal shows text to a person: safely, aligned, in colour, with progress.
package terminal

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Harmless spells out the characters that a terminal would obey instead of
// showing: control characters but the tab, and changes of writing direction.
func Harmless(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, isCommand) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if isCommand(r) {
			fmt.Fprintf(&safe, `\u{%X}`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// HarmlessLines is Harmless for text whose line ends are meant.
func HarmlessLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Harmless(line)
	}
	return strings.Join(lines, "\n")
}

func isCommand(r rune) bool {
	if r < utf8.RuneSelf {
		return r != '\t' && unicode.IsControl(r)
	}
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Width is the number of columns that text without tabs takes up.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Under returns a line that, printed below text, covers it with fill. Tabs are
// kept, so the two line up whatever the terminal's tab stops are.
func Under(text string, fill string) string {
	pieces := strings.Split(text, "\t")
	for i, piece := range pieces {
		pieces[i] = strings.Repeat(fill, Width(piece))
	}
	return strings.Join(pieces, "\t")
}

// Table aligns rows in columns two spaces apart.
func Table(rows [][]string) string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(Harmless(cell)))
		}
	}
	var table strings.Builder
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			cell = Harmless(cell)
			line.WriteString(cell + strings.Repeat(" ", widths[i]-Width(cell)+2))
		}
		table.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return table.String()
}
