package check

import (
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// operation checks an operation's index and arguments against its signature.
func (c *checker) operation(n *syntax.Node, op *engine.Operation, at place) {
	parts := n.Ref()
	isTest := op.Index == engine.TestIndex && parts.Index != nil || op.Index == engine.NoIndex && op.Test
	index, fault := c.index(n, op)
	switch {
	case fault != nil:
		c.reject(n, *fault)
	case isTest && c.env.hasOutputs():
		c.reject(n, newProblem(CodeNotInTheory, n.Span, "a theory with `outputs` has no tests, since a test that fails is `∅`; give every case of the operation instead"))
	case isTest || op.Arity == 1 && op.Index != engine.TestIndex:
		c.step(n, index, at)
	case at.continued && c.env.hasOutputs() && op.Arity != 1:
		c.reject(n, notAStep(c.statement, n, true))
	default:
		c.apply(n, op, at)
	}
}

// index returns the position of the symbol between the brackets, or the integer there.
func (c *checker) index(n *syntax.Node, op *engine.Operation) (int, *problem) {
	index, name := n.Ref().Index, code(op.Name)
	var fault problem
	switch {
	case index == nil && (op.Index == engine.NoIndex || op.Index == engine.TestIndex):
		return 0, nil
	case index == nil:
		fault = newProblem(CodeArity, n.Ref().Name.Span, "%s needs an index, as in %s", name, code(op.Name+"["+exampleIndices(op)[0]+"]")).
			withFixes(addIndex(n, op))
	case op.Index == engine.NoIndex:
		fault = newProblem(CodeArity, index.Span, "%s takes no index", name).withFixes(removeIndex(n))
	case op.Index != engine.IntegerIndex:
		if position, ok := c.env.contents[op][index.Text]; ok && index.IsSymbol() {
			return position, nil
		}
		fault = unknownContent(index, op, op.Symbols)
	case index.Kind != syntax.Numeral && index.Kind != syntax.Number:
		fault = newProblem(CodeArity, index.Span, "the index of %s is an integer, as in %s", name, code(op.Name+"[-1]"))
	default:
		if k, ok := parseInteger(index.Text, engine.MaxShift); ok {
			return k, nil
		}
		fault = newProblem(CodeLimit, index.Span, "this index is too large: the limit is ±%d", engine.MaxShift)
	}
	return 0, &fault
}

// exampleIndices returns a few indices that op takes, as source text.
func exampleIndices(op *engine.Operation) []string {
	if op.Index == engine.IntegerIndex {
		return []string{"1", "-1"}
	}
	return quoteAll(op.Symbols[:min(len(op.Symbols), maxSuggestions)])
}

func quoteAll(symbols []string) []string {
	quoted := make([]string, len(symbols))
	for i, symbol := range symbols {
		quoted[i] = syntax.QuoteSymbol(symbol)
	}
	return quoted
}

func unknownContent(n *syntax.Node, op *engine.Operation, choices []string) problem {
	return newProblem(CodeUnknownName, n.Span, "%s is not a symbol of the store; for %s there %s", symbolCode(n.Text), code(op.Name), thereAre(choices)).
		withFixes(changeToOneOf(n, choices))
}

// step checks an operation of one argument, which may also be left out.
func (c *checker) step(n *syntax.Node, index int, at place) {
	arguments := n.Ref().Arguments
	switch {
	case arguments == nil && c.endsOpen(n, at):
	case arguments == nil:
		c.leaf(stepTerm, n, index)
	case len(arguments.Children) != 1:
		p := newProblem(CodeArity, n.Span, "%s takes 1 argument, not %d", c.callee(n), len(arguments.Children))
		c.reject(n, p.withFixes(addArguments(n, 1-len(arguments.Children), at.output)))
	case arguments.Children[0].Kind == syntax.Keyed:
		c.reject(n, c.noKeys(n))
	default:
		chain := c.open(chainTerm, n, 0)
		c.leaf(stepTerm, n, index)
		c.expr(arguments.Children[0], at)
		c.close(chain)
	}
}

// endsOpen rejects a step with nothing after it where there is no ε to end it.
func (c *checker) endsOpen(n *syntax.Node, at place) bool {
	if at.continued || !c.env.hasOutputs() {
		return false
	}
	c.reject(n, newProblem(CodeNotInTheory, n.Span, "%s alone ends in `ε`, which a theory with `outputs` lacks; say what comes after it", c.source(n)).
		withFixes(addArguments(n, 1, at.output)))
	return true
}

// callee is the text of an operation up to its arguments.
func (c *checker) callee(n *syntax.Node) string {
	end := n.Span.End
	if arguments := n.Ref().Arguments; arguments != nil {
		end = arguments.Span.Start
	}
	return code(c.statement.Text[n.Span.Start:end])
}

func (c *checker) noKeys(n *syntax.Node) problem {
	key := n.Ref().Arguments.Children[0].Children[0]
	return newProblem(CodeArity, key.Span, "%s takes no keys; give its arguments in order", c.callee(n))
}

func argumentsOf(n *syntax.Node) []*syntax.Node {
	if arguments := n.Ref().Arguments; arguments != nil {
		return arguments.Children
	}
	return nil
}

func isKeyed(arguments []*syntax.Node) bool {
	return len(arguments) > 0 && arguments[0].Kind == syntax.Keyed
}

// apply checks an operation that is given all its arguments.
func (c *checker) apply(n *syntax.Node, op *engine.Operation, at place) {
	arguments := argumentsOf(n)
	isStep := op.Arity == 1 && n.Ref().Arguments == nil // as rd is on a tape of one symbol
	switch {
	case isStep && c.endsOpen(n, at):
		return
	case isKeyed(arguments) && len(op.Keys) == 0:
		c.reject(n, c.noKeys(n))
		return
	case isKeyed(arguments):
		c.checkKeys(n, op, at)
		c.keyed += op.Arity
	case len(arguments) != op.Arity && !isStep:
		c.reject(n, wrongArity(n, op, len(arguments)).withFixes(addArguments(n, op.Arity-len(arguments), at.output)))
		return
	}
	parent := c.open(applyTerm, n, 0)
	for _, argument := range arguments {
		if argument.Kind == syntax.Keyed {
			argument = argument.Children[1]
		}
		c.expr(argument, at)
	}
	if isStep {
		c.leaf(oneTerm, n, 0)
	}
	c.close(parent)
}

func wrongArity(n *syntax.Node, op *engine.Operation, given int) problem {
	cases := ""
	if len(op.Keys) > 0 {
		cases = " (for " + listSymbols(op.Keys, len(op.Keys)) + ")"
	}
	return newProblem(CodeArity, n.Span, "%s takes %s%s, not %d", code(op.Name), count(op.Arity, "argument"), cases, given)
}

// The slot of the key "_", and that of a key that the operation lacks.
const (
	otherSlots  = -1
	unknownSlot = -2
)

// slot returns the position of the argument that a key names. A key that is no symbol, such as
// empty, is written bare; quoted, it is the store's symbol of that name.
func (s *signature) slot(op *engine.Operation, key *syntax.Node) int {
	if key.Kind == syntax.Wildcard {
		return otherSlots
	}
	for i := len(op.Symbols); i < len(op.Keys); i++ {
		if key.Kind == syntax.Name && key.Text == op.Keys[i] {
			return i
		}
	}
	if position, ok := s.contents[op][key.Text]; ok {
		return position
	}
	return unknownSlot
}

func (c *checker) checkKeys(n *syntax.Node, op *engine.Operation, at place) {
	given := map[int]syntax.Span{}
	before := len(c.problems)
	for _, argument := range argumentsOf(n) {
		key := argument.Children[0]
		slot := c.env.slot(op, key)
		if first, seen := given[slot]; seen {
			c.report(newProblem(CodeDuplicate, key.Span, "the key %s is given twice", c.source(key)).withNote(first, "first given here"))
		} else if slot == unknownSlot {
			c.report(unknownContent(key, op, op.Keys))
		} else {
			given[slot] = key.Span
		}
	}
	if _, hasRest := given[otherSlots]; hasRest || len(given) == op.Arity || len(c.problems) > before {
		return
	}
	var missing []string
	for slot := 0; slot < op.Arity && len(missing) <= maxListed; slot++ {
		if _, ok := given[slot]; !ok {
			missing = append(missing, op.Keys[slot])
		}
	}
	c.report(newProblem(CodeArity, n.Span, "%s has no case for %s; add %s, or `_: …` for all the rest",
		code(op.Name), listSymbols(missing, op.Arity-len(given)), code(syntax.QuoteSymbol(missing[0])+": …")).
		withFixes(addKeys(n, missing, at.output)))
}

// foreignOperation is the error for an operation of a store that the theory lacks or has named.
func (s *signature) foreignOperation(n *syntax.Node) problem {
	name := n.Ref().Name
	var spellings []string
	var fixes []fixer
	for _, op := range s.theory.Operations() {
		if op.Name == name.Text && len(spellings) < maxListed {
			spellings = append(spellings, code(op.Store+"::"+op.Name))
			fixes = append(fixes, changeTo(name.Span, op.Store+"::"+op.Name))
		}
	}
	if len(spellings) > 0 {
		return newProblem(CodeNotInTheory, name.Span, "this store has a name, so its operation is written %s", joinWith(spellings, "or")).withFixes(fixes...)
	}
	kinds := engine.StoreKindsWith(name.Text)
	return newProblem(CodeNotInTheory, name.Span, "%s belongs to the store `%s`, which %s lacks",
		code(name.Text), strings.Join(kindNames(kinds), "` or `"), s.title).withFixes(addStore(n, kinds))
}
