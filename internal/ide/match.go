package ide

import (
	"strings"
	"unicode"
)

// Matches reports whether the characters of a query are in a name, in order and in any case.
func Matches(name, query string) bool {
	wanted := []rune(query)
	for _, r := range name {
		if len(wanted) > 0 && unicode.ToLower(r) == unicode.ToLower(wanted[0]) {
			wanted = wanted[1:]
		}
	}
	return len(wanted) == 0
}

// Rank orders the names that match a query; the lowest is the best.
func Rank(name, query string) int {
	switch {
	case name == query:
		return 0
	case strings.HasPrefix(name, query):
		return 1
	case strings.Contains(name, query):
		return 2
	}
	return 3
}
