package check

import (
	"slices"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// filler is an expression to stand in a gap at n until the author thinks of a better one.
func (s site) filler(n *syntax.Node, inOutput bool) string {
	if !s.file.env.hasOutputs() {
		return s.spell("∅")
	}
	output := syntax.QuoteSymbol(s.file.Theory().Outputs()[0])
	if inOutput {
		return output
	}
	// With outputs there is no ∅, so go back to the start, if a letter is read on the way.
	if s.Kind == syntax.Let && slices.ContainsFunc(s.PathTo(n.Span), func(n *syntax.Node) bool { return n.Kind == syntax.Fork }) {
		return s.Name.Text
	}
	sink := "x"
	for s.file.env.isOperation(sink) {
		sink += "x"
	}
	return s.spell("(μ" + sink + ". _." + sink + " ⋔ " + output + ")")
}

// separator is the text between the last two parts of a ⋔, to lay out a new part in the same way.
func (s site) separator(fork *syntax.Node) string {
	before, last := fork.Children[len(fork.Children)-2], fork.Children[len(fork.Children)-1]
	if gap := s.Text[before.Span.End:last.Span.Start]; !strings.Contains(gap, "#") {
		return gap
	}
	return " " + textOf(s.Statement, operatorAfter(s.Statement, before)) + " "
}

func addBranches(fork *syntax.Node, missing []string) fixer {
	return func(s site) (fixes []syntax.Fix) {
		at, rest := fork.Children[len(fork.Children)-1].Span.Start, "."+s.filler(fork, false)+s.separator(fork)
		if len(missing) <= maxListed {
			fixes = s.fix("Add the missing branches", insert(at, strings.Join(quoteAll(missing), rest)+rest))
		}
		return append(fixes, s.fix("Add a branch for all other letters", insert(at, "_"+rest))...)
	}
}

func addOutput(fork *syntax.Node) fixer {
	return func(s site) (fixes []syntax.Fix) {
		outputs := []string{s.spell("⊥"), s.spell("⊤")}
		if declared := s.file.Theory().Outputs(); len(declared) > 0 {
			outputs = quoteAll(declared[:min(len(declared), maxSuggestions)])
		}
		for _, output := range outputs {
			fixes = append(fixes, s.fix("Add the output "+code(output), insert(fork.Span.End, s.separator(fork)+output))...)
		}
		return fixes
	}
}

func forkToSum(fork *syntax.Node) fixer {
	return func(s site) []syntax.Fix {
		if !s.file.env.sums {
			return nil
		}
		var edits []syntax.Edit
		for _, part := range fork.Children[:len(fork.Children)-1] {
			edits = append(edits, syntax.Edit{Span: operatorAfter(s.Statement, part), Text: "+"})
		}
		return s.fix("Change "+code(textOf(s.Statement, edits[0].Span))+" to `+`", edits...)
	}
}

func enclosingForkToSum(n *syntax.Node) fixer {
	return func(s site) []syntax.Fix {
		for _, outer := range slices.Backward(s.PathTo(n.Span)) {
			if outer.Kind == syntax.Fork {
				return forkToSum(outer)(s)
			}
		}
		return nil
	}
}

// bracketBranch turns a.e + f into a.(e + f).
func bracketBranch(sum *syntax.Node) fixer {
	return func(s site) []syntax.Fix {
		return s.fix("Put what follows the letter in parentheses", insert(sum.Children[0].Children[1].Span.Start, "("), insert(sum.Span.End, ")"))
	}
}

const addArgumentsTitle = "Add the missing arguments"

func addArguments(n *syntax.Node, missing int, inOutput bool) fixer {
	return func(s site) []syntax.Fix {
		if missing <= 0 {
			return nil
		}
		return s.fix(addArgumentsTitle, appendArguments(n, slices.Repeat([]string{s.filler(n, inOutput)}, missing)))
	}
}

func addKeys(n *syntax.Node, missing []string, inOutput bool) fixer {
	return func(s site) []syntax.Fix {
		keys := quoteAll(missing)
		if len(missing) > maxListed {
			keys = []string{"_"}
		}
		for i := range keys {
			keys[i] += ": " + s.filler(n, inOutput)
		}
		return s.fix(addArgumentsTitle, appendArguments(n, keys))
	}
}

func appendArguments(n *syntax.Node, added []string) syntax.Edit {
	text := strings.Join(added, ", ")
	switch arguments := n.Ref().Arguments; {
	case arguments == nil:
		return insert(n.Span.End, "("+text+")")
	case len(arguments.Children) == 0:
		return insert(arguments.Span.Start+len("("), text)
	default:
		return insert(arguments.Children[len(arguments.Children)-1].Span.End, ", "+text)
	}
}

func addIndex(n *syntax.Node, op *engine.Operation) fixer {
	return func(s site) (fixes []syntax.Fix) {
		for _, index := range exampleIndices(op) {
			fixes = append(fixes, s.fix("Change to "+code(op.Name+"["+index+"]"), insert(n.Ref().Name.Span.End, "["+index+"]"))...)
		}
		return fixes
	}
}

func removeIndex(n *syntax.Node) fixer {
	return func(s site) []syntax.Fix {
		index := slices.IndexFunc(n.Children, func(child *syntax.Node) bool { return child.Kind == syntax.Index })
		return s.fix("Remove the index", syntax.Edit{Span: n.Children[index].Span})
	}
}

// insertDot turns a(e) into a.(e).
func insertDot(arguments *syntax.Node) fixer {
	return func(s site) []syntax.Fix {
		if len(arguments.Children) != 1 || isKeyed(arguments.Children) {
			return nil
		}
		return s.fix("Insert `.`", insert(arguments.Span.Start, "."))
	}
}
