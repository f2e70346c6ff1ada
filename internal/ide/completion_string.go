package ide

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rexls/rexls/internal/formats"
	"github.com/rexls/rexls/syntax"
)

// inString completes the path of an import, or a letter of a word if letters are longer than a key.
func (c *completer) inString() {
	if back(c.before, 1).text == "import" {
		c.paths()
		return
	}
	letters := c.theory.Alphabet().Letters()
	if !slices.ContainsFunc(letters, func(letter string) bool { return utf8.RuneCountInString(letter) > 1 }) {
		return
	}
	typed := c.typedText()
	c.Replace.Start += max(0, strings.LastIndexByte(typed, ' ')) + 1
	c.addEach(letters, func(letter string) Completion {
		return Completion{Label: insideQuotes(letter), Role: LetterRole, Detail: "letter"}
	})
}

func (c *completer) paths() {
	typed := c.typedText()[1:]
	folder := typed[:strings.LastIndexByte(typed, '/')+1]
	c.Replace.Start += 1 + len(folder)
	if !filepath.IsAbs(c.file.Name()) {
		return
	}
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(filepath.Dir(c.file.Name()), folder)
	}
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	var names []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."), filepath.Join(folder, name) == c.file.Name():
		case entry.IsDir():
			names = append(names, name+"/")
		case filepath.Ext(name) == ".rex" || formats.Reads(name):
			names = append(names, name)
		}
	}
	c.addEach(names, func(name string) Completion { return Completion{Label: insideQuotes(name), Role: FileRole} })
}

func insideQuotes(s string) string {
	quoted := syntax.QuoteWord(s)
	return quoted[1 : len(quoted)-1]
}
