package check

import (
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/rexls/rexls/syntax"
)

// declare records a declaration, or reports that there is one already.
func (r *headerReader) declare(key declarationKey, span syntax.Span) bool {
	if first, ok := r.declared[key]; ok {
		r.report(newProblem(CodeDuplicate, span, "%s is declared twice", symbolCode(key.name)), &first)
		return false
	}
	r.declared[key] = declaration{r.ordinal, span}
	return true
}

// readSymbols declares a list of symbols and ranges, and returns each symbol once.
func (r *headerReader) readSymbols(items []*syntax.Node, kind SymbolKind, store int) []string {
	var symbols []string
	listed := 0
	for _, item := range items {
		expanded := r.expand(item)
		if listed += len(expanded); listed > MaxSymbols {
			r.fail(newProblem(CodeLimit, item.Span, "too many symbols: the limit for one declaration is %d", MaxSymbols))
			break
		}
		repeats := false
		for _, symbol := range expanded {
			key := declarationKey{kind, store, symbol}
			if _, seen := r.declared[key]; seen && repeats {
				continue // one error is enough for ranges that overlap
			}
			if r.declare(key, item.Span) {
				symbols = append(symbols, symbol)
			} else {
				repeats = true
			}
		}
	}
	return symbols
}

// expand lists the symbols of an item, but stops just past the limit.
func (r *headerReader) expand(item *syntax.Node) []string {
	switch {
	case item.IsSymbol() && item.Text == "":
		r.fail(newProblem(CodeHeader, item.Span, "a symbol cannot be empty"))
	case item.IsSymbol():
		return []string{item.Text}
	case item.Kind == syntax.Range && len(item.Children) == 2:
		return r.expandRange(item)
	}
	return nil
}

func (r *headerReader) expandRange(item *syntax.Node) []string {
	from, to := item.Children[0], item.Children[1]
	numerals := from.Kind == syntax.Numeral && to.Kind == syntax.Numeral
	first, firstOK := rangeEnd(from.Text, numerals)
	last, lastOK := rangeEnd(to.Text, numerals)
	switch {
	case (!firstOK || !lastOK) && numerals:
		r.fail(newProblem(CodeLimit, item.Span, "the ends of a range are at most %d", MaxInteger))
		return nil
	case !firstOK || !lastOK:
		r.fail(newProblem(CodeHeader, item.Span, "a range runs between two characters, as in `'a'..'z'`, or two numerals, as in `0..9`"))
		return nil
	case first > last:
		r.fail(newProblem(CodeHeader, item.Span, "this range is empty: %s comes after %s", symbolCode(from.Text), symbolCode(to.Text)))
		return nil
	}
	var symbols []string
	for i := first; i <= last && len(symbols) <= MaxSymbols; i++ {
		if numerals {
			symbols = append(symbols, strconv.Itoa(i))
		} else if symbol := string(rune(i)); utf8.ValidRune(rune(i)) && norm.NFC.IsNormalString(symbol) {
			// Text is compared in NFC, so no word could hold a character that NFC replaces.
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

func rangeEnd(text string, numeral bool) (value int, ok bool) {
	if numeral {
		return parseInteger(text, MaxInteger)
	}
	r, size := utf8.DecodeRuneInString(text)
	return int(r), size > 0 && size == len(text)
}

// parseInteger reads digits, perhaps after a minus sign, up to the given magnitude.
func parseInteger(text string, limit int) (value int, ok bool) {
	value, err := strconv.Atoi(text)
	return value, err == nil && -limit <= value && value <= limit
}
