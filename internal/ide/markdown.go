package ide

import (
	"strings"
	"unicode"
)

func (t text) plain() string   { return withoutControls(cut(string(t), maxProse)) }
func (s strong) plain() string { return text(s).plain() }
func (c code) plain() string   { return withoutControls(cut(string(c), maxLine)) }

func (t text) markdown() string {
	var escaped strings.Builder
	for _, r := range t.plain() {
		if strings.ContainsRune("\\`*_[]<>&~|$", r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}

func (s strong) markdown() string { return "**" + text(s).markdown() + "**" }

func (c code) markdown() string {
	body := c.plain()
	ticks := backticksAround(body, 1)
	if len(ticks) > 1 || body == "" {
		body = " " + body + " "
	}
	return ticks + body + ticks
}

// backticksAround returns a run of at least the given length that body does not contain.
func backticksAround(body string, least int) string {
	ticks := strings.Repeat("`", least)
	for strings.Contains(body, ticks) {
		ticks += "`"
	}
	return ticks
}

// escapeBlockStart keeps a paragraph from being read as a heading or a list.
func escapeBlockStart(paragraph string) string {
	rest := strings.TrimLeft(paragraph, "0123456789")
	marks := "#+-="
	if len(rest) < len(paragraph) {
		marks = ".)"
	}
	if rest == "" || !strings.Contains(marks, rest[:1]) {
		return paragraph
	}
	return paragraph[:len(paragraph)-len(rest)] + `\` + rest
}

// withoutControls turns line ends and other control characters into spaces.
func withoutControls(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
