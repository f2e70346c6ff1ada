package check

import (
	"context"
	"errors"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

func relationOf(s *syntax.Statement) engine.Relation {
	switch s.Relation {
	case syntax.NotEqual:
		return engine.NotEqual
	case syntax.Included:
		return engine.Included
	case syntax.Equivalent:
		return engine.Equivalent
	case syntax.NotEquivalent:
		return engine.NotEquivalent
	case syntax.Accepts:
		return engine.Accepts
	case syntax.Rejects:
		return engine.Rejects
	case syntax.On:
		return engine.HasValue
	default:
		return engine.Equal
	}
}

// home returns the file in whose theory a whole side is read, or nil if it is the file's own.
func (e *environment) home(side term) *File {
	if side.kind != importTerm {
		return nil
	}
	if lib := e.imports[side.node.Ref().Qualifier.Text]; !lib.alike {
		return lib.file
	}
	return nil
}

// side checks one side of a claim and returns its environment. It is nil if that cannot be told.
func (c *checker) side(n *syntax.Node) *environment {
	root := len(c.terms)
	c.expr(n, place{whole: true})
	if home := c.env.home(c.terms[root]); home != nil {
		return home.env
	}
	if c.terms[root].kind == invalidTerm && n.Unparen().Ref().Qualifier != nil {
		return nil
	}
	return c.env
}

func (c *checker) claim(s *syntax.Statement) {
	left := c.side(s.Left)
	if len(s.Items) == 0 {
		c.comparison(s, left, c.side(s.Right))
	} else if left != nil {
		c.wordClaim(s, left)
	}
}

func (c *checker) comparison(s *syntax.Statement, left, right *environment) {
	if s.Upto != nil {
		if _, ok := parseInteger(s.Upto.Text, MaxInteger); !ok {
			c.report(newProblem(CodeLimit, s.Upto.Span, "this length is too large: the limit is %d", MaxInteger))
		}
	}
	if left == nil || right == nil {
		return
	}
	relation := relationOf(s)
	if (left != c.env || right != c.env) && (relation == engine.Equivalent || relation == engine.NotEquivalent) {
		other, side := left, s.Left
		if left == c.env {
			other, side = right, s.Right
		}
		c.report(newProblem(CodeImport, s.RelationSpan, "%s %s, and %s needs both sides in this file's theory; `==` compares across theories",
			c.source(side), c.difference(other.theory), code(textOf(s, s.RelationSpan))))
		return
	}
	if err := left.theory.Comparable(right.theory, relation); err != nil {
		p := engineProblem(CodeNotInTheory, s.RelationSpan, err)
		if left.theory.Comparable(right.theory, engine.Equal) != nil {
			p.code = CodeImport
		}
		c.report(p)
	}
}

// wordClaim checks accepts, rejects and on, about a machine of the given environment.
func (c *checker) wordClaim(s *syntax.Statement, machine *environment) {
	if machine.hasOutputs() && s.Relation != syntax.On {
		c.report(newProblem(CodeNotInTheory, s.RelationSpan, "a machine with `outputs` neither accepts nor rejects; claim its output, as in %s",
			code("on \"…\" = "+syntax.QuoteSymbol(machine.theory.Outputs()[0]))))
		return
	}
	// A foreign file only knows the letters that it mentions, and rejects all others.
	if home := c.env.home(c.terms[0]); home == nil || home.foreign == nil || machine.hasOutputs() {
		alphabet := c.env.wordAlphabet(machine)
		for _, word := range s.Items {
			c.word(word, alphabet)
		}
	}
	if s.Relation == syntax.On {
		own := c.env
		c.env = machine
		c.value(s.Right)
		c.env = own
	}
}

// wordAlphabet is the alphabet that splits the words of a claim about a machine. One with outputs
// has no value for a letter that it lacks.
func (e *environment) wordAlphabet(machine *environment) *engine.Alphabet {
	if machine == e || machine.hasOutputs() {
		return machine.theory.Alphabet()
	}
	return machine.theory.Alphabet().Union(e.theory.Alphabet())
}

func (c *checker) value(n *syntax.Node) {
	switch {
	case n.Kind != syntax.Number:
		c.expr(n, place{output: true})
	case c.env.hasOutputs():
		c.output(n, place{})
	case c.env.theory.Has(engine.Numbers):
		c.number(n, c.env.theory)
	default:
		c.reject(n, newProblem(CodeNotInTheory, n.Span, "the values of %s are not numbers; write an output term, such as `true` or `false`", c.theoryName()))
	}
}

// word splits a string into letters.
func (c *checker) word(n *syntax.Node, alphabet *engine.Alphabet) engine.Word {
	word, err := alphabet.Split(n.Text)
	fault, ok := errors.AsType[*engine.WordError](err)
	if !ok {
		return word
	}
	span := n.Span
	if source := c.statement.Source(n); source == `"`+n.Text+`"` { // else offsets in the text are not those in the source
		span.Start += len(`"`) + fault.Offset
		span.End = span.Start + len(fault.Text)
	}
	p := newProblem(CodeBadWord, span, "%s is not a letter; there %s", symbolCode(fault.Text), thereAre(alphabet.Letters()))
	var fixes []fixer
	if letters := splitIntoLetters(fault.Text, alphabet); letters != nil {
		p.message += ", and spaces separate them"
		if span != n.Span {
			fixes = append(fixes, changeTo(span, strings.Join(letters, " ")))
		}
	}
	c.report(p.withFixes(append(fixes, declareSymbol(syntax.Alphabet, "letter", fault.Text))...))
	return word
}

// law checks an equation between operations for every assignment of outputs to its variables.
func (c *checker) law(s *syntax.Statement) {
	if c.env.theory.Spec().Branching != customBranching {
		c.report(newProblem(CodeNotInTheory, keywordSpan(s), "only `theory custom` has laws of its own; use `assert … ~ …` to claim an equation"))
		return
	}
	c.parameters = map[string]int32{}
	defer func() { c.parameters = nil }()
	c.expr(s.Left, place{output: true})
	c.expr(s.Right, place{output: true})
	if len(c.problems) > 0 || len(c.uses) > 0 || c.culprit != nil {
		return
	}
	failure, err := c.env.theory.BreakLaw(context.Background(), len(c.parameters), func(b *engine.Builder, variables []engine.Term) (left, right engine.Term) {
		t := translator{lowering: &lowering{signature: &c.env.signature, builder: b}, terms: c.terms, parameters: variables}
		return t.term(0), t.term(c.terms[0].end)
	})
	span := syntax.Span{Start: s.Left.Span.Start, End: s.Right.Span.End}
	if err != nil {
		c.report(engineProblem(CodeLimit, span, err))
	} else if failure != nil {
		c.report(newProblem(CodeLawFails, span, "this law fails%s: the left side is %s and the right side is %s",
			c.assignment(failure), code(failure.Left), code(failure.Right)))
	}
}

func (c *checker) assignment(failure *engine.LawFailure) string {
	if len(c.parameters) == 0 {
		return ""
	}
	values := make([]string, len(c.parameters))
	for name, number := range c.parameters {
		values[number] = name + " = " + failure.Assignment[number]
	}
	return " for " + strings.Join(values, ", ")
}

func (c *checker) parameter(n *syntax.Node, at place) {
	if at.continued {
		c.reject(n, notAStep(c.statement, n, true))
		return
	}
	if _, ok := c.parameters[n.Text]; !ok {
		c.parameters[n.Text] = int32(len(c.parameters))
	}
	c.leaf(parameterTerm, n, int(c.parameters[n.Text]))
}
