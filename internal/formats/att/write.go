package att

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/diagram"
)

type writer struct {
	out      bytes.Buffer
	weighted bool
	labels   map[string]string // of the letters
	used     map[string]bool
}

// Write writes a finite automaton, weighted or not, for fstcompile --acceptor.
// Labels are the letters' names.
func Write(theory *engine.Theory, graph *engine.Graph) ([]byte, error) {
	spec := theory.Spec()
	w := writer{weighted: spec.Semiring != "", labels: map[string]string{}, used: map[string]bool{}}
	if !w.weighted && !diagram.IsBoolean(theory) || len(spec.Stores) > 0 {
		return nil, fmt.Errorf("att holds finite automata, weighted or not, but not a machine of theory %s", theory)
	}
	for _, letter := range spec.Alphabet {
		label := strings.ReplaceAll(strings.ReplaceAll(letter, " ", space), "\t", tab)
		if label == "" || isEpsilon(letter) || isSpecial(letter) || strings.Contains(letter, space) || strings.Contains(letter, tab) ||
			strings.ContainsFunc(label, func(r rune) bool { return unicode.IsSpace(r) || r == 0 }) {
			return nil, fmt.Errorf("att has no way to write the letter %s", engine.QuoteSymbol(letter))
		}
		w.labels[letter] = label
	}
	for state, edges := range diagram.Outgoing(graph) {
		if err := w.state(state, graph.States[state], edges); err != nil {
			return nil, err
		}
	}
	w.keepAlphabet(spec.Alphabet, len(graph.States))
	return w.out.Bytes(), nil
}

func (w *writer) state(number int, state engine.GraphState, edges []engine.Edge) error {
	for _, edge := range edges {
		var labels []string
		for _, letter := range edge.Letters {
			labels = append(labels, w.labels[letter])
		}
		if edge.Silent {
			labels = append(labels, epsilon)
		}
		for _, label := range labels {
			w.used[label] = true
			if err := w.line(fmt.Sprintf("%d\t%d\t%s", number, edge.To, label), label, edge.Weight); err != nil {
				return err
			}
		}
	}
	// With no stores an output is one weight.
	for _, final := range state.Finals {
		if err := w.line(fmt.Sprint(number), "", final.Weight); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) line(start, label string, weight engine.Weight) error {
	w.out.WriteString(start)
	if w.weighted {
		text, err := formatWeight(weight)
		if err != nil {
			return err
		}
		if text == label {
			// Another spelling, or the weight could be taken for the label written twice.
			text = strings.Replace(text+"e0", infinity+"e0", "inf", 1)
		}
		w.out.WriteString("\t" + text)
	}
	w.out.WriteByte('\n')
	return nil
}

// keepAlphabet writes loops on spare states, since the format has no header:
// one for each unused letter, and a silent one to show that 0 is a letter.
func (w *writer) keepAlphabet(letters []string, spare int) {
	loop := func(label string) {
		if !w.used[label] {
			fmt.Fprintf(&w.out, "%d\t%d\t%s\n", spare, spare, label)
		}
	}
	for _, letter := range letters {
		loop(w.labels[letter])
	}
	if slices.Contains(letters, "0") && !slices.ContainsFunc(letters, func(l string) bool { return !isNumeral(l) }) {
		// If the machine had no line, the first spare state has become the start.
		spare++
		loop(epsilon)
	}
}
