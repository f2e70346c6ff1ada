package refactor

import (
	"context"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/syntax"
)

// inline puts a definition's body in place of the name at the cursor or, from the definition
// itself, of all its uses in other statements. The definition stays, since other files may import it.
//
//	let d = a + b  let e = d.a    becomes    let d = a + b  let e = (a + b).a
func inline(_ context.Context, t *target) Action {
	cursor := t.Abs(t.cursor)
	at, ok := t.file.OccurrenceAt(cursor.Start)
	if !ok || !within(cursor, at.Span) || at.Symbol.Kind != check.DefinitionSymbol || at.Symbol.Declaration.File != t.file {
		return Action{}
	}
	index, _ := t.file.Lookup(at.Symbol.Name)
	definition := newSource(t.file, index)
	body := definition.graftOf(definition.Body.Unparen().Span)
	if at.IsDeclaration {
		return inlineEverywhere(definition, at.Symbol, body)
	}
	isThisUse := func(o check.Occurrence) bool { return o.Span == at.Span }
	return Action{Title: "Inline `" + at.Symbol.Name + "`", Edits: t.substitute(t.Span(), isThisUse, body)}
}

func inlineEverywhere(definition source, symbol check.Symbol, body graft) Action {
	var edits []syntax.Edit
	title, done := "Inline `"+symbol.Name+"` everywhere", map[int]bool{definition.index: true}
	references := definition.file.References(symbol)
	if (len(references)-1)*len(body.text) > maxInsertedBytes {
		return Action{Title: title, Refusal: tooLong}
	}
	for _, reference := range references {
		index, _ := definition.file.Tree().StatementAt(reference.Span.Start)
		if user := newSource(definition.file, index); !done[index] && user.Err == nil {
			done[index] = true
			edits = append(edits, user.substitute(user.Span(), usesOf(symbol), body)...)
		}
	}
	return Action{Title: title, Edits: edits}
}
