package cfg

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rexls/rexls/internal/formats/foreign"
)

// warnOfTerminals points out the unquoted terminals that were probably meant as something else.
func (r *reader) warnOfTerminals() {
	used := map[string]bool{}
	for _, rule := range r.rules {
		for _, t := range rule.right {
			used[t.text] = true
		}
	}
	for _, rule := range r.rules {
		for _, t := range rule.right {
			if t.kind != bare || isEmpty(t) || r.variables[t.text] {
				continue
			}
			if doubt := doubtAbout(t.text, used); doubt != "" {
				r.warnings.Add(rule.line, "%s %s; in quotes it draws no warning", foreign.Quote(t.text), doubt)
			}
		}
	}
}

func doubtAbout(terminal string, used map[string]bool) string {
	isNoLetterOfItsOwn := func(c rune) bool { return !used[string(c)] || !unicode.IsLetter(c) && !unicode.IsDigit(c) }
	switch {
	case looksLikeVariable(terminal):
		return "has no rule, so it is read as a terminal"
	case strings.HasPrefix(terminal, "//") || strings.HasPrefix(terminal, "/*"):
		return "is read as a terminal, since only # starts a comment"
	case utf8.RuneCountInString(terminal) > 1 && !strings.ContainsFunc(terminal, isNoLetterOfItsOwn):
		return "is read as one terminal, since it has no spaces between its letters"
	}
	return ""
}

// looksLikeVariable reports names such as B, B1, B', Expr and <expr>, but not tokens such as NUM.
func looksLikeVariable(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) && !strings.ContainsFunc(name[size:], unicode.IsUpper) ||
		len(name) > 2 && first == '<' && strings.HasSuffix(name, ">")
}
