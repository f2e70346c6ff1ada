package syntax

import (
	"fmt"
	"sort"
	"strings"

	"github.com/rexls/rexls/syntax/internal/cst"
)

// Parse parses a file. The text is UTF-8; a byte-order mark counts as white space.
func Parse(text string) *File {
	if len(text) > MaxFileSize {
		return oversized(text)
	}
	file := &File{Text: text}
	for span := range split(text, 0) {
		file.Statements = append(file.Statements, Placed{&Statement{Text: text[span.Start:span.End]}, span.Start})
	}
	parseAll(file.Statements)
	return file
}

// Reparse returns what [Parse] would for text, a later version of f's, but parses only the
// statements that differ. The others are shared with f, which is not changed.
func (f *File) Reparse(text string) *File {
	if len(text) > MaxFileSize || len(f.Text) > MaxFileSize {
		return Parse(text)
	}
	prefix := commonPrefix(f.Text, text)
	suffix := commonSuffix(f.Text[prefix:], text[prefix:])
	growth := len(text) - len(f.Text)

	// Where a statement starts hangs on its first two tokens, and the second may be the first
	// of the next statement: so go back two statements from the one with the change.
	first, from := max(0, f.countBefore(prefix)-3), 0
	if first > 0 {
		from = f.Statements[first].Offset
	}
	var changed []Span
	rest := len(f.Statements)
	for span := range split(text, from) {
		if span.Start >= len(text)-suffix {
			if i := f.countBefore(span.Start - growth); i < rest && f.Statements[i].Offset == span.Start-growth {
				rest = i
				break
			}
		}
		changed = append(changed, span)
	}

	statements := make([]Placed, 0, first+len(changed)+len(f.Statements)-rest)
	statements = append(statements, f.Statements[:first]...)
	statements = append(statements, reuse(f.Statements[first:rest], text, changed)...)
	for _, kept := range f.Statements[rest:] {
		statements = append(statements, Placed{kept.Statement, kept.Offset + growth})
	}
	return &File{Text: text, Statements: statements}
}

// reuse returns the statements at spans, taking from old those whose text is the same.
func reuse(old []Placed, text string, spans []Span) []Placed {
	byText := make(map[string][]*Statement, len(old))
	for _, p := range old {
		byText[p.Text] = append(byText[p.Text], p.Statement)
	}
	statements := make([]Placed, len(spans))
	var fresh []Placed
	for i, span := range spans {
		source := text[span.Start:span.End]
		if same := byText[source]; len(same) > 0 {
			statements[i], byText[source] = Placed{same[0], span.Start}, same[1:]
			continue
		}
		// A copy, or each statement would keep alive the whole version that it was typed in.
		statements[i] = Placed{&Statement{Text: strings.Clone(source)}, span.Start}
		fresh = append(fresh, statements[i])
	}
	parseAll(fresh)
	return statements
}

// ParseExpr parses a lone expression, as the Body of a statement whose Text is all of text.
func ParseExpr(text string) *Statement {
	parser := cst.NewParser()
	defer parser.Close()
	s := readStatement(parser, draft{text: text}.edited(insert(0, "let x = ")))
	lone := &Statement{Kind: Expression, Text: text, Err: s.Err, Body: s.Body}
	if s.Err != nil {
		s.Err.Message = strings.Replace(s.Err.Message, " or "+theNextStatement, "", 1)
	}
	if s.Body != nil {
		lone.Parts = []*Node{s.Body}
	}
	return lone
}

func oversized(text string) *File {
	message := fmt.Sprintf("the file is larger than the limit of %d MiB", MaxFileSize>>20)
	whole := &Statement{Text: text, Err: &Error{Code: CodeLimit, Message: message}}
	return &File{Text: text, Statements: []Placed{{Statement: whole}}}
}

// countBefore returns how many statements start before offset.
func (f *File) countBefore(offset int) int {
	return sort.Search(len(f.Statements), func(i int) bool { return f.Statements[i].Offset >= offset })
}

// compareBlock is how many bytes are compared at once, which is far quicker than one by one.
const compareBlock = 512

func commonPrefix(a, b string) int {
	n, limit := 0, min(len(a), len(b))
	for n+compareBlock <= limit && a[n:n+compareBlock] == b[n:n+compareBlock] {
		n += compareBlock
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string) int {
	i, j := len(a), len(b)
	for min(i, j) >= compareBlock && a[i-compareBlock:i] == b[j-compareBlock:j] {
		i, j = i-compareBlock, j-compareBlock
	}
	for min(i, j) > 0 && a[i-1] == b[j-1] {
		i, j = i-1, j-1
	}
	return len(a) - i
}
