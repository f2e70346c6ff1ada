// Package ide answers an editor's questions about a checked file: what to show on hover, what
// may come next, what a rename changes. It speaks in byte offsets and knows nothing of the protocol.
package ide

import (
	"strings"
	"unicode/utf8"
)

// A Page is formatted text. Whatever is put on it stays text in either rendering.
type Page struct {
	blocks []block
}

// A block is a paragraph, or lines of code.
type block struct {
	paragraph []phrase
	lines     []string
	language  string
}

// A phrase is text, code or strong.
type phrase interface {
	markdown() string
	plain() string
}

type (
	text   string
	code   string
	strong string
)

// rexLanguage is the name that editors know the language by.
const rexLanguage = "rexls"

func (p *Page) say(paragraph ...phrase) {
	p.blocks = append(p.blocks, block{paragraph: paragraph})
}

// prose adds a comment or a description, in which `this` is code and an empty line ends a paragraph.
func (p *Page) prose(written string) {
	for paragraph := range strings.SplitSeq(cut(written, maxProse), "\n\n") {
		if phrases := phrasesOf(paragraph); len(phrases) > 0 {
			p.say(phrases...)
		}
	}
}

// phrasesOf finds the code in a message. Backticks that are not in pairs, or are quoted, are text.
func phrasesOf(message string) (phrases []phrase) {
	message = strings.Join(strings.Fields(message), " ")
	pieces := strings.Split(message, "`")
	if len(pieces)%2 == 0 || strings.Contains(message, "'`'") {
		pieces = []string{message}
	}
	for i, piece := range pieces {
		if piece != "" && i%2 == 1 {
			phrases = append(phrases, code(piece))
		} else if piece != "" {
			phrases = append(phrases, text(piece))
		}
	}
	return phrases
}

// source adds .rex text.
func (p *Page) source(written string) {
	lines := strings.FieldsFunc(cut(written, maxSourceLines*maxLine), func(r rune) bool { return r == '\n' || r == '\r' })
	if len(lines) > maxSourceLines {
		lines = append(lines[:maxSourceLines], "…")
	}
	for i, line := range lines {
		lines[i] = cut(line, maxLine)
	}
	p.blocks = append(p.blocks, block{lines: lines, language: rexLanguage})
}

// table adds rows in aligned columns. It is code, since not every client draws Markdown's tables.
func (p *Page) table(language string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			if i < len(row)-1 {
				row[i] = cut(row[i], maxCell)
				widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
			}
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell)
			line.WriteString(strings.Repeat(" ", max(0, widths[i]-utf8.RuneCountInString(cell))+2))
		}
		lines[r] = cut(withoutControls(strings.TrimRight(line.String(), " ")), maxLine)
	}
	p.blocks = append(p.blocks, block{lines: lines, language: language})
}

// Empty reports whether there is nothing to show.
func (p *Page) Empty() bool { return len(p.blocks) == 0 }

// Markdown renders the page for a client that takes Markdown.
func (p *Page) Markdown() string {
	return p.render(func(b block) string {
		if b.paragraph != nil {
			return escapeBlockStart(join(b.paragraph, phrase.markdown))
		}
		body := strings.Join(b.lines, "\n")
		fence := backticksAround(body, 3)
		return fence + b.language + "\n" + body + "\n" + fence
	})
}

// Plain renders the page with no markup.
func (p *Page) Plain() string {
	return p.render(func(b block) string {
		if b.paragraph != nil {
			return join(b.paragraph, phrase.plain)
		}
		return "  " + strings.Join(b.lines, "\n  ")
	})
}

// render stops between blocks, so that no fence is left open.
func (p *Page) render(each func(block) string) string {
	var page strings.Builder
	for i, b := range p.blocks {
		rendered := each(b)
		if i > 0 {
			page.WriteString("\n\n")
		}
		if page.Len()+len(rendered) > MaxPageBytes-len("\n\n…") {
			page.WriteString("…")
			break
		}
		page.WriteString(rendered)
	}
	return page.String()
}

func join(phrases []phrase, render func(phrase) string) string {
	var joined strings.Builder
	for _, p := range phrases {
		joined.WriteString(render(p))
	}
	return joined.String()
}

// cut shortens s to at most limit characters.
func cut(s string, limit int) string {
	count, keep := 0, 0
	for at := range s {
		switch count++; count {
		case limit:
			keep = at
		case limit + 1:
			return s[:keep] + "…"
		}
	}
	return s
}
