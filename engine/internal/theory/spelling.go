package theory

import (
	"fmt"
	"strings"
	"unicode"
)

// IsName reports whether text can be written as a name.
func IsName(text string) bool {
	switch text {
	case "", "theory", "alphabet", "outputs", "cutpoint", "import", "let", "assert", "op", "law",
		"mu", "tau", "eps", "none", "true", "false", "ε", "ϵ", "τ":
		return false
	}
	for i, r := range text {
		leads := unicode.IsLetter(r) && r != 'μ' && r != 'µ'
		if !leads && (i == 0 || !IsNamePart(r)) {
			return false
		}
	}
	return true
}

// IsNamePart reports whether r may continue a name.
func IsNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

func isNumeral(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Symbol spells a symbol, in quotes if it needs them.
func Symbol(symbol string) string {
	if IsName(symbol) || isNumeral(symbol) {
		return symbol
	}
	return Quote(symbol, '\'')
}

// Quote puts text between quotes, escaping whatever could not be seen or would end it.
func Quote(text string, quote rune) string {
	var b strings.Builder
	b.WriteRune(quote)
	for _, r := range text {
		switch {
		case r == quote || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\t':
			b.WriteString(`\t`)
		case !unicode.IsPrint(r):
			fmt.Fprintf(&b, `\u{%X}`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteRune(quote)
	return b.String()
}
