package cfg

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rexls/rexls/internal/formats/foreign"
)

type tokenKind int

const (
	bare tokenKind = iota
	quoted
	arrow
	bar
	comment // its text is what follows the #
)

type token struct {
	kind tokenKind
	text string
}

// arrowSize returns the length of the arrow that text starts with, or 0.
func arrowSize(text string) int {
	for _, spelling := range [...]string{"->", "-->", "→", "⟶", "::="} {
		if strings.HasPrefix(text, spelling) {
			return len(spelling)
		}
	}
	return 0
}

// closingQuote knows the curly quotes that come with text pasted from a PDF.
func closingQuote(opening rune) string {
	switch opening {
	case '\'', '"':
		return string(opening)
	case '‘':
		return "’"
	case '“':
		return "”"
	}
	return ""
}

func (r *reader) scan(line int, text string) ([]token, error) {
	var tokens []token
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		if r.size++; r.size > foreign.MaxSize {
			return nil, tooManySymbols(line)
		}
		first, size := utf8.DecodeRuneInString(text)
		next := token{kind: bare}
		switch closing := closingQuote(first); {
		case first == '#':
			return append(tokens, token{comment, text[size:]}), nil
		case first == '|':
			next.kind = bar
		case arrowSize(text) > 0:
			next.kind, size = arrow, arrowSize(text)
		case closing != "":
			var ok bool
			if next.text, text, ok = unquote(text[size:], closing); !ok {
				return nil, foreign.Malformed(line, "expected a closing %s before the end of the line", closing)
			}
			tokens = append(tokens, token{quoted, next.text})
			continue
		default:
			size = bareSize(text)
		}
		next.text, text = text[:size], text[size:]
		tokens = append(tokens, next)
	}
	return tokens, nil
}

func bareSize(text string) int {
	for at, c := range text {
		if unicode.IsSpace(c) || c == '|' || arrowSize(text[at:]) > 0 {
			return at
		}
	}
	return len(text)
}

func unquote(text, closing string) (content, rest string, ok bool) {
	var out []byte
	for at := 0; at < len(text); at++ {
		if rest, ok := strings.CutPrefix(text[at:], closing); ok {
			return string(out), rest, true
		}
		c := text[at]
		if c == '\\' && at+1 < len(text) {
			if escape := strings.IndexByte(`\'"nt`, text[at+1]); escape >= 0 {
				c = "\\'\"\n\t"[escape]
				at++
			}
		}
		out = append(out, c)
	}
	return "", "", false
}
