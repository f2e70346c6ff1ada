package proptest

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/naive"
)

func forms() []engine.Form {
	return []engine.Form{
		engine.Reactive, engine.Additive, engine.Rational, engine.Equations, engine.Minimal, engine.TauFree,
	}
}

// promised reports whether every machine of the theory has the form.
func promised(t *naive.Theory, form engine.Form) bool {
	switch form {
	case engine.Additive:
		return t.Additive()
	case engine.Rational:
		return t.Branching == "nondet" || t.Branching == "weighted"
	case engine.Minimal:
		return t.Stores == nil && (t.Boolean() || t.Outputs != nil || t.Semiring == "rat")
	case engine.TauFree:
		return t.Silent() && !infinite(t)
	}
	return true
}

// convert gives nil if the engine declines, and may.
func (t *trial) convert(m *engine.Machine, form engine.Form, o engine.TextOptions) *engine.Program {
	t.Helper()
	must := promised(t.theory, form) && (!o.InPlace || form != engine.Minimal && form != engine.TauFree && t.theory.Branching != "convex")
	if o.Budget = searchBudget; must {
		o.Budget = proofBudget
	}
	converted, err := m.Convert(t.Context(), form, o)
	var lacking *engine.FormError
	var tooLarge *engine.LimitError
	switch {
	case err == nil:
		return converted
	case !errors.As(err, &tooLarge) && (must || !gaveUp(err) && !errors.As(err, &lacking)):
		t.fail("to %s: %v", form, err)
	}
	return nil
}

func TestConversions(t *testing.T) {
	for _, form := range forms() {
		t.Run(string(form), func(t *testing.T) {
			forTheories(t, 3, nil, func(t *trial) {
				p := t.program()
				converted := t.convert(t.machine(t.show(p.String()), "d0"), form, engine.TextOptions{ASCII: p.ASCII})
				if converted == nil {
					return
				}
				file := t.load(converted.String())
				if fault := strictFault(form, t.theory, file.Tree()); fault != "" {
					t.fail("%s in\n%s\nfrom", fault, converted)
				}
				relation := "~"
				if form == engine.Minimal && t.theory.Stores != nil {
					relation = "=="
				} else {
					t.expectSame(p, "", file, converted.String())
				}
				t.text = p.String() + fmt.Sprintf("import \"converted.rex\" as c\nassert d0 %s c::start\n", relation)
				both := t.loadWith(t.text, imports{"converted.rex": file})
				t.text += "# converted.rex\n" + converted.String()
				t.prove(both)
			})
		})
	}
}

// An edit must keep what a definition does to the stores and where it ends, which shows only left of a `.`.
func TestConversionsInPlace(t *testing.T) {
	for _, form := range append(forms(), engine.Simplified) {
		t.Run(string(form), func(t *testing.T) {
			forTheories(t, 2, (*naive.Theory).Additive, func(t *trial) {
				p := t.program()
				taken := func(name string) bool { return slices.Contains([]string{"d0", "d1", "d2", "sequel", "whole"}, name) }
				converted := t.convert(t.machine(t.show(p.String()), "d0"), form, engine.TextOptions{InPlace: true, Taken: taken})
				if converted == nil {
					return
				}
				p = p.Followed(t.random, "d0")
				text := p.String()
				for _, d := range converted.Definitions {
					text += "let " + d.Name + " = " + d.Body + "\n"
				}
				m := t.machine(t.show(text), "start.sequel")
				for _, word := range t.theory.Words(shortWord) {
					t.expectValue("start.sequel", m, word, p.Value("whole", word))
				}
			})
		})
	}
}
