package ide

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// word shows the value and the run of the claim's word with an index.
func (h *hover) word(index int) {
	claim, ok := ClaimAt(h.file, h.index)
	if !ok {
		return
	}
	question, err := claim.Lower()
	if err != nil {
		h.blocked(err)
		return
	}
	machine, word := question.Left, question.Claim.Words[index]
	subject := OneLine(h.statement.Source(h.statement.Left), maxCell) + " on " + cut(h.statement.Source(h.statement.Items[index]), maxCell)
	value, err := machine.Value(h.ctx, word, Budget)
	if err != nil {
		h.source(subject)
		h.say(text("The value is "), strong("unknown"), text(" after a quick search. "), code("rexls eval"), text(" searches further."))
	} else {
		h.source(subject + " = " + value.Text)
		h.acceptance(machine.Theory(), value, len(word))
	}

	trace, err := machine.Trace(h.ctx, word, Budget)
	switch {
	case err != nil:
		h.say(text("The run is too long to show here. "), code("rexls trace"), text(" shows it."))
	case len(trace.Run) == 0 || machine.Theory().Has(engine.Weights) && !slices.ContainsFunc(trace.Run, func(m engine.Move) bool { return m.Silent }):
		h.frames(trace)
	default:
		h.run(machine.Theory(), trace)
	}
}

func (h *hover) acceptance(theory *engine.Theory, value engine.Value, length int) {
	if len(theory.Outputs()) > 0 {
		return
	}
	line := []phrase{strong("Rejected")}
	if value.Accepted {
		line[0] = strong("Accepted")
	}
	if cutpoint := theory.Spec().Cutpoint; cutpoint != nil {
		line = append(line, text(" with the cutpoint "), code(cutpoint.String()))
	}
	h.say(append(line, text(": a word of "+plural(length, "letter")+"."))...)
}

// run shows one path, a move a row.
func (h *hover) run(theory *engine.Theory, trace *engine.Trace) {
	switch {
	case !theory.Has(engine.Sums) && !theory.Has(engine.Silent), len(theory.Outputs()) > 0:
		h.say(strong("The run"))
	case trace.Accepting:
		h.say(strong("An accepting run"))
	default:
		h.say(strong("A run"), text(" that gets furthest"))
	}
	steps := make([]step, len(trace.Run))
	for i, move := range trace.Run {
		steps[i] = step{configuration: move.Configuration}
		if move.Silent {
			steps[i].read = spellingOf(h.file).Respell("τ")
		} else if i > 0 {
			steps[i].read = syntax.QuoteSymbol(move.Letter)
		}
	}
	h.steps(steps, trace.RunCut)
}

// frames shows all configurations after each letter, for values that no single path accounts for.
func (h *hover) frames(trace *engine.Trace) {
	h.say(strong("The run"), text(", with all its branches"))
	var steps []step
	more := false
	for i, frame := range trace.Frames {
		first := len(steps)
		for _, configuration := range frame.Configurations {
			steps = append(steps, step{configuration: configuration})
		}
		if len(steps) == first {
			steps = append(steps, step{configuration: engine.Configuration{Name: "∅"}})
		}
		if i > 0 {
			steps[first].read = syntax.QuoteSymbol(frame.Letter)
		}
		more = more || frame.More
	}
	h.steps(steps, more)
}

type step struct {
	read          string
	configuration engine.Configuration
}

// steps shows the start and the end of a long table, which say most.
func (h *hover) steps(steps []step, incomplete bool) {
	if len(steps) == 0 {
		return
	}
	weighted := slices.ContainsFunc(steps, func(s step) bool { return s.configuration.Weight != "" })
	heading := []string{"read", "state"}
	if weighted {
		heading = append(heading, "weight")
	}
	for _, store := range steps[0].configuration.Stores {
		heading = append(heading, strings.TrimSpace(store.Kind+" "+store.Name))
	}
	rows := [][]string{heading}
	hidden := len(steps) - maxRunRows
	for i, s := range steps {
		switch {
		case i < maxRunRows/2 || i >= maxRunRows/2+hidden:
			rows = append(rows, s.row(weighted))
		case i == maxRunRows/2:
			rows = append(rows, []string{fmt.Sprintf("… %s …", plural(hidden, "more step"))})
		}
	}
	h.table("", rows)
	if incomplete {
		h.say(text("Some of it is left out."))
	}
}

func (s step) row(weighted bool) []string {
	row := []string{s.read, s.configuration.Name}
	if weighted {
		row = append(row, cmp.Or(s.configuration.Weight, "ε"))
	}
	for _, store := range s.configuration.Stores {
		row = append(row, store.Text)
	}
	return row
}
