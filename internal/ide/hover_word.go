package ide

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// word shows the value and the run of the claim's word with an index.
func (h *hover) word(index int) {
	claim, ok := ClaimAt(h.file, h.index)
	if !ok {
		return
	}
	question, err := claim.LowerContext(h.ctx)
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

	theory := machine.Theory()
	switch trace, err := machine.Trace(h.ctx, word, Budget); {
	case err != nil:
		h.say(text("The run is too long to show here. "), code("rexls trace"), text(" shows it."))
	case len(trace.Run) == 0, len(theory.Outputs()) > 0,
		theory.Has(engine.Weights) && !slices.ContainsFunc(trace.Run, func(m engine.Move) bool { return m.Silent }):
		h.frames(machine, word, trace)
	default:
		h.run(theory, trace)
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
	case theory.Has(engine.Weights) && !trace.Value.Zero:
		h.say(strong("One of the runs"), text(" that make up the value"))
	case trace.Accepting:
		h.say(strong("An accepting run"))
	case theory.Has(engine.Sums):
		h.say(strong("A run"), text(" that gets furthest"))
	default:
		h.say(strong("The run"), text(", as far as it gets"))
	}
	steps := make([]step, len(trace.Run))
	for i, move := range trace.Run {
		steps[i] = step{Configuration: move.Configuration}
		if move.Silent {
			steps[i].read = spellingOf(h.file).Respell("τ")
		} else if i > 0 {
			steps[i].read = syntax.QuoteSymbol(move.Letter)
		}
	}
	h.steps(theory, steps, trace.RunCut)
}

// frames shows all configurations after each letter, for values that no single path accounts for.
func (h *hover) frames(machine *check.Machine, word engine.Word, trace *engine.Trace) {
	h.say(strong("The run"), text(", with the value after each letter"))
	var steps []step
	more := false
	for i, frame := range trace.Frames {
		first := len(steps)
		for _, configuration := range frame.Configurations {
			steps = append(steps, step{Configuration: configuration})
		}
		if len(steps) == first {
			steps = append(steps, step{Configuration: engine.Configuration{Name: "∅"}})
		}
		if i > 0 {
			steps[first].read = syntax.QuoteSymbol(frame.Letter)
		}
		steps[first].value = func() string {
			value, err := machine.Value(h.ctx, word[:i], Budget/maxRunRows)
			if err != nil {
				return "unknown"
			}
			return value.Text
		}
		more = more || frame.More
	}
	h.steps(machine.Theory(), steps, more)
}

// A step is a row of a run.
type step struct {
	engine.Configuration
	read  string
	value func() string // of the letters so far; may be nil
}

// steps shows the start and the end of a long table, which say most.
func (h *hover) steps(theory *engine.Theory, steps []step, incomplete bool) {
	if len(steps) == 0 {
		return
	}
	heading, unit := []string{"read", "state"}, ""
	if slices.ContainsFunc(steps, func(s step) bool { return s.Weight != "" }) {
		heading, unit = append(heading, "weight"), theory.UnitWeight().String()
	}
	for _, store := range steps[0].Stores {
		heading = append(heading, strings.TrimSpace(store.Kind+" "+store.Name))
	}
	columns := len(heading)
	if steps[0].value != nil {
		heading = append(heading, "value")
	}
	rows := [][]string{heading}
	hidden := len(steps) - maxRunRows
	for i, s := range steps {
		switch {
		case i < maxRunRows/2 || i >= maxRunRows/2+hidden:
			rows = append(rows, s.row(unit, columns))
		case i == maxRunRows/2:
			rows = append(rows, []string{fmt.Sprintf("… %s …", plural(hidden, "more row"))})
		}
	}
	h.table("", rows)
	if incomplete {
		h.say(text("Some of it is left out. "), code("rexls trace"), text(" shows more."))
	}
}

// row has a weight only if it is given the unit's, and the value after so many columns.
func (s step) row(unit string, columns int) []string {
	row := []string{s.read, s.Name}
	if unit != "" {
		row = append(row, cmp.Or(s.Weight, unit))
	}
	for _, store := range s.Stores {
		row = append(row, store.Text)
	}
	if s.value != nil {
		row = append(append(row, make([]string, max(0, columns-len(row)))...), s.value())
	}
	return row
}
