package ide

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/rexls/rexls/syntax"
)

// statementsIn yields the statements that touch a span, with their indices.
func statementsIn(tree *syntax.File, span syntax.Span) iter.Seq2[int, syntax.Placed] {
	return func(yield func(int, syntax.Placed) bool) {
		index, inside := tree.StatementAt(span.Start)
		if !inside {
			index++
		}
		for ; index < len(tree.Statements) && tree.Statements[index].Offset <= span.End; index++ {
			if !yield(index, tree.Statements[index]) {
				return
			}
		}
	}
}

// StatementNear returns the statement at an offset, counting as part of it its documentation and
// the rest of its last line.
func StatementNear(tree *syntax.File, offset int) (index int, ok bool) {
	index, ok = tree.StatementAt(offset)
	if ok || index >= 0 && !strings.ContainsAny(tree.Text[tree.Statements[index].Span().End:offset], "\r\n") {
		return index, true
	}
	index++
	if index == len(tree.Statements) {
		return 0, false
	}
	start := tree.DocSpan(index).Start
	return index, offset >= start || !strings.ContainsAny(tree.Text[offset:start], "\r\n")
}

// An Entry is a statement in a file's outline.
type Entry struct {
	Name, Detail   string
	Role           Role
	Span, NameSpan syntax.Span
}

// Outline lists a file's imports, operations, definitions and claims.
func Outline(tree *syntax.File) (entries []Entry) {
	for _, statement := range tree.Statements {
		entry := Entry{Span: statement.Span(), NameSpan: statement.Span()}
		if name := statement.Name; name != nil && name.Kind == syntax.Name {
			entry.Name, entry.NameSpan = name.Text, statement.Abs(name.Span)
		}
		if statement.Body != nil {
			entry.Detail = OneLine(statement.Source(statement.Body), maxCell)
		}
		switch statement.Kind {
		case syntax.Import:
			entry.Role = NamespaceRole
		case syntax.Op:
			entry.Role = OperationRole
		case syntax.Let:
			entry.Role = DefinitionRole
		case syntax.Assert:
			entry.Role, entry.Name = ClaimRole, OneLine(statement.Text, maxTitle)
		}
		if entry.Name != "" {
			entries = append(entries, entry)
		}
	}
	return entries
}

// A Fold is lines that can be hidden behind the first of them.
type Fold struct {
	First, Last int
	Role        Role // CommentRole, NamespaceRole for imports, or none
}

// Folds lists statements and brackets of several lines, and runs of comments or imports, in order.
func Folds(tree *syntax.File, lines *syntax.Lines) []Fold {
	var folds []Fold
	extend := func(role Role, line int) {
		if n := len(folds) - 1; n >= 0 && folds[n].Role == role && folds[n].Last == line-1 {
			folds[n].Last = line
		} else {
			folds = append(folds, Fold{line, line, role})
		}
	}
	for _, comment := range tree.Comments() {
		line := lines.Line(comment.Start)
		if strings.TrimSpace(tree.Text[lines.Span(line).Start:comment.Start]) == "" {
			extend(CommentRole, line)
		}
	}
	for _, statement := range tree.Statements {
		fold := func(span syntax.Span) Fold {
			return Fold{First: lines.Line(statement.Offset + span.Start), Last: lines.Line(statement.Offset + span.End)}
		}
		whole := fold(syntax.Span{End: len(statement.Text)})
		if statement.Kind == syntax.Import {
			extend(NamespaceRole, whole.First)
			continue
		}
		folds = append(folds, whole)
		statement.Walk(func(n *syntax.Node) bool {
			inner := fold(n.Span)
			if n.Kind == syntax.Paren || n.Kind == syntax.Arguments {
				folds = append(folds, inner)
			}
			return inner.First < inner.Last
		})
	}
	folds = slices.DeleteFunc(folds, func(f Fold) bool { return f.First == f.Last })
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Or(a.First-b.First, b.Last-a.Last) })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return a.First == b.First })
}

// Selections lists the spans that a selection grows through from an offset, the whole file first.
func Selections(tree *syntax.File, offset int) []syntax.Span {
	spans := []syntax.Span{{End: len(tree.Text)}}
	if index, ok := tree.StatementAt(offset); ok {
		statement := tree.Statements[index]
		spans = append(spans, syntax.Span{Start: tree.DocSpan(index).Start, End: statement.Span().End}, statement.Span())
		for _, node := range statement.PathAt(offset - statement.Offset) {
			spans = append(spans, statement.Abs(node.Span))
		}
	}
	return slices.Compact(spans)
}
