package check

import (
	"slices"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// customBranching is the one branching that has op and law statements.
const customBranching = "custom"

// readOperators adds the op statements to the theory. One with an error is left out, so that
// what does not use it can still be decided.
func (r *headerReader) readOperators() {
	outputs := positions(r.spec.Outputs)
	for r.ordinal = range r.statements {
		s := r.statements[r.ordinal]
		if s.Kind != syntax.Op || !isName(s.Name) {
			continue
		}
		if operator, ok := r.readOperator(s, outputs); ok {
			r.spec.Operators = append(r.spec.Operators, operator)
		} else {
			r.brokenOps[s.Name.Text] = s
		}
	}
	r.spec.Operators = slices.DeleteFunc(r.spec.Operators, func(o engine.Operator) bool { return r.brokenOps[o.Name] != nil })
}

func (r *headerReader) readOperator(s *syntax.Statement, outputs map[string]int) (operator engine.Operator, ok bool) {
	operator = engine.Operator{Name: s.Name.Text, Arity: len(s.Items)}
	if !r.declare(declarationKey{kind: OperationSymbol, name: operator.Name}, s.Name.Span) || s.Err != nil || r.guessed {
		return operator, false
	}
	before := len(r.problems)
	switch {
	case r.spec.Branching != customBranching:
		r.report(newProblem(CodeNotInTheory, keywordSpan(s), "only `theory custom` has operations of its own"), nil)
	case len(outputs) == 0:
		return operator, false // the header's error
	case len(s.Rows) > MaxRows:
		r.report(newProblem(CodeLimit, s.Name.Span, "this table has %d rows; the limit is %d", len(s.Rows), MaxRows), nil)
	default:
		r.checkParameters(s.Items)
		for _, row := range s.Rows {
			operator.Rows = append(operator.Rows, r.readRow(row, operator, outputs))
		}
	}
	if len(r.problems) == before {
		r.checkTotal(s, operator)
	}
	return operator, len(r.problems) == before
}

func (r *headerReader) checkParameters(parameters []*syntax.Node) {
	seen := map[string]syntax.Span{}
	for _, parameter := range parameters {
		if first, ok := seen[parameter.Text]; ok {
			r.report(newProblem(CodeDuplicate, parameter.Span, "the parameter %s is given twice", code(parameter.Text)), &declaration{r.ordinal, first})
		} else {
			seen[parameter.Text] = parameter.Span
		}
	}
}

func (r *headerReader) readRow(row *syntax.Node, operator engine.Operator, outputs map[string]int) engine.Row {
	patterns := len(row.Children) - 1
	if patterns != operator.Arity {
		r.report(newProblem(CodeArity, row.Span, "%s takes %s, but this row has %s",
			code(operator.Name), count(operator.Arity, "argument"), count(patterns, "pattern")), nil)
		return engine.Row{}
	}
	cells := make([]int, len(row.Children))
	for i, cell := range row.Children {
		output, ok := outputs[cell.Text]
		switch {
		case cell.Kind == syntax.Wildcard:
			output = engine.AnyOutput
		case !ok:
			r.report(unknownOutput(cell, r.spec.Outputs), nil)
		}
		cells[i] = output
	}
	return engine.Row{Pattern: cells[:patterns], Result: cells[patterns]}
}

func (r *headerReader) checkTotal(s *syntax.Statement, operator engine.Operator) {
	missing, err := operator.Missing(len(r.spec.Outputs))
	if err != nil {
		r.report(engineProblem(CodeBadTable, s.Name.Span, err), nil)
		return
	}
	if missing == nil && len(operator.Rows) > 0 {
		return
	}
	arguments := make([]string, len(missing))
	for i, output := range missing {
		arguments[i] = syntax.QuoteSymbol(r.spec.Outputs[output])
	}
	r.report(newProblem(CodeBadTable, s.Name.Span, "no row gives the result of %s; a table must cover all outputs",
		code(operator.Name+"("+strings.Join(arguments, ", ")+")")).withFixes(addDefaultRow), nil)
}

func unknownOutput(n *syntax.Node, outputs []string) problem {
	return newProblem(CodeUnknownName, n.Span, "%s is not an output; there %s", symbolCode(n.Text), thereAre(outputs)).
		withFixes(changeToOneOf(n, outputs), declareSymbol(syntax.Outputs, "output", n.Text))
}

// thereAre ends a sentence that lists the choices: "is only `a`", "are `a` and `b`".
func thereAre(symbols []string) string {
	if len(symbols) == 1 {
		return "is only " + symbolCode(symbols[0])
	}
	return "are " + listSymbols(symbols, len(symbols))
}
