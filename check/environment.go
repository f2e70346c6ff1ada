package check

import (
	"maps"
	"slices"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// An environment is all that checking one statement depends on. It leaves out the defined names,
// so that adding a definition does not invalidate the work done on the others.
type environment struct {
	*header
	// ambiguous holds the definitions that are named like a letter or an operation.
	ambiguous map[string]*syntax.Statement
	// imports are by the name before "::". An import that has no name yet is under "".
	imports map[string]imported
	// faulty locates the statements that a unit can name as its culprit.
	faulty map[*syntax.Statement]int32
}

// buildEnvironment reads the header and the imports, and reports their errors.
func (f *File) buildEnvironment(previous *File, importer Importer) {
	var statements []*syntax.Statement
	for i, s := range f.tree.Statements {
		if inHeader(s.Statement) {
			f.headers = append(f.headers, i)
			statements = append(statements, s.Statement)
		}
	}
	f.env = &environment{
		ambiguous: map[string]*syntax.Statement{},
		imports:   map[string]imported{},
		faulty:    map[*syntax.Statement]int32{},
	}
	namesWereFree := false
	if previous.env != nil && slices.Equal(previous.env.statements, statements) {
		f.env.header, namesWereFree = previous.env.header, len(previous.env.ambiguous) == 0
	} else {
		f.env.header = readHeader(statements)
	}
	f.reportHeader()
	for i, s := range f.tree.Statements {
		if s.Kind == syntax.Import {
			f.readImport(i, importer)
			continue
		}
		if _, untouched := f.counterpart(i, previous); untouched && namesWereFree {
			continue
		}
		if name, ok := definedName(s.Statement); ok && !f.env.guessed {
			f.checkNameIsFree(i, name)
		}
	}
}

func (f *File) reportHeader() {
	for ordinal, index := range f.headers {
		f.env.faulty[f.env.statements[ordinal]] = int32(index)
	}
	for _, p := range f.env.problems {
		var related []Related
		if p.first != nil {
			related = append(related, Related{f.locateDeclaration(*p.first), "first given here"})
		}
		f.report(f.headers[p.ordinal], p.problem, related...)
	}
	if !f.env.lacksAlphabet {
		return
	}
	first := site{f, syntax.Placed{Statement: &syntax.Statement{}}}
	if len(f.tree.Statements) > 0 {
		first = f.site(0)
	}
	p := newProblem(CodeHeader, keywordSpan(first.Statement), "the file has no alphabet; declare its letters, as in `alphabet a, b`")
	f.diagnostics = append(f.diagnostics, p.withFixes(declareAlphabet).at(first))
}

func (f *File) checkNameIsFree(index int, name string) {
	kind, noun := f.env.classify(name, nil, false), "a letter"
	if kind == DefinitionSymbol {
		return
	}
	if kind == OperationSymbol {
		noun = "an operation"
	}
	s := f.tree.Statements[index].Statement
	f.env.ambiguous[name], f.env.faulty[s] = s, int32(index)
	declared, _ := f.declare(Symbol{Kind: kind, Name: name, Operation: f.env.operation("", name)})
	f.report(index, newProblem(CodeDuplicate, s.Name.Span, "%s is already %s; give the definition another name", code(name), noun),
		Related{declared.Declaration, "declared here"})
}

// readsLike reports whether a statement that has no "::" checks the same under e and other.
func (e *environment) readsLike(other *environment) bool {
	return other != nil && e.header == other.header && maps.Equal(e.ambiguous, other.ambiguous)
}

func (e *environment) importsLike(other *environment) bool {
	return other != nil && maps.Equal(e.imports, other.imports)
}

// A scope is the names of the enclosing μ, outermost first.
type scope []*syntax.Node

// level returns the number of the innermost μ that binds name, counting from 1, or 0.
func (s scope) level(name string) int {
	for i, binder := range slices.Backward(s) {
		if binder.Text == name {
			return i + 1
		}
	}
	return 0
}

// classify says what an unquoted name stands for. One that is nothing else must be a definition.
func (h *header) classify(name string, variables scope, inOutput bool) SymbolKind {
	switch {
	case inOutput && h.isOutput(name):
		return OutputSymbol
	case h.isOperation(name):
		return OperationSymbol
	case variables.level(name) > 0:
		return VariableSymbol
	case h.isLetter(name):
		return LetterSymbol
	default:
		return DefinitionSymbol
	}
}

// A signature is a theory with the look-ups that checking needs.
type signature struct {
	theory       *engine.Theory
	title        string // of the theory, for messages
	sums         bool
	passingStars bool
	letterCount  int
	outputs      map[string]int
	contents     map[*engine.Operation]map[string]int // the position of each symbol that an operation takes
}

func newSignature(theory *engine.Theory) signature {
	s := signature{
		theory:       theory,
		title:        "the theory " + code(theory.String()),
		sums:         theory.Has(engine.Sums),
		passingStars: theory.Has(engine.PassingStars),
		letterCount:  len(theory.Alphabet().Letters()),
		outputs:      positions(theory.Outputs()),
		contents:     map[*engine.Operation]map[string]int{},
	}
	for _, op := range theory.Operations() {
		s.contents[op] = positions(op.Symbols)
	}
	return s
}

func positions(symbols []string) map[string]int {
	index := make(map[string]int, len(symbols))
	for i, symbol := range symbols {
		index[symbol] = i
	}
	return index
}

func (s *signature) operation(store, name string) *engine.Operation {
	return s.theory.Operation(store, name)
}

func (s *signature) hasOutputs() bool { return len(s.outputs) > 0 }

func (s *signature) isOutput(symbol string) bool {
	_, ok := s.outputs[symbol]
	return ok
}

func (s *signature) isLetter(symbol string) bool {
	_, ok := s.theory.Alphabet().Letter(symbol)
	return ok
}
