package ide

import (
	"slices"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// header explains a statement that is neither a definition nor a claim.
func (h *hover) header() {
	theory := h.file.Theory()
	keyword := h.statement.Tokens()[0].Span
	switch h.statement.Kind {
	case syntax.Import:
		if h.statement.Name != nil {
			h.imported(h.statement.Name.Text)
			return
		}
	case syntax.Theory:
		h.source("theory " + theory.String())
	case syntax.Alphabet:
		letters := theory.Alphabet().Letters()
		h.say(strong(plural(len(letters), "letter")), text(": "), code(symbolList(letters, maxListed)))
	case syntax.Outputs:
		h.say(strong(plural(len(theory.Outputs()), "output")), text(": "), code(symbolList(theory.Outputs(), maxListed)))
	}
	for _, k := range statementKeywords() {
		if k.word == h.statement.Text[keyword.Start:keyword.End] {
			h.prose(k.doc)
		}
	}
	if h.statement.Kind == syntax.Theory {
		h.operations(theory.Operations())
	}
}

// factor explains a part of the theory line.
func (h *hover) factor(factor, node *syntax.Node) {
	if factor.Kind != syntax.Factor {
		return
	}
	parts := factor.Factor()
	if node != parts.Kind && h.kind(engine.Semirings(), node.Text) || h.kind(engine.Branchings(), parts.Kind.Text) {
		return
	}
	h.store(func(store engine.StoreSpec) bool {
		return store.Kind == parts.Kind.Text && (parts.Name == nil && store.Name == "" || parts.Name != nil && store.Name == parts.Name.Text)
	})
	if h.Empty() {
		h.kind(engine.StoreKinds(), parts.Kind.Text)
	}
}

func (h *hover) kind(kinds []engine.Kind, name string) (found bool) {
	i := slices.IndexFunc(kinds, func(k engine.Kind) bool { return k.Name == name })
	if i >= 0 {
		h.source(kinds[i].Example)
		h.prose(sentence(kinds[i].Doc))
	}
	return i >= 0
}

// store explains the first of the theory's stores that matches.
func (h *hover) store(matches func(engine.StoreSpec) bool) {
	stores := h.file.Theory().Spec().Stores
	i := slices.IndexFunc(stores, matches)
	if i < 0 {
		return
	}
	store := stores[i]
	h.source(storeText(store))
	for _, kind := range engine.StoreKinds() {
		if kind.Name == store.Kind {
			h.prose(sentence(kind.Doc))
		}
	}
	h.operations(slices.DeleteFunc(slices.Clone(h.file.Theory().Operations()), func(op *engine.Operation) bool {
		return op.Store != store.Name || !slices.ContainsFunc(engine.StoreKindsWith(op.Name), func(k engine.Kind) bool { return k.Name == store.Kind })
	}))
}

func (h *hover) operations(operations []*engine.Operation) {
	var lines []string
	for _, op := range operations[:min(len(operations), maxSourceLines+1)] {
		lines = append(lines, newSignature(h.file, op, false).Label)
		if op.Index == engine.TestIndex {
			lines = append(lines, newSignature(h.file, op, true).Label)
		}
	}
	if len(lines) > 0 {
		h.say(strong("Operations"))
		h.source(strings.Join(lines, "\n"))
	}
}

func storeText(store engine.StoreSpec) string {
	written := strings.TrimSpace(store.Kind + " " + store.Name)
	if len(store.Symbols) > 0 {
		written += "(" + symbolList(store.Symbols, maxListed) + ")"
	}
	return written
}
