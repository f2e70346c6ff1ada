package check

import (
	"context"
	"fmt"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// A Machine is an engine's machine that knows where its states come from. Like that, it belongs
// to one goroutine.
type Machine struct {
	*engine.Machine
	origins []Location
}

// Origin returns the source of a state, given its [engine.GraphState] Origin.
func (m *Machine) Origin(origin int) (Location, bool) {
	if origin < 1 || origin > len(m.origins) {
		return Location{}, false
	}
	return m.origins[origin-1], true
}

// Definition lowers a defined name. An error is an [*Error].
func (f *File) Definition(name string) (*Machine, error) {
	index, defined := f.Lookup(name)
	switch {
	case f.foreign != nil && name == startName:
		return &Machine{Machine: f.foreign.machine()}, nil
	case !defined:
		return nil, &Error{f, Diagnostic{Code: CodeUnknownName, Message: fmt.Sprintf("nothing is defined as %s", code(name))}}
	case !f.usable(index):
		return nil, f.errorOf(index)
	}
	l := newLowering(f.env)
	return l.machine(l.definition(f, name, "")), nil
}

// Expression checks and lowers an expression as if it were written in f. An error is an [*Error].
func (f *File) Expression(text string) (*Machine, error) {
	if f.env.broken {
		return nil, f.headerError()
	}
	s := site{f, syntax.Placed{Statement: syntax.ParseExpr(text)}}
	if f.foreign != nil && s.Err == nil && isName(s.Body) && s.Body.Text == startName {
		return f.Definition(startName)
	}
	u := (&checker{env: f.env}).check(s.Statement)
	if err := f.linkExpression(s, u); err != nil {
		return nil, err
	}
	l := newLowering(f.env.sideEnvironment(u.terms[0]))
	t := translator{lowering: l, file: f, terms: u.terms}
	return l.machine(t.term(0)), nil
}

// linkExpression does for a lone expression what link and checkFlow do for a file's statements.
func (f *File) linkExpression(s site, u *unit) *Error {
	if err := firstExpressionError(s, u.problems); err != nil {
		return err
	}
	if u.culprit != nil {
		return f.errorOf(int(f.env.faulty[u.culprit]))
	}
	targets := make([]int32, len(u.uses))
	for i, used := range u.uses {
		index, _ := f.Lookup(used.name)
		if !f.defines(used.name) || used.role != asExpression {
			return firstExpressionError(s, []problem{(&linker{file: f}).misuse(s, used)})
		}
		if f.foreign == nil && !f.usable(index) {
			return f.errorOf(index)
		}
		targets[i] = int32(index)
	}
	w := flowWalker{file: f}
	w.walkUnit(s.Statement, u, targets, none)
	return firstExpressionError(s, w.problems)
}

func firstExpressionError(s site, problems []problem) *Error {
	for _, p := range problems {
		p.notes, p.fixes = nil, nil // they are about a file
		if d := p.at(s); d.Severity == SeverityError {
			return &Error{Diagnostic: d}
		}
	}
	return nil
}

// sideEnvironment is the environment whose theory a whole side of a claim has.
func (e *environment) sideEnvironment(side term) *environment {
	if home := e.home(side); home != nil {
		return home.env
	}
	return e
}

// A lowering fills one builder. A definition is declared when it is first named and translated
// later, so a long chain of them needs no deep recursion.
type lowering struct {
	*signature
	builder  *engine.Builder
	declared map[definitionKey]engine.Term
	pending  []pendingDefinition
	origins  []Location
}

type definitionKey struct {
	file *File
	name string
}

type pendingDefinition struct {
	definitionKey
	prefix string
}

func newLowering(e *environment) *lowering {
	return &lowering{signature: &e.signature, builder: engine.NewBuilder(e.theory), declared: map[definitionKey]engine.Term{}}
}

// definition returns the term of a defined name, which is shown with the given prefix.
func (l *lowering) definition(file *File, name, prefix string) engine.Term {
	key := definitionKey{file, name}
	t, ok := l.declared[key]
	if !ok {
		t = l.builder.Declare(prefix + name)
		symbol, _ := file.declare(Symbol{Kind: DefinitionSymbol, Name: name})
		l.mark(t, symbol.Declaration)
		l.declared[key], l.pending = t, append(l.pending, pendingDefinition{key, prefix})
	}
	return t
}

func (l *lowering) mark(t engine.Term, origin Location) {
	l.origins = append(l.origins, origin)
	l.builder.Mark(t, len(l.origins))
}

// machine translates all that root reaches.
func (l *lowering) machine(root engine.Term) *Machine {
	return l.machineUnlessEnded(context.Background(), root)
}

// machineUnlessEnded leaves the machine unfinished if ctx ends.
func (l *lowering) machineUnlessEnded(ctx context.Context, root engine.Term) *Machine {
	for len(l.pending) > 0 && ctx.Err() == nil {
		d := l.pending[0]
		l.pending = l.pending[1:]
		if d.file.foreign != nil {
			l.builder.Define(l.declared[d.definitionKey], l.builder.Import(d.file.foreign.machine()))
			continue
		}
		t := l.translator(d.file, int(d.file.definitions[d.name]))
		t.prefix = d.prefix
		l.builder.Define(l.declared[d.definitionKey], t.term(0))
	}
	return &Machine{l.builder.Machine(root), l.origins}
}

func (l *lowering) translator(file *File, index int) translator {
	return translator{lowering: l, file: file, terms: file.units[index].terms, offset: file.tree.Statements[index].Offset, placed: true}
}
